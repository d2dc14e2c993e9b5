package testgraph

import (
	"maps"
	"slices"

	"cliquecd/gocore/graph"
)

// EdgePairs returns the edges with their lower ends first, in lexicographic order.
func EdgePairs(g *graph.Graph) (edges [][2]int32) {
	for u := range int32(g.NodeCount()) {
		for _, v := range g.Adjacent(u) {
			if u < v {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return edges
}

// CommonNeighbours counts the triangles on the edge from u to v.
func CommonNeighbours(g *graph.Graph, u, v int32) (count int) {
	if g.Degree(u) > g.Degree(v) {
		u, v = v, u
	}
	for _, w := range g.Adjacent(u) {
		if g.HasEdge(v, w) {
			count++
		}
	}
	return count
}

// KeepWhile drops the edges that fail a test, until all pass it in the graph that is left.
func KeepWhile(g *graph.Graph, passes func(left *graph.Graph, u, v int32) bool) *graph.Graph {
	for {
		kept := &Builder{graph.Edges{Nodes: g.NodeCount()}}
		for _, edge := range EdgePairs(g) {
			if passes(g, edge[0], edge[1]) {
				kept.Add(int(edge[0]), int(edge[1]))
			}
		}
		if len(kept.Sources) == g.EdgeCount() {
			return g
		}
		g = kept.Graph()
	}
}

// TrussByDefinition is an oracle: the edges that each lie in k-2 triangles of such edges.
func TrussByDefinition(g *graph.Graph, k int) *graph.Graph {
	return KeepWhile(g, func(left *graph.Graph, u, v int32) bool { return CommonNeighbours(left, u, v) >= k-2 })
}

// CoreByDefinition is an oracle: the edges whose ends each have k such edges.
func CoreByDefinition(g *graph.Graph, k int) *graph.Graph {
	return KeepWhile(g, func(left *graph.Graph, u, v int32) bool { return min(left.Degree(u), left.Degree(v)) >= k })
}

// ComponentsWithEdges is an oracle: the connected components of two nodes or more, in lexicographic order.
func ComponentsWithEdges(g *graph.Graph) (components [][]int32) {
	seen := map[int32]bool{}
	for first := range int32(g.NodeCount()) {
		if seen[first] || g.Degree(first) == 0 {
			continue
		}
		component := map[int32]bool{first: true}
		for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
			for _, v := range g.Adjacent(queue[0]) {
				if !component[v] {
					component[v] = true
					queue = append(queue, v)
				}
			}
		}
		maps.Copy(seen, component)
		components = append(components, slices.Sorted(maps.Keys(component)))
	}
	return components
}

// Package gonumgraph lets programs that hold gonum graphs use the methods of gocore.
package gonumgraph

import (
	"cmp"
	"slices"

	gonum "gonum.org/v1/gonum/graph"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Converted is a gonum graph in the form that the methods take.
type Converted struct {
	*graph.Graph
	// Nodes holds the original of each node, by rising ID.
	Nodes []gonum.Node
}

// Convert copies g, with its weights if it is a gonum.Weighted. A directed graph is read as
// undirected: opposite arcs become one edge, and any weights add.
func Convert(job *work.Job, g gonum.Graph) (_ Converted, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	nodes := gonum.NodesOf(g.Nodes())
	byID := func(a, b gonum.Node) int { return cmp.Compare(a.ID(), b.ID()) }
	slices.SortFunc(nodes, byID)
	_, isDirected := g.(gonum.Directed)
	weighted, isWeighted := g.(gonum.Weighted)
	edges := graph.Edges{Nodes: len(nodes)}
	for u, node := range nodes {
		job.Check()
		for to := g.From(node.ID()); to.Next(); {
			v, _ := slices.BinarySearchFunc(nodes, to.Node(), byID)
			if v < u && !isDirected {
				continue
			}
			edges.Sources, edges.Targets = work.Append(scratch, edges.Sources, int32(u)), work.Append(scratch, edges.Targets, int32(v))
			if isWeighted {
				edges.Weights = work.Append(scratch, edges.Weights, weighted.WeightedEdge(node.ID(), nodes[v].ID()).Weight())
			}
		}
	}
	return Converted{work.Must(graph.FromEdges(job, edges)).Graph, nodes}, nil
}

// Groups returns a result in the original nodes, as gonum's community package takes them.
func (c Converted) Groups(cover graph.Cover) [][]gonum.Node {
	groups := make([][]gonum.Node, cover.Count())
	for i := range groups {
		for _, v := range cover.Group(i) {
			groups[i] = append(groups[i], c.Nodes[v])
		}
	}
	return groups
}

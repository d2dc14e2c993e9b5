package testgraph

import (
	"slices"

	"cliquecd/gocore/graph"
)

// MaximalCliques is an oracle: textbook Bron-Kerbosch search on plain lists. Each clique rises, and
// they come in lexicographic order.
func MaximalCliques(g *graph.Graph) (cliques [][]int32) {
	n := g.NodeCount()
	adjacent := make([]bool, n*n)
	var all []int32
	for u := range int32(n) {
		all = append(all, u)
		for _, v := range g.Adjacent(u) {
			adjacent[int(u)*n+int(v)] = true
		}
	}
	around := func(u int32, nodes []int32) (kept []int32) {
		for _, v := range nodes {
			if adjacent[int(u)*n+int(v)] {
				kept = append(kept, v)
			}
		}
		return kept
	}
	var expand func(chosen, candidates, excluded []int32)
	expand = func(chosen, candidates, excluded []int32) {
		if len(candidates)+len(excluded) == 0 && len(chosen) > 0 {
			cliques = append(cliques, slices.Sorted(slices.Values(chosen)))
		}
		if len(candidates) == 0 {
			return
		}
		pivot := slices.MaxFunc(candidates, func(u, v int32) int { return g.Degree(u) - g.Degree(v) })
		for _, v := range slices.Clone(candidates) {
			if !adjacent[int(pivot)*n+int(v)] {
				expand(append(chosen, v), around(v, candidates), around(v, excluded))
				candidates, excluded = slices.DeleteFunc(candidates, func(u int32) bool { return u == v }), append(excluded, v)
			}
		}
	}
	expand(nil, all, nil)
	slices.SortFunc(cliques, slices.Compare)
	return cliques
}

// Groups returns the groups of a cover in lexicographic order.
func Groups(c graph.Cover) (groups [][]int32) {
	for i := range c.Count() {
		groups = append(groups, c.Group(i))
	}
	slices.SortFunc(groups, slices.Compare)
	return groups
}

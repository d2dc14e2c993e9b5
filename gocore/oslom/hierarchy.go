package oslom

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// coarser returns the next level above a cover, if any of its communities form a significant group.
// Those that are in none stay as they are.
func coarser(job, scratch *work.Job, g *graph.Graph, level graph.Cover, options Options, draws random.Source) (graph.Cover, bool) {
	s := newSearch(scratch, newNetwork(scratch, between(scratch, g, level), counts), options, draws)
	groups := s.run(options.Runs, 1)
	m := listMemberships(scratch, groups)
	isGrouped := work.Make[bool](scratch, level.Count())
	for _, c := range m.nodes {
		isGrouped[c] = true
	}
	count := len(groups)
	for c := range int32(level.Count()) {
		if !isGrouped[c] {
			m.add(scratch, c, int32(count))
			count++
		}
	}
	if count >= level.Count() {
		return graph.Cover{}, false
	}
	return work.Must(graph.Unite(job, level, graph.GroupByLabel(scratch, count, m.nodes, m.groups))), true
}

// between returns the graph of the communities. An edge of g counts for each pair of communities at its
// ends in equal parts, and the sums are rounded. An edge inside any community counts for none. With weights, an edge
// counts as its weight in the effectiveUnit.
func between(job *work.Job, g *graph.Graph, level graph.Cover) *graph.Graph {
	groupsOf := level.ByNode(job, g.NodeCount())
	offsets, crossing := crossingEdges(job, g, groupsOf)
	edges := graph.Edges{Nodes: level.Count(), Weights: []float64{}}
	sums := tally.New(job, level.Count())
	var weights, squares float64
	for a := range int32(level.Count()) {
		for _, v := range level.Group(int(a)) {
			job.Check()
			own := groupsOf.Group(int(v))
			for _, i := range crossing[offsets[v]:offsets[v+1]] {
				others := groupsOf.Group(int(g.Neighbors[i]))
				for _, b := range others {
					if b > a {
						part := g.Weight(i) / float64(len(own)*len(others))
						sums.AddUnlessZero(b, part)
						weights, squares = weights+part, squares+float64(part*g.Weight(i))
					}
				}
			}
		}
		for _, b := range sums.Drain() {
			edges.Sources, edges.Targets = work.Append(job, edges.Sources, a), work.Append(job, edges.Targets, b)
			edges.Weights = work.Append(job, edges.Weights, sums.Take(b))
		}
	}
	unit := effectiveUnit(weights, squares)
	for i, sum := range edges.Weights {
		edges.Weights[i] = math.Round(sum / unit)
	}
	counted := work.Must(graph.FromEdges(job, edges)).Graph
	return work.Must(graph.KeepEdges(job, counted, func(count float64) bool { return count > 0 }))
}

// crossingEdges lists, node by node, the positions in g.Neighbors of the edges that lie inside no community.
// They are found once, and not again for each community of a node.
func crossingEdges(job *work.Job, g *graph.Graph, groupsOf graph.Cover) (offsets, positions []int64) {
	offsets = work.Make[int64](job, g.NodeCount()+1)
	for v := range g.NodeCount() {
		job.Check()
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			if !interior.Meet(groupsOf.Group(v), groupsOf.Group(int(g.Neighbors[i]))) {
				positions = work.Append(job, positions, i)
			}
		}
		offsets[v+1] = int64(len(positions))
	}
	return offsets, positions
}

// effectiveUnit takes the sums of some weights and of their squares. In that unit, a random sum of the weights varies as
// much as a count with its mean does, so a few heavy edges do not pass for many.
func effectiveUnit(weights, squares float64) float64 {
	if squares == 0 {
		return math.Inf(1)
	}
	return squares / weights
}

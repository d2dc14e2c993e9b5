package explain

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// Links returns the graph with a node for each group, and the weight of the edges between each two. A node in several
// groups gives each an equal share of its edges.
func Links(job *work.Job, g *graph.Graph, groups graph.Cover) (_ *graph.Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	work.Must(graph.Normalized(scratch, g))
	byNode, t := groups.ByNode(scratch, g.NodeCount()), tally.New(scratch, groups.Count())
	edges := graph.Edges{Nodes: groups.Count(), Weights: []float64{}}
	job.Stage("linking communities", groups.Count())
	for a := range int32(groups.Count()) {
		for _, v := range groups.Group(int(a)) {
			job.Check()
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				others := byNode.Group(int(g.Neighbors[i]))
				share := g.Weight(i) / float64(len(others)*len(byNode.Group(int(v))))
				for _, b := range others {
					if b >= a {
						break
					}
					t.AddUnlessZero(b, share)
				}
			}
		}
		for _, b := range t.Drain() {
			edges.Sources, edges.Targets = work.Append(scratch, edges.Sources, a), work.Append(scratch, edges.Targets, b)
			edges.Weights = work.Append(scratch, edges.Weights, t.Take(b))
		}
		job.Advance(1)
	}
	built, err := graph.FromEdges(job, edges)
	return built.Graph, err
}

// Parents returns, for each fine group, the coarse group that holds most of its nodes: the first of several, or -1 if
// none holds any. Both are groups of n nodes.
func Parents(job *work.Job, n int, fine, coarse graph.Cover) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	parents := work.Filled[int32](job, fine.Count(), -1)
	byNode, t := coarse.ByNode(scratch, n), tally.New(scratch, coarse.Count())
	for c := range parents {
		if parents[c] = firstSuperset(job, fine.Group(c), byNode); parents[c] >= 0 {
			continue
		}
		for _, v := range fine.Group(c) {
			job.Check()
			for _, holder := range byNode.Group(int(v)) {
				t.Add(holder, 1)
			}
		}
		holders, most := t.Drain(), 0.0
		slices.Sort(holders)
		for _, holder := range holders {
			if shared := t.Take(holder); shared > most {
				parents[c], most = holder, shared
			}
		}
	}
	return parents, nil
}

// firstSuperset returns the first group that holds all the nodes, or -1. It tries only the groups of the node that is in
// fewest, so a hub that is in every group costs one binary search.
func firstSuperset(job *work.Job, nodes []int32, byNode graph.Cover) int32 {
	if len(nodes) == 0 {
		return -1
	}
	rarest := slices.MinFunc(nodes, func(u, v int32) int { return len(byNode.Group(int(u))) - len(byNode.Group(int(v))) })
	for _, group := range byNode.Group(int(rarest)) {
		job.Check()
		isOutside := func(v int32) bool {
			_, isInside := slices.BinarySearch(byNode.Group(int(v)), group)
			return !isInside
		}
		if !slices.ContainsFunc(nodes, isOutside) {
			return group
		}
	}
	return -1
}

// Package score measures communities.
package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// Modularity returns
//
//	Q = 1/2m Σ_c Σ_{i,j in c} (A_ij - resolution k_i k_j / 2m) / (O_i O_j)
//
// where k is a node's strength, 2m the sum of strengths, and O the number of groups that hold the
// node. On a partition this is Newman and Girvan's modularity, and on overlapping groups that of
// Shen, Cheng, Cai and Hu (2009). A node in no group counts as a group of its own, a self-loop adds
// twice its weight to A_ii, and Q is 0 when the graph has no weight at all.
func Modularity(job *work.Job, g *graph.Graph, groups graph.Cover, resolution float64) (_ float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if err := graph.CheckResolution(resolution); err != nil {
		return 0, err
	}
	g = work.Must(graph.Normalized(scratch, g))
	strengths, total := g.Strengths(scratch)
	if total == 0 {
		return 0, nil
	}
	memberships := work.Make[int32](scratch, g.NodeCount())
	for _, v := range groups.Members {
		memberships[v]++
	}

	// The conversions to float64 forbid fused multiply-adds, whose rounding differs between processors.
	expected := 0.0
	for c := range groups.Count() {
		job.Check()
		volume := 0.0
		for _, v := range groups.Group(c) {
			volume += strengths[v] / float64(memberships[v])
		}
		expected += float64(volume * volume)
	}
	var inside float64
	if labels := labelsOf(scratch, g.NodeCount(), groups); labels != nil {
		inside = weightInside(scratch, g, labels)
	} else {
		inside = weightInsideShared(scratch, g, groups, memberships)
	}
	for i, v := range g.Loops {
		inside += 2 * g.LoopWeight(i) / float64(max(memberships[v], 1))
	}
	for v, count := range memberships {
		if count == 0 {
			expected += float64(strengths[v] * strengths[v])
		}
	}
	return inside/total - float64(resolution*(expected/(total*total))), nil
}

func weightInsideShared(job *work.Job, g *graph.Graph, groups graph.Cover, memberships []int32) (inside float64) {
	in := interior.New(job, g)
	in.EachGroup(groups, func(_ int, group []int32) {
		for _, u := range group {
			links := 0.0
			for _, i := range in.EdgesOf(u) {
				links += g.Weight(i) / float64(memberships[g.Neighbors[i]])
			}
			inside += links / float64(memberships[u])
		}
	})
	return inside
}

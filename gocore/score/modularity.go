// Package score measures communities.
package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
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
	work.Must(g, graph.CheckResolution(resolution))
	return modularity(scratch, work.Must(graph.Normalized(scratch, g)), nil, groups, resolution), nil
}

// DirectedModularity is that of Leicht and Newman (2008), with overlaps as in Modularity:
//
//	Q = 1/m Σ_c Σ_{i,j in c} (A_ij - resolution out_i in_j / m) / (O_i O_j)
//
// The n nodes have 2n rows in arcs, where the arc from u to v is an edge between u and n + v.
func DirectedModularity(job *work.Job, arcs *graph.Graph, groups graph.Cover, resolution float64) (_ float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	work.Must(arcs, graph.CheckResolution(resolution))
	g, skews := directed.Symmetrize(scratch, work.Must(graph.Normalized(scratch, arcs)))
	return modularity(scratch, g, skews, groups, resolution), nil
}

// modularity uses 4·out·in = strength² - skew². Without direction, skews is nil.
func modularity(job *work.Job, g *graph.Graph, skews []float64, groups graph.Cover, resolution float64) float64 {
	strengths, total := g.Strengths(job)
	if total == 0 {
		return 0
	}
	memberships := work.Make[int32](job, g.NodeCount())
	for _, v := range groups.Members {
		memberships[v]++
	}
	expected := squaredSums(job, groups, memberships, strengths)
	if skews != nil {
		expected -= squaredSums(job, groups, memberships, skews)
	}
	var inside float64
	if labels := labelsOf(job, g.NodeCount(), groups); labels != nil {
		inside = weightInside(job, g, labels)
	} else {
		inside = weightInsideShared(job, g, groups, memberships)
	}
	for i, v := range g.Loops {
		inside += 2 * g.LoopWeight(i) / float64(max(memberships[v], 1))
	}
	// Conversions to float64 forbid fused multiply-adds, whose rounding differs between processors.
	return inside/total - float64(resolution*(expected/(total*total)))
}

// squaredSums adds up the square of each group's share of some amounts. A node in no group is one of its own.
func squaredSums(job *work.Job, groups graph.Cover, memberships []int32, amounts []float64) (squares float64) {
	for c := range groups.Count() {
		job.Check()
		sum := 0.0
		for _, v := range groups.Group(c) {
			sum += amounts[v] / float64(memberships[v])
		}
		squares += float64(sum * sum)
	}
	for v, count := range memberships {
		if count == 0 {
			squares += float64(amounts[v] * amounts[v])
		}
	}
	return squares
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

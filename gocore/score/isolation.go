package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// Isolation holds means over the groups of the weight that leaves each. Lower is better.
// A group with no such weight scores 0, and so does a cover without groups.
type Isolation struct {
	// Conductance divides it by the smaller of the group's and the rest's sum of strengths.
	Conductance float64
	// Expansion divides it by the smaller of their numbers of nodes.
	Expansion float64
}

// Isolate measures a cover's Isolation.
func Isolate(job *work.Job, g *graph.Graph, groups graph.Cover) (mean Isolation, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	scaled := work.Must(graph.Normalized(scratch, g))
	strengths, total := scaled.Strengths(scratch)
	scaledCuts := cutWeights(scratch, scaled, groups)
	cuts := scaledCuts
	if scaled != g {
		cuts = cutWeights(scratch, g, groups)
	}
	for c, cut := range scaledCuts {
		job.Check()
		if cut <= 0 {
			continue
		}
		group, volume := groups.Group(c), 0.0
		for _, v := range group {
			volume += strengths[v]
		}
		// The rest holds the cut at least, whatever the subtraction rounds to.
		mean.Conductance += cut / min(volume, max(total-volume, cut))
		mean.Expansion += cuts[c] / float64(min(len(group), g.NodeCount()-len(group)))
	}
	count := float64(max(groups.Count(), 1))
	return Isolation{mean.Conductance / count, mean.Expansion / count}, nil
}

// cutWeights returns the weight that leaves each group.
func cutWeights(job *work.Job, g *graph.Graph, groups graph.Cover) []float64 {
	cuts := work.Make[float64](job, groups.Count())
	if labels := labelsOf(job, g.NodeCount(), groups); labels != nil {
		leaving := work.Make[float64](job, len(labels))
		eachSides(job, g, labels, func(_, v int, _, outside float64) { leaving[v] = outside })
		for v, label := range labels {
			if label >= 0 {
				cuts[label] += leaving[v]
			}
		}
		return cuts
	}
	// Both sums for a node run in the same order, so they cancel exactly when none of its edges leaves.
	withoutLoops := graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: g.Weights}
	strengths, _ := withoutLoops.Strengths(job)
	in := interior.New(job, g)
	in.EachGroup(groups, func(c int, group []int32) {
		for _, u := range group {
			inside := 0.0
			for _, i := range in.EdgesOf(u) {
				inside += g.Weight(i)
			}
			cuts[c] += strengths[u] - inside
		}
	})
	return cuts
}

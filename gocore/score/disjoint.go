package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// labelsOf returns each node's group, or nil if groups overlap. A node in none has a negative label of its own.
// With labels a graph is read in node order, which is several times faster than group by group.
func labelsOf(job *work.Job, n int, groups graph.Cover) []int32 {
	if len(groups.Members) > n {
		return nil
	}
	labels := work.Make[int32](job, n)
	for v := range labels {
		labels[v] = ^int32(v)
	}
	for c := range groups.Count() {
		job.Check()
		for _, v := range groups.Group(c) {
			if labels[v] >= 0 {
				work.Free(job, labels)
				return nil
			}
			labels[v] = int32(c)
		}
	}
	return labels
}

// nodesPerTask is fixed, so that sums do not depend on the number of threads.
const nodesPerTask = 1 << 12

// eachSides gives visit each node's weights inside and outside its group, in parallel tasks.
func eachSides(job *work.Job, g *graph.Graph, labels []int32, visit func(task, v int, inside, outside float64)) {
	job.Stage("scoring", len(labels))
	job.For(len(labels), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			var weights []float64
			if g.Weights != nil {
				weights = g.Weights[g.Offsets[v]:g.Offsets[v+1]]
			}
			inside, outside := tally.Sides(g.Adjacent(int32(v)), weights, labels, labels[v])
			visit(lo/nodesPerTask, v, inside, outside)
		}
		job.Advance(hi - lo)
	})
}

// weightInside counts each edge from both ends.
func weightInside(job *work.Job, g *graph.Graph, labels []int32) (total float64) {
	// Each sum has a cache line to itself.
	sums := work.Make[[8]float64](job, len(labels)/nodesPerTask+1)
	eachSides(job, g, labels, func(task, _ int, inside, _ float64) { sums[task][0] += inside })
	for _, sum := range sums {
		total += sum[0]
	}
	return total
}

// pairsInside counts the ordered pairs of distinct nodes in each group.
func pairsInside(groups graph.Cover) (pairs int64) {
	for c := range groups.Count() {
		size := int64(len(groups.Group(c)))
		pairs += size * (size - 1)
	}
	return pairs
}

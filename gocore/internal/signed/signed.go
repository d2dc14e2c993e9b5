// Package signed reads graphs whose weights may be negative. Call its functions under a deferred Close.
package signed

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// HasNegative reports whether any edge or self-loop has a negative weight.
func HasNegative(g *graph.Graph) bool {
	isNegative := func(weight float64) bool { return weight < 0 }
	return slices.ContainsFunc(g.Weights, isNegative) || slices.ContainsFunc(g.LoopWeights, isNegative)
}

// Largest returns the largest absolute weight, or aborts at one that is not finite.
func Largest(job *work.Job, g *graph.Graph) (largest float64) {
	include := func(u, v int32, weight float64) {
		if size := math.Abs(weight); !(size <= largest) {
			if !(size <= math.MaxFloat64) {
				work.Abort(work.InputErrorf("edge (%d, %d) has weight %v; weights must be finite", u, v, weight))
			}
			largest = size
		}
	}
	for u := range int32(g.NodeCount()) {
		job.Check()
		for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
			include(u, g.Neighbors[i], g.Weight(i))
		}
	}
	for i, v := range g.Loops {
		include(v, v, g.LoopWeight(i))
	}
	return largest
}

// Linked is graph.Linked for weights of either sign. It has multiplied them by 2 to the power of doublings.
func Linked(job *work.Job, g *graph.Graph) (linked *graph.Graph, doublings int) {
	const safeExponent = 100
	if _, exponent := math.Frexp(Largest(job, g)); exponent <= -safeExponent || exponent >= safeExponent {
		g, doublings = mapped(job, g, func(weight float64) float64 { return math.Ldexp(weight, -exponent) }), -exponent
	}
	return work.Must(graph.KeepEdges(job, g, func(weight float64) bool { return weight != 0 })), doublings
}

// Part returns the graph in which weights of one sign, 1 or -1, are made positive, and the others 0.
func Part(job *work.Job, g *graph.Graph, sign float64) *graph.Graph {
	return mapped(job, g, func(weight float64) float64 { return max(sign*weight, 0) })
}

func mapped(job *work.Job, g *graph.Graph, change func(weight float64) float64) *graph.Graph {
	out := *g
	out.Weights, out.LoopWeights = work.Make[float64](job, len(g.Neighbors)), work.Make[float64](job, len(g.Loops))
	for i := range out.Weights {
		job.Tick(i)
		out.Weights[i] = change(g.Weight(int64(i)))
	}
	for i := range out.LoopWeights {
		out.LoopWeights[i] = change(g.LoopWeight(i))
	}
	return &out
}

// Strengths returns each row's sum of positive weights, and that of its negative ones without their sign.
// A self-loop counts twice.
func Strengths(job *work.Job, g *graph.Graph) (positive, negative []float64) {
	const nodesPerTask = 1 << 8
	positive, negative = work.Make[float64](job, g.NodeCount()), work.Make[float64](job, g.NodeCount())
	job.For(g.NodeCount(), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			above, below := 0.0, 0.0
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				above, below = above+max(g.Weight(i), 0), below+max(-g.Weight(i), 0)
			}
			positive[v], negative[v] = above, below
		}
	})
	for i, v := range g.Loops {
		positive[v] += 2 * max(g.LoopWeight(i), 0)
		negative[v] += 2 * max(-g.LoopWeight(i), 0)
	}
	return positive, negative
}

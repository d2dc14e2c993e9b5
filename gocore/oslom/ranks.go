package oslom

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// newRankedNetwork returns the network whose strengths are the ranks of a graph's weights. Its surprises serve as its
// weights too, so that it keeps only one number for each edge.
func newRankedNetwork(job *work.Job, g *graph.Graph) *network {
	ranked := byRank(job, g)
	defer work.Free(job, ranked.Weights)
	w := newNetwork(job, ranked, strengths)
	w.Weights = w.surprise
	return w
}

// byRank replaces positive weights by their exponential scores, or Savage scores: the i-th lightest of m gets the mean of the
// i-th least of m exponential variables, and equal weights share the mean of their scores. If weights are dealt to the edges
// at random, whatever their law, a sum of scores varies no more than a sum of exponential variables with mean 1.
func byRank(job *work.Job, g *graph.Graph) *graph.Graph {
	if g.Weights == nil {
		return g
	}
	ranked := &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: work.Make[float64](job, len(g.Weights))}
	job.Subtask(func(scratch *work.Job) {
		distinct, scores := exponentialScores(scratch, sortedWeights(scratch, g))
		job.For(len(g.Weights), 1<<14, func(_, lo, hi int) {
			job.Check()
			for i := lo; i < hi; i++ {
				at, _ := slices.BinarySearch(distinct, math.Float64bits(g.Weights[i]))
				ranked.Weights[i] = scores[at]
			}
		})
	})
	return ranked
}

// sortedWeights returns the bits of each edge's weight, rising. Positive numbers have the order of their bits.
func sortedWeights(job *work.Job, g *graph.Graph) []uint64 {
	weights := work.Make[uint64](job, len(g.Weights)/2)[:0]
	for v := range int32(g.NodeCount()) {
		job.Check()
		for i := g.Offsets[v]; i < g.Offsets[v+1] && g.Neighbors[i] < v; i++ {
			weights = append(weights, math.Float64bits(g.Weights[i]))
		}
	}
	intsort.New[uint64](job).Sort(weights, 0)
	return weights
}

// exponentialScores returns the distinct ones of some rising weights, in the same memory, and the score of each.
func exponentialScores(job *work.Job, weights []uint64) (distinct []uint64, scores []float64) {
	distinct = weights[:0]
	score := 0.0
	for start, end := 0, 0; start < len(weights); start = end {
		job.Check()
		sum := 0.0
		for ; end < len(weights) && weights[end] == weights[start]; end++ {
			// The gap to the next of k exponential variables has the mean 1/k.
			score += 1 / float64(len(weights)-end)
			sum += score
		}
		distinct = append(distinct, weights[start])
		scores = work.Append(job, scores, sum/float64(end-start))
	}
	return distinct, scores
}

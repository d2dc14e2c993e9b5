package oslom

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// weighting says what a graph's weights mean to the null model.
type weighting int

const (
	// strengths are tested apart from the edges that carry them.
	strengths weighting = iota
	// counts are whole numbers of parallel edges.
	counts
)

// network is a graph with what its null model needs. Self-loops play no part.
type network struct {
	*graph.Graph
	weighting weighting
	degrees   []int64
	// stubs is the sum of degrees.
	stubs int64
	// surprise, unless nil, is each weight over what is usual at its ends. The null model has it
	// exponential, with mean 1, which is safe for weights from byRank.
	surprise []float64
	// nodeSurprise holds the sum of surprise over each node's edges.
	nodeSurprise []float64
}

func newNetwork(job *work.Job, from *graph.Graph, weighting weighting) *network {
	g := &graph.Graph{Offsets: from.Offsets, Neighbors: from.Neighbors, Weights: from.Weights}
	// Equal strengths say nothing, and testing them would only dilute the edges' evidence.
	if weighting == strengths && (len(g.Weights) == 0 || slices.Min(g.Weights) == slices.Max(g.Weights)) {
		g.Weights = nil
	}
	w := &network{Graph: g, weighting: weighting, degrees: work.Make[int64](job, g.NodeCount())}
	sums, _ := g.Strengths(job)
	for v := range w.degrees {
		if w.degrees[v] = int64(g.Degree(int32(v))); weighting == counts {
			w.degrees[v] = int64(sums[v])
		}
		w.stubs += w.degrees[v]
	}
	if weighting == strengths && g.Weights != nil {
		w.surprise = work.Make[float64](job, len(g.Weights))
		w.nodeSurprise = work.Make[float64](job, len(sums))
		for v := range sums {
			job.Check()
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				// What is usual is the harmonic mean of the ends' mean weights.
				u := g.Neighbors[i]
				// The conversions forbid fused rounding, so both ends of an edge get the same number.
				own, other := float64(g.Weights[i]/sums[v]*float64(w.degrees[v])), float64(g.Weights[i]/sums[u]*float64(w.degrees[u]))
				w.surprise[i] = (own + other) / 2
				w.nodeSurprise[v] += w.surprise[i]
			}
		}
	}
	return w
}

// withoutStrengths returns a network of strengths as its edges alone make it.
func (w *network) withoutStrengths() *network {
	return &network{Graph: &graph.Graph{Offsets: w.Offsets, Neighbors: w.Neighbors}, degrees: w.degrees, stubs: w.stubs}
}

// count is the number of parallel edges at a position of Neighbors.
func (w *network) count(i int64) int64 {
	if w.weighting == counts && w.Weights != nil {
		return int64(w.Weights[i])
	}
	return 1
}

// induced returns the network on some rising nodes, numbered in that order. position is zero for every
// node, before and after.
func (w *network) induced(job *work.Job, nodes, position []int32) *network {
	for i, v := range nodes {
		position[v] = int32(i) + 1
	}
	g := &graph.Graph{Offsets: work.Make[int64](job, len(nodes)+1)}
	keep := func(at int64, number int32) {
		g.Neighbors = append(g.Neighbors, number)
		if w.Weights != nil {
			g.Weights = append(g.Weights, w.Weights[at])
		}
	}
	for i, v := range nodes {
		job.Check()
		row := w.Adjacent(v)
		if g.Neighbors = work.Grow(job, g.Neighbors, min(len(row), len(nodes))); w.Weights != nil {
			g.Weights = work.Grow(job, g.Weights, min(len(row), len(nodes)))
		}
		if isHub(len(row), len(nodes)) {
			for number, u := range nodes {
				if at, found := slices.BinarySearch(row, u); found {
					keep(w.Offsets[v]+int64(at), int32(number))
				}
			}
		} else {
			for at, u := range row {
				if position[u] > 0 {
					keep(w.Offsets[v]+int64(at), position[u]-1)
				}
			}
		}
		g.Offsets[i+1] = int64(len(g.Neighbors))
	}
	for _, v := range nodes {
		position[v] = 0
	}
	return newNetwork(job, g, w.weighting)
}

// isHub reports whether searching a row for some nodes beats reading it.
func isHub(degree, nodes int) bool { return degree > 32*nodes }

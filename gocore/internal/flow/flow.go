// Package flow says where a random walk on a graph spends its steps, for the map equation.
package flow

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/work"
)

// Walk holds rates of steps, all in one arbitrary unit.
type Walk struct {
	// Steps weighs each edge by the mean of the rates in its two directions. Its self-loops mean nothing.
	Steps *graph.Graph
	// Visits has the rate at which steps end at each node.
	Visits []float64
	// Skews is nil without direction. The rate at which the walk leaves a set of nodes is the weight of the edges that
	// leave it plus the sum of its skews, and the rate at which it enters is that weight less that sum.
	Skews []float64
}

// Of returns the walk on g, which holds arcs as the package directed describes if isDirected. Call it under a deferred Close.
//
// Without direction, every edge is walked as often as its weight says in each direction. A self-loop has only one.
func Of(job *work.Job, g *graph.Graph, isDirected bool) Walk {
	g = work.Must(graph.Linked(job, g))
	if isDirected {
		return ofArcs(job, g)
	}
	visits, _ := (&graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: g.Weights}).Strengths(job)
	for i, v := range g.Loops {
		visits[v] += g.LoopWeight(i)
	}
	return Walk{Steps: g, Visits: visits}
}

// ofArcs follows the unrecorded teleportation to links of Lambiotte and Rosvall (2012). With a chance of 0.15, and always at
// a dead end, the walker jumps to a node that is drawn by the weight of its outgoing arcs. Only steps along arcs count.
func ofArcs(job *work.Job, arcs *graph.Graph) Walk {
	n := directed.NodeCount(arcs)
	uses := usesPerWeight(job, arcs, n)
	rates := &graph.Graph{Offsets: arcs.Offsets, Neighbors: arcs.Neighbors, Weights: work.Make[float64](job, len(arcs.Neighbors))}
	visits := work.Make[float64](job, n)
	for v := range n {
		job.Check()
		for i := arcs.Offsets[v]; i < arcs.Offsets[v+1]; i++ {
			rates.Weights[i] = uses[v] * arcs.Weight(i)
		}
		for i := arcs.Offsets[n+v]; i < arcs.Offsets[n+v+1]; i++ {
			rates.Weights[i] = uses[arcs.Neighbors[i]] * arcs.Weight(i)
			// Symmetrize adds the two directions, and so doubles the unit.
			visits[v] += 2 * rates.Weights[i]
		}
	}
	steps, skews := directed.Symmetrize(job, rates)
	work.Free(job, rates.Weights)
	return Walk{steps, visits, skews}
}

// usesPerWeight returns each node's PageRank over the weight of its outgoing arcs, in a unit that makes it at least 1.
//
// Jumps from dead ends land as all others do, so they only change that unit. What is left is the linear system
// out(v)·x(v) = out(v) + 0.85·Σ weight(u, v)·x(u), which Gauss-Seidel sweeps solve. Each shrinks the error to 0.85 of
// itself or less.
func usesPerWeight(job *work.Job, arcs *graph.Graph, n int) []float64 {
	const damping, tolerance, mostSweeps = 0.85, 1e-10, 400
	strengths, total := arcs.Strengths(job)
	defer work.Free(job, strengths)
	// Rounding aside, x stays under 7·total/out. This keeps it finite where out is next to nothing.
	leastOut := total * 0x1p-900
	uses := work.Filled(job, n, 1.0)
	for range mostSweeps {
		change := 0.0
		for v, out := range strengths[:n] {
			if job.Tick(v); out > 0 {
				use := 1 + float64(damping*arriving(arcs, int32(n+v), uses))/max(out, leastOut)
				change += float64(out * math.Abs(use-uses[v]))
				uses[v] = use
			}
		}
		if change <= tolerance*total {
			break
		}
	}
	return uses
}

func arriving(arcs *graph.Graph, row int32, uses []float64) (rate float64) {
	if arcs.Weights == nil {
		for _, u := range arcs.Adjacent(row) {
			rate += uses[u]
		}
		return rate
	}
	weights := arcs.Weights[arcs.Offsets[row]:]
	for i, u := range arcs.Adjacent(row) {
		rate += float64(weights[i] * uses[u])
	}
	return rate
}

// CheckResolution refuses an inverse Markov time at which rounding would swamp a code length.
func CheckResolution(resolution float64) error {
	if !(resolution >= 1e-9 && resolution <= 1e9) {
		return work.InputErrorf("for the map equation, resolution is the inverse of the Markov time, "+
			"and must lie between 1e-9 and 1e9, not %v", resolution)
	}
	return nil
}

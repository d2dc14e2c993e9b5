// Package graph holds undirected graphs in compressed sparse rows, and sets of their nodes.
package graph

import (
	"math"
	"slices"

	"cliquecd/gocore/work"
)

// MaxNodes is the most nodes that a Graph can have.
const MaxNodes = math.MaxInt32

// Graph is an undirected graph on the nodes 0 to NodeCount()-1. Kernels never change one, so its
// slices may be borrowed from another language and shared between jobs.
type Graph struct {
	// Offsets delimit each node's part of Neighbors. There is one more than there are nodes.
	Offsets []int64
	// Neighbors lists each edge from both ends. A node's neighbours rise, and exclude itself.
	Neighbors []int32
	// Weights runs beside Neighbors. If it is nil, every edge weighs 1.
	Weights []float64
	// Loops lists the nodes that have a self-loop, rising.
	Loops []int32
	// LoopWeights runs beside Loops. If it is nil, every loop weighs 1.
	LoopWeights []float64
}

// NodeCount returns the number of nodes.
func (g *Graph) NodeCount() int { return len(g.Offsets) - 1 }

// EdgeCount returns the number of edges, without self-loops.
func (g *Graph) EdgeCount() int { return len(g.Neighbors) / 2 }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int32) int { return int(g.Offsets[v+1] - g.Offsets[v]) }

// Adjacent returns the neighbours of v, rising.
func (g *Graph) Adjacent(v int32) []int32 { return g.Neighbors[g.Offsets[v]:g.Offsets[v+1]] }

// HasEdge reports whether u and v are neighbours.
func (g *Graph) HasEdge(u, v int32) bool {
	_, found := slices.BinarySearch(g.Adjacent(u), v)
	return found
}

// Weight returns the weight of the edge at position i of Neighbors.
func (g *Graph) Weight(i int64) float64 {
	if g.Weights == nil {
		return 1
	}
	return g.Weights[i]
}

// LoopWeight returns the weight of the self-loop at position i of Loops.
func (g *Graph) LoopWeight(i int) float64 {
	if g.LoopWeights == nil {
		return 1
	}
	return g.LoopWeights[i]
}

// KeepEdges returns g with only the edges whose weight passes keep, which is g itself if all do.
// Self-loops stay.
func KeepEdges(job *work.Job, g *Graph, keep func(weight float64) bool) (_ *Graph, err error) {
	defer job.Scratch().Close(&err)
	kept := 0
	if g.Weights == nil && keep(1) {
		return g, nil
	}
	for _, w := range g.Weights {
		if keep(w) {
			kept++
		}
	}
	if kept == len(g.Neighbors) {
		return g, nil
	}
	out := *g
	out.Offsets = work.Make[int64](job, len(g.Offsets))
	out.Neighbors = work.Make[int32](job, kept)[:0]
	out.Weights = work.Make[float64](job, kept)[:0]
	for v := range g.NodeCount() {
		job.Check()
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			if w := g.Weight(i); keep(w) {
				out.Neighbors = append(out.Neighbors, g.Neighbors[i])
				out.Weights = append(out.Weights, w)
			}
		}
		out.Offsets[v+1] = int64(len(out.Neighbors))
	}
	return &out, nil
}

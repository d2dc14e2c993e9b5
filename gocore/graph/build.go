package graph

import (
	"math"

	"cliquecd/gocore/work"
)

// Edges is a list of edges in any order, with repeats and self-loops allowed.
type Edges struct {
	Nodes            int
	Sources, Targets []int32
	// Weights runs beside Sources, or is nil.
	Weights []float64
	// MirrorsCountOnce reads a list in which every row has a reversed row of the same weight
	// as listing each edge twice. A self-loop may be listed once or twice in it.
	MirrorsCountOnce bool
	// MirrorTolerance is the share by which a row's weight and its mirror's may differ. The larger is kept.
	MirrorTolerance float64
	// Repeats says what the rows that join the same two nodes give. Any but the zero value overrides
	// MirrorsCountOnce.
	Repeats Repeats
}

// Built is the result of FromEdges.
type Built struct {
	Graph *Graph
	// Unmirrored is the first pair of nodes with a row that no reversed row matches, or nil.
	Unmirrored []int32
}

// FromEdges builds a Graph. Rows that join the same two nodes become one edge, and by default their
// weights add. The result does not depend on the order of the rows, not even in rounding.
func FromEdges(job *work.Job, edges Edges) (built Built, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if edges.Nodes < 0 || len(edges.Sources) != len(edges.Targets) || edges.Weights != nil && len(edges.Weights) != len(edges.Sources) {
		return built, work.InputErrorf("an edge list needs a node count, and as many sources as targets and weights")
	}
	if edges.Nodes > MaxNodes {
		return built, work.LimitErrorf("a graph can have at most %d nodes, not %d", MaxNodes, edges.Nodes)
	}
	if !(edges.MirrorTolerance >= 0 && edges.MirrorTolerance < 1) {
		return built, work.InputErrorf("mirror_tolerance must be at least 0 and below 1, not %v", edges.MirrorTolerance)
	}
	if edges.Repeats == CountRepeats || edges.Repeats == SumRepeats && edges.Weights == nil {
		edges.Weights = work.Filled(scratch, len(edges.Sources), 1.0)
	}
	if edges.Weights != nil && len(edges.Weights) > math.MaxInt32 {
		return built, work.LimitErrorf("a graph can be built from at most %d weighted rows, not %d; use a smaller graph", math.MaxInt32, len(edges.Weights))
	}
	kept := job.Scratch()
	defer kept.Close(&err)
	a := dealArcs(kept, scratch, edges)
	job.Stage("building the graph", 2*len(a.blocks))
	a.sortRows(scratch)
	unmirrored, hasMirror := a.mirrors()
	// Self-loops alone are no evidence that a list is mirrored.
	a.fold(scratch, edges.MirrorsCountOnce && edges.Repeats == AddRepeats && unmirrored == nil && hasMirror)
	built = Built{a.graph(kept), unmirrored}
	job.Adopt(kept)
	return built, nil
}

// graph closes the gaps that folding left between the blocks.
func (a *arcs) graph(job *work.Job) *Graph {
	g := &Graph{Offsets: a.offsets, Neighbors: a.columns, Weights: a.weights}
	starts := work.Make[int64](job, len(a.blocks))
	defer work.Free(job, starts)
	for i, b := range a.blocks {
		starts[i] = b.end - b.start
		g.Loops = append(work.Grow(job, g.Loops, len(b.loops)), b.loops...)
		g.LoopWeights = append(work.Grow(job, g.LoopWeights, len(b.loopWeights)), b.loopWeights...)
	}
	entries := countsToStarts(starts)
	if entries == len(a.columns) {
		return g
	}
	if g.Neighbors = work.Make[int32](job, entries); a.weights != nil {
		g.Weights = work.Make[float64](job, entries)
	}
	job.For(len(a.blocks), 1, func(_, i, _ int) {
		b := &a.blocks[i]
		if copy(g.Neighbors[starts[i]:], a.columns[b.start:b.end]); a.weights != nil {
			copy(g.Weights[starts[i]:], a.weights[b.start:b.end])
		}
		for row := range b.rowEnds {
			b.rowEnds[row] -= b.start - starts[i]
		}
	})
	work.Free(job, a.columns)
	work.Free(job, a.weights)
	return g
}

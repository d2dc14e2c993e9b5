package main

// #include "exports.h"
import "C"

import (
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// maxLength keeps the size of any borrowed array far from overflow.
const maxLength = 1 << 44

// keep copies a structure, so that a task can read it after the export has returned.
func keep[T any](structure *T) *T {
	if structure == nil {
		return nil
	}
	kept := *structure
	return &kept
}

// borrow views a C array as a slice of the Go type of the same size.
func borrow[T, CType any](name string, first *CType, length int64) []T {
	if length < 0 || length > maxLength {
		work.Abort(work.InputErrorf("%s cannot have %d elements", name, length))
	}
	if first == nil && length > 0 {
		work.Abort(work.InputErrorf("%s is a null pointer", name))
	}
	return unsafe.Slice((*T)(unsafe.Pointer(first)), length)
}

func borrowWeights[CType any](first *CType, length int) []float64 {
	if first == nil {
		return nil
	}
	return borrow[float64]("weights", first, int64(length))
}

// borrowRows views compressed sparse rows.
func borrowRows(name string, count C.int64_t, offsets *C.int64_t, values *C.int32_t) ([]int64, []int32) {
	if count < 0 {
		work.Abort(work.InputErrorf("the %s cannot have %d rows", name, count))
	}
	if count > graph.MaxNodes {
		work.Abort(work.LimitErrorf("the %s can have at most %d rows, not %d", name, graph.MaxNodes, count))
	}
	starts := borrow[int64]("offsets", offsets, int64(count)+1)
	return starts, borrow[int32](name, values, starts[count])
}

func (t *task) graph(from *C.const_graph) *graph.Graph {
	if from == nil {
		work.Abort(work.InputErrorf("graph is a null pointer"))
	}
	g := &graph.Graph{Loops: borrow[int32]("loops", from.loops, int64(from.n_loops))}
	g.Offsets, g.Neighbors = borrowRows("neighbors", from.n_nodes, from.offsets, from.neighbors)
	g.Weights, g.LoopWeights = borrowWeights(from.weights, len(g.Neighbors)), borrowWeights(from.loop_weights, len(g.Loops))
	if t.validate {
		work.Must(g, g.Validate(t.job))
	}
	return g
}

func (t *task) cover(from *C.const_cover, nodes int) (c graph.Cover) {
	if from == nil {
		work.Abort(work.InputErrorf("cover is a null pointer"))
	}
	c.Offsets, c.Members = borrowRows("members", from.n_groups, from.offsets, from.members)
	if t.validate {
		work.Must(c, c.Validate(t.job, nodes))
	}
	return c
}

// partition reads disjoint groups, of which there may be none.
func (t *task) partition(from *C.const_cover, nodes int) *graph.Partition {
	if from == nil {
		return nil
	}
	p := work.Must(t.cover(from, nodes).Partition(t.job, nodes))
	return &p
}

// nodeCount is the number of nodes that a graph stands for.
func nodeCount(g *graph.Graph, isDirected bool) int {
	if isDirected {
		return g.NodeCount() / 2
	}
	return g.NodeCount()
}

func checkedNodeCount(count C.int64_t) int {
	if count < 0 || count > graph.MaxNodes {
		work.Abort(work.InputErrorf("there cannot be %d nodes", count))
	}
	return int(count)
}

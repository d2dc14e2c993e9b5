// Package oriented peels graphs to their cores and trusses, and keeps each edge at one of its ends.
package oriented

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// CoreNumbers returns, for each node, the largest k for which the k-core holds it.
func CoreNumbers(job *work.Job, g *graph.Graph) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	p, cores := newNodePeeler(scratch, g), work.Make[int32](job, g.NodeCount())
	for p.queueNextLevel() {
		for _, v := range p.removeLevel() {
			cores[v] = p.level
		}
	}
	return cores, nil
}

// Core returns the k-core of g: its largest subgraph in which every node has k neighbours.
func Core(job *work.Job, g *graph.Graph, k int) (_ *Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	p := newNodePeeler(scratch, g)
	if k > 0 {
		p.queueLevel(int32(min(k-1, g.NodeCount())))
		p.removeLevel()
	}
	n, ends := g.NodeCount()-p.removed, int64(0)
	for _, v := range p.left {
		ends += int64(max(p.degrees[v], 0))
	}
	// The lists are written from the end, each entry a place ahead of the count.
	o := &Graph{work.Make[int32](job, n), work.Make[int64](job, n+1), work.Uncleared[int32](job, nil, int(ends/2)+1)}
	// The lists come a little at a time, so one worker would wait for each new page while the others idle.
	const entriesPerTask = 1 << 19
	scratch.For(len(o.Lower), entriesPerTask, func(_, lo, hi int) { clear(o.Lower[lo:hi]) })
	o.Offsets[n], p.lists = ends/2, o
	for p.queueNextLevel() {
		p.removeLevel()
	}
	o.Lower = o.Lower[1:]
	o.renumber(scratch, p.degrees)
	return o, nil
}

// renumber turns lists of original nodes into rising lists of new ones. number has room for the original nodes.
func (o *Graph) renumber(job *work.Job, number []int32) {
	const grain = 1 << 11
	job.For(o.NodeCount(), 16*grain, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			number[o.Original[v]] = int32(v)
		}
	})
	sorterOf := work.PerWorker(job, func() *intsort.Sorter[int32] { return intsort.New[int32](job) })
	job.For(o.NodeCount(), 1+grain*o.NodeCount()/(len(o.Lower)+1), func(worker, lo, hi int) {
		lists, sorter := o.Lower[o.Offsets[lo]:o.Offsets[hi]], sorterOf(worker)
		for i, v := range lists {
			lists[i] = number[v]
		}
		for v := int32(lo); v < int32(hi); v++ {
			sorter.Sort(o.Below(v), 0)
		}
	})
}

// Package truss peels graphs down to their dense parts.
package truss

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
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

// OrientCore returns the k-core of g: its largest subgraph in which every node has k neighbours.
func OrientCore(job *work.Job, g *graph.Graph, k int) (_ *Oriented, err error) {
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
	o := &Oriented{work.Make[int32](job, n), work.Make[int64](job, n+1), work.Make[int32](job, int(ends/2)+1)}
	o.Offsets[n], p.lists = ends/2, o
	for p.queueNextLevel() {
		p.removeLevel()
	}
	o.Lower = o.Lower[1:]
	o.renumber(scratch, p.degrees)
	return o, nil
}

// renumber turns lists of original nodes into rising lists of new ones. number has room for the original nodes.
func (o *Oriented) renumber(job *work.Job, number []int32) {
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

// nodePeeler removes nodes a level at a time: all whose degree has fallen to the level. A node is looked at once
// for each level that it survives, so the time is linear, and a neighbour costs one access to one table.
type nodePeeler struct {
	job *work.Job
	g   *graph.Graph
	// degrees counts the neighbours that are not removed. It is negative for a removed node.
	degrees []int32
	level   int32
	// left holds, rising, the nodes that were not queued when the level began.
	left []int32
	// queue holds the nodes in the order of their removal, of which so many are past.
	queue   []int32
	removed int
	// lists, unless nil, receives each removed node's remaining neighbours.
	lists *Oriented
}

func newNodePeeler(job *work.Job, g *graph.Graph) *nodePeeler {
	n := g.NodeCount()
	job.Stage("peeling", n)
	p := &nodePeeler{job: job, g: g, degrees: work.Make[int32](job, n), left: work.Make[int32](job, n), queue: work.Make[int32](job, n+1)[:0]}
	for v := range int32(n) {
		p.degrees[v], p.left[v] = int32(g.Degree(v)), v
	}
	return p
}

// queueNextLevel starts the lowest level that has a node, and reports whether there is one.
func (p *nodePeeler) queueNextLevel() bool {
	lowest := uint32(math.MaxUint32)
	for _, v := range p.left {
		lowest = min(lowest, uint32(p.degrees[v]))
	}
	if lowest <= math.MaxInt32 {
		p.queueLevel(int32(lowest))
	}
	return lowest <= math.MaxInt32
}

func (p *nodePeeler) queueLevel(level int32) {
	p.job.Check()
	p.level = level
	queue, queued, kept := p.queue[:cap(p.queue)], len(p.queue), 0
	for _, v := range p.left {
		degree := p.degrees[v]
		isAbove := int(uint32(level-max(degree, 0)) >> 31)
		queue[queued], p.left[kept] = v, v
		queued, kept = queued+int(uint32(^degree)>>31)-isAbove, kept+isAbove
	}
	p.queue, p.left = queue[:queued], p.left[:kept]
}

// removeLevel empties the queue, and returns the nodes that went.
func (p *nodePeeler) removeLevel() []int32 {
	g, degrees, level, first := p.g, p.degrees, p.level, p.removed
	queue, queued := p.queue[:cap(p.queue)], len(p.queue)
	for ; p.removed < queued; p.removed++ {
		p.job.Tick(p.removed)
		v := queue[p.removed]
		prefetch.Each(degrees, g.WarmRows(queue[:queued], p.removed))
		degrees[v] = -1
		// Which neighbours fall to the level, or remain, is unpredictable, so the loops do not branch on it.
		if p.lists == nil {
			for _, u := range g.Adjacent(v) {
				degree := degrees[u] - 1
				degrees[u], queue[queued] = degree, u
				queued += int((uint64(uint32(degree^level)) - 1) >> 63)
			}
			continue
		}
		number := len(degrees) - 1 - p.removed
		lower, at := p.lists.Lower, p.lists.Offsets[number+1]
		for _, u := range g.Adjacent(v) {
			degree := degrees[u] - 1
			degrees[u], queue[queued], lower[at] = degree, u, u
			queued += int((uint64(uint32(degree^level)) - 1) >> 63)
			at -= int64(uint32(^degree) >> 31)
		}
		p.lists.Original[number], p.lists.Offsets[number] = v, at
	}
	p.queue = queue[:queued]
	return queue[first:queued]
}

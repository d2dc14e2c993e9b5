package oriented

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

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
	lists *Graph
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
		if p.removed%prefetch.WalkBatch == 0 {
			prefetch.RowsAhead(g.Neighbors, g.Offsets, queue[:queued], p.removed)
		}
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

package oriented

import (
	"math"
	"sync"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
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
	// left holds, rising, the nodes that were not removed when the level began.
	left []int32
	// queue holds the nodes in the order of their removal, of which so many are past.
	queue   []int32
	removed int
	// lists, unless nil, receives each removed node's remaining neighbours.
	lists *Graph
	// waves is made on first use.
	waves *wavePeeler
}

// nodesPerTask is the grain of a loop that reads no rows.
const nodesPerTask = 1 << 14

func newNodePeeler(job *work.Job, g *graph.Graph) *nodePeeler {
	n := g.NodeCount()
	job.Stage("peeling", n)
	p := &nodePeeler{job: job, g: g, degrees: work.Uncleared[int32](job, nil, n), left: work.Uncleared[int32](job, nil, n)}
	p.queue = work.Uncleared[int32](job, nil, n+1)[:0]
	job.For(n, nodesPerTask, func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			p.degrees[v], p.left[v] = int32(g.Degree(v)), v
		}
	})
	return p
}

// queueNextLevel starts the lowest level that has a node, and reports whether there is one.
func (p *nodePeeler) queueNextLevel() bool {
	var lock sync.Mutex
	level := uint32(math.MaxUint32)
	p.left = intsort.Pack(p.job, p.left, nodesPerTask, func(_, lo, hi int) (kept int) {
		// Read without its sign, the degree of a removed node is above all others.
		nodes, lowest := p.left[lo:hi], uint32(math.MaxUint32)
		for _, v := range nodes {
			degree := uint32(p.degrees[v])
			nodes[kept], lowest = v, min(lowest, degree)
			kept += int(^degree >> 31)
		}
		lock.Lock()
		defer lock.Unlock()
		level = min(level, lowest)
		return kept
	})
	if len(p.left) > 0 {
		p.queueLevel(int32(level))
	}
	return len(p.left) > 0
}

// queueLevel needs left to hold no removed node.
func (p *nodePeeler) queueLevel(level int32) {
	p.level = level
	free := p.queue[p.removed:][:len(p.left)]
	queued := intsort.Pack(p.job, free, nodesPerTask, func(_, lo, hi int) (count int) {
		for _, v := range p.left[lo:hi] {
			free[lo+count] = v
			count += int(uint32(p.degrees[v]-level-1) >> 31)
		}
		return count
	})
	p.queue = p.queue[:p.removed+len(queued)]
}

// removeLevel empties the queue, and returns the nodes that went.
func (p *nodePeeler) removeLevel() []int32 {
	first := p.removed
	for p.removed < len(p.queue) {
		if count := p.waveSize(); count > 0 {
			p.removeWave(count)
		} else {
			p.removeInTurn()
		}
	}
	return p.queue[first:]
}

// removeInTurn removes the nodes that are in the queue now, one by one.
func (p *nodePeeler) removeInTurn() {
	g, degrees, level := p.g, p.degrees, p.level
	queue, queued := p.queue[:cap(p.queue)], len(p.queue)
	for end := queued; p.removed < end; p.removed++ {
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
}

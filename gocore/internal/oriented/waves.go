package oriented

import (
	"math"
	"slices"
	"sync/atomic"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// wavePeeler removes a stretch of the queue, a wave, in parallel. It queues the same nodes in the same order as
// removeInTurn, so no result depends on which of the two ran.
//
// While a wave lasts, the degree of each of its nodes is firstTurn plus that node's turn.
type wavePeeler struct {
	*nodePeeler
	wave []int32
	// remaining has room for level+1 nodes for each turn: a count, and the neighbours that are removed later.
	remaining []int32
	// fallen holds the nodes whose degree reached the level, each below the turn at which it would have.
	fallen   []uint64
	bufferOf []waveBuffers
	sorter   *intsort.Sorter[uint64]
}

type waveBuffers struct {
	fallen []uint64
	turns  []int32
	// Keeps the lengths of different workers off one cache line.
	_ [80]byte
}

const (
	firstTurn = math.MinInt32
	// longestWave is also a bound on the turns, which keeps them apart from the degrees of removed nodes.
	longestWave, nodesPerWaveTask = 1 << 14, 32
)

// waveSize is how many nodes of the queue to remove in parallel, or 0 if one thread is quicker.
func (p *nodePeeler) waveSize() int {
	// A wave reads every row twice, and with atomic operations.
	const leastThreads, leastNodes, mostEntries = 4, 256, 1 << 20
	count := min(len(p.queue)-p.removed, longestWave, mostEntries/(int(p.level)+1))
	if p.job.Threads() < leastThreads || count < leastNodes {
		return 0
	}
	return count
}

func (p *nodePeeler) removeWave(count int) {
	if p.waves == nil {
		p.waves = &wavePeeler{nodePeeler: p, bufferOf: make([]waveBuffers, p.job.Threads()), sorter: intsort.New[uint64](p.job)}
	}
	w := p.waves
	w.wave = p.queue[p.removed:][:count]
	w.remaining = work.Resize(p.job, w.remaining, count*(int(p.level)+1))
	for turn, v := range w.wave {
		p.degrees[v] = firstTurn + int32(turn)
	}
	p.job.For(count, nodesPerWaveTask, w.lowerDegrees)
	w.queueFallen()
	if p.lists != nil {
		w.writeLists()
	}
	for _, v := range w.wave {
		p.degrees[v] = -1
	}
	p.removed += count
	p.job.Advance(count)
}

func (w *wavePeeler) remainingAt(turn int) []int32 {
	room := int(w.level) + 1
	return w.remaining[turn*room:][:room]
}

func (w *wavePeeler) lowerDegrees(worker, lo, hi int) {
	own := &w.bufferOf[worker]
	prefetch.Rows(w.g.Neighbors, w.g.Offsets, w.wave[lo:hi])
	for turn := lo; turn < hi; turn++ {
		later := w.remainingAt(turn)[:1]
		prefetch.Each(w.degrees, prefetch.Window(w.g.Adjacent(w.wave[min(turn+1, hi-1)]), 0, 64))
		for _, u := range w.g.Adjacent(w.wave[turn]) {
			degree := atomic.LoadInt32(&w.degrees[u])
			if degree >= 0 && atomic.AddInt32(&w.degrees[u], -1) == w.level {
				own.fallen = work.Append(w.job, own.fallen, uint64(u))
			}
			if degree >= 0 || firstTurn+int32(turn) < degree && degree < firstTurn+longestWave {
				later = append(later, u)
			}
		}
		later[0] = int32(len(later) - 1)
	}
}

func (w *wavePeeler) queueFallen() {
	w.fallen = w.fallen[:0]
	for i := range w.bufferOf {
		own := &w.bufferOf[i]
		w.fallen = append(work.Grow(w.job, w.fallen, len(own.fallen)), own.fallen...)
		own.fallen = own.fallen[:0]
	}
	w.job.For(len(w.fallen), nodesPerWaveTask, func(worker, lo, hi int) {
		var nodes [nodesPerWaveTask]int32
		for i, v := range w.fallen[lo:hi] {
			nodes[i] = int32(v)
		}
		prefetch.Rows(w.g.Neighbors, w.g.Offsets, nodes[:hi-lo])
		for i, v := range nodes[:hi-lo] {
			w.fallen[lo+i] |= uint64(w.turnOfFall(&w.bufferOf[worker], v)) << 32
		}
	})
	// Rows rise, so the nodes that fall in one turn do so in rising order.
	w.sorter.Sort(w.fallen, 0)
	for _, key := range w.fallen {
		w.queue = append(w.queue, int32(uint32(key)))
	}
}

// turnOfFall returns the turn at which v's degree reached the level. Later turns took it below that.
func (w *wavePeeler) turnOfFall(own *waveBuffers, v int32) int32 {
	turns := own.turns[:0]
	for _, u := range w.g.Adjacent(v) {
		if degree := w.degrees[u]; degree < firstTurn+longestWave {
			turns = work.Append(w.job, turns, degree-firstTurn)
		}
	}
	own.turns = turns
	slices.Sort(turns)
	return turns[len(turns)-1-int(w.level-w.degrees[v])]
}

func (w *wavePeeler) writeLists() {
	lists, first := w.lists, len(w.degrees)-1-w.removed
	for turn, v := range w.wave {
		number := first - turn
		lists.Original[number], lists.Offsets[number] = v, lists.Offsets[number+1]-int64(w.remainingAt(turn)[0])
	}
	w.job.For(len(w.wave), 16*nodesPerWaveTask, func(_, lo, hi int) {
		for turn := lo; turn < hi; turn++ {
			later := w.remainingAt(turn)
			copy(lists.Lower[lists.Offsets[first-turn]+1:], later[1:1+later[0]])
		}
	})
}

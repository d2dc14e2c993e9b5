package louvain

import (
	"math"
	"sync/atomic"
	"unsafe"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
)

// A round with enough work is cut into batches, each of which takes three steps:
//
//  1. propose: the nodes choose in parallel, all against the same state.
//  2. review: those that want to move bound, in parallel, what the earlier ones of the batch can do to their weights.
//  3. apply: one thread makes each move that gains even then, at the present volumes. The others choose again.
//
// So every move raises the objective, and the step that is not parallel reads no row.

const (
	// A node does not see the moves of its own batch, so that holds only a share of the level.
	batchesPerLevel, largestBatch = 16, 1 << 13
	// arcsPerBatch is the least work that pays for two parallel loops.
	arcsPerBatch = 1 << 13
	// tasksPerBatch lets the workers end together although rows differ in length.
	tasksPerBatch, leastTask = 128, 8
)

// proposal is a node's wish to move.
type proposal struct {
	node, own, target int32
	// lead is the node's weight to the target, less that to its own community. The review lowers it to the least that
	// it can be when the node's turn comes.
	lead float64
}

// batchSize is the number of nodes that choose together in a round, or 0 if one thread is quicker.
func (m *mover) batchSize(nodes []int32) int {
	if !m.hasBoundedGains() || m.bulk() < tinyBulk || m.batchesOnlyLarge && !m.isLarge() {
		return 0
	}
	// The next round is found by a look at every node, which is only worth it after some work.
	const nodesPerArc = 16
	least, arcs := max(arcsPerBatch, m.size()/nodesPerArc), 0
	for _, v := range nodes {
		arcs += 1 + m.degree(v)
		if arcs >= max(least, batchesPerLevel*arcsPerBatch) {
			break
		}
	}
	if arcs < least {
		return 0
	}
	batches := min(batchesPerLevel, arcs/arcsPerBatch)
	return min(largestBatchOf(m.size()), len(nodes)/batches+1)
}

func largestBatchOf(nodes int) int { return min(nodes/batchesPerLevel+1, largestBatch) }

// visitInBatches overwrites nodes. It marks those that need another visit by their slack, but does not list them.
func (m *mover) visitInBatches(nodes []int32, size int) {
	for len(nodes) > 0 {
		batch := nodes[:min(size, len(nodes))]
		proposals := m.propose(batch)
		m.review(proposals)
		refused := m.apply(proposals)
		// Those that were refused open the next batch, unless they would crowd it. Then they wait for the next round.
		if len(refused) > size/2 || len(batch) < size {
			refused = nil
		}
		nodes = nodes[len(batch)-len(refused):]
		for i := range refused {
			nodes[i] = refused[i].node
		}
	}
}

func grainOfBatch(length int) int { return max(leastTask, length/tasksPerBatch+1) }

func (m *mover) propose(nodes []int32) []proposal {
	return intsort.Pack(m.job, m.proposals[:len(nodes)], grainOfBatch(len(nodes)), func(worker, lo, hi int) int {
		t, count := m.tallyOf(worker), 0
		for i, v := range nodes[lo:hi] {
			if i%warmNodes == 0 {
				m.warmVisits(prefetch.Window(nodes[lo:hi], i, warmNodes))
			}
			target, slack, improvement := m.choose(t, v)
			m.slack[v] = slack
			if own := m.community[v]; target != own {
				m.proposals[lo+count] = proposal{v, own, target, improvement - m.chargeSaved(v, target)}
				count++
			}
		}
		return count
	})
}

// review leaves until apply, in place of each proposing node's community, the complement of its turn. That spares a look into a
// second table for every edge.
func (m *mover) review(proposals []proposal) {
	for turn := range proposals {
		m.community[proposals[turn].node] = ^int32(turn)
	}
	m.job.For(len(proposals), grainOfBatch(len(proposals)), func(_, lo, hi int) {
		for turn := lo; turn < hi; turn++ {
			m.reviewLead(turn)
			if !m.skipRequeue {
				m.tellNeighbours(&proposals[turn])
			}
		}
	})
}

// reviewLead supposes that every earlier move that would lower the lead is made, and no other.
func (m *mover) reviewLead(turn int) {
	p, community := &m.proposals[turn], m.community
	neighbors, start := m.row(p.node)
	for i, u := range neighbors {
		if other := ^community[u]; uint32(other) < uint32(turn) {
			earlier := &m.proposals[other]
			if earlier.own == p.target {
				p.lead -= m.weight(start + i)
			}
			if earlier.target == p.own {
				p.lead -= m.weight(start + i)
			}
		}
	}
}

// tellNeighbours lowers their slack as move does. If the move is then refused, they are only visited in vain.
func (m *mover) tellNeighbours(p *proposal) {
	// Adding and subtracting top rounds each cost to a multiple of top's last bit. Taking such costs from a slack of at
	// most top is exact, so the order in which the workers do it does not matter.
	top := m.total
	neighbors, start := m.row(p.node)
	for i, u := range neighbors {
		c := m.community[u]
		if c < 0 {
			c = m.proposals[^c].target
		}
		// One is added so that alone, too, can be compared by isSame.
		times := 1 + isSame(c+1, p.own+1) - isSame(c+1, p.target+1)
		slack := (*uint64)(unsafe.Pointer(&m.slack[u]))
		for old := atomic.LoadUint64(slack); int64(old)|int64(times-1) >= 0; old = atomic.LoadUint64(slack) {
			cost := float64(float64(times)*m.weight(start+i)) + top - top
			if atomic.CompareAndSwapUint64(slack, old, math.Float64bits(min(math.Float64frombits(old), top)-cost)) {
				break
			}
		}
	}
}

// apply returns the proposals that might no longer gain, and marks their nodes as queued.
func (m *mover) apply(proposals []proposal) (refused []proposal) {
	refused = proposals[:0]
	for i := range proposals {
		if i%warmNodes == 0 && m.isLarge() {
			m.warmMoves(proposals[min(i+warmNodes, len(proposals)):min(i+2*warmNodes, len(proposals))])
		}
		p := &proposals[i]
		m.community[p.node] = p.own
		if improvement := p.lead + m.chargeSaved(p.node, p.target); improvement > 0 && m.mayJoin(p.node, p.target) {
			m.gained += improvement
			m.relabel(p.node, p.target)
		} else {
			m.slack[p.node] = queued
			refused = append(refused, *p)
		}
	}
	return refused
}

func (m *mover) warmMoves(proposals []proposal) {
	var nodes [warmNodes]int32
	var communities [2 * warmNodes]int32
	for i := range proposals {
		p := &proposals[i]
		nodes[i], communities[2*i], communities[2*i+1] = p.node, p.own, max(p.target, 0)
	}
	prefetch.Each(m.masses, nodes[:])
	prefetch.Each(m.community, nodes[:])
	prefetch.Each(m.volumes.masses, communities[:])
	prefetch.Each(m.sizes, communities[:])
}

// chargeSaved is the part of a move's improvement that depends on the volumes, and not on the node's edges.
func (m *mover) chargeSaved(v, target int32) float64 {
	price := m.price(m.masses[v])
	saved := -m.gainOfStaying(v, 0, price)
	if target == alone {
		return saved
	}
	if m.width > 0 {
		saved -= m.furtherCharge(m.furtherOf(v), m.volumes.furtherOf(target))
	}
	return gain(saved, price, m.volumes.masses[target])
}

// mayJoin reports whether a target has neither emptied nor filled up since v chose it.
func (m *mover) mayJoin(v, target int32) bool {
	return target == alone || m.sizes[target] > 0 && (m.loads == nil || m.admits(&m.loads[v], &m.volumes.loads[target]))
}

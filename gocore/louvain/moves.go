package louvain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

const (
	// alone is the target of a node that is best off in a community of its own.
	alone = -1
	// queued is the slack of a node that waits for a visit.
	queued = -1
	// mostVisitsPerNode bounds a run. Most need under ten, but where weights rise along a path, each move sends a wave of
	// further moves down the whole of it.
	mostVisitsPerNode = 40
)

// goal is what moves aim for, and may do.
type goal struct {
	objective
	// mayOpen and mayClose let a node start a community, and leave one empty.
	mayOpen, mayClose bool
}

// mover moves single nodes to the communities where they gain most.
type mover struct {
	job     *work.Job
	tallyOf func(worker int) *tally.Tally
	goal
	*level
	ties random.Source

	// volumes holds each community's sums, and sizes its number of nodes.
	volumes amounts
	sizes   []int32
	unused  []int32
	// slack is how much more a node gains in its community than in any other, less what its
	// neighbours' moves may have cost it since. A node is queued when that turns negative, so a hub
	// is not read again for every leaf that moves.
	slack       []float64
	queue, next []int32
	// allies are for signed modularity, and books for the map equation.
	allies allies
	books  codebooks
	// proposals holds those of a batch.
	proposals []proposal
	moves     int
	// gained is the sum of what all moves so far have added to the objective.
	gained float64
	// skipRequeue says not to queue a moved node's neighbours.
	skipRequeue bool
	// batchesOnlyLarge is for methods that do little but move nodes. On a middling level, batches cost them more than a
	// second core gains.
	batchesOnlyLarge bool
}

func newMover(job *work.Job, n int, tallyOf func(int) *tally.Tally) *mover {
	return &mover{
		job: job, tallyOf: tallyOf,
		volumes: amounts{masses: work.Uncleared[float64](job, nil, n)}, slack: work.Uncleared[float64](job, nil, n),
		sizes: work.Uncleared[int32](job, nil, n), unused: work.Uncleared[int32](job, nil, n),
		queue: work.Uncleared[int32](job, nil, n+1), next: work.Uncleared[int32](job, nil, n+1),
		proposals: work.Make[proposal](job, largestBatchOf(n)),
	}
}

// run visits every node, and then those whose neighbours' moves matter, until none is left or the visits are used up.
// It returns the number of moves, which is 0 only if no node could gain.
func (m *mover) run(l *level, goal goal, ties random.Source) int {
	m.level, m.goal, m.ties, m.moves = l, goal, ties, 0
	m.countCommunities()
	if m.kind == MapEquation {
		m.books.open(m.job, m.network, m.resolution, m.community, m.slack)
	}
	m.allies = m.findAllies(m.job, &m.volumes)
	if len(m.unused) > 0 {
		m.screen()
	} else {
		m.startFromSingletons()
	}
	for visitsLeft := mostVisitsPerNode * m.size(); len(m.queue) > 0 && visitsLeft > 0; m.queue, m.next = m.next, m.queue {
		nodes := m.postponeHubs()
		if size := m.batchSize(nodes); size > 0 {
			m.visitInBatches(nodes, size)
			m.next = m.listQueued(m.next)
		} else {
			m.visitInTurn(nodes)
		}
		visitsLeft -= len(nodes)
	}
	if len(m.queue) > 0 {
		m.visitStrongestFirst()
	}
	return m.moves
}

// startFromSingletons queues every node. Most of them move in the first round, so in a network that is visited in
// batches it is cheaper to visit all twice than to tell their neighbours.
func (m *mover) startFromSingletons() {
	m.queueAll()
	if size := m.batchSize(m.queue); size > 0 {
		m.skipRequeue = true
		m.visitInBatches(m.queue, size)
		m.skipRequeue = false
		m.queueAll()
	}
}

func (m *mover) queueAll() {
	m.queue = m.queue[:m.size()]
	m.job.For(m.size(), nodesPerTask, func(_, lo, hi int) {
		copy(m.queue[lo:hi], m.order[lo:hi])
		for v := lo; v < hi; v++ {
			m.slack[v] = queued
		}
	})
}

// listQueued fills a buffer with the nodes that wait for a visit, in the level's order.
func (m *mover) listQueued(buffer []int32) []int32 {
	buffer = buffer[:m.size()]
	return intsort.Pack(m.job, buffer, nodesPerTask/2, func(_, lo, hi int) (count int) {
		for _, v := range m.order[lo:hi] {
			buffer[lo+count] = v
			count += int(math.Float64bits(m.slack[v]) >> 63)
		}
		return count
	})
}

// visitStrongestFirst follows a run that used up its visits. Moves spread from heavy edges to light ones, so in this order
// each wave passes in a single round.
func (m *mover) visitStrongestFirst() {
	nodes := setSingletons(m.queue[:m.size()])
	slices.SortFunc(nodes, func(a, b int32) int {
		m.job.Check()
		return cmp.Or(cmp.Compare(m.strengths[b], m.strengths[a]), cmp.Compare(a, b))
	})
	m.skipRequeue = true
	m.visitInTurn(nodes)
	m.skipRequeue = false
}

// postponeHubs returns the nodes to visit in this round, and starts the next with the others. A chain of
// moves takes a round for each link, so a hub that outweighs a round waits until only hubs are left.
func (m *mover) postponeHubs() []int32 {
	const leastDegree, timesTheRound = 256, 16
	m.next = m.next[:0]
	limit := max(leastDegree, timesTheRound*len(m.queue))
	if limit >= m.size() {
		return m.queue
	}
	now := m.queue[:0]
	for _, v := range m.queue {
		if m.degree(v) > limit {
			m.next = append(m.next, v)
		} else {
			now = append(now, v)
		}
	}
	if len(now) == 0 {
		m.next = m.next[:0]
		return m.queue
	}
	return now
}

// countCommunities finds their volumes and their sizes, side by side.
func (m *mover) countCommunities() {
	steps := [2]func(){func() { m.volumes.sumBy(m.job, &m.amounts, m.community, m.size()) }, m.countSizes}
	m.job.For(len(steps), 1+nodesPerTask/(m.size()+1), func(_, lo, hi int) {
		for _, step := range steps[lo:hi] {
			step()
		}
	})
}

func (m *mover) countSizes() {
	sizes := m.sizes[:m.size()]
	clear(sizes)
	for _, c := range m.community {
		sizes[c]++
	}
	unused, count := m.unused[:len(sizes)], int32(0)
	for c, size := range sizes {
		unused[count] = int32(c)
		count += isSame(size, 0)
	}
	m.unused = unused[:count]
}

// hasBoundedGains reports whether a gain is a sum of positive weights, less a charge that is not negative.
func (m *mover) hasBoundedGains() bool { return !m.isSigned && m.kind != MapEquation }

// screen leaves in the queue only the nodes that would move now. Once there are communities those are
// few, and the rest can be read in parallel and in the order of memory.
func (m *mover) screen() {
	m.job.For(m.size(), m.grain(m.size()), func(worker, lo, hi int) {
		t := m.tallyOf(worker)
		for v := int32(lo); v < int32(hi); v++ {
			slack := 0.0
			if m.hasBoundedGains() {
				// No other community can give more than all the weight that leaves this one.
				inside, outside := m.sides(m.community, v, m.community[v])
				slack = m.gainOfStaying(v, inside, m.price(m.masses[v])) - outside
			}
			if slack <= 0 {
				var target int32
				if target, slack, _ = m.choose(t, v); target != m.community[v] {
					slack = queued
				}
			}
			m.slack[v] = slack
		}
	})
	m.queue = m.listQueued(m.queue)
}

func (m *mover) visitInTurn(nodes []int32) {
	t := m.tallyOf(0)
	for i, v := range nodes {
		if i%warmNodes == 0 {
			m.job.Check()
			m.warmVisits(prefetch.Window(nodes, i, warmNodes))
		}
		target, slack, improvement := m.choose(t, v)
		m.slack[v] = slack
		if target != m.community[v] {
			m.gained += improvement
			m.move(v, target)
		}
	}
}

func (m *mover) warmVisits(nodes []int32) {
	prefetch.Each(m.slack, nodes)
	if m.kind == MapEquation {
		m.books.warm(nodes, m.community)
		return
	}
	m.warm(nodes, m.community, m.volumes.masses)
	prefetch.Through(m.volumes.masses, m.community, nodes)
}

// relabel moves v if it may, and keeps the books of the two communities.
func (m *mover) relabel(v, target int32) (hasMoved bool) {
	own := m.community[v]
	isLast := m.sizes[own] == 1
	if target == alone && (isLast || !m.mayOpen) || isLast && !m.mayClose {
		return false
	}
	if target == alone {
		last := len(m.unused) - 1
		target, m.unused = m.unused[last], m.unused[:last]
	}
	m.community[v] = target
	m.moves++
	m.volumes.add(own, &m.amounts, v, -1)
	m.volumes.add(target, &m.amounts, v, 1)
	m.sizes[own]--
	m.sizes[target]++
	if isLast {
		m.volumes.empty(own)
		m.unused = append(m.unused, own)
	}
	if m.kind == MapEquation {
		m.moveBetweenModules(v, own, target)
	}
	return true
}

// move is relabel, and queues the neighbours whose slack the move uses up.
func (m *mover) move(v, target int32) {
	own := m.community[v]
	if !m.relabel(v, target) || m.skipRequeue {
		return
	}
	if m.isSigned {
		m.requeueSigned(v, own, m.community[v])
	} else {
		m.requeue(v, own, m.community[v])
	}
}

// requeue follows a move from own to target. A neighbour's slack falls by twice the edge's weight in the community that
// v left, not at all in the one that it joined, and else once.
func (m *mover) requeue(v, own, target int32) {
	neighbors, start := m.row(v)
	community, slack, next, count := m.community, m.slack, m.next[:cap(m.next)], len(m.next)
	for i, u := range neighbors {
		times := 1 + isSame(community[u], own) - isSame(community[u], target)
		before := slack[u]
		after := before - float64(m.weight(start+i)*float64(times))
		slack[u], next[count] = after, u
		count += hasTurnedNegative(before, after)
	}
	m.next = next[:count]
}

// hasTurnedNegative is 1 or 0, without a branch.
func hasTurnedNegative(before, after float64) int {
	return int((math.Float64bits(after) &^ math.Float64bits(before)) >> 63)
}

package louvain

import (
	"cmp"
	"math"
	"slices"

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
	// Nodes choose in parallel in batches of batchSize. In a network of fewer than leastBatches,
	// so many choices collide that one thread is faster.
	batchSize, leastBatches = 4096, 24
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

	// volumes holds each community's sums, and states the rest of what is known of it.
	volumes amounts
	states  []communityState
	unused  []int32
	// slack is how much more a node gains in its community than in any other, less what its
	// neighbours' moves may have cost it since. A node is queued when that turns negative, so a hub
	// is not read again for every leaf that moves.
	slack       []float64
	queue, next []int32
	// targets and improvements hold the choices of a batch.
	targets      []int32
	improvements []float64
	batch        uint32
	moves        int
	// gained is the sum of what all moves so far have added to the objective.
	gained float64
	// isSilent leaves the neighbours of a node that moves alone.
	isSilent bool
}

type communityState struct {
	size int32
	// changedIn is the last batch in which a node came or went.
	changedIn uint32
}

func newMover(job *work.Job, n int, tallyOf func(int) *tally.Tally) *mover {
	return &mover{
		job: job, tallyOf: tallyOf,
		volumes: amounts{masses: work.Make[float64](job, n)}, states: work.Make[communityState](job, n), unused: work.Make[int32](job, n),
		slack: work.Make[float64](job, n), queue: work.Make[int32](job, n+1), next: work.Make[int32](job, n+1),
		targets: work.Make[int32](job, min(n, batchSize)), improvements: work.Make[float64](job, min(n, batchSize)),
	}
}

// run visits every node, and then those whose neighbours' moves matter, until none is left or the visits are used up.
// It returns the number of moves, which is 0 only if no node could gain.
func (m *mover) run(l *level, goal goal, ties random.Source) int {
	m.level, m.goal, m.ties, m.moves = l, goal, ties, 0
	m.countCommunities()
	m.queue = append(m.queue[:0], l.order...)
	if len(m.unused) > 0 {
		m.screen()
	} else if l.isLarge() {
		// From singletons most nodes move, so it is cheaper to visit all again than to tell their neighbours.
		m.isSilent = true
		m.visit(m.queue)
		m.isSilent = false
		for v := range m.size() {
			m.slack[v] = queued
		}
	}
	for visitsLeft := mostVisitsPerNode * m.size(); len(m.queue) > 0 && visitsLeft > 0; m.queue, m.next = m.next, m.queue {
		nodes := m.postponeHubs()
		m.visit(nodes)
		visitsLeft -= len(nodes)
	}
	if len(m.queue) > 0 {
		m.visitStrongestFirst()
	}
	return m.moves
}

// visitStrongestFirst follows a run that used up its visits. Moves spread from heavy edges to light ones, so in this order
// each wave passes in a single round.
func (m *mover) visitStrongestFirst() {
	nodes := setSingletons(m.queue[:m.size()])
	slices.SortFunc(nodes, func(a, b int32) int {
		m.job.Check()
		return cmp.Or(cmp.Compare(m.strengths[b], m.strengths[a]), cmp.Compare(a, b))
	})
	m.isSilent = true
	m.visitInTurn(nodes)
	m.isSilent = false
}

func (m *mover) visit(nodes []int32) {
	for ; m.isLarge() && len(nodes) >= batchSize; nodes = nodes[batchSize:] {
		m.visitTogether(nodes[:batchSize])
	}
	m.visitInTurn(nodes)
}

func (w *network) isLarge() bool { return w.size() >= leastBatches*batchSize }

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

func (m *mover) countCommunities() {
	m.volumes.sumBy(m.job, &m.amounts, m.community, m.size())
	states := m.states[:m.size()]
	clear(states)
	for v, c := range m.community {
		states[c].size++
		m.slack[v] = queued
	}
	unused, count := m.unused[:len(states)], int32(0)
	for c, state := range states {
		unused[count] = int32(c)
		count += isSame(state.size, 0)
	}
	m.unused = unused[:count]
}

// screen leaves in the queue only the nodes that would move now. Once there are communities those are
// few, and the rest can be read in parallel and in the order of memory.
func (m *mover) screen() {
	m.job.For(m.size(), m.grain(m.size()), func(worker, lo, hi int) {
		t := m.tallyOf(worker)
		for v := int32(lo); v < int32(hi); v++ {
			inside, outside := m.sides(m.community, v, m.community[v])
			slack := m.gainOfStaying(v, inside, m.price(m.masses[v])) - outside
			if slack <= 0 {
				var target int32
				if target, slack, _ = m.choose(t, v); target != m.community[v] {
					slack = queued
				}
			}
			m.slack[v] = slack
		}
	})
	count := 0
	for _, v := range m.queue {
		m.queue[count] = v
		count += int(math.Float64bits(m.slack[v]) >> 63)
	}
	m.queue = m.queue[:count]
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

// visitTogether lets the nodes choose in parallel against one state, and then moves them in order.
// A choice still gains what it did unless one of its two communities has changed; then it is made again.
func (m *mover) visitTogether(nodes []int32) {
	m.batch++
	m.job.For(len(nodes), 4*warmNodes, func(worker, lo, hi int) {
		t := m.tallyOf(worker)
		for i := lo; i < hi; i++ {
			if i%warmNodes == 0 {
				m.warmVisits(prefetch.Window(nodes, i, warmNodes))
			}
			m.targets[i], m.slack[nodes[i]], m.improvements[i] = m.choose(t, nodes[i])
		}
	})
	for i, v := range nodes {
		if i%warmNodes == 0 {
			m.warmMoves(prefetch.Window(nodes, i, warmNodes), prefetch.Window(m.targets, i, warmNodes))
		}
		own, target := m.community[v], m.targets[i]
		if target == own {
			continue
		}
		if m.states[own].changedIn == m.batch || target != alone && m.states[target].changedIn == m.batch {
			m.job.Check()
			var slack float64
			target, slack, m.improvements[i] = m.choose(m.tallyOf(0), v)
			// A node that is queued again must stay marked so.
			if m.slack[v] >= 0 {
				m.slack[v] = slack
			}
		}
		if target != own {
			m.gained += m.improvements[i]
			m.move(v, target)
		}
	}
}

func (m *mover) warmVisits(nodes []int32) {
	prefetch.Each(m.slack, nodes)
	m.warm(nodes, m.community, m.volumes.masses)
	prefetch.Through(m.volumes.masses, m.community, nodes)
}

// warmMoves is warm for the moves of a batch, which read the neighbours' slack.
func (m *mover) warmMoves(nodes, targets []int32) {
	prefetch.Each(m.states, targets)
	prefetch.Each(m.volumes.masses, targets)
	prefetch.Through(m.states, m.community, nodes)
	prefetch.Through(m.volumes.masses, m.community, nodes)
	if m.isSilent {
		return
	}
	prefetch.Rows(m.neighbors, m.starts, nodes)
	for i, v := range nodes {
		if neighbors := m.adjacent(v); targets[i] != m.community[v] {
			prefetch.Each(m.slack, prefetch.Window(neighbors, 0, warmNodes))
			prefetch.Each(m.community, prefetch.Window(neighbors, 0, warmNodes))
		}
	}
}

func (m *mover) move(v, target int32) {
	own := m.community[v]
	isLast := m.states[own].size == 1
	if target == alone && (isLast || !m.mayOpen) || isLast && !m.mayClose {
		return
	}
	if target == alone {
		last := len(m.unused) - 1
		target, m.unused = m.unused[last], m.unused[:last]
	}
	m.community[v] = target
	m.moves++
	m.volumes.add(own, &m.amounts, v, -1)
	m.volumes.add(target, &m.amounts, v, 1)
	m.states[own] = communityState{m.states[own].size - 1, m.batch}
	m.states[target] = communityState{m.states[target].size + 1, m.batch}
	if isLast {
		m.volumes.empty(own)
		m.unused = append(m.unused, own)
	}
	if m.isSilent {
		return
	}

	// A neighbour's slack falls by twice the edge's weight in the community that v left, not at all in
	// the one that it joined, and else once.
	neighbors, start := m.row(v)
	community, slack, next, count := m.community, m.slack, m.next[:cap(m.next)], len(m.next)
	for i, u := range neighbors {
		times := 1 + isSame(community[u], own) - isSame(community[u], target)
		before := slack[u]
		after := before - float64(m.weight(start+i)*float64(times))
		slack[u], next[count] = after, u
		count += int((math.Float64bits(after) &^ math.Float64bits(before)) >> 63)
	}
	m.next = next[:count]
}

package louvain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/work"
)

// absorbSmall lets the communities below the least size join their neighbours, smallest first. One that was joined waits
// for the next round, in which its edges are summed again. So each round halves those that can still join. Those that no
// neighbour may take are then filled or emptied node by node.
func (s *search) absorbSmall(labels []int32) {
	if s.leastSize == 0 {
		return
	}
	s.absorbWhole(labels)
	if s.hasSmallWithNeighbours() && s.rebalance(labels) {
		// Moving nodes can make room for a small community that had none.
		s.absorbWhole(labels)
	}
}

func (s *search) absorbWhole(labels []int32) {
	for s.absorbOnce(labels) {
		s.job.Check()
	}
}

func (s *search) absorbOnce(labels []int32) (hasJoined bool) {
	count, communities := s.renumber(labels), &s.spareNetwork
	s.contract(s.whole, labels, count, communities)
	small := s.mover.queue[:0]
	for c, sums := range communities.loads {
		if sums.size < s.leastSize {
			small = append(small, int32(c))
		}
	}
	slices.SortFunc(small, func(a, b int32) int {
		s.job.Check()
		return cmp.Or(cmp.Compare(communities.loads[a].size, communities.loads[b].size), cmp.Compare(a, b))
	})
	t, volumes, host := s.tallyOf(0), &s.mover.volumes, setSingletons(s.mover.next[:count])
	volumes.sumBy(s.job, &communities.amounts, host, count)
	clear(s.joined[:count])
	allies := s.findAllies(s.job, volumes)
	if s.kind == MapEquation {
		s.mover.books.openApart(s.job, communities, s.resolution)
	}
	for _, c := range small {
		if s.joined[c] || communities.degree(c) == 0 {
			continue
		}
		s.job.Check()
		communities.addRow(t, c, host)
		allies.addTo(t, host)
		if best := s.bestHost(t, communities, c, math.Inf(-1)); best != alone {
			host[c], s.joined[best], hasJoined = best, true, true
			volumes.add(best, &communities.amounts, c, 1)
		}
	}
	for v, c := range labels {
		labels[v] = host[c]
	}
	return hasJoined
}

// hasSmallWithNeighbours reads the network of communities that absorbOnce left behind.
func (s *search) hasSmallWithNeighbours() bool {
	for c, sums := range s.spareNetwork.loads {
		if sums.size < s.leastSize && s.spareNetwork.degree(int32(c)) > 0 {
			return true
		}
	}
	return false
}

// absorbUntilStable is absorbSmall, after which no node can gain by a move that leaves no small community behind.
// It ends, since a move raises the objective and adds no small community, and absorbing takes some away.
func (s *search) absorbUntilStable(labels []int32) {
	guard := sizeGuard{
		search: s, walker: newCutWalker(s.job, s.whole, labels),
		isQueued: work.Make[bool](s.job, len(labels)), isSplit: work.Make[bool](s.job, len(labels)),
	}
	s.absorbSmall(labels)
	for hasMoved := true; hasMoved; {
		hasMoved = guard.sweep(labels)
		s.connect(s.whole, labels)
		s.absorbWhole(labels)
	}
}

// sizeGuard moves nodes without making any connected piece of a community smaller than the least size.
type sizeGuard struct {
	*search
	walker   *cutWalker
	isQueued []bool
	// isSplit marks the communities that a move has cut. Their volumes are no longer those of one piece, so no more nodes
	// leave them in this sweep.
	isSplit []bool
}

// sweep visits every node, and the neighbours of each that moves.
func (g *sizeGuard) sweep(labels []int32) (hasMoved bool) {
	m := g.moverOver(labels)
	clear(g.isSplit)
	m.queue, m.skipRequeue = append(m.queue[:0], m.order...), true
	for v := range g.isQueued {
		g.isQueued[v] = true
	}
	for ; len(m.queue) > 0; m.queue, m.next = m.next, m.queue {
		m.next = m.next[:0]
		for _, v := range m.queue {
			g.job.Check()
			g.isQueued[v] = false
			if !g.visit(v) {
				continue
			}
			neighbors := m.adjacent(v)
			for _, u := range neighbors {
				// A node with far more neighbours than the moved one waits for the next sweep, so that a hub is not read each time.
				if !g.isQueued[u] && m.degree(u) <= 2*len(neighbors) {
					g.isQueued[u], m.next = true, append(m.next, u)
				}
			}
		}
	}
	m.skipRequeue = false
	return m.moves > 0
}

// moverOver prepares the mover for single moves in labels.
func (s *search) moverOver(labels []int32) *mover {
	m := s.mover
	m.level, m.goal, m.moves = s.start(s.whole, labels), s.goal, 0
	m.countCommunities()
	return m
}

func (g *sizeGuard) visit(v int32) (hasMoved bool) {
	m, t := g.mover, g.tallyOf(0)
	m.addRow(t, v, m.community)
	stay := m.gainOfStaying(v, t.Take(m.community[v]), m.price(m.masses[v]))
	// Being alone gains 0, and only a node that is large enough may be.
	floor := stay
	if m.loads[v].size >= g.leastSize {
		floor = max(stay, 0)
	}
	best, before := m.bestAdmitted(t, &m.amounts, v, m.community[v], &m.volumes, floor), m.moves
	if best.gain > stay && g.mayLeave(v) {
		m.move(v, best.label)
	}
	return m.moves > before
}

// mayLeave reports whether every piece that v would leave behind is large enough.
func (g *sizeGuard) mayLeave(v int32) bool {
	m := g.mover
	own := m.community[v]
	if m.sizes[own] == 1 {
		return true
	}
	left := m.volumes.loads[own].size - m.loads[v].size
	if g.isSplit[own] || left < g.leastSize {
		return false
	}
	pieces := 0
	mayLeave := g.walker.walkAround(v, math.MaxInt, func(piece float64) bool {
		pieces++
		left -= piece
		return piece >= g.leastSize && left >= g.leastSize
	})
	g.isSplit[own] = mayLeave && pieces > 0
	return mayLeave
}

package louvain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/work"
)

// anchor contracts the fixed nodes of each community into one node, an anchor. They then stay together, and admits
// keeps anchors apart.
func (s *search) anchor(fixed []int32) {
	n := s.whole.size()
	s.nodeOf = setSingletons(work.Make[int32](s.job, n))
	firstIn := work.Filled[int32](s.job, n, -1)
	for _, v := range fixed {
		if v < 0 || int(v) >= n {
			work.Abort(work.InputErrorf("node %d is fixed, but nodes lie in [0, %d)", v, n))
		}
		if firstIn[s.labels[v]] < 0 {
			firstIn[s.labels[v]] = v
		}
		s.nodeOf[v] = firstIn[s.labels[v]]
	}
	count := s.renumber(s.nodeOf)
	anchored := &network{}
	s.contract(s.whole, s.nodeOf, count, anchored)
	for _, v := range fixed {
		sums := &anchored.extras[s.nodeOf[v]]
		sums.anchors = 1
		if sums.size > s.mostSize && v != firstIn[s.labels[v]] {
			work.Abort(work.InputErrorf("fixed keeps nodes of size %v together, but max_community is %v", sums.size, s.mostSize))
		}
	}
	s.renumber(s.labels)
	// No node's number is above its old one, so the labels can move down in place.
	for v, node := range s.nodeOf {
		s.labels[node] = s.labels[v]
	}
	s.whole, s.labels = anchored, s.labels[:count]
}

// dissolveLarge leaves each node alone whose community is above the limit.
func (s *search) dissolveLarge() {
	volumes := &s.mover.volumes
	volumes.sumBy(s.job, &s.whole.amounts, s.labels, len(s.labels))
	apart := work.Make[int32](s.job, len(s.labels))
	defer work.Free(s.job, apart)
	for v, label := range s.labels {
		if volumes.extras[label].size > s.mostSize {
			apart[v] = int32(v)
		}
	}
	s.overlay(s.labels, apart)
}

// absorbSmall lets the communities below the least size join their neighbours, smallest first. One that was joined waits
// for the next round, in which its edges are summed again. So each round halves those that can still join.
func (s *search) absorbSmall(labels []int32) {
	if s.leastSize == 0 {
		return
	}
	for s.absorbOnce(labels) {
		s.job.Check()
	}
}

func (s *search) absorbOnce(labels []int32) (hasJoined bool) {
	count, communities := s.renumber(labels), &s.spareNetwork
	s.contract(s.whole, labels, count, communities)
	small := s.mover.queue[:0]
	for c, sums := range communities.extras {
		if sums.size < s.leastSize {
			small = append(small, int32(c))
		}
	}
	slices.SortFunc(small, func(a, b int32) int {
		s.job.Check()
		return cmp.Or(cmp.Compare(communities.extras[a].size, communities.extras[b].size), cmp.Compare(a, b))
	})
	t, volumes, host := s.tallyOf(0), &s.mover.volumes, setSingletons(s.mover.next[:count])
	volumes.sumBy(s.job, &communities.amounts, host, count)
	clear(s.joined[:count])
	for _, c := range small {
		if s.joined[c] {
			continue
		}
		s.job.Check()
		neighbors, weights := communities.row(c)
		t.AddRow(neighbors, weights, host)
		if best := s.bestAdmitted(t, &communities.amounts, c, volumes, math.Inf(-1)).label; best != alone {
			host[c], s.joined[best], hasJoined = best, true, true
			volumes.add(best, &communities.amounts, c, 1)
		}
	}
	for v, c := range labels {
		labels[v] = host[c]
	}
	return hasJoined
}

// absorbUntilStable is absorbSmall, after which no node can gain by a move that leaves no small community behind.
// It ends, since a move raises the objective and adds no small community, and absorbing takes some away.
func (s *search) absorbUntilStable(labels []int32) {
	seenBy := work.Make[int64](s.job, len(labels))
	guard := sizeGuard{search: s, labels: labels, seenBy: seenBy, found: work.Make[int32](s.job, len(labels))}
	for hasMoved := true; hasMoved; {
		s.absorbSmall(labels)
		hasMoved = guard.sweep()
		s.connect(s.whole, labels)
	}
}

// sizeGuard moves nodes without making any connected piece of a community smaller than the least size.
type sizeGuard struct {
	*search
	labels []int32
	// seenBy holds the number of the last walk that reached each node.
	seenBy []int64
	walks  int64
	found  []int32
}

func (g *sizeGuard) sweep() (hasMoved bool) {
	m, t := g.mover, g.tallyOf(0)
	m.level, m.goal, m.moves, m.isSilent = g.start(g.whole, g.labels), g.goal, 0, true
	m.countCommunities()
	for _, v := range m.order {
		g.job.Check()
		neighbors, weights := m.row(v)
		t.AddRow(neighbors, weights, g.labels)
		stay := m.gainOfStaying(v, t.Take(g.labels[v]), m.price(m.masses[v]))
		// Being alone gains 0, and only a node that is large enough may be.
		floor := stay
		if m.extras[v].size >= g.leastSize {
			floor = max(stay, 0)
		}
		if best := m.bestAdmitted(t, &m.amounts, v, &m.volumes, floor); best.gain > stay && g.mayLeave(v) {
			m.move(v, best.label)
		}
	}
	m.isSilent = false
	return m.moves > 0
}

// mayLeave walks from each of v's neighbours in its community, without v, until it has met the least size.
func (g *sizeGuard) mayLeave(v int32) bool {
	neighbors, _ := g.whole.row(v)
	for _, start := range neighbors {
		if g.labels[start] == g.labels[v] && !g.reachesLeastSize(start, v) {
			return false
		}
	}
	return true
}

func (g *sizeGuard) reachesLeastSize(start, without int32) bool {
	g.walks++
	g.seenBy[start], g.seenBy[without] = g.walks, g.walks
	found, size := g.found[:0], g.whole.extras[start].size
	found = append(found, start)
	for i := 0; i < len(found) && size < g.leastSize; i++ {
		g.job.Check()
		neighbors, _ := g.whole.row(found[i])
		for _, u := range neighbors {
			if size >= g.leastSize {
				break
			}
			if g.labels[u] == g.labels[start] && g.seenBy[u] != g.walks {
				g.seenBy[u], found = g.walks, append(found, u)
				size += g.whole.extras[u].size
			}
		}
	}
	return size >= g.leastSize
}

// startSmall runs a pass under half of MaxCommunity, and reports whether that applies. Otherwise the first nodes to
// come fill each community for good, and better ones find no room.
func (s *search) startSmall(p Problem, pass func(*network, []int32) int) bool {
	if p.MaxCommunity == 0 || p.Initial != nil {
		return false
	}
	s.mostSize = p.MaxCommunity / 2
	pass(s.whole, s.labels)
	s.mostSize = p.MaxCommunity
	return true
}

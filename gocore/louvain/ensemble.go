package louvain

import (
	"math"

	"cliquecd/gocore/work"
)

const (
	// poolSize is how many of the latest members must agree with the best partition on a core group.
	poolSize = 3
	// cheapBulk is the size of a network whose cycles take milliseconds.
	cheapBulk = 300_000
)

// ensemble improves a partition with the help of fresh ones. The nodes on which all agree are
// contracted (the core groups of Ovelgönne and Geyer-Schulz, 2013), which leaves a network small
// enough to search many times.
type ensemble struct {
	*engine
	whole *network
	best  candidate
	// pool holds the latest members, newest first.
	pool   [][]int32
	cores  []int32
	spare  []int32
	rounds int

	small       network
	leader      candidate
	trial       []int32
	isDissolved []bool
}

type candidate struct {
	labels  []int32
	quality float64
}

func newEnsemble(e *engine, w *network, labels []int32) *ensemble {
	quality, _ := e.quality(w, labels)
	return &ensemble{
		engine: e, whole: w, best: candidate{labels, quality},
		cores: work.Make[int32](e.job, w.size()), spare: work.Make[int32](e.job, w.size()),
	}
}

// offer copies labels into c if they are better.
func (s *ensemble) offer(c *candidate, w *network, labels []int32) {
	if quality, noise := s.quality(w, labels); quality > c.quality+noise {
		copy(c.labels, labels)
		c.quality = quality
	}
}

// step is one unit of effort. It never makes the best partition worse.
func (s *ensemble) step() {
	s.round()
	if s.whole.bulk() < cheapBulk {
		s.round()
	}
}

func (s *ensemble) round() {
	s.addMember()
	copy(s.cores, s.best.labels)
	count := 0
	for _, member := range s.pool {
		count = s.overlay(s.cores, member)
	}
	s.contract(s.whole, s.cores, count, &s.small)
	s.searchSmall()
	for v, core := range s.cores {
		s.spare[v] = s.leader.labels[core]
	}
	s.cycle(s.whole, s.spare)
	s.connect(s.whole, s.spare)
	s.offer(&s.best, s.whole, s.spare)
}

func (s *ensemble) addMember() {
	if len(s.pool) < poolSize {
		s.pool = append(s.pool, work.Make[int32](s.job, s.whole.size()))
	}
	member := s.pool[len(s.pool)-1]
	copy(s.pool[1:], s.pool)
	s.pool[0] = setSingletons(member)
	s.cycle(s.whole, member)
}

// searchSmall leaves in leader the best partition of the core groups that it finds: from the best
// partition, from the newest member, from nothing, and then by disturbing the leader.
func (s *ensemble) searchSmall() {
	count := s.small.size()
	s.trial, s.isDissolved = work.Resize(s.job, s.trial, count), work.Resize(s.job, s.isDissolved, count)
	s.leader.labels = work.Resize(s.job, s.leader.labels, count)
	s.restrict(s.best.labels, s.leader.labels)
	s.leader.quality = s.best.quality
	// Every other round leaves the best partition out, so that a rival gets the chance to grow past it.
	if s.rounds++; s.rounds%2 == 0 {
		s.leader.quality = math.Inf(-1)
	}
	s.restrict(s.pool[0], s.trial)
	s.try(3)
	setSingletons(s.trial)
	s.try(3)
	copy(s.trial, s.leader.labels)
	s.try(1)

	// Disturbances get about the work of one cycle on the whole network, or of several where that is cheap.
	const mostCycles, mostDisturbances = 3, 60
	budget := min(mostCycles*s.whole.bulk(), s.whole.bulk()+cheapBulk)
	for range min(mostDisturbances, count, budget/s.small.bulk()) {
		s.disturb()
		s.try(1)
	}
}

// restrict gives each core group the label of its nodes.
func (s *ensemble) restrict(labels, to []int32) {
	s.renumber(labels)
	for v, core := range s.cores {
		to[core] = labels[v]
	}
}

func (s *ensemble) try(cycles int) {
	for range cycles {
		if s.cycle(&s.small, s.trial) == 0 {
			break
		}
	}
	s.offer(&s.leader, &s.small, s.trial)
}

// disturb makes trial the leader with a few pairs of neighbouring communities merged or dissolved.
func (s *ensemble) disturb() {
	const pairs, draws = 3, 150
	labels := s.trial
	copy(labels, s.leader.labels)
	clear(s.isDissolved)
	for found, draw := 0, 0; found < pairs && draw < draws; draw++ {
		v := s.random.Next().Below(len(labels))
		neighbors := s.small.adjacent(int32(v))
		if len(neighbors) == 0 {
			continue
		}
		a, b := labels[v], labels[neighbors[s.random.Next().Below(len(neighbors))]]
		if a == b {
			continue
		}
		found++
		if s.random.Next().Below(2) == 0 || !s.mayMerge(labels, a, b) {
			s.isDissolved[a], s.isDissolved[b] = true, true
			continue
		}
		for u, label := range labels {
			if label == a {
				labels[u] = b
			}
		}
	}
	apart := s.spare[:len(labels)]
	for v, label := range labels {
		if apart[v] = 0; s.isDissolved[label] {
			apart[v] = int32(v)
		}
	}
	s.overlay(labels, apart)
}

func (s *ensemble) mayMerge(labels []int32, a, b int32) bool {
	var both load
	for v := range s.small.loads {
		if labels[v] == a || labels[v] == b {
			both.add(&s.small.loads[v], 1)
		}
	}
	return s.admits(&both, &load{})
}

package louvain

import (
	"math/bits"

	"cliquecd/gocore/internal/flow"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// mapModel has the steps of a walk as its edges, and each node's rate of visits as its mass.
func (p Problem) mapModel(job *work.Job) (*network, objective) {
	work.Must(p, flow.CheckResolution(p.Resolution))
	if p.Signed || p.MaxCommunity > 0 || len(p.Fixed) > 0 {
		work.Abort(work.InputErrorf("the map equation cannot be combined with signed, max_community or fixed"))
	}
	walk := flow.Of(job, p.Graph, p.Directed)
	w := newNetwork(job, walk.Steps)
	w.masses, w.hasOwnMasses = walk.Visits, true
	if p.Directed {
		w.further, w.width = walk.Skews, 1
	}
	return w, objective{kind: MapEquation, unit: w.total}.at(p.Resolution)
}

// chooseModule is choose for the map equation. It gives the slack as the least weight that could make up for it.
func (m *mover) chooseModule(t *tally.Tally, v int32) (target int32, slack, improvement float64) {
	b, own := &m.books, m.community[v]
	m.addOnlyRow(t, v, m.community)
	inside := t.Take(own)
	s, stay := b.seekerOf(v, inside), float64(m.margin*m.strengths[v])
	if m.sizes[own] > 1 {
		stay += b.gainOfStaying(&s, own)
	}
	found, _ := b.bestModule(t, &s, own, 0, stay)
	target, slack, improvement = decide(found, own, stay)
	return target, slack / max(s.worth, 1), improvement
}

// moveBetweenModules keeps the books after a move.
func (m *mover) moveBetweenModules(v, own, target int32) {
	b := &m.books
	toOwn, _ := m.sides(m.community, v, own)
	toTarget, _ := m.sides(m.community, v, target)
	node := b.ratesOf(v)
	b.change(&b.modules[target], node.joining(toTarget))
	b.index = rateOf(b.index.value + 2*(toOwn-toTarget))
	if m.sizes[own] == 0 {
		b.modules[own] = module{}
	} else {
		b.change(&b.modules[own], node.joining(toOwn).negated())
	}
}

// joinModule adds a node that is a module of its own to its best one in t, if that gains more than floor. It leaves the
// index as it is, so that workers can do this at once in different communities.
func (b *codebooks) joinModule(t *tally.Tally, v int32, floor float64) int32 {
	s := b.seekerOf(v, 0)
	found, weight := b.bestModule(t, &s, v, floor, floor)
	if found.label != alone {
		b.change(&b.modules[found.label], s.joining(weight))
	}
	return found.label
}

// brevity is quality for the map equation.
func (e *engine) brevity(w *network, labels []int32) (value, noise float64) {
	b := &e.mover.books
	b.open(e.job, w, e.resolution, labels, e.mover.slack)
	length, noise := b.length()
	return -length / w.total, noise / w.total
}

// shortenCode is Detect at an effort of 1. Refining cuts modules into such small parts that levels shrink slowly, so only
// the second cycle does it.
func (s *search) shortenCode(p Problem) {
	l := s.start(s.whole, s.labels)
	s.putHubsLast(l)
	// Two rounds are enough here. The nodes that still want to move get their turn on the way down.
	s.mover.skipRequeue = true
	for range 2 {
		s.mover.run(l, s.goal, s.random.Next())
	}
	s.mover.skipRequeue = false
	s.climbAbove(l, wholeCommunities)
	s.descendMoving()
	s.job.Advance(1)
	s.secondCycle()
	s.job.Advance(1)
	s.reconnect(s.whole, s.labels)
	s.preferComponents()
	if s.areMostAlone() {
		s.restartFromModularity(p)
	}
}

// areMostAlone counts only the nodes that have edges.
func (s *search) areMostAlone() bool {
	sizes, linked, single := s.mover.sizes[:len(s.labels)], 0, 0
	clear(sizes)
	for _, label := range s.labels {
		sizes[label]++
	}
	for v, label := range s.labels {
		if s.whole.degree(int32(v)) > 0 {
			linked++
			single += int(isSame(sizes[label], 1))
		}
	}
	return 2*single > linked
}

// restartFromModularity keeps the shorter of the two codes. Where no two nodes gain by joining, as when all arcs lead from
// one side to another, large groups still may.
func (s *search) restartFromModularity(p Problem) {
	plain := Problem{Graph: p.Graph, Directed: p.Directed, Options: Options{Resolution: 1, Seed: p.Seed}}
	labels := work.Make[int32](s.job, len(s.labels))
	s.job.Subtask(func(sub *work.Job) { copy(labels, work.Must(plain.Detect(sub, 1)).Labels) })
	s.cycle(s.whole, labels)
	s.reconnect(s.whole, labels)
	found, noise := s.brevity(s.whole, s.labels)
	if other, _ := s.brevity(s.whole, labels); other > found+noise {
		copy(s.labels, labels)
	}
	work.Free(s.job, labels)
}

// preferComponents makes each component one module, if that gives a shorter code. It saves the whole index, which no
// series of good joins need lead to.
func (s *search) preferComponents() {
	// The nodes of the last climb's top level are connected sets, so it has the same components.
	top := s.levels[s.depth-1].network
	together, components := work.Make[int32](s.job, top.size()), work.Make[int32](s.job, top.size())
	s.split(top, together, components)
	found, noise := s.brevity(s.whole, s.labels)
	if whole, _ := s.brevity(top, components); whole > found+noise {
		copy(s.levels[s.depth-1].community, components)
		s.descend(func(_, _ *level) {})
	}
}

// putHubsLast sorts a level's order by degree, roughly, so that it stays random. Hubs that chose first would gather large
// modules by chance, which no later move could take apart.
func (e *engine) putHubsLast(l *level) {
	const mostDigits = 32
	digits := l.parent
	for v := range digits {
		digits[v] = int32(bits.Len32(uint32(l.degree(int32(v))))) / 2
	}
	copy(l.order, e.group(l.order, digits, min(mostDigits, l.size())).Members)
}

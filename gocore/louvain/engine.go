package louvain

import (
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// level is a network in a hierarchy. Its slices are reused from one climb to the next.
type level struct {
	*network
	// order is that in which nodes are visited.
	order []int32
	// community labels each node, below the number of nodes.
	community []int32
	// parent is each node's number on the next level.
	parent []int32
}

// engine improves partitions of networks of up to a given size, in buffers that it reuses.
type engine struct {
	job *work.Job
	goal
	random  random.Source
	tallyOf func(worker int) *tally.Tally
	draftOf func(worker int) *draft
	mover   *mover
	// levels[:depth] is the hierarchy of the last climb.
	levels []*level
	depth  int
	// mayBeCut says whether nodes moved on the last way down.
	mayBeCut bool

	grouper *intsort.Grouper
	offsets []int64
	members []int32
	joined  []bool
}

func newEngine(job *work.Job, n int, aim objective, seed uint64) *engine {
	e := &engine{job: job, goal: goal{aim, true, true}, random: random.Source(seed).At(0), levels: []*level{{}}}
	e.tallyOf = work.PerWorker(job, func() *tally.Tally { return tally.New(job, n) })
	e.draftOf = work.PerWorker(job, func() *draft { return &draft{} })
	e.mover = newMover(job, n, e.tallyOf)
	e.grouper, e.offsets = intsort.NewGrouper(job), work.Uncleared[int64](job, nil, n+1)
	e.members, e.joined = work.Uncleared[int32](job, nil, n), work.Make[bool](job, n)
	return e
}

// start makes w the lowest level, whose moves change labels.
func (e *engine) start(w *network, labels []int32) *level {
	e.levels[0].network, e.levels[0].community = w, labels
	return e.enter(0)
}

// enter makes a level the highest so far, and draws its order. A large network is shuffled in blocks of
// consecutive nodes, which share cache lines.
func (e *engine) enter(depth int) *level {
	const leastBlocks, largestBlock = 1 << 12, 16
	l := e.levels[depth]
	e.depth = depth + 1
	n := l.size()
	l.order, l.parent = work.Uncleared(e.job, l.order, n), work.Uncleared(e.job, l.parent, n)
	block := max(1, min(largestBlock, n/leastBlocks))
	blocks := e.members[:(n+block-1)/block]
	e.random.Permute(blocks)
	// The last block is short, so those that follow it in the order start that much earlier.
	short, missing := slices.Index(blocks, int32(len(blocks)-1)), len(blocks)*block-n
	e.job.For(len(blocks), nodesPerTask/block, func(_, lo, hi int) {
		at := lo * block
		if lo > short {
			at -= missing
		}
		for _, b := range blocks[lo:hi] {
			for v := int(b) * block; v < min(n, int(b+1)*block); v++ {
				l.order[at] = int32(v)
				at++
			}
		}
	})
	return l
}

// unit is what becomes a node of the next level.
type unit bool

const (
	wholeCommunities unit = false // as in Louvain
	connectedParts   unit = true  // as in Leiden
)

// climb improves the partition in labels. Nodes move on each level, and then units of them become the
// nodes of the next, until every community is one node. It returns the number of moves and splits.
func (e *engine) climb(w *network, labels []int32, unit unit) (changes int) {
	l := e.start(w, labels)
	return e.mover.run(l, e.goal, e.random.Next()) + e.climbAbove(l, unit)
}

// climbAbove is climb from a lowest level whose nodes have moved.
func (e *engine) climbAbove(l *level, unit unit) (changes int) {
	for {
		count := e.cut(l, unit)
		if count == l.size() {
			// No community has an edge inside, so parting them loses nothing.
			if e.mayOpen {
				changes += count - e.renumber(l.community)
				setSingletons(l.community)
			}
			return changes
		}
		if e.depth == len(e.levels) {
			e.levels = append(e.levels, &level{network: &network{}})
		}
		above := e.levels[e.depth]
		units := e.contract(l.network, l.parent, count, above.network)
		above.community = work.Uncleared(e.job, above.community, count)
		e.job.For(count, nodesPerTask, func(_, lo, hi int) {
			for parent := lo; parent < hi; parent++ {
				above.community[parent] = l.community[units.Members[units.Offsets[parent]]]
			}
		})
		l = e.enter(e.depth)
		changes += e.mover.run(l, e.goal, e.random.Next())
	}
}

// cut numbers the units of a level in l.parent, and returns how many there are.
func (e *engine) cut(l *level, unit unit) int {
	communities := e.renumber(l.community)
	if unit == wholeCommunities || communities == l.size() {
		copy(l.parent, l.community)
		return communities
	}
	if parts := e.numberParts(l, e.refine(l, communities)); parts < l.size() {
		return parts
	}
	if e.hasRefunds {
		copy(l.parent, l.community)
		return communities
	}
	return e.split(l.network, l.community, l.parent)
}

// descend hands the communities of the last climb down to its labels, and calls visit on each level on the way.
func (e *engine) descend(visit func(l, above *level)) {
	for depth := e.depth - 2; depth >= 0; depth-- {
		l, above := e.levels[depth], e.levels[depth+1]
		e.lookUp(l.community, l.parent, above.community)
		visit(l, above)
	}
}

// iterate is an iteration of Leiden, which leaves every community connected. It returns what climb does.
func (e *engine) iterate(w *network, labels []int32) int {
	changes := e.climb(w, labels, connectedParts)
	e.descend(func(_, _ *level) {})
	return changes
}

// cycle is iterate with moves on the way down too (Rotta and Noack, 2011). They gain about as much as
// another iteration for far less work, but can cut a community in two.
func (e *engine) cycle(w *network, labels []int32) int {
	return e.climb(w, labels, connectedParts) + e.descendMoving()
}

func (e *engine) descendMoving() (moves int) {
	e.descend(func(l, _ *level) { moves += e.mover.run(l, e.goal, e.random.Next()) })
	e.mayBeCut = moves > 0
	return moves
}

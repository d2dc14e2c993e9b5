package clique

import (
	"math/bits"
	"slices"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

const (
	// denseNodes is the most that the dense solver holds, and denseClasses the most colour classes that it reasons about.
	denseNodes, denseClasses = 128, 64
	// leastDenseNeed is the size of clique from which the reasoning pays.
	leastDenseNeed = 12
	// plainSteps is how long the plain solver tries first, unless the clique is to be large. Where colourings are tight, it
	// is done by then.
	plainSteps, largeNeed = 2000, 20
)

// suitsDense picks the subproblems whose colour classes are small, so that they often contradict each other.
func (s *solver) suitsDense(count, need int) bool {
	fits := count <= denseNodes && need <= denseClasses
	return fits && need >= leastDenseNeed && count <= 6*need && (s.steps > plainSteps || need >= largeNeed)
}

// pair is a set of up to 128 nodes, which stays in registers.
type pair struct{ low, high uint64 }

func (p pair) and(q pair) pair     { return pair{p.low & q.low, p.high & q.high} }
func (p pair) or(q pair) pair      { return pair{p.low | q.low, p.high | q.high} }
func (p pair) without(q pair) pair { return pair{p.low &^ q.low, p.high &^ q.high} }
func (p pair) isEmpty() bool       { return p.low|p.high == 0 }
func (p pair) count() int          { return bits.OnesCount64(p.low) + bits.OnesCount64(p.high) }

// lowest needs a member. An empty word has 64 trailing zeros, which lets the other word count without a branch.
func (p pair) lowest() int {
	low := bits.TrailingZeros64(p.low)
	return (low + bits.TrailingZeros64(p.high)&-(low>>6)) & (denseNodes - 1)
}

func (p pair) withoutLowest() pair {
	low, borrow := bits.Sub64(p.low, 1, 0)
	return pair{p.low & low, p.high & (p.high - borrow)}
}

func only(v int) pair { return pair{1 << uint(v), 1 << uint(v-64)} }

// denseSolver is the solver for small dense graphs, where a colouring alone is a loose bound. A clique that beats the
// bound needs a node from every colour class. So if choosing a node leaves some class a single option, and following
// such forced choices empties another class, those classes and the node cannot all be served: the node needs no branch.
// It is the unit propagation of MoMC (Li, Jiang and Manyà, 2017).
type denseSolver struct {
	job *work.Job
	// rivals holds each node's non-neighbours, and names its number in the solver's matrix.
	rivals [denseNodes]pair
	names  [denseNodes]int32
	clique []int
	steps  int64

	classes [denseClasses]pair
	classOf [denseNodes]uint8
	// forced lists the choices of one propagation in turn, with their classes.
	forced, forcedClass [denseClasses + 1]uint8
}

// extendDense is extend by the dense solver.
func (s *solver) extendDense(set bitset.Set, need int) bool {
	if s.dense == nil {
		s.dense = &work.Make[denseSolver](s.job, 1)[0]
		s.dense.job = s.job
	}
	d := s.dense
	all := d.load(s.matrix, set, s.nodes, s.degrees, s.uncoloured)
	d.clique, d.steps = d.clique[:0], 0
	isFound := d.extend(all, need)
	for _, v := range d.clique {
		s.clique = append(s.clique, d.names[v])
	}
	s.steps += d.steps
	return isFound
}

// load numbers the members of a set afresh, with those of fewest neighbours in it last, and returns them all. The other
// arguments are buffers.
func (d *denseSolver) load(matrix *bitset.Matrix, set bitset.Set, nodes, numbers []int32, others bitset.Set) (all pair) {
	nodes = set.AppendTo(nodes[:0])
	matrix.DegreesWithin(set, nodes, numbers)
	var buffer [denseNodes]int64
	keys := buffer[:len(nodes)]
	for i, v := range nodes {
		keys[i] = int64(denseNodes-numbers[i])<<32 | int64(v)
	}
	slices.Sort(keys)
	for i, key := range keys {
		d.names[i], numbers[int32(key)], all = int32(key), int32(i), all.or(only(i))
	}
	for i, v := range d.names[:len(keys)] {
		copy(others, set)
		others.Subtract(matrix.Row(v))
		row := pair{}
		for _, u := range others.AppendTo(nodes[:0]) {
			row = row.or(only(int(numbers[u])))
		}
		d.rivals[i] = row.without(only(i))
	}
	return all
}

// extend reports whether the set has a clique of need nodes, and then appends it.
func (d *denseSolver) extend(set pair, need int) bool {
	if need == 0 {
		return true
	}
	d.job.Check()
	d.steps++
	branches := d.branchesOf(set, need)
	// Each branch keeps only the branches before it, so the first have the smallest subproblems.
	for allowed := set.without(branches); !branches.isEmpty(); branches = branches.withoutLowest() {
		v := branches.lowest()
		if d.extend(allowed.without(d.rivals[v]), need-1) {
			d.clique = append(d.clique, v)
			return true
		}
		allowed = allowed.or(only(v))
	}
	return false
}

// branchesOf returns nodes without which the set has no clique of need nodes.
func (d *denseSolver) branchesOf(set pair, need int) (branches pair) {
	left, singles := set, uint64(0)
	for c := range need - 1 {
		if left.isEmpty() {
			return left
		}
		class := pair{}
		for open := left; !open.isEmpty(); {
			v := open.lowest()
			class, open = class.or(open.without(open.withoutLowest())), open.and(d.rivals[v])
			d.classOf[v] = uint8(c)
		}
		d.classes[c&(denseClasses-1)], left = class, left.without(class)
		if class.withoutLowest().isEmpty() {
			singles |= 1 << (c & 63)
		}
	}
	// A class that has served one contradiction cannot serve another.
	for usable := set.without(left); !left.isEmpty(); left = left.withoutLowest() {
		v := left.lowest()
		spent := d.contradiction(v, usable, singles)
		if spent == 0 {
			branches = branches.or(only(v))
		}
		for singles &^= spent; spent != 0; spent &= spent - 1 {
			usable = usable.without(d.classes[bits.TrailingZeros64(spent)&(denseClasses-1)])
		}
	}
	return branches
}

// contradiction returns some classes that cannot each have a node in a clique with v, or 0 if it finds none. singles marks
// the usable classes of one node.
func (d *denseSolver) contradiction(v int, alive pair, singles uint64) (classes uint64) {
	d.forced[0] = uint8(v)
	for turn, done := 0, uint64(0); ; {
		lost := alive.and(d.rivals[d.forced[turn]&(denseNodes-1)])
		alive = alive.without(lost)
		for ; !lost.isEmpty(); lost = lost.withoutLowest() {
			c := d.classOf[lost.lowest()] & (denseClasses - 1)
			options := d.classes[c].and(alive).count()
			if options == 0 {
				return d.causes(c, turn)
			}
			singles |= uint64(options-2) >> 63 << c
		}
		if singles &^= done; singles == 0 {
			return 0
		}
		c := bits.TrailingZeros64(singles) & (denseClasses - 1)
		turn, done = turn+1, done|1<<c
		d.forced[turn], d.forcedClass[turn] = uint8(d.classes[c].and(alive).lowest()), uint8(c)
	}
}

// causes returns an emptied class, and those of the forced choices up to a turn that led to that.
func (d *denseSolver) causes(emptied uint8, last int) (classes uint64) {
	// removedBy[t] holds what the choices before turn t removed.
	var removedBy [denseClasses + 2]pair
	for turn := range last {
		removedBy[turn+1] = removedBy[turn].or(d.rivals[d.forced[turn]])
	}
	classes, involved := 1<<emptied, d.classes[emptied]
	for turn := last; turn > 0; turn-- {
		if !involved.and(d.rivals[d.forced[turn]]).without(removedBy[turn]).isEmpty() {
			classes, involved = classes|1<<d.forcedClass[turn], involved.or(d.classes[d.forcedClass[turn]])
		}
	}
	return classes
}

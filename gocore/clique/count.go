package clique

import (
	"math/big"
	"math/bits"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// Count returns the numbers of all cliques, maximal or not, by size from 1 up to the largest. If k is not 0, it returns
// only the number of those of k nodes.
//
// It lists none. In a tree of pivots (Jain and Seshadhri, 2020), a leaf with h held nodes and p pivots stands for
// C(p, k - h) cliques. With few nodes left to choose, counting edges and triangles is quicker than going on.
func Count(job *work.Job, g *graph.Graph, k int) (counts []*big.Int, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if k < 0 {
		return nil, work.InputErrorf("k must be at least 1, or 0 for every size, not %d", k)
	}
	o := work.Must(oriented.Core(scratch, g, max(0, k-1)))
	complete, counters := o.CompleteRoots(scratch), make([]*counter, scratch.Threads())
	job.Stage("counting cliques", o.NodeCount())
	const rootsPerTask = 16
	scratch.For(o.NodeCount(), rootsPerTask, func(worker, lo, hi int) {
		if counters[worker] == nil {
			counters[worker] = &counter{job: scratch, Neighborhood: rooted.NewNeighborhood(scratch, o), k: k}
		}
		o.WarmLists(int32(lo), int32(hi))
		for root := lo; root < hi; root++ {
			counters[worker].countBelow(o.Below(int32(root)), complete[root])
		}
		job.Advance(hi - lo)
	})
	return expand(scratch, counters, k), nil
}

// counter counts the cliques of one root after another.
type counter struct {
	job *work.Job
	rooted.Neighborhood
	blocks bitset.Blocks
	k      int
	// leaves[h][p] counts the leaves with h held nodes and p pivots. Each addition is bounded by the work that it took,
	// so none can overflow.
	leaves [][]uint64
	// sets holds two rows for each depth.
	sets           []uint64
	nodes, degrees []int32
}

func (c *counter) add(held, pivots, count int) {
	for held >= len(c.leaves) {
		c.leaves = work.Append(c.job, c.leaves, nil)
	}
	for pivots >= len(c.leaves[held]) {
		c.leaves[held] = work.Append(c.job, c.leaves[held], 0)
	}
	c.leaves[held][pivots] += uint64(count)
}

// isOutOfReach reports whether a branch has too few nodes for a clique of k.
func (c *counter) isOutOfReach(nodes int) bool { return nodes < c.k }

func (c *counter) countBelow(members []int32, isComplete bool) {
	n := len(members)
	switch {
	case c.isOutOfReach(1 + n):
	case isComplete || c.k == 1 || c.k == 2:
		c.add(1, n, 1)
	default:
		c.Load(members)
		if c.k != 0 {
			c.blocks.Load(c.job, &c.Matrix)
		}
		words := c.Matrix.Words()
		c.sets = work.Resize(c.job, c.sets, 2*(n+1)*words)
		c.nodes, c.degrees = work.Resize(c.job, c.nodes, n), work.Resize(c.job, c.degrees, n)
		bitset.Set(c.sets[:words]).Fill(n)
		c.countWide(c.sets, n, 1, 0)
	}
}

// mostListed is the most nodes left to choose at which counting triangles takes over from pivots.
const mostListed = 3

// countWide counts among the candidates in the first row of sets. The later rows are its own to use.
func (c *counter) countWide(sets []uint64, count, held, pivots int) {
	words := c.Matrix.Words()
	if words == 1 {
		c.countNarrow(sets[0], held, pivots)
		return
	}
	set, branches, next := bitset.Set(sets[:words]), bitset.Set(sets[words:2*words]), sets[2*words:]
	// The branch of the pivot is the loop's next turn.
	for ; !c.isOutOfReach(held + pivots + count); pivots++ {
		c.job.Check()
		if count == 0 {
			c.add(held, pivots, 1)
			return
		}
		nodes := set.AppendTo(c.nodes[:0])
		c.Matrix.DegreesWithin(set, nodes, c.degrees)
		pivot, most, ends, universal := int32(-1), int32(-1), 0, 0
		for i, degree := range c.degrees[:count] {
			ends += int(degree)
			if int(degree) == count-1 {
				set.Remove(nodes[i])
				universal++
			} else if degree > most {
				pivot, most = nodes[i], degree
			}
		}
		edges := ends/2 - universal*(count-1) + universal*(universal-1)/2
		count, pivots = count-universal, pivots+universal
		if c.finish(set, count, edges, held, pivots) {
			return
		}
		copy(branches, set)
		branches.Subtract(c.Matrix.Row(pivot))
		branches.Remove(pivot)
		for v := branches.Lowest(); v >= 0; v = branches.Lowest() {
			c.countWide(next, bitset.Set(next[:words]).Intersect(set, c.Matrix.Row(v)), held+1, pivots)
			branches.Remove(v)
			set.Remove(v)
		}
		count = set.Intersect(set, c.Matrix.Row(pivot))
	}
}

// countNarrow is countWide for rows of one word.
func (c *counter) countNarrow(set uint64, held, pivots int) {
	rows := c.Matrix.Cells()
	for count := bits.OnesCount64(set); !c.isOutOfReach(held + pivots + count); count, pivots = bits.OnesCount64(set), pivots+1 {
		// A key holds a degree above its node, so that one maximum finds the pivot.
		best, ends, universal := 0, 0, uint64(0)
		for rest := set; rest != 0; rest &= rest - 1 {
			v := bits.TrailingZeros64(rest)
			degree := bits.OnesCount64(rows[v] & set)
			ends += degree
			if degree == count-1 {
				universal |= rest & -rest
			} else {
				best = max(best, degree<<6|v)
			}
		}
		taken := bits.OnesCount64(universal)
		set, pivots = set&^universal, pivots+taken
		if c.finish(bitset.Set{set}, count-taken, ends/2-taken*(count-1)+taken*(taken-1)/2, held, pivots) {
			return
		}
		c.job.Check()
		pivot := best & 63
		for branches := set &^ rows[pivot] &^ (1 << pivot); branches != 0; branches &= branches - 1 {
			c.countNarrow(set&rows[bits.TrailingZeros64(branches)], held+1, pivots)
			set &^= branches & -branches
		}
		set &= rows[pivot]
	}
}

// finish counts the cliques of a set outright, if none of more than three nodes is there or wanted.
func (c *counter) finish(set bitset.Set, count, edges, held, pivots int) bool {
	left := c.k - held
	hasNoTriangle := edges < 3
	if !hasNoTriangle && (c.k == 0 || left > mostListed) {
		return false
	}
	c.add(held, pivots, 1)
	if count > 0 {
		c.add(held+1, pivots, count)
	}
	if edges > 0 {
		c.add(held+2, pivots, edges)
	}
	if !hasNoTriangle && left == mostListed {
		c.add(held+3, pivots, c.blocks.Triangles(set))
	}
	return true
}

// expand turns the leaves into numbers of cliques, by size from 1 or only for k.
func expand(job *work.Job, counters []*counter, k int) []*big.Int {
	// byPivots[p][h] sums the leaves of all workers.
	var byPivots [][]uint64
	for _, c := range counters {
		for held := 0; c != nil && held < len(c.leaves); held++ {
			for pivots, count := range c.leaves[held] {
				if count == 0 {
					continue
				}
				for pivots >= len(byPivots) {
					byPivots = work.Append(job, byPivots, nil)
				}
				for held >= len(byPivots[pivots]) {
					byPivots[pivots] = work.Append(job, byPivots[pivots], 0)
				}
				byPivots[pivots][held] += count
			}
		}
	}
	// The counts are the coefficients of Σ leaves · x^held · (1 + x)^pivots, which Horner's rule builds by additions.
	var sums []*big.Int
	reach := func(size int) {
		for len(sums) <= size {
			job.Reserve(int64(len(byPivots)/8) + 64)
			sums = append(sums, new(big.Int))
		}
	}
	isWanted := func(size int) bool { return k == 0 || size <= k }
	for pivots := len(byPivots) - 1; pivots >= 0; pivots-- {
		job.Check()
		if len(sums) > 0 && isWanted(len(sums)) {
			reach(len(sums))
		}
		for size := len(sums) - 1; size > 0; size-- {
			sums[size].Add(sums[size], sums[size-1])
		}
		for held, count := range byPivots[pivots] {
			if isWanted(held) {
				reach(held)
				sums[held].Add(sums[held], new(big.Int).SetUint64(count))
			}
		}
	}
	if k == 0 {
		return sums[min(1, len(sums)):]
	}
	if k >= len(sums) {
		return []*big.Int{new(big.Int)}
	}
	return sums[k:]
}

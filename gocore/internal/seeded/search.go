// Package seeded finds the percolation classes of the cliques in a small dense graph, from a few of them.
//
// Two cliques of j nodes are adjacent if they share j-1, and a class is a connected set of them. The work
// follows the number of classes and of the places where they meet, and not that of the cliques.
package seeded

import (
	"math"
	"math/bits"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// Search finds seeds: cliques of one size, with at least one in each class.
//
// It includes or excludes one node at a time. If an excluded node is adjacent to all but at most one of
// the nodes chosen after it, then swapping it in gives an adjacent clique that came earlier. So a seed
// must miss each excluded node twice.
type Search struct {
	job  *work.Job
	rows *bitset.Matrix
	// Budget is the rough number of nanoseconds left. Once it is negative, results are incomplete.
	Budget int64

	visit  func(seed bitset.Set) (more bool)
	isDone bool
	// frames holds the chosen nodes and the candidates of each depth.
	frames setStack
	// excluded is a stack with a segment for each depth, and wants holds the misses that each still needs.
	excluded, wants []int32
	nodes, degrees  []int32
	excludedDegrees []int32
	colours         setStack
}

const none = -1

// NewSearch returns a Search without a budget.
func NewSearch(job *work.Job) Search { return Search{job: job, Budget: math.MaxInt64} }

// Load selects the graph, and the size of the largest seeds that will be asked for.
func (s *Search) Load(rows *bitset.Matrix, largest int) {
	n := rows.Rows()
	s.rows = rows
	s.frames.reset(s.job, rows.Words(), 2*(largest+1))
	s.colours.reset(s.job, rows.Words(), 2)
	s.nodes, s.degrees = work.Resize(s.job, s.nodes, n), work.Resize(s.job, s.degrees, n)
	s.excludedDegrees = work.Resize(s.job, s.excludedDegrees, n)
}

// Seeds visits the seeds among some nodes until visit returns false. The seed's set is reused.
func (s *Search) Seeds(within bitset.Set, size int, visit func(seed bitset.Set) (more bool)) {
	clear(s.frames.at(0))
	copy(s.frames.at(1), within)
	s.visit, s.isDone = visit, false
	s.excluded, s.wants = s.excluded[:0], s.wants[:0]
	s.expand(0, size, 0)
}

// HasClique reports whether some nodes hold a clique of the size.
func (s *Search) HasClique(within bitset.Set, size int) (found bool) {
	s.Seeds(within, size, func(bitset.Set) bool {
		found = true
		return false
	})
	return found
}

// spend counts a pass over so many rows, and reports whether the budget allowed it.
func (s *Search) spend(rows int) bool {
	const perPass = 40
	s.job.Check()
	s.Budget -= int64(perPass + rows*(4+s.rows.Words()))
	return s.Budget >= 0
}

// expand chooses need more nodes. Its excluded nodes are those of the stack from the given place on.
func (s *Search) expand(depth, need, from int) {
	chosen, candidates := s.frames.at(2*depth), s.frames.at(2*depth+1)
	// A node that needs a miss from every choice rules its neighbours out.
	for i, wants := range s.wants[from:] {
		if int(wants) >= need {
			candidates.Subtract(s.rows.Row(s.excluded[from+i]))
		}
	}
	for need > 0 {
		count := s.peel(candidates, need)
		if count < need || !s.spend(count+len(s.excluded)-from) {
			return
		}
		tightest, spare := s.tightestExcluded(candidates, count, need, from)
		if spare < 0 {
			return
		}
		// A candidate with at most one non-neighbour could not be missed twice, so it is never excluded.
		before := need
		for i, v := range s.nodes[:count] {
			if int(s.degrees[i]) >= count-2 && need > 0 && candidates.Bit(v) != 0 {
				chosen.Add(v)
				candidates.Intersect(candidates, s.rows.Row(v))
				s.keepWanting(from, len(s.excluded), from, v)
				need--
			}
		}
		if need < before {
			continue
		}
		if !s.needsColours(candidates, need) {
			return
		}
		v, end := s.branchNode(count, tightest), len(s.excluded)
		copy(s.frames.at(2*depth+2), chosen)
		s.frames.at(2*depth + 2).Add(v)
		s.frames.at(2*depth+3).Intersect(candidates, s.rows.Row(v))
		s.excluded, s.wants = work.Grow(s.job, s.excluded, end-from+1), work.Grow(s.job, s.wants, end-from+1)
		s.keepWanting(from, end, end, v)
		if s.expand(depth+1, need-1, end); s.isDone {
			return
		}
		if candidates.Remove(v); need == 2 {
			candidates.Subtract(s.rows.Row(v))
		}
		s.excluded, s.wants = append(s.excluded[:end], v), append(s.wants[:end], 2)
	}
	if len(s.excluded) == from {
		s.isDone = !s.visit(chosen)
	}
}

// peel drops the nodes with too few neighbours for a clique of the size, and returns how many are left.
// If those are enough, it leaves them and their degrees in the buffers.
func (s *Search) peel(set bitset.Set, size int) int {
	nodes := set.AppendTo(s.nodes[:0])
	for len(nodes) >= size {
		s.spend(len(nodes))
		s.rows.DegreesWithin(set, nodes, s.degrees)
		kept := 0
		for i, v := range nodes {
			if nodes[kept] = v; int(s.degrees[i]) >= size-1 {
				kept++
			} else {
				set.Remove(v)
			}
		}
		if kept == len(nodes) {
			break
		}
		nodes = nodes[:kept]
	}
	return len(nodes)
}

// tightestExcluded returns the excluded node with the fewest non-neighbours to spare, which is negative
// if some node cannot get its misses.
func (s *Search) tightestExcluded(candidates bitset.Set, count, need, from int) (node int32, spare int) {
	excluded, wants := s.excluded[from:], s.wants[from:]
	s.rows.DegreesWithin(candidates, excluded, s.excludedDegrees)
	node, spare = none, math.MaxInt
	for i, v := range excluded {
		if int(wants[i]) > need {
			return v, -1
		}
		if own := count - int(s.excludedDegrees[i]+wants[i]); own < spare {
			node, spare = v, own
		}
	}
	return node, spare
}

// keepWanting copies a segment of the stack to a place, as it is once v is chosen, and ends the stack there.
func (s *Search) keepWanting(from, to, place int, v int32) {
	excluded, wants, row := s.excluded[:place+to-from], s.wants[:place+to-from], s.rows.Row(v)
	for i := from; i < to; i++ {
		left := wants[i] - 1 + int32(row.Bit(excluded[i]))
		excluded[place], wants[place] = excluded[i], left
		place += int(min(left, 1))
	}
	s.excluded, s.wants = excluded[:place], wants[:place]
}

// branchNode returns the best connected candidate that misses an excluded node, unless that is none.
// Once those have been tried, the node cannot get its misses.
func (s *Search) branchNode(count int, excluded int32) int32 {
	row, barred := s.rows.Row(max(excluded, 0)), int(min(excluded+1, 1))
	// A score is a degree above a complemented node, so that max picks the lowest of the best without a branch.
	best := uint64(0)
	for i, v := range s.nodes[:count] {
		best = max(best, (uint64(s.degrees[i])<<32|uint64(^uint32(v)))&uint64(row.Bit(v)&barred-1))
	}
	return int32(^uint32(best))
}

// needsColours reports whether a greedy colouring takes at least so many colours, as a clique of that size would.
func (s *Search) needsColours(set bitset.Set, colours int) bool {
	left, free := s.colours.at(0), s.colours.at(1)
	cells, words := s.rows.Cells(), len(set)
	copy(left, set)
	for first := 0; colours > 0; colours-- {
		for left[first] == 0 {
			if first++; first == words {
				return false
			}
		}
		copy(free, left)
		for i := first; i < words; i++ {
			for word := free[i]; word != 0; {
				bit := word & -word
				row := cells[(i<<6+bits.TrailingZeros64(word))*words:][:words]
				left[i], word = left[i]&^bit, word&^bit&^row[i]
				for later := i + 1; later < words; later++ {
					free[later] &^= row[later]
				}
			}
		}
	}
	return true
}

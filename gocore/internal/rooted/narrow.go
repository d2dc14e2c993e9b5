package rooted

import (
	"math/bits"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// narrowSearch solves subproblems of at most 64 candidates, in which a set is one machine word.
// Nearly all of a search's time is spent here.
type narrowSearch struct {
	*Lister
	rows [64]uint64
	// excluded is a stack, with a segment of rows for each depth.
	excluded []uint64
	// base is the clique that was chosen before this subproblem, and memberOf maps the bits back to
	// members. base is nil if the subproblem is the whole neighbourhood.
	base     bitset.Set
	memberOf [64]int32
}

func (s *narrowSearch) runWhole() {
	s.base = nil
	copy(s.rows[:], s.Matrix.Cells())
	s.reserve(len(s.outside))
	s.expand(0, 0, 1<<len(s.Members)-1, 0, copy(s.excluded, s.outside))
}

func (s *narrowSearch) reserve(rows int) {
	if rows > len(s.excluded) {
		s.excluded = work.Grow(s.job, s.excluded, rows-len(s.excluded))
		s.excluded = s.excluded[:cap(s.excluded)]
	}
}

// expand searches the subproblem whose excluded rows are excluded[from:to].
func (s *narrowSearch) expand(chosen uint64, size int, candidates uint64, from, to int) {
	count := bits.OnesCount64(candidates)
	// A score is a degree among the candidates above an index, so that max picks without a branch.
	const indexBits = 32
	outer := -1
	for i, row := range s.excluded[from:to] {
		outer = max(outer, bits.OnesCount64(row&candidates)<<indexBits|i)
	}
	if outer>>indexBits == count {
		return // an excluded node extends every clique here
	}
	inner, least, universal := 0, count, uint64(0)
	for rest := candidates; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros64(rest) & 63
		degree := bits.OnesCount64(s.rows[v] & candidates)
		least = min(least, degree)
		isUniversal := (count - 2 - degree) >> 63
		universal |= rest & -rest & uint64(isUniversal)
		inner = max(inner, (degree<<indexBits|v)&^isUniversal)
	}
	// A candidate that is adjacent to all others is in every clique.
	chosen, candidates, size = chosen|universal, candidates&^universal, size+bits.OnesCount64(universal)
	if candidates == 0 {
		s.report(chosen, size)
		return
	}
	if size >= s.MaxSize {
		return
	}
	if s.job.Check(); s.isEnded() {
		return
	}
	pivot := s.rows[inner&63]
	if universal != 0 {
		to = from + keepCovering(s.excluded[from:], s.excluded[from:to], universal)
	} else if outer >= inner {
		pivot = s.excluded[from+outer&(1<<indexBits-1)]
	}
	if least == count-2 && from == to && s.Visit == nil {
		// Each candidate misses exactly one other, so a clique takes either node of each such pair.
		if pairs := bits.OnesCount64(candidates) / 2; s.wants(size + pairs) {
			s.Count += 1 << pairs
		}
		return
	}

	s.reserve(to + (to - from) + 2*count + 1)
	for branches := candidates &^ pivot; branches != 0; branches &= branches - 1 {
		bit, row := branches&-branches, s.rows[bits.TrailingZeros64(branches)&63]
		next := candidates & row
		if left := bits.OnesCount64(next); size+1+left >= s.MinSize {
			if left > 1 {
				s.expand(chosen|bit, size+1, next, to, to+keepCovering(s.excluded[to:], s.excluded[from:to], bit))
			} else if !anyCovers(s.excluded[from:to], bit|next) {
				s.report(chosen|bit|next, size+1+left)
			}
		}
		candidates &^= bit
		s.excluded[to] = row
		to++
	}
}

// keepCovering copies the rows that hold all of nodes, and returns their number.
func keepCovering(into, rows []uint64, nodes uint64) (kept int) {
	into = into[:len(rows)]
	for _, row := range rows {
		into[kept] = row
		_, lacks := bits.Sub64(0, nodes&^row, 0)
		kept += int(1 - lacks)
	}
	return kept
}

func anyCovers(rows []uint64, nodes uint64) bool {
	for _, row := range rows {
		if nodes&^row == 0 {
			return true
		}
	}
	return false
}

func (s *narrowSearch) report(chosen uint64, size int) {
	if !s.wants(size) {
		return
	}
	s.Count++
	if s.Visit == nil {
		return
	}
	if s.base == nil {
		s.visited[0] = chosen
	} else {
		copy(s.visited, s.base)
		for ; chosen != 0; chosen &= chosen - 1 {
			s.visited.Add(s.memberOf[bits.TrailingZeros64(chosen)&63])
		}
	}
	s.Visit(s.visited)
}

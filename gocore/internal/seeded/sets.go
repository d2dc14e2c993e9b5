package seeded

import (
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// setStack is a list of sets of one length. A push may move them.
type setStack struct {
	words int
	cells []uint64
}

// reset leaves so many sets, with unspecified members.
func (s *setStack) reset(job *work.Job, words, count int) {
	s.words, s.cells = words, work.Resize(job, s.cells, words*count)
}

func (s *setStack) at(i int) bitset.Set { return s.cells[i*s.words:][:s.words] }

func (s *setStack) count() int { return len(s.cells) / s.words }

func (s *setStack) truncate(count int) { s.cells = s.cells[:count*s.words] }

// push returns a new copy of the set.
func (s *setStack) push(job *work.Job, set bitset.Set) bitset.Set {
	s.cells = append(work.Grow(job, s.cells, len(set)), set...)
	return s.cells[len(s.cells)-len(set):]
}

// overlaps reports whether any of the sets shares so many members with the given one.
func (s *setStack) overlaps(set bitset.Set, least int) bool {
	for at := 0; at < len(s.cells); at += s.words {
		if set.Shared(s.cells[at:]) >= least {
			return true
		}
	}
	return false
}

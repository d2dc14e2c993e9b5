package bitset

import "math/bits"

// A call into assembly costs about as much as four words of work in Go, so operations on a
// single row go there only from this length on.
const minWordsForCall = 8

// DegreesWithin sets degrees[i] to the number of neighbours that nodes[i] has in the set.
func (m *Matrix) DegreesWithin(set Set, nodes, degrees []int32) {
	set, degrees = set[:m.words], degrees[:len(nodes)]
	switch m.words {
	case 1:
		for i, v := range nodes {
			degrees[i] = int32(bits.OnesCount64(m.cells[v] & set[0]))
		}
	case 2:
		for i, v := range nodes {
			degrees[i] = int32(bits.OnesCount64(m.cells[2*v]&set[0]) + bits.OnesCount64(m.cells[2*v+1]&set[1]))
		}
	default:
		active.countRows(m.cells, set, nodes, degrees)
	}
}

// Intersect makes s the intersection of a and b, either of which may be s, and returns its size.
func (s Set) Intersect(a, b Set) int {
	a, b = a[:len(s)], b[:len(s)]
	if len(s) < minWordsForCall {
		return intersectPortable(s, a, b)
	}
	return active.intersect(s, a, b)
}

// IntersectBelow is Intersect, but keeps only the members below limit.
func (s Set) IntersectBelow(a, b Set, limit int32) (count int) {
	for i := range s {
		// A shift past the word gives 0, and so a mask of all ones.
		s[i] = a[i] & b[i] & (1<<uint(max(0, int(limit)-i<<6)) - 1)
		count += bits.OnesCount64(s[i])
	}
	return count
}

// Subtract removes the members of other from s.
func (s Set) Subtract(other Set) {
	other = other[:len(s)]
	if len(s) < minWordsForCall {
		subtractPortable(s, other)
		return
	}
	active.subtract(s, other)
}

// Unite adds the members of other to s.
func (s Set) Unite(other Set) {
	for i, word := range other[:len(s)] {
		s[i] |= word
	}
}

// Shared returns the number of members that s has in common with other.
func (s Set) Shared(other Set) (count int) {
	for i, word := range other[:len(s)] {
		count += bits.OnesCount64(s[i] & word)
	}
	return count
}

// Holds reports whether every member of other is in s.
func (s Set) Holds(other Set) bool {
	for i, word := range other[:len(s)] {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}

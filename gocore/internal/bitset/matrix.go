// Package bitset holds the rows of bits that clique searches work on, and the kernels for them.
package bitset

import (
	"math/bits"

	"cliquecd/gocore/work"
)

// vectorWords is the unit of the vector kernels: 256 bits.
const vectorWords = 4

// Set is a set of small integers, one bit each. Sets that meet in one operation have the same
// length, which comes from WordsFor.
type Set []uint64

// WordsFor returns the length of a Set that holds integers below n: 1, 2 or a multiple of 4.
func WordsFor(n int) int {
	words := max(1, (n+63)/64)
	if words <= 2 {
		return words
	}
	return (words + vectorWords - 1) / vectorWords * vectorWords
}

// Add puts i in the set.
func (s Set) Add(i int32) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int32) { s[i>>6] &^= 1 << (i & 63) }

// Bit is 1 if i is in the set, and else 0.
func (s Set) Bit(i int32) int { return int(s[i>>6] >> (i & 63) & 1) }

// Count returns the number of members.
func (s Set) Count() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Lowest returns the lowest member, or -1.
func (s Set) Lowest() int32 {
	for i, word := range s {
		if word != 0 {
			return int32(i<<6 + bits.TrailingZeros64(word))
		}
	}
	return -1
}

// Highest returns the highest member, or -1.
func (s Set) Highest() int32 {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] != 0 {
			return int32(i<<6 + bits.Len64(s[i]) - 1)
		}
	}
	return -1
}

// Fill makes the set hold exactly the integers below n.
func (s Set) Fill(n int) {
	clear(s)
	for i := range n / 64 {
		s[i] = ^uint64(0)
	}
	if n%64 != 0 {
		s[n/64] = 1<<(n%64) - 1
	}
}

// AppendTo appends the members to list, rising.
func (s Set) AppendTo(list []int32) []int32 {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// Matrix is a list of sets of one length, such as the adjacency matrix of a small graph.
type Matrix struct {
	words int
	cells []uint64
}

// Reset makes m a graph of n nodes without edges. Its memory is reused, and counted against job.
func (m *Matrix) Reset(job *work.Job, n int) {
	m.words = WordsFor(n)
	m.cells = work.Resize(job, m.cells, n*m.words)
	clear(m.cells)
}

// MatrixOver views cells as rows of the given length.
func MatrixOver(cells []uint64, words int) Matrix { return Matrix{words, cells} }

// Cells returns the rows, one after another.
func (m *Matrix) Cells() []uint64 { return m.cells }

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return len(m.cells) / m.words }

// Words returns the length of each row.
func (m *Matrix) Words() int { return m.words }

// Row returns the neighbours of i.
func (m *Matrix) Row(i int32) Set { return m.cells[int(i)*m.words:][:m.words] }

// Connect adds the edge between i and j.
func (m *Matrix) Connect(i, j int32) {
	m.cells[int(i)*m.words+int(j>>6)] |= 1 << (j & 63)
	m.cells[int(j)*m.words+int(i>>6)] |= 1 << (i & 63)
}

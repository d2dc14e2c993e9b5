package bitset

import (
	"math/bits"

	"cliquecd/gocore/work"
)

// Block is a square of 64 rows of 64 bits.
type Block = [64]uint64

// Blocks holds the lower triangle of a symmetric matrix, square by square, for counting triangles.
type Blocks struct {
	// The block in row i and column j, which is not above i, is at i(i+1)/2 + j.
	blocks []Block
}

// Load copies a square matrix. Its memory is reused, and counted against job.
func (t *Blocks) Load(job *work.Job, m *Matrix) {
	n := m.Rows()
	side := (n + 63) / 64
	t.blocks = work.Resize(job, t.blocks, side*(side+1)/2)
	for v := range n {
		row, own := m.Row(int32(v)), v>>6
		for column, word := range row[:own] {
			t.at(own, column)[v&63] = word
		}
		t.at(own, own)[v&63] = row[own] & (1<<(v&63) - 1)
	}
}

func (t *Blocks) at(row, column int) *Block { return &t.blocks[row*(row+1)/2+column] }

// Triangles counts those whose nodes are all in the set.
func (t *Blocks) Triangles(set Set) (count int) {
	for i, a := range set {
		for j := 0; j <= i && a != 0; j++ {
			for k := 0; k <= j && set[j] != 0; k++ {
				if set[k] != 0 {
					count += active.trianglesAcross(t.at(i, j), t.at(i, k), t.at(j, k), a, set[j], set[k])
				}
			}
		}
	}
	return count
}

// trianglesAcrossPortable counts the triangles with a node in each of a, b and c. The blocks hold the edges between those.
func trianglesAcrossPortable(ab, ac, bc *Block, a, b, c uint64) (count int) {
	for ; a != 0; a &= a - 1 {
		v := bits.TrailingZeros64(a) & 63
		thirds := ac[v] & c
		for seconds := ab[v] & b; seconds != 0; seconds &= seconds - 1 {
			count += bits.OnesCount64(bc[bits.TrailingZeros64(seconds)&63] & thirds)
		}
	}
	return count
}

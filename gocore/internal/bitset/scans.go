package bitset

import "math/bits"

// MoveOverlapping appends to found the rows that share at least least members with the set, and
// returns the others, in order and in place. found needs room for one more than all rows.
func (m *Matrix) MoveOverlapping(set Set, least int, rows, found []int32) (_, _ []int32) {
	kept, moved := 0, len(found)
	found = found[:cap(found)]
	file := func(row int32, shared int) {
		rows[kept], found[moved] = row, row
		isShort := int(uint(shared-least) >> 63)
		kept, moved = kept+isShort, moved+1-isShort
	}
	if m.words == 1 {
		cells, word := m.cells, set[0]
		for _, row := range rows {
			file(row, bits.OnesCount64(cells[row]&word))
		}
		return rows[:kept], found[:moved]
	}
	// The counts go to the unused end of found, and each is read before its place is filled.
	counts := found[moved+1:][:len(rows)]
	m.DegreesWithin(set, rows, counts)
	for i, row := range rows {
		file(row, int(counts[i]))
	}
	return rows[:kept], found[:moved]
}

// FirstSuperset returns the first of the rows that holds all of the set, or -1.
func (m *Matrix) FirstSuperset(set Set, rows []int32) int32 {
	cells, words, first := m.cells, m.words, set[0]
next:
	for _, row := range rows {
		if first&^cells[int(row)*words] != 0 {
			continue
		}
		for i, word := range m.Row(row) {
			if set[i]&^word != 0 {
				continue next
			}
		}
		return row
	}
	return -1
}

// TakeComponent removes from a set, which is not empty, the connected component of its lowest member.
// It reports whether that was all of it. frontier is a buffer.
func (m *Matrix) TakeComponent(set, frontier Set) bool {
	if m.words == 1 {
		left, reached := set[0]&(set[0]-1), set[0]&-set[0]
		for reached != 0 && left != 0 {
			row := m.cells[bits.TrailingZeros64(reached)]
			reached, left = reached&(reached-1)|left&row, left&^row
		}
		set[0] = left
		return left == 0
	}
	clear(frontier)
	v := set.Lowest()
	set.Remove(v)
	for ; v >= 0; v = frontier.Lowest() {
		frontier.Remove(v)
		left := uint64(0)
		for i, row := range m.Row(v) {
			frontier[i] |= set[i] & row
			set[i] &^= row
			left |= set[i]
		}
		if left == 0 {
			return true
		}
	}
	return false
}

// MirrorLowerTriangle makes a square matrix symmetric. Only the entries below its diagonal may be set.
func (m *Matrix) MirrorLowerTriangle() {
	n := m.Rows()
	var block [64]uint64
	for top := 0; top < n; top += 64 {
		for column := 0; column <= top/64; column++ {
			clear(block[:])
			for i := range min(64, n-top) {
				block[i] = m.cells[(top+i)*m.words+column]
			}
			transpose(&block)
			for i := range min(64, n-64*column) {
				m.cells[(64*column+i)*m.words+top/64] |= block[i]
			}
		}
	}
}

// transpose swaps the off-diagonal quarters of ever smaller squares.
func transpose(block *[64]uint64) {
	for width, mask := 32, uint64(1<<32-1); width > 0; width, mask = width/2, mask^mask<<(width/2) {
		for i := 0; i < 64; i = (i + width + 1) &^ width {
			low, high := &block[i&63], &block[(i+width)&63]
			swapped := (*low>>(width&63) ^ *high) & mask
			*high ^= swapped
			*low ^= swapped << (width & 63)
		}
	}
}

// IndependentSet appends to nodes the members of a set that greed takes, lowest first, so that no two are adjacent.
// open is a buffer.
func (m *Matrix) IndependentSet(set, open Set, nodes []int32) []int32 {
	cells := m.cells
	if m.words == 1 {
		for rest := set[0]; rest != 0; {
			v := bits.TrailingZeros64(rest)
			rest, nodes = rest&(rest-1)&^cells[v], append(nodes, int32(v))
		}
		return nodes
	}
	if m.words == 2 {
		low, high := set[0], set[1]
		for low != 0 {
			v := bits.TrailingZeros64(low)
			low, high, nodes = low&(low-1)&^cells[2*v], high&^cells[2*v+1], append(nodes, int32(v))
		}
		for high != 0 {
			v := 64 + bits.TrailingZeros64(high)
			high, nodes = high&(high-1)&^cells[2*v+1], append(nodes, int32(v))
		}
		return nodes
	}
	copy(open, set)
	for i := range open {
		for open[i] != 0 {
			v := int32(i<<6 + bits.TrailingZeros64(open[i]))
			open[i] &= open[i] - 1
			open.Subtract(m.Row(v))
			nodes = append(nodes, v)
		}
	}
	return nodes
}

package bitset

import "math/bits"

func countRowsPortable(cells, set []uint64, nodes, counts []int32) {
	for i, v := range nodes {
		count := 0
		for w, word := range cells[int(v)*len(set):][:len(set)] {
			count += bits.OnesCount64(word & set[w])
		}
		counts[i] = int32(count)
	}
}

func intersectPortable(dst, a, b []uint64) int {
	count := 0
	for i := range dst {
		dst[i] = a[i] & b[i]
		count += bits.OnesCount64(dst[i])
	}
	return count
}

func subtractPortable(dst, other []uint64) {
	for i, word := range other {
		dst[i] &^= word
	}
}

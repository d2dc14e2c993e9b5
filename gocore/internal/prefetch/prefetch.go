// Package prefetch starts the cache misses of a batch together, where the loop that reads it would meet them one
// by one. It changes no result, and does nothing on processors other than amd64.
package prefetch

import "unsafe"

// leastBytes is the size of the smallest table that is worth it. Smaller ones stay in the cache anyway.
const leastBytes = 1 << 17

const bufferLength = 64

func describe[T any](table []T) (base unsafe.Pointer, size uintptr, isWorthIt bool) {
	var element T
	size = unsafe.Sizeof(element)
	return unsafe.Pointer(unsafe.SliceData(table)), size, isSupported && uintptr(len(table))*size >= leastBytes
}

// One prefetches a value, however small its table.
func One[T any](value *T) { at(unsafe.Pointer(value)) }

// Each prefetches table[i] for each index.
func Each[T any](table []T, indices []int32) {
	if base, size, isWorthIt := describe(table); isWorthIt && len(indices) > 0 {
		at32(base, size, &indices[0], len(indices))
	}
}

// Through prefetches table[labels[i]] for each index.
func Through[T any](table []T, labels, indices []int32) {
	base, size, isWorthIt := describe(table)
	for isWorthIt && len(indices) > 0 {
		var buffer [bufferLength]int32
		count := min(len(indices), bufferLength)
		for at, i := range indices[:count] {
			buffer[at] = labels[i]
		}
		at32(base, size, &buffer[0], count)
		indices = indices[count:]
	}
}

// Rows prefetches the first 64 bytes from table[starts[i]] for each index.
func Rows[T any](table []T, starts []int64, indices []int32) {
	base, size, isWorthIt := describe(table)
	for isWorthIt && len(indices) > 0 {
		var buffer [bufferLength]int64
		count := min(len(indices), bufferLength)
		for at, i := range indices[:count] {
			buffer[at] = starts[i]
		}
		lineAt64(base, size, &buffer[0], count)
		indices = indices[count:]
	}
}

// WalkBatch is the number of steps between calls of RowsAhead.
const WalkBatch = 16

// RowsAhead prefetches the rows of the nodes that a walk through order is about to reach from a position.
func RowsAhead(neighbors []int32, offsets []int64, order []int32, at int) {
	Each(offsets, Window(order, at+2*WalkBatch, WalkBatch))
	Rows(neighbors, offsets, Window(order, at+WalkBatch, WalkBatch))
}

// Walk is RowsAhead for every step. It returns a row that comes soon, whose nodes the caller may prefetch.
func Walk(neighbors []int32, offsets []int64, order []int32, at int) []int32 {
	const ahead, longest = 4, 64
	if at%WalkBatch == 0 {
		RowsAhead(neighbors, offsets, order, at)
	}
	soon := order[min(at+ahead, len(order)-1)]
	return Window(neighbors[offsets[soon]:offsets[soon+1]], 0, longest)
}

// Window returns the part of items from start on that has at most the given length.
func Window(items []int32, start, length int) []int32 {
	return items[min(start, len(items)):min(start+length, len(items))]
}

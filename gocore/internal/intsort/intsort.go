// Package intsort sorts the rows of a graph. Their order is unpredictable, so no branch depends on a comparison.
package intsort

import (
	"iter"
	"slices"

	"cliquecd/gocore/work"
)

// Key is a number that is not negative.
type Key interface{ ~int32 | ~uint64 }

// Sorter holds a buffer that is reused from row to row.
type Sorter[K Key] struct {
	job   *work.Job
	spare []K
}

// New returns a Sorter whose buffer is counted against job.
func New[K Key](job *work.Job) *Sorter[K] { return &Sorter[K]{job: job} }

// Sort makes the keys rise. Those that differ only below fromBit may instead keep their order.
func (s *Sorter[K]) Sort(keys []K, fromBit int) {
	const longestInserted = 40
	switch {
	case slices.IsSorted(keys):
	case len(keys) <= longestInserted:
		insert(keys)
	default:
		s.byDigits(keys, fromBit)
	}
}

// Ties yields each run of two or more neighbouring items that a sort left level.
func Ties[T any](items []T, areLevel func(a, b T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, end := 0, 1; start < len(items); start, end = end, end+1 {
			for end < len(items) && areLevel(items[start], items[end]) {
				end++
			}
			if end > start+1 && !yield(items[start:end]) {
				return
			}
		}
	}
}

func insert[K Key](keys []K) {
	for i := 1; i < len(keys); i++ {
		key, sorted := keys[i], keys[:i]
		for j, other := range sorted {
			sorted[j], key = min(other, key), max(other, key)
		}
		keys[i] = key
	}
}

// byDigits is a radix sort that skips the bits on which all keys agree.
func (s *Sorter[K]) byDigits(keys []K, fromBit int) {
	const digitBits, mask, keysPerCheck = 7, 1<<7 - 1, 1 << 16
	var varying K
	for _, key := range keys {
		varying |= key ^ keys[0]
	}
	s.spare = work.Resize(s.job, s.spare, len(keys))
	from, to := keys, s.spare
	for shift := uint(fromBit); varying>>shift != 0; shift++ {
		if varying>>shift&1 == 0 {
			continue
		}
		var starts [mask + 1]int
		for _, key := range from {
			starts[uint64(key)>>(shift&63)&mask]++
		}
		total := 0
		for digit, count := range &starts {
			starts[digit], total = total, total+count
		}
		for part := range slices.Chunk(from, keysPerCheck) {
			s.job.Check()
			for _, key := range part {
				at := &starts[uint64(key)>>(shift&63)&mask]
				to[*at] = key
				*at++
			}
		}
		from, to, shift = to, from, shift+digitBits-1
	}
	if &from[0] != &keys[0] {
		copy(keys, from)
	}
}

// Identity returns the numbers below count, rising: the order that a sort of positions starts from.
func Identity(job *work.Job, count int) []int32 {
	numbers := work.Make[int32](job, count)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

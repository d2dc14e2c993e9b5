package graphfile

import (
	"bytes"
	"encoding/binary"
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// texts is a list of distinct texts. Each lies in store at one of starts, and ends with a zero byte.
type texts struct {
	store  []byte
	starts []int64
}

// textsIn views texts that follow one another.
func textsIn(job *work.Job, store []byte) texts {
	t := texts{store, work.Make[int64](job, bytes.Count(store, []byte{0}))}
	at := 0
	for number := range t.starts {
		job.Check()
		t.starts[number] = int64(at)
		at += 1 + bytes.IndexByte(store[at:], 0)
	}
	return t
}

func (t *texts) text(number int) []byte {
	rest := t.store[t.starts[number]:]
	return rest[:bytes.IndexByte(rest, 0)]
}

// joined returns the texts in some order, each with its zero byte.
func (t *texts) joined(job *work.Job, order []int32) []byte {
	list := work.Make[byte](job, len(t.store))[:0]
	for numbers := range slices.Chunk(order, warmTexts) {
		job.Check()
		t.warm(numbers)
		for _, number := range numbers {
			list = append(append(list, t.text(int(number))...), 0)
		}
	}
	return list
}

const warmTexts = 64

func (t *texts) warm(numbers []int32) {
	prefetch.Each(t.starts, numbers)
	prefetch.Rows(t.store, t.starts, numbers)
}

// digitsOf puts four bytes of each key's text, from a depth on, above the number in the key's low half.
func (t *texts) digitsOf(keys []uint64, depth int64) {
	var numbers [warmTexts]int32
	for i, key := range keys {
		numbers[i] = int32(uint32(key))
	}
	t.warm(numbers[:len(keys)])
	for i, number := range numbers[:len(keys)] {
		var digits [4]byte
		for at, rest := 0, t.store[t.starts[number]+depth:]; at < len(digits) && rest[at] != 0; at++ {
			digits[at] = rest[at]
		}
		keys[i] = uint64(binary.BigEndian.Uint32(digits[:]))<<32 | uint64(number)
	}
}

// sorted returns the numbers in the order of their texts. It sorts by four bytes at a time.
func (t *texts) sorted(job *work.Job) []int32 {
	type tie struct {
		keys  []uint64
		depth int64
	}
	all, sorter := work.Make[uint64](job, len(t.starts)), intsort.New[uint64](job)
	for number := range all {
		all[number] = uint64(number)
	}
	for ties := work.Append(job, nil, tie{all, 0}); len(ties) > 0; {
		keys, depth := ties[len(ties)-1].keys, ties[len(ties)-1].depth
		ties = ties[:len(ties)-1]
		for some := range slices.Chunk(keys, warmTexts) {
			job.Check()
			t.digitsOf(some, depth)
		}
		sorter.Sort(keys, 32)
		// The texts are distinct, so those that tie have not ended.
		for tied := range intsort.Ties(keys, func(a, b uint64) bool { return a>>32 == b>>32 }) {
			ties = work.Append(job, ties, tie{tied, depth + 4})
		}
	}
	order := work.Make[int32](job, len(all))
	for rank, key := range all {
		order[rank] = int32(uint32(key))
	}
	return order
}

// sortedAsIntegers returns the texts' values, rising, and the numbers in that order. Both are nil unless all texts are
// plain integers.
func (t *texts) sortedAsIntegers(job, scratch *work.Job) (values []int64, order []int32) {
	var byNumber []int64
	for number := range t.starts {
		job.Check()
		value, ok := plainInteger(t.text(number))
		if !ok {
			return nil, nil
		}
		byNumber = work.Append(scratch, byNumber, value)
	}
	// A radix sort by the low half of each value, and then by the high half.
	keys, sorter := work.Make[uint64](scratch, len(byNumber)), intsort.New[uint64](scratch)
	for number, value := range byNumber {
		keys[number] = uint64(value)<<32 | uint64(number)
	}
	sorter.Sort(keys, 32)
	byLowHalf := work.Make[int32](scratch, len(keys))
	for rank, key := range keys {
		const signBit = 1 << 63
		byLowHalf[rank] = int32(uint32(key))
		keys[rank] = (uint64(byNumber[uint32(key)])^signBit)>>32<<32 | uint64(rank)
	}
	sorter.Sort(keys, 32)
	values, order = work.Make[int64](job, len(keys)), work.Make[int32](scratch, len(keys))
	for rank, key := range keys {
		order[rank] = byLowHalf[uint32(key)]
		values[rank] = byNumber[order[rank]]
	}
	return values, order
}

package graphfile

import (
	"bytes"
	"encoding/binary"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// NumberNames takes names that each end with a zero byte. It returns the distinct ones in the same form, in the
// order of their bytes, and the position among those of each that was given.
func NumberNames(job *work.Job, text []byte) (numbers []int32, names []byte, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if len(text) > 0 && text[len(text)-1] != 0 {
		return nil, nil, work.InputErrorf("the last name must end with a zero byte")
	}
	const batch = 32
	d, count := newDictionary(scratch), bytes.Count(text, []byte{0})
	numbers = work.Make[int32](job, count)[:0]
	job.Stage("numbering names", count)
	for len(text) > 0 {
		var texts [batch][]byte
		var hashes [batch]uint64
		size := min(batch, count-len(numbers))
		for i := range size {
			end := bytes.IndexByte(text, 0)
			texts[i], hashes[i], text = text[:end], d.hash(text[:end]), text[end+1:]
		}
		d.warm(hashes[:size])
		for i := range size {
			number, _ := d.number(texts[i], hashes[i])
			numbers = append(numbers, number)
		}
		job.Advance(size)
	}
	ranks := work.Make[int32](scratch, len(d.starts))
	names = work.Make[byte](job, len(d.store)-numberBytes*len(d.starts))[:0]
	for rank, key := range d.sorted() {
		job.Check()
		ranks[uint32(key)], names = int32(rank), append(append(names, d.text(int(uint32(key)))...), 0)
	}
	for i, number := range numbers {
		numbers[i] = ranks[number]
	}
	return numbers, names, nil
}

// sorted returns the numbers in the order of their texts, in the low halves of words. It sorts by four bytes at a time.
func (d *dictionary) sorted() []uint64 {
	type tie struct {
		keys  []uint64
		depth int64
	}
	all, sorter := work.Make[uint64](d.job, len(d.starts)), intsort.New[uint64](d.job)
	for number := range all {
		all[number] = uint64(number)
	}
	for ties := work.Append(d.job, nil, tie{all, 0}); len(ties) > 0; {
		keys, depth := ties[len(ties)-1].keys, ties[len(ties)-1].depth
		ties = ties[:len(ties)-1]
		for i, key := range keys {
			d.job.Check()
			var digits [4]byte
			for at, rest := 0, d.store[d.starts[uint32(key)]+depth:]; at < len(digits) && rest[at] != 0; at++ {
				digits[at] = rest[at]
			}
			keys[i] = uint64(binary.BigEndian.Uint32(digits[:]))<<32 | uint64(uint32(key))
		}
		sorter.Sort(keys, 32)
		// The texts are distinct, so those that tie have not ended.
		for tied := range intsort.Ties(keys, func(a, b uint64) bool { return a>>32 == b>>32 }) {
			ties = work.Append(d.job, ties, tie{tied, depth + 4})
		}
	}
	return all
}

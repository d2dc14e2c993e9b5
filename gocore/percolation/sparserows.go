package percolation

import (
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// sparseRows holds a set for each of a few keys out of many.
type sparseRows struct {
	job *work.Job
	// places holds one more than the number of each key's row, and 0 for those without.
	places, keys []int32
	words        int
	cells        []uint64
}

func newSparseRows(job *work.Job, keys int) sparseRows {
	return sparseRows{job: job, places: work.Make[int32](job, keys)}
}

func (r *sparseRows) reset(words int) {
	for _, key := range r.keys {
		r.drop(key)
	}
	r.keys, r.cells, r.words = r.keys[:0], r.cells[:0], words
}

func (r *sparseRows) add(key, member int32) {
	if r.places[key] == 0 {
		r.keys, r.cells = work.Append(r.job, r.keys, key), work.Grow(r.job, r.cells, r.words)[:len(r.cells)+r.words]
		r.places[key] = int32(len(r.keys))
		clear(r.cells[len(r.cells)-r.words:])
	}
	r.cells[int(r.places[key]-1)*r.words+int(member>>6)] |= 1 << (member & 63)
}

func (r *sparseRows) drop(key int32) { r.places[key] = 0 }

// row returns nil for a key without one.
func (r *sparseRows) row(key int32) bitset.Set {
	if r.places[key] == 0 {
		return nil
	}
	return r.cells[int(r.places[key]-1)*r.words:][:r.words]
}

package graph

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

const positionBits, positionMask = 31, 1<<31 - 1

// PairEnds finds the edges of adjacency lists in which both ends of an edge carry one key. It returns the
// positions of each edge's two ends. A key that occurs once is a self-loop, whose two positions are equal.
func PairEnds(job *work.Job, keys []uint64) (firsts, seconds []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if len(keys) > math.MaxInt32 {
		return nil, nil, work.LimitErrorf("at most %d ends can be paired, not %d", math.MaxInt32, len(keys))
	}
	order, isWhole := groupByKey(scratch, keys)
	hasKeyOf := func(i int, first uint64) bool {
		return i < len(order) && order[i]>>positionBits == first>>positionBits &&
			(isWhole || keys[order[i]&positionMask] == keys[first&positionMask])
	}
	firsts, seconds = work.Grow(job, firsts, len(keys)/2), work.Grow(job, seconds, len(keys)/2)
	for i := 0; i < len(order); i++ {
		job.Check()
		first := order[i]
		if hasKeyOf(i+1, first) {
			i++
		}
		if hasKeyOf(i+1, first) {
			return nil, nil, work.InputErrorf("more than two ends have the key %d", keys[first&positionMask])
		}
		firsts, seconds = work.Append(job, firsts, int32(first&positionMask)), work.Append(job, seconds, int32(order[i]&positionMask))
	}
	return firsts, seconds, nil
}

// groupByKey returns the positions, with equal keys together. Above each is as much of its key as fits, and
// isWhole says whether that tells all keys apart, as it does for addresses in one heap.
func groupByKey(job *work.Job, keys []uint64) (order []uint64, isWhole bool) {
	lowest, highest, varying := uint64(math.MaxUint64), uint64(0), uint64(0)
	for _, key := range keys {
		lowest, highest, varying = min(lowest, key), max(highest, key), varying|(key^keys[0])
	}
	order, shift := work.Make[uint64](job, len(keys)), bits.TrailingZeros64(varying)
	for i, key := range keys {
		job.Check()
		order[i] = (key-lowest)>>shift<<positionBits | uint64(i)
	}
	intsort.New[uint64](job).Sort(order, positionBits)
	if bits.Len64((highest-lowest)>>shift) <= 64-positionBits {
		return order, true
	}
	for tied := range intsort.Ties(order, func(a, b uint64) bool { return a>>positionBits == b>>positionBits }) {
		slices.SortFunc(tied, func(a, b uint64) int {
			job.Check()
			return cmp.Or(cmp.Compare(keys[a&positionMask], keys[b&positionMask]), cmp.Compare(a, b))
		})
	}
	return order, false
}

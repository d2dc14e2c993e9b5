package intsort

import (
	"math/bits"

	"cliquecd/gocore/work"
)

// Pack is a parallel filter that keeps the order. For each range of at most grain positions, fill writes some items
// from the range's start on, and returns how many. Pack closes the gaps, and returns the items.
func Pack[T any](job *work.Job, items []T, grain int, fill func(worker, lo, hi int) (count int)) []T {
	const mostRanges = 128
	grain = max(grain, len(items)/mostRanges+1)
	var counts [mostRanges]int
	job.For(len(items), grain, func(worker, lo, hi int) { counts[lo/grain] = fill(worker, lo, hi) })
	total := 0
	for lo := 0; lo < len(items); lo += grain {
		total += copy(items[total:], items[lo:lo+counts[lo/grain]])
	}
	return items[:total]
}

// Grouper is a stable counting sort, whose buffers are reused.
type Grouper struct {
	job *work.Job
	// keys holds a label above each item, and places the next position of each part of the items in each bucket.
	keys   []uint64
	places [][buckets]int
}

const buckets = 1 << 7

// NewGrouper returns a Grouper whose buffers are counted against job.
func NewGrouper(job *work.Job) *Grouper { return &Grouper{job: job} }

// Group sorts items by labels[item], which is below len(offsets)-1. The items are the numbers below len(labels), in
// the given order or, if that is nil, rising. Those with the label c end in members[offsets[c]:offsets[c+1]].
func (g *Grouper) Group(order, labels []int32, offsets []int64, members []int32) {
	// The parallel way does twice the work.
	const leastThreads, leastItems = 4, 1 << 14
	offsets[0] = 0
	if g.job.Threads() >= leastThreads && len(labels) >= leastItems {
		g.groupInParallel(order, labels, offsets[1:], members)
		return
	}
	next := offsets[1:]
	clear(next)
	for _, label := range labels {
		next[label]++
	}
	countsToStarts(next, 0)
	for i := range labels {
		item := itemAt(order, i)
		members[next[labels[item]]] = item
		next[labels[item]]++
	}
}

// groupInParallel first deals the items to buckets of consecutive labels, each of which one worker then sorts.
func (g *Grouper) groupInParallel(order, labels []int32, ends []int64, members []int32) {
	shift := uint(bits.Len(uint(len(ends)-1)/buckets)) & 31
	grain := len(labels)/g.job.Threads() + 1
	g.keys = work.Uncleared(g.job, g.keys, len(labels))
	g.places = work.Resize(g.job, g.places, g.job.Threads())
	clear(g.places)
	g.job.For(len(labels), grain, func(_, lo, hi int) {
		counts := &g.places[lo/grain]
		for i := lo; i < hi; i++ {
			counts[labels[itemAt(order, i)]>>shift]++
		}
	})
	var starts [buckets + 1]int
	for bucket := range buckets {
		at := starts[bucket]
		for part := range g.places {
			g.places[part][bucket], at = at, at+g.places[part][bucket]
		}
		starts[bucket+1] = at
	}
	g.job.For(len(labels), grain, func(_, lo, hi int) {
		next := &g.places[lo/grain]
		for i := lo; i < hi; i++ {
			item := itemAt(order, i)
			bucket := labels[item] >> shift
			g.keys[next[bucket]] = uint64(labels[item])<<32 | uint64(item)
			next[bucket]++
		}
	})
	g.job.For((len(ends)-1)>>shift+1, 1, func(_, bucket, _ int) {
		keys, own := g.keys[starts[bucket]:starts[bucket+1]], ends[bucket<<shift:min(len(ends), (bucket+1)<<shift)]
		clear(own)
		for _, key := range keys {
			ends[key>>32]++
		}
		countsToStarts(own, int64(starts[bucket]))
		for _, key := range keys {
			members[ends[key>>32]] = int32(uint32(key))
			ends[key>>32]++
		}
	})
}

func itemAt(order []int32, i int) int32 {
	if order == nil {
		return int32(i)
	}
	return order[i]
}

func countsToStarts(counts []int64, start int64) {
	for i, count := range counts {
		counts[i], start = start, start+count
	}
}

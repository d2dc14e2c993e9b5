// Package unionfind keeps disjoint sets of small integers.
package unionfind

import (
	"sync/atomic"

	"cliquecd/gocore/work"
)

// Sets holds each item's parent. The root of a set is its lowest item.
type Sets []int32

// New returns n sets of one item each.
func New(job *work.Job, n int) Sets {
	const itemsPerTask = 1 << 17
	s := work.Uncleared[int32](job, nil, n)
	job.For(n, itemsPerTask, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			s[i] = int32(i)
		}
	})
	return s
}

// Find returns the lowest item in the set of x.
func (s Sets) Find(x int32) int32 {
	for s[x] != x {
		s[x] = s[s[x]]
		x = s[x]
	}
	return x
}

// Union joins the sets of a and b, and reports whether they were apart.
func (s Sets) Union(a, b int32) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = min(a, b)
	return a != b
}

// Flatten makes every item's parent the lowest item in its set.
func (s Sets) Flatten() {
	// A parent is lower than its child, so its own is final by the time that the child reads it.
	for x, parent := range s {
		s[x] = s[parent]
	}
}

// FindShared is Find for sets that several goroutines use at once. A parent is always lower than
// its child and in its set, so any interleaving of the shortcuts is safe.
func (s Sets) FindShared(x int32) int32 {
	for {
		parent := atomic.LoadInt32(&s[x])
		grandparent := atomic.LoadInt32(&s[parent])
		if parent == grandparent {
			return parent
		}
		atomic.CompareAndSwapInt32(&s[x], parent, grandparent)
		x = grandparent
	}
}

// UnionShared is Union for sets that several goroutines use at once. It returns a recent root of
// the joined set, which makes a cheaper argument for the next call.
func (s Sets) UnionShared(a, b int32) int32 {
	if atomic.LoadInt32(&s[b]) == a {
		return a
	}
	for {
		a, b = s.FindShared(a), s.FindShared(b)
		if a == b || atomic.CompareAndSwapInt32(&s[max(a, b)], max(a, b), min(a, b)) {
			return min(a, b)
		}
	}
}

// Package unionfind keeps disjoint sets of small integers.
package unionfind

import "cliquecd/gocore/work"

// Sets holds each item's parent. The root of a set is its lowest item.
type Sets []int32

// New returns n sets of one item each.
func New(job *work.Job, n int) Sets {
	s := work.Make[int32](job, n)
	for i := range s {
		s[i] = int32(i)
	}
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

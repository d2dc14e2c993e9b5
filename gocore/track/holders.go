package track

import (
	"cmp"
	"slices"
	"sort"

	"cliquecd/gocore/work"
)

// holders lists each node's groups in one window. Changing the window takes no time for the nodes that are in neither.
type holders struct {
	Sequence
	job *work.Job
	// rows has each node's range of entries, which are groups in the order of compare.
	rows    []struct{ start, count int }
	entries []int32
}

func newHolders(job *work.Job, s Sequence) *holders {
	return &holders{Sequence: s, job: job, rows: work.Make[struct{ start, count int }](job, s.Nodes)}
}

// compare orders groups by their After, and then from small to large.
func (h *holders) compare(a, b int32) int {
	if h.After != nil && h.After[a] != h.After[b] {
		return cmp.Compare(h.After[a], h.After[b])
	}
	return cmp.Or(cmp.Compare(len(h.Groups.Group(int(a))), len(h.Groups.Group(int(b)))), cmp.Compare(a, b))
}

// reset drops the groups from last to first, and lists those from first to end.
func (h *holders) reset(last, first, end int32) {
	offsets := h.Groups.Offsets
	for _, v := range h.Groups.Members[offsets[last]:offsets[first]] {
		h.rows[v].start, h.rows[v].count = 0, 0
	}
	members := h.Groups.Members[offsets[first]:offsets[end]]
	for _, v := range members {
		h.rows[v].count++
	}
	// Each row starts at its end, and is filled backwards.
	total := 0
	for _, v := range members {
		if row := &h.rows[v]; row.start == 0 {
			total += row.count
			row.start = total
		}
	}
	h.entries = work.Resize(h.job, h.entries, total)
	groups := work.Make[int32](h.job, int(end-first))
	defer work.Free(h.job, groups)
	for i := range groups {
		groups[i] = first + int32(i)
	}
	slices.SortFunc(groups, h.compare)
	for _, group := range slices.Backward(groups) {
		h.job.Check()
		for _, v := range h.Groups.Group(int(group)) {
			h.rows[v].start--
			h.entries[h.rows[v].start] = group
		}
	}
}

// of returns the groups of v that a group of the next window may follow, from small to large.
func (h *holders) of(v, later int32) []int32 {
	groups := h.entries[h.rows[v].start:][:h.rows[v].count]
	if h.After == nil {
		return groups
	}
	groups = groups[sort.Search(len(groups), func(i int) bool { return h.After[groups[i]] >= h.Before[later] }):]
	return groups[:sort.Search(len(groups), func(i int) bool { return h.After[groups[i]] > h.Before[later] })]
}

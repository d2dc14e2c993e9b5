package graph

import (
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// Cover is a list of groups of nodes, which may overlap and may leave nodes out.
type Cover struct {
	// Offsets delimit each group's part of Members. There is one more than there are groups.
	Offsets []int64
	// Members lists each group's nodes, rising.
	Members []int32
}

// Count returns the number of groups.
func (c Cover) Count() int { return len(c.Offsets) - 1 }

// Group returns the nodes of group i.
func (c Cover) Group(i int) []int32 { return c.Members[c.Offsets[i]:c.Offsets[i+1]] }

// Validate checks what Cover promises about its slices, for a graph of n nodes.
func (c Cover) Validate(job *work.Job, n int) (err error) {
	defer job.Scratch().Close(&err)
	return checkRows(job, "members", c.Offsets, c.Members, n)
}

// NewCover puts nodes[i] in the group labels[i]. Repeats and unused labels are dropped. The groups
// come largest first, and those of one size in the order of their members.
func NewCover(job *work.Job, nodes, labels []int32) (_ Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if len(nodes) != len(labels) || len(nodes) > 0 && min(slices.Min(nodes), slices.Min(labels)) < 0 {
		return Cover{}, work.InputErrorf("memberships need as many nodes as labels, none of them negative")
	}
	count := 0
	if len(labels) > 0 {
		count = int(slices.Max(labels)) + 1
	}
	unsorted := GroupByLabel(scratch, count, nodes, labels)
	groups := work.Make[[]int32](scratch, count)
	sorterOf := work.PerWorker(scratch, func() *intsort.Sorter[int32] { return intsort.New[int32](scratch) })
	const membersPerTask = 1 << 13
	scratch.For(count, 1+membersPerTask*count/(len(nodes)+1), func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			sorterOf(worker).Sort(unsorted.Group(i), 0)
			groups[i] = slices.Compact(unsorted.Group(i))
		}
	})
	return concatenate(job, sortGroups(scratch, groups)), nil
}

// Unite returns, for each selection of parts, the union of those parts. Equal and empty unions are
// dropped, and the rest are in the order of NewCover.
func Unite(job *work.Job, parts, selections Cover) (_ Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	n := 0
	if len(parts.Members) > 0 {
		n = int(slices.Max(parts.Members)) + 1
	}
	// latest holds one more than the last selection that reached each node.
	latest := work.Make[int32](scratch, n)
	unions := Cover{Offsets: work.Make[int64](scratch, selections.Count()+1)}
	for i := range int32(selections.Count()) {
		for _, part := range selections.Group(int(i)) {
			job.Check()
			for _, v := range parts.Group(int(part)) {
				if latest[v] <= i {
					latest[v], unions.Members = i+1, work.Append(scratch, unions.Members, v)
				}
			}
		}
		unions.Offsets[i+1] = int64(len(unions.Members))
	}
	// Transposing twice sorts every union.
	unions = unions.ByNode(scratch, n).ByNode(scratch, unions.Count())
	groups := work.Make[[]int32](scratch, unions.Count())
	for i := range groups {
		groups[i] = unions.Group(i)
	}
	return concatenate(job, slices.CompactFunc(sortGroups(scratch, groups), slices.Equal)), nil
}

// sortGroups drops the empty groups too.
func sortGroups(job *work.Job, groups [][]int32) [][]int32 {
	// Radix sorts by first member and then by size leave few groups to compare.
	keys, sorter := work.Make[uint64](job, len(groups))[:0], intsort.New[uint64](job)
	for i, group := range groups {
		if len(group) > 0 {
			keys = append(keys, uint64(group[0])<<32|uint64(i))
		}
	}
	sorter.Sort(keys, 32)
	byFirst, sorted := work.Make[[]int32](job, len(keys)), groups[:len(keys)]
	for i, key := range keys {
		byFirst[i] = groups[uint32(key)]
		keys[i] = uint64(MaxNodes-len(byFirst[i]))<<32 | uint64(i)
	}
	sorter.Sort(keys, 0)
	for i, key := range keys {
		sorted[i] = byFirst[uint32(key)]
	}
	for tied := range intsort.Ties(sorted, func(a, b []int32) bool { return len(a) == len(b) && a[0] == b[0] }) {
		slices.SortFunc(tied, func(a, b []int32) int {
			job.Check()
			return slices.Compare(a, b)
		})
	}
	return sorted
}

func concatenate(job *work.Job, groups [][]int32) Cover {
	c := Cover{Offsets: work.Make[int64](job, len(groups)+1)}
	for i, group := range groups {
		c.Offsets[i+1] = c.Offsets[i] + int64(len(group))
	}
	c.Members = work.Make[int32](job, int(c.Offsets[len(groups)]))[:0]
	for _, group := range groups {
		job.Check()
		c.Members = append(c.Members, group...)
	}
	return c
}

// Partition returns the cover as a partition of n nodes, in which those left out stand alone.
func (c Cover) Partition(job *work.Job, n int) (_ Partition, err error) {
	defer job.Scratch().Close(&err)
	labels := work.Filled[int32](job, n, -1)
	for i := range c.Count() {
		group := c.Group(i)
		for _, v := range group {
			if labels[v] >= 0 {
				return Partition{}, work.InputErrorf("the groups must be disjoint, but node %d is in two", v)
			}
			labels[v] = group[0]
		}
	}
	return NewPartition(job, labels)
}

// ByNode returns the groups of each of n nodes, as a Cover with a group for each node.
// Call it under a deferred Close.
func (c Cover) ByNode(job *work.Job, n int) Cover {
	groups := work.Make[int32](job, len(c.Members))
	defer work.Free(job, groups)
	for i := range c.Count() {
		for at := c.Offsets[i]; at < c.Offsets[i+1]; at++ {
			groups[at] = int32(i)
		}
	}
	return GroupByLabel(job, n, groups, c.Members)
}

// GroupByLabel is a stable counting sort of items, which are 0, 1, 2, ... if nil, by labels below count.
// Call it under a deferred Close.
func GroupByLabel(job *work.Job, count int, items, labels []int32) Cover {
	c := Cover{work.Make[int64](job, count+1), work.Make[int32](job, len(labels))}
	next := c.Offsets[1:]
	for _, label := range labels {
		job.Check()
		next[label]++
	}
	countsToStarts(next)
	for i, label := range labels {
		job.Check()
		item := int32(i)
		if items != nil {
			item = items[i]
		}
		c.Members[next[label]] = item
		next[label]++
	}
	return c
}

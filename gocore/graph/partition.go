package graph

import (
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// Partition puts every node in exactly one group. Groups are numbered from 0 in the order of
// their lowest nodes, so equal partitions have equal labels.
type Partition struct {
	Labels []int32
	Count  int
}

// NewPartition renumbers labels in place. Each is below len(labels); a node with a negative
// label gets a group of its own.
func NewPartition(job *work.Job, labels []int32) (p Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	number := work.Filled[int32](scratch, len(labels), -1)
	count := int32(0)
	for v, label := range labels {
		if label >= 0 && number[label] >= 0 {
			labels[v] = number[label]
			continue
		}
		if label >= 0 {
			number[label] = count
		}
		labels[v] = count
		count++
	}
	return Partition{labels, int(count)}, nil
}

// Cover returns the groups, largest first; those of one size are in the order of their lowest nodes.
func (p Partition) Cover(job *work.Job) (_ Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	sizes := work.Make[int32](scratch, p.Count)
	largest := int32(0)
	for _, label := range p.Labels {
		sizes[label]++
		largest = max(largest, sizes[label])
	}
	nextRank := work.Make[int64](scratch, int(largest)+1)
	for _, size := range sizes {
		nextRank[largest-size]++
	}
	countsToStarts(nextRank)
	rank := sizes
	for label, size := range sizes {
		rank[label] = int32(nextRank[largest-size])
		nextRank[largest-size]++
	}
	const nodesPerTask = 1 << 14
	ranked := work.Uncleared[int32](scratch, nil, len(p.Labels))
	scratch.For(len(ranked), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			ranked[v] = rank[p.Labels[v]]
		}
	})
	c := Cover{work.Make[int64](job, p.Count+1), work.Make[int32](job, len(ranked))}
	intsort.NewGrouper(scratch).Group(nil, ranked, c.Offsets, c.Members)
	return c, nil
}

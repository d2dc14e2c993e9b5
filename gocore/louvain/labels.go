package louvain

import (
	"slices"

	"cliquecd/gocore/graph"
)

func setSingletons(labels []int32) []int32 {
	for v := range labels {
		labels[v] = int32(v)
	}
	return labels
}

// group sorts nodes, which are 0, 1, 2, ... if nil, by their labels. The result lasts until the next call.
func (e *engine) group(nodes, labels []int32, count int) graph.Cover {
	groups := graph.Cover{Offsets: e.offsets[:count+1], Members: e.members[:len(labels)]}
	e.grouper.Group(nodes, labels, groups.Offsets, groups.Members)
	return groups
}

// renumber makes labels, which are below their length, count from 0 in order of appearance, and returns their number.
func (e *engine) renumber(labels []int32) int {
	numbers := e.members[:len(labels)]
	clear(numbers)
	count := int32(0)
	for v, label := range labels {
		isFirst := isSame(numbers[label], 0)
		count += isFirst
		numbers[label] += count * isFirst
		labels[v] = numbers[label] - 1
	}
	return int(count)
}

// overlay labels the groups of nodes on which two labellings agree, in place of the first, and returns their number.
func (e *engine) overlay(labels, others []int32) int {
	groups := e.group(nil, labels, len(labels))
	// latest holds one more than the last new label that was given to a node with each other label.
	latest := e.mover.queue[:len(labels)]
	clear(latest)
	count := int32(0)
	for label := range groups.Count() {
		before := count
		for _, v := range groups.Group(label) {
			if latest[others[v]] <= before {
				count++
				latest[others[v]] = count
			}
			labels[v] = latest[others[v]] - 1
		}
	}
	return int(count)
}

// forGroups is For over groups of the nodes of w, in tasks that hold about equally many nodes.
func (e *engine) forGroups(w *network, groups graph.Cover, body func(worker, lo, hi int)) {
	starts := groups.Offsets[:groups.Count()]
	// The last task also takes the empty groups that start at the end.
	e.job.For(w.size()+1, w.grain(w.size()), func(worker, from, to int) {
		lo, _ := slices.BinarySearch(starts, int64(from))
		hi, _ := slices.BinarySearch(starts, int64(to))
		if lo < hi {
			body(worker, lo, hi)
		}
	})
}

// lookUp sets each of values to the entry of a table for the index beside it.
func (e *engine) lookUp(values, indices, table []int32) {
	e.job.For(len(indices), nodesPerTask, func(_, lo, hi int) {
		for i := lo; i < hi; i++ {
			values[i] = table[indices[i]]
		}
	})
}

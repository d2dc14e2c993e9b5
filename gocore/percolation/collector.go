package percolation

import (
	"math/bits"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// collector gathers one worker's memberships. Cliques of one community come in runs, which it
// reduces to one set before it looks at single nodes.
type collector struct {
	job   *work.Job
	graph *oriented.Graph
	root  int32
	// pending holds the lower neighbours of root that are in the community label.
	label   int32
	pending bitset.Set
	// latest holds one more than the community that each node was last recorded in.
	latest        []int32
	nodes, labels []int32
}

const noLabel = -1

// collect has visit add the cliques of each root to a collector, and returns the communities.
func collect(job, scratch *work.Job, o *oriented.Graph, list rootList, visit func(worker int, root int32, c *collector)) graph.Cover {
	nodes, labels := gather(scratch, o, list, visit)
	return coverOf(job, scratch, nodes, labels)
}

// gather returns the memberships that visit adds, by original node. They may repeat.
func gather(scratch *work.Job, o *oriented.Graph, list rootList, visit func(worker int, root int32, c *collector)) (nodes, labels []int32) {
	collectors := make([]*collector, scratch.Threads())
	list.eachTask(scratch, func(worker int, roots []int32) {
		if collectors[worker] == nil {
			collectors[worker] = &collector{job: scratch, graph: o, label: noLabel, latest: work.Make[int32](scratch, o.NodeCount())}
		}
		c := collectors[worker]
		for _, root := range roots {
			c.root, c.pending = root, work.Resize(scratch, c.pending, bitset.WordsFor(len(o.Below(root))))
			clear(c.pending)
			visit(worker, root, c)
			c.flush()
		}
	})
	collectors = slices.DeleteFunc(collectors, func(c *collector) bool { return c == nil })
	total := 0
	for _, c := range collectors {
		total += len(c.nodes)
	}
	nodes, labels = work.Make[int32](scratch, total)[:0], work.Make[int32](scratch, total)[:0]
	for _, c := range collectors {
		nodes, labels = append(nodes, c.nodes...), append(labels, c.labels...)
	}
	return nodes, labels
}

// coverOf overwrites the labels. They number cliques, which are far more than the communities.
func coverOf(job, scratch *work.Job, nodes, labels []int32) graph.Cover {
	renumber(scratch, labels)
	return work.Must(graph.NewCover(job, nodes, labels))
}

// renumber makes the labels count from 0, and returns the old label of each.
func renumber(job *work.Job, labels []int32) (old []int32) {
	if len(labels) == 0 {
		return nil
	}
	// numbers holds one more than each new label.
	numbers := work.Make[int32](job, int(slices.Max(labels))+1)
	defer work.Free(job, numbers)
	for i, label := range labels {
		if job.Check(); numbers[label] == 0 {
			old = work.Append(job, old, label)
			numbers[label] = int32(len(old))
		}
		labels[i] = numbers[label] - 1
	}
	return old
}

// add puts the root and a set of its lower neighbours in a community.
func (c *collector) add(label int32, members bitset.Set) {
	if label != c.label {
		c.flush()
		c.label = label
	}
	c.pending.Unite(members)
}

func (c *collector) flush() {
	if c.label == noLabel {
		return
	}
	c.record(c.root)
	below := c.graph.Below(c.root)
	for i, word := range c.pending {
		for ; word != 0; word &= word - 1 {
			c.record(below[i<<6+bits.TrailingZeros64(word)])
		}
		c.pending[i] = 0
	}
	c.label = noLabel
}

func (c *collector) record(v int32) {
	if c.latest[v] != c.label+1 {
		c.latest[v] = c.label + 1
		c.nodes, c.labels = work.Append(c.job, c.nodes, c.graph.Original[v]), work.Append(c.job, c.labels, c.label)
	}
}

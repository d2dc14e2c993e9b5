package louvain

import (
	"math"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// contraction makes a network with a node for each group of a finer one's nodes.
type contraction struct {
	job          *work.Job
	fine, coarse *network
	labels       []int32
	groups       graph.Cover
	// used is the length of the rows that are in place.
	used atomic.Int64
}

// draft holds the rows of a task until their length is known, so that they can be placed without gaps.
type draft struct {
	neighbors []int32
	weights   []float64
}

// contract makes coarse the network with a node for each of count labels. It returns what group does.
func (e *engine) contract(fine *network, labels []int32, count int, coarse *network) graph.Cover {
	c := &contraction{job: e.job, fine: fine, coarse: coarse, labels: labels, groups: e.group(nil, labels, count)}
	c.makeRoom(count)
	e.forGroups(fine, c.groups, func(worker, lo, hi int) {
		rows := e.draftOf(worker)
		c.sumRows(e.tallyOf(worker), rows, int32(lo), int32(hi))
		c.place(rows, lo, hi)
	})
	coarse.arcs = int(c.used.Load())
	return c.groups
}

func (c *contraction) makeRoom(count int) {
	job, fine, coarse := c.job, c.fine, c.coarse
	coarse.starts, coarse.ends = work.Uncleared(job, coarse.starts, count), work.Uncleared(job, coarse.ends, count)
	coarse.reset(job, count, &fine.amounts)
	coarse.total, coarse.hasOwnMasses, coarse.isSigned = fine.total, fine.hasOwnMasses, fine.isSigned
	if fine.hasOwnMasses {
		coarse.strengths = work.Resize(job, coarse.strengths, count)
		clear(coarse.strengths)
	} else {
		coarse.strengths = coarse.masses
	}
	// The system backs only the part that the rows come to use.
	room := 1 + min(fine.arcs, count*count)
	if room > cap(coarse.neighbors) {
		// The next climb makes a level of about this size, which should not have to move.
		room += room / 16
	}
	coarse.neighbors = work.Uncleared(job, coarse.neighbors, room)
	if fine.weights == nil && fine.total <= math.MaxUint32 {
		coarse.edgeWeights = edgeWeights{counts: work.Uncleared(job, coarse.counts, room)}
	} else {
		coarse.edgeWeights = edgeWeights{weights: work.Uncleared(job, coarse.weights, room)}
	}
}

// sumRows drafts the rows of some groups, and counts their starts and ends from that of the draft.
func (c *contraction) sumRows(t *tally.Tally, rows *draft, lo, hi int32) {
	fine, coarse, offsets, members := c.fine, c.coarse, c.groups.Offsets, c.groups.Members
	neighbors, weights, at := rows.neighbors, rows.weights, 0
	warmed := offsets[lo]
	for a := lo; a < hi; a++ {
		for i := offsets[a]; i < offsets[a+1]; i++ {
			if i == warmed {
				c.job.Check()
				warmed = min(i+warmNodes, offsets[hi])
				fine.warm(members[i:warmed], c.labels, t.Sums())
			}
			v := members[i]
			fine.addRow(t, v, c.labels)
			coarse.add(a, &fine.amounts, v, 1)
			if fine.hasOwnMasses {
				coarse.strengths[a] += fine.strengths[v]
			}
		}
		met := t.Drain()
		neighbors = work.Grow(c.job, neighbors[:at], len(met))[:at+len(met)]
		weights = work.Grow(c.job, weights[:at], len(met))[:at+len(met)]
		coarse.starts[a] = int64(at)
		for _, b := range met {
			neighbors[at], weights[at] = b, t.Take(b)
			at += int(1 - isSame(a, b))
		}
		coarse.ends[a] = int64(at)
	}
	rows.neighbors, rows.weights = neighbors[:at], weights[:at]
}

func (c *contraction) place(rows *draft, lo, hi int) {
	coarse, length := c.coarse, int64(len(rows.neighbors))
	start := c.used.Add(length) - length
	copy(coarse.neighbors[start:], rows.neighbors)
	if coarse.counts == nil {
		copy(coarse.weights[start:], rows.weights)
	} else {
		counts := coarse.counts[start:][:length]
		for i, weight := range rows.weights {
			counts[i] = uint32(weight)
		}
	}
	for a := lo; a < hi; a++ {
		coarse.starts[a] += start
		coarse.ends[a] += start
	}
}

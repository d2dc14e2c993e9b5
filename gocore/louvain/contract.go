package louvain

import (
	"cliquecd/gocore/work"
)

// contract makes coarse the network with a node for each of count labels.
func (e *engine) contract(fine *network, labels []int32, count int, coarse *network) {
	groups := e.group(nil, labels, count)
	coarse.starts, coarse.ends = work.Resize(e.job, coarse.starts, count), work.Resize(e.job, coarse.ends, count)
	coarse.sumBy(e.job, &fine.amounts, labels, count)
	coarse.total, coarse.hasOwnMasses = fine.total, fine.hasOwnMasses
	strengths := coarse.amounts
	if fine.hasOwnMasses {
		strengths = amounts{masses: coarse.strengths}
		strengths.sumBy(e.job, &amounts{masses: fine.strengths}, labels, count)
	}
	coarse.strengths = strengths.masses
	clear(coarse.ends)
	for v, label := range labels {
		coarse.ends[label] += int64(fine.degree(int32(v)))
	}
	room := int64(0)
	for a, degrees := range coarse.ends {
		coarse.starts[a] = room
		room += min(degrees, int64(count))
	}
	if size := int(room) + 1; size > len(coarse.neighbors) {
		// The next climb makes a level of about this size, which should not have to move.
		size += size / 16
		coarse.neighbors, coarse.weights = work.Resize(e.job, coarse.neighbors, size), work.Resize(e.job, coarse.weights, size)
	}

	e.job.For(count, fine.grain(count), func(worker, lo, hi int) {
		t := e.tallyOf(worker)
		at := coarse.starts[lo]
		warmed := groups.Offsets[lo]
		for a := int32(lo); a < int32(hi); a++ {
			for i := groups.Offsets[a]; i < groups.Offsets[a+1]; i++ {
				if i == warmed {
					e.job.Check()
					warmed = min(i+warmNodes, groups.Offsets[hi])
					fine.warm(groups.Members[i:warmed], labels, t.Sums())
				}
				neighbors, weights := fine.row(groups.Members[i])
				t.AddRow(neighbors, weights, labels)
			}
			coarse.starts[a] = at
			for _, b := range t.Drain() {
				coarse.neighbors[at], coarse.weights[at] = b, t.Take(b)
				at += int64(1 - isSame(a, b))
			}
			coarse.ends[a] = at
		}
	})
	coarse.arcs = 0
	for a := range int32(count) {
		coarse.arcs += coarse.degree(a)
	}
}

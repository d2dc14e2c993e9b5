package clique

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

// oriented is a graph renumbered in reverse degeneracy order, densest core first, with each edge
// kept at its higher end only. Every clique then lies in the short list of its highest member, its root.
type oriented struct {
	// original maps the new numbers back.
	original []int32
	offsets  []int64
	lower    []int32
}

func orient(job *work.Job, g *graph.Graph) *oriented {
	n := g.NodeCount()
	peeling := work.Must(truss.Peel(job, g))
	o := &oriented{peeling.Core, work.Make[int64](job, n+2), work.Make[int32](job, g.EdgeCount())}
	number := peeling.Position
	for v := range number {
		number[v] = int32(n-1) - number[v]
		o.original[number[v]] = int32(v)
	}
	for v, high := range number {
		job.Check()
		count := int64(0)
		for _, u := range g.Adjacent(int32(v)) {
			count += int64(uint32(number[u]-high) >> 31)
		}
		o.offsets[high+2] = count
	}
	for v := range n {
		o.offsets[v+2] += o.offsets[v+1]
	}
	// Filling from the lower ends, in rising order, leaves every list sorted.
	next := o.offsets[1:]
	for low, v := range o.original {
		job.Check()
		for _, u := range g.Adjacent(v) {
			if high := number[u]; int(high) > low {
				o.lower[next[high]] = int32(low)
				next[high]++
			}
		}
	}
	return o
}

// below returns the lower neighbours of v, rising.
func (o *oriented) below(v int32) []int32 { return o.lower[o.offsets[v]:o.offsets[v+1]] }

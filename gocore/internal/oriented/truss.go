package oriented

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// removed is the support of an edge that has been peeled.
const removed = -1

// Truss returns the k-truss of g: its largest subgraph in which every edge lies in k-2
// triangles. It holds every clique of k nodes. Some of its nodes may have no edge left.
func Truss(job *work.Job, g *graph.Graph, k int) (_ *Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	c := work.Must(Core(scratch, g, k-1))
	support := c.Supports(scratch, k)
	kept := len(support) - c.TwoWay(scratch).peelEdges(scratch, support, int32(min(k-2, c.NodeCount())))

	o := &Graph{work.Make[int32](job, c.NodeCount()), work.Make[int64](job, len(c.Offsets)), work.Make[int32](job, kept+1)}
	copy(o.Original, c.Original)
	kept = 0
	for v := range c.NodeCount() {
		job.Check()
		for edge := c.Offsets[v]; edge < c.Offsets[v+1]; edge++ {
			o.Lower[kept] = c.Lower[edge]
			kept += int(uint32(^support[edge]) >> 31)
		}
		o.Offsets[v+1] = int64(kept)
	}
	o.Lower = o.Lower[:kept]
	return o, nil
}

// peelEdges removes edges until all that remain have the least support, and returns how many went.
func (c *TwoWay) peelEdges(job *work.Job, support []int32, least int32) (count int) {
	type doomed struct {
		high int32
		edge int64
	}
	var stack []doomed
	weaken := func(high int32, edge int64) {
		if support[edge]--; support[edge] == least-1 {
			stack = work.Append(job, stack, doomed{high, edge})
		}
	}
	for high := range int32(c.NodeCount()) {
		job.Check()
		for edge := c.Offsets[high]; edge < c.Offsets[high+1]; edge++ {
			if support[edge] == 0 && least > 0 {
				support[edge] = removed // it is in no triangle
				count++
			} else if support[edge] < least {
				stack = work.Append(job, stack, doomed{high, edge})
			}
		}
	}
	for ; len(stack) > 0; count++ {
		job.Check()
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if ahead := len(stack) - 4; ahead >= 0 {
			ends := []int32{stack[ahead].high, c.Lower[stack[ahead].edge]}
			prefetch.Rows(c.Lower, c.Offsets, ends)
			prefetch.Rows(support, c.Offsets, ends)
			prefetch.Rows(c.upper, c.upperOffsets, ends)
		}
		triangles := support[next.edge]
		support[next.edge] = removed
		near, far := next.high, c.Lower[next.edge]
		if c.degree(near) > c.degree(far) {
			near, far = far, near
		}
		// closes handles the triangle over the edge from near to third, if there is one.
		closes := func(third int32, edge int64) {
			if support[edge] == removed {
				return
			}
			high := max(far, third)
			if rank, found := slices.BinarySearch(c.Below(high), min(far, third)); found {
				if other := c.Offsets[high] + int64(rank); support[other] != removed {
					weaken(max(near, third), edge)
					weaken(high, other)
					triangles--
				}
			}
		}
		for edge := c.Offsets[near]; edge < c.Offsets[near+1] && triangles > 0; edge++ {
			closes(c.Lower[edge], edge)
		}
		for arcs := c.Above(near); len(arcs) > 0 && triangles > 0; arcs = arcs[1:] {
			closes(arcs[0].Node, c.Offsets[arcs[0].Node]+int64(arcs[0].Rank))
		}
	}
	return count
}

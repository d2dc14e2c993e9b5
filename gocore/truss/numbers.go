package truss

import (
	"math"
	"slices"
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Numbers returns, for each edge, the largest k for which the k-truss holds it: 2 outside triangles,
// and k in a clique of k nodes. Edges come in the order of their lower ends, then their higher ones.
func Numbers(job *work.Job, g *graph.Graph) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if g.EdgeCount() > math.MaxInt32 {
		return nil, work.LimitErrorf("truss numbers take at most %d edges, not %d; use a smaller graph", math.MaxInt32, g.EdgeCount())
	}
	c := work.Must(OrientCore(scratch, g, 1))
	levels := newEdgePeeler(scratch, c.TwoWay(scratch)).run()

	// An edge's place is the end of its lower end's edges, less the neighbours from it on.
	ends := work.Make[int32](scratch, g.NodeCount())
	total := 0
	for u := range int32(g.NodeCount()) {
		lower, _ := slices.BinarySearch(g.Adjacent(u), u)
		total += g.Degree(u) - lower
		ends[u] = int32(total)
	}
	numbers := work.Make[int32](job, total)
	scratch.For(c.NodeCount(), 1024, func(_, lo, hi int) {
		for high := lo; high < hi; high++ {
			if high%warmRoots == 0 {
				warmPlaces(g, c, high, ends)
			}
			for edge := c.Offsets[high]; edge < c.Offsets[high+1]; edge++ {
				a, b := c.Original[high], c.Original[c.Lower[edge]]
				u := min(a, b)
				at, _ := slices.BinarySearch(g.Adjacent(u), max(a, b))
				numbers[int(ends[u])-g.Degree(u)+at] = levels[edge] + 2
			}
		}
	})
	return numbers, nil
}

const warmRoots = 8

func warmPlaces(g *graph.Graph, c *Oriented, high int, ends []int32) {
	var buffer [8 * warmRoots]int32
	soon := append(buffer[:0], prefetch.Window(c.Original, high, warmRoots)...)
	for _, v := range prefetch.Window(c.Lower, int(c.Offsets[high]), len(buffer)-warmRoots) {
		soon = append(soon, c.Original[v])
	}
	prefetch.Each(ends, soon)
	prefetch.Rows(g.Neighbors, g.Offsets, soon)
}

// edgePeeler removes edges a bucket at a time: all those whose support has fallen to the level.
// A bucket is filed by the edges' busier ends, so that one marking of a node's neighbours serves
// all its edges, and only the list of the quieter end is read for each.
type edgePeeler struct {
	*TwoWay
	job *work.Job
	// support holds the complement of an edge's level once it is removed.
	support []int32
	level   int32
	// higher is each edge's higher end.
	higher []int32
	// A node's incidences start at its starts, and number its counts. Removed edges are dropped
	// whenever the list is read.
	incidences []incidence
	starts     []int64
	counts     []int32
	// firstDue and nextDue link the bucket's edges at each node, and busy stacks the nodes with any.
	firstDue, nextDue, busy []int32
	// edgeTo holds the edge from the marked node to each neighbour, or none.
	edgeTo []int32
	hits   []incidence
	// outlasts is the latest level above which a node had an edge.
	outlasts []int32
}

type incidence struct{ node, edge int32 }

const none = -1

func newEdgePeeler(job *work.Job, c *TwoWay) *edgePeeler {
	n, m := c.NodeCount(), len(c.Lower)
	p := &edgePeeler{
		TwoWay: c, job: job, support: c.supports(job, math.MaxInt32), higher: work.Make[int32](job, m),
		incidences: work.Make[incidence](job, 2*m)[:0], starts: work.Make[int64](job, n), counts: work.Make[int32](job, n),
		firstDue: work.Filled[int32](job, n, none), nextDue: work.Make[int32](job, m), busy: work.Make[int32](job, n+1)[:0],
		edgeTo: work.Filled[int32](job, n, none), hits: work.Make[incidence](job, n+1), outlasts: work.Make[int32](job, n),
	}
	for v := range int32(n) {
		job.Check()
		p.starts[v], p.counts[v] = int64(len(p.incidences)), int32(c.degree(v))
		for edge := c.Offsets[v]; edge < c.Offsets[v+1]; edge++ {
			p.higher[edge] = v
			p.incidences = append(p.incidences, incidence{c.Lower[edge], int32(edge)})
		}
		for _, arc := range c.Above(v) {
			p.incidences = append(p.incidences, incidence{arc.Node, int32(c.Offsets[arc.Node]) + arc.Rank})
		}
	}
	return p
}

// run returns each edge's level, which is its truss number less 2.
func (p *edgePeeler) run() []int32 {
	p.job.Stage("peeling edges", len(p.support))
	left := work.Make[int32](p.job, len(p.support))
	for edge := range left {
		left[edge] = int32(edge)
	}
	// An edge is looked at once for each level that it survives, so no more often than it has triangles.
	for len(left) > 0 {
		least, before := int32(math.MaxInt32), len(left)
		left = slices.DeleteFunc(left, func(edge int32) bool {
			p.job.Check()
			least = int32(min(uint32(least), uint32(p.support[edge])))
			return p.support[edge] < 0
		})
		p.job.Advance(before - len(left))
		p.level = least
		p.fileLevel(left)
		for len(p.busy) > 0 {
			v := p.busy[len(p.busy)-1]
			p.busy = p.busy[:len(p.busy)-1]
			p.removeDue(v)
		}
	}
	for edge := range p.support {
		p.support[edge] = ^p.support[edge]
	}
	return p.support
}

// fileLevel starts a bucket. An edge whose ends have no edge above the level can weaken none, so it goes
// at once, which spares a huge clique the cubic work of its triangles.
func (p *edgePeeler) fileLevel(left []int32) {
	for _, edge := range left {
		if p.job.Check(); p.support[edge] > p.level {
			p.outlasts[p.higher[edge]], p.outlasts[p.Lower[edge]] = p.level, p.level
		}
	}
	for _, edge := range left {
		if p.job.Check(); p.support[edge] > p.level {
			continue
		}
		if p.outlasts[p.higher[edge]] == p.level || p.outlasts[p.Lower[edge]] == p.level {
			p.file(edge)
		} else {
			p.support[edge] = ^p.level
		}
	}
}

func (p *edgePeeler) file(edge int32) {
	if p.level == 0 {
		p.support[edge] = ^0 // it is in no triangle
		return
	}
	v := p.higher[edge]
	if low := p.Lower[edge]; p.counts[low] > p.counts[v] {
		v = low
	}
	if p.firstDue[v] == none {
		p.busy = append(p.busy, v)
	}
	p.nextDue[edge], p.firstDue[v] = p.firstDue[v], edge
}

func (p *edgePeeler) live(v int32) []incidence {
	list, kept := p.incidences[p.starts[v]:][:p.counts[v]], 0
	if len(list) > 2 {
		// Each node is prefetched in vain, which is cheaper than leaving it out.
		prefetch.Each(p.support, unsafe.Slice(&list[0].node, 2*min(len(list), 32)))
	}
	for _, entry := range list {
		list[kept] = entry
		kept += int(uint32(^p.support[entry.edge]) >> 31)
	}
	p.counts[v] = int32(kept)
	return list[:kept]
}

func (p *edgePeeler) across(edge, v int32) int32 { return p.higher[edge] ^ p.Lower[edge] ^ v }

// removeDue removes the edges that are filed at v.
func (p *edgePeeler) removeDue(v int32) {
	first, reads := p.firstDue[v], 0
	p.firstDue[v] = none
	for edge := first; edge != none; edge = p.nextDue[edge] {
		quieter := []int32{p.across(edge, v)}
		reads += int(p.counts[quieter[0]])
		prefetch.Rows(p.incidences, p.starts, quieter)
	}
	if len(p.busy) > 0 {
		next := p.busy[len(p.busy)-1:]
		prefetch.Rows(p.incidences, p.starts, next)
		prefetch.Through(p.nextDue, p.firstDue, next)
	}
	// Marking a hub's neighbours for the sake of a few short lists would be quadratic.
	const searchCost = 8
	var marked []incidence
	if int(p.counts[v]) <= searchCost*reads {
		marked = p.live(v)
	}
	for _, entry := range marked {
		p.edgeTo[entry.node] = entry.edge
	}
	for edge := first; edge != none; edge = p.nextDue[edge] {
		p.job.Check()
		p.support[edge] = ^p.level
		u, found := p.across(edge, v), 0
		p.edgeTo[u] = none
		for _, entry := range p.live(u) {
			third := p.edgeTo[entry.node]
			if marked == nil {
				third = p.liveEdge(v, entry.node)
			}
			p.hits[found] = incidence{third, entry.edge}
			found += int(uint32(^third) >> 31)
		}
		for _, hit := range p.hits[:found] {
			p.weaken(hit.node)
			p.weaken(hit.edge)
		}
	}
	for _, entry := range marked {
		p.edgeTo[entry.node] = none
	}
}

func (p *edgePeeler) liveEdge(u, v int32) int32 {
	rank, found := slices.BinarySearch(p.Below(max(u, v)), min(u, v))
	if edge := int32(p.Offsets[max(u, v)]) + int32(rank); found && p.support[edge] >= 0 {
		return edge
	}
	return none
}

// weaken leaves an edge alone once it is in the bucket.
func (p *edgePeeler) weaken(edge int32) {
	support := p.support[edge]
	p.support[edge] = max(support-1, p.level)
	if support == p.level+1 {
		p.file(edge)
	}
}

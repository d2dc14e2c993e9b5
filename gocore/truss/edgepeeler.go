package truss

import (
	"math"
	"slices"
	"unsafe"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// edgePeeler removes edges a bucket at a time: all those whose support has fallen to the level.
// A bucket is filed by the edges' busier ends, so that one marking of a node's neighbours serves
// all its edges, and only the list of the quieter end is read for each.
type edgePeeler struct {
	job *work.Job
	// support holds the complement of an edge's level once it is removed.
	support []int32
	level   int32
	// The edges are sorted by their higher ends and then their lower ones. Those of a node start at its offsets.
	higher, lower, offsets []int32
	// left holds the edges that were there when the level began, and due those of them that are at the level.
	left, due []int32
	// A node's incidences start at its starts, and number its counts. stale counts those of removed edges, which are
	// dropped when a list is read that has a quarter of them.
	incidences    []incidence
	starts        []int64
	counts, stale []int32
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

// load takes the edges in triangles among some nodes, which it numbers from 0.
func (p *edgePeeler) load(o *oriented.Graph, support, nodes, number []int32) {
	const batch = 32
	job, n, m := p.job, len(nodes), 0
	for i, v := range nodes {
		number[v], m = int32(i), m+len(o.Below(v))
	}
	p.support, p.higher, p.lower = work.Resize(job, p.support, m+1), work.Resize(job, p.higher, m+1), work.Resize(job, p.lower, m+1)
	p.offsets, m = work.Resize(job, p.offsets, n+1), 0
	for i, v := range nodes {
		if job.Check(); i%batch == 0 {
			warmEdges(o, support, prefetch.Window(nodes, i, batch))
		}
		p.offsets[i] = int32(m)
		for edge := o.Offsets[v]; edge < o.Offsets[v+1]; edge++ {
			p.support[m], p.higher[m], p.lower[m] = support[edge], int32(i), o.Lower[edge]
			m += int(uint32(-support[edge]) >> 31)
		}
	}
	p.offsets[n], p.support, p.higher, p.lower = int32(m), p.support[:m], p.higher[:m], p.lower[:m]
	for edge, v := range p.lower {
		p.lower[edge] = number[v]
	}
	p.listIncidences(n, m)
	p.firstDue, p.edgeTo, p.outlasts = work.Resize(job, p.firstDue, n), work.Resize(job, p.edgeTo, n), work.Resize(job, p.outlasts, n)
	for v := range n {
		p.firstDue[v], p.edgeTo[v], p.outlasts[v] = none, none, 0
	}
	p.nextDue, p.left = work.Resize(job, p.nextDue, m), work.Resize(job, p.left, m)
	p.due = work.Resize(job, p.due, m+1)
	p.busy, p.hits = work.Grow(job, p.busy, n+1), work.Resize(job, p.hits, n+1)
}

func (p *edgePeeler) listIncidences(n, m int) {
	p.incidences, p.starts, p.counts = work.Resize(p.job, p.incidences, 2*m), work.Resize(p.job, p.starts, n), work.Resize(p.job, p.counts, n)
	p.stale = work.Resize(p.job, p.stale, n)
	clear(p.stale)
	clear(p.counts)
	for _, v := range p.lower {
		p.counts[v]++
	}
	// Each list is filled from its end.
	end := int64(0)
	for v := range n {
		p.counts[v] += p.offsets[v+1] - p.offsets[v]
		end += int64(p.counts[v])
		p.starts[v] = end
	}
	for edge, low := range p.lower {
		p.job.Check()
		high := p.higher[edge]
		p.starts[low]--
		p.starts[high]--
		p.incidences[p.starts[low]], p.incidences[p.starts[high]] = incidence{high, int32(edge)}, incidence{low, int32(edge)}
	}
}

// store replaces the supports that were loaded by the edges' levels, which are their truss numbers less 2.
func (p *edgePeeler) store(o *oriented.Graph, support, nodes []int32) {
	removed := p.support
	for _, v := range nodes {
		p.job.Check()
		for edge := o.Offsets[v]; edge < o.Offsets[v+1]; edge++ {
			if support[edge] > 0 {
				support[edge], removed = ^removed[0], removed[1:]
			}
		}
	}
}

func (p *edgePeeler) run() {
	left := p.left
	for edge := range left {
		left[edge] = int32(edge)
	}
	// An edge is looked at once for each level that it survives, so no more often than it has triangles.
	for len(left) > 0 {
		p.job.Check()
		least, kept := uint32(math.MaxInt32), 0
		for _, edge := range left {
			least, left[kept] = min(least, uint32(p.support[edge])), edge
			kept += int(uint32(^p.support[edge]) >> 31)
		}
		p.job.Advance(len(left) - kept)
		p.level, left = int32(least), left[:kept]
		p.fileLevel(left)
		for len(p.busy) > 0 {
			v := p.busy[len(p.busy)-1]
			p.busy = p.busy[:len(p.busy)-1]
			p.removeDue(v)
		}
	}
}

// fileLevel starts a bucket. An edge whose ends have no edge above the level can weaken none, so it goes
// at once, which spares a huge clique the cubic work of its triangles.
func (p *edgePeeler) fileLevel(left []int32) {
	p.job.Check()
	due, count, support, level := p.due[:len(left)+1], 0, p.support, p.level
	for _, edge := range left {
		due[count] = edge
		count += int(uint32(support[edge]-level-1) >> 31)
	}
	// Finding those ends takes a pass over all edges, which a bucket of few triangles is not worth.
	mayShorten := count*int(level) >= 2*len(left)
	for i := 0; mayShorten && i < len(left); i++ {
		if edge := left[i]; support[edge] > level {
			p.outlasts[p.higher[edge]], p.outlasts[p.lower[edge]] = level, level
		}
	}
	for _, edge := range due[:count] {
		p.job.Check()
		if !mayShorten || p.outlasts[p.higher[edge]] == level || p.outlasts[p.lower[edge]] == level {
			p.file(edge)
		} else {
			support[edge] = ^level
		}
	}
}

func (p *edgePeeler) file(edge int32) {
	v := p.higher[edge]
	if low := p.lower[edge]; p.counts[low] > p.counts[v] {
		v = low
	}
	if p.firstDue[v] == none {
		p.busy = append(p.busy, v)
	}
	p.nextDue[edge], p.firstDue[v] = p.firstDue[v], edge
}

// live returns the incidences of v, of which few are stale.
func (p *edgePeeler) live(v int32) []incidence {
	list, kept := p.incidences[p.starts[v]:][:p.counts[v]], 0
	if 4*int(p.stale[v]) < len(list) {
		return list
	}
	p.stale[v] = 0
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

func (p *edgePeeler) across(edge, v int32) int32 { return p.higher[edge] ^ p.lower[edge] ^ v }

// removeDue removes the edges that are filed at v.
func (p *edgePeeler) removeDue(v int32) {
	first, reads := p.firstDue[v], 0
	p.firstDue[v] = none
	for edge := first; edge != none; edge = p.nextDue[edge] {
		quieter := p.across(edge, v)
		reads += int(p.counts[quieter])
		prefetch.One(&p.incidences[p.starts[quieter]])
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
		u := p.across(edge, v)
		p.edgeTo[u] = none
		p.stale[u]++
		p.stale[v]++
		var hits []incidence
		if marked == nil {
			hits = p.searched(p.live(u), v)
		} else {
			hits = p.looked(p.live(u))
		}
		for _, hit := range hits {
			if p.support[hit.node]|p.support[hit.edge] >= 0 {
				p.weaken(hit.node)
				p.weaken(hit.edge)
			}
		}
	}
	for _, entry := range marked {
		p.edgeTo[entry.node] = none
	}
}

// looked pairs the edges of a list with the marked edges to the same nodes.
func (p *edgePeeler) looked(list []incidence) []incidence {
	hits, edgeTo, found := p.hits, p.edgeTo, 0
	for _, entry := range list {
		third := edgeTo[entry.node]
		hits[found] = incidence{third, entry.edge}
		found += int(uint32(^third) >> 31)
	}
	return hits[:found]
}

// searched is looked for a node that is not marked.
func (p *edgePeeler) searched(list []incidence, v int32) []incidence {
	hits := p.hits[:0]
	for _, entry := range list {
		if third := p.liveEdge(v, entry.node); third != none {
			hits = append(hits, incidence{third, entry.edge})
		}
	}
	return hits
}

func (p *edgePeeler) liveEdge(u, v int32) int32 {
	rank, found := slices.BinarySearch(p.lower[p.offsets[max(u, v)]:p.offsets[max(u, v)+1]], min(u, v))
	if edge := p.offsets[max(u, v)] + int32(rank); found && p.support[edge] >= 0 {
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

package rewire

import (
	"slices"
	"sort"

	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// swapsPerBatch is how many swaps have their cache misses started together.
const swapsPerBatch = 32

// chain is a Markov chain on the simple graphs with given degrees. Each edge in turn is offered a swap of ends with a
// random one. Every step is as likely as its reverse, and a refused one counts too, so all graphs become equally likely.
type chain struct {
	// edges is sorted by source in a directed graph, where swaps change only targets.
	edges      []edge
	present    edgeSet
	isDirected bool
}

// mix rewires edges in place.
func mix(job *work.Job, edges []edge, isDirected bool, source *random.Source) {
	if len(edges) < 2 {
		return
	}
	c := chain{edges, newEdgeSet(job, edges), isDirected}
	defer work.Free(job, c.present.buckets)
	rounds := max(swapsPerEdge, leastSwaps/len(edges))
	job.Stage("rewiring", rounds)
	for range rounds {
		for first := 0; first < len(edges); first += swapsPerBatch {
			job.Check()
			c.swapBatch(first, min(swapsPerBatch, len(edges)-first), source)
		}
		job.Advance(1)
	}
}

func (c *chain) swapBatch(first, count int, source *random.Source) {
	var (
		partners  [swapsPerBatch]int
		isCrossed [swapsPerBatch]bool
		homes     [4 * swapsPerBatch]int32
	)
	for i := range count {
		draw := source.Next()
		partners[i], isCrossed[i] = draw.Below(len(c.edges)), draw&1 == 1
		prefetch.One(&c.edges[partners[i]])
	}
	for i := range count {
		a, b := c.edges[first+i], c.edges[partners[i]]
		newA, newB := c.swapped(a, b, isCrossed[i])
		for at, e := range [...]edge{a, b, newA, newB} {
			homes[4*i+at] = int32(c.present.home(e))
		}
	}
	prefetch.Each(c.present.buckets, homes[:4*count])
	for i := range count {
		c.trySwap(first+i, partners[i], isCrossed[i])
	}
}

// swapped exchanges the targets of two edges. isCrossed first turns the second round, if it is undirected.
func (c *chain) swapped(a, b edge, isCrossed bool) (newA, newB edge) {
	u, v, x, y := a.source(), a.target(), b.source(), b.target()
	if c.isDirected {
		return newEdge(u, y), newEdge(x, v)
	}
	if isCrossed {
		x, y = y, x
	}
	return newEdge(min(u, y), max(u, y)), newEdge(min(x, v), max(x, v))
}

func (c *chain) trySwap(i, j int, isCrossed bool) {
	a, b := c.edges[i], c.edges[j]
	if c.isDirected && a.target() == b.source() {
		c.tryReversal(i, j)
		return
	}
	newA, newB := c.swapped(a, b, isCrossed)
	if newA.source() == newA.target() || newB.source() == newB.target() || c.present.has(newA) || c.present.has(newB) {
		return
	}
	c.replace(i, newA)
	c.replace(j, newB)
}

// tryReversal reverses the triangle that a path of two arcs is part of, if there is one. Swaps alone cannot reach every
// directed graph (Rao, Jana and Bandyopadhyay, 1996).
func (c *chain) tryReversal(i, j int) {
	u, v, w := c.edges[i].source(), c.edges[i].target(), c.edges[j].target()
	closing := newEdge(w, u)
	if u == w || !c.present.has(closing) || slices.ContainsFunc([]edge{newEdge(u, w), newEdge(v, u), newEdge(w, v)}, c.present.has) {
		return
	}
	row := sort.Search(len(c.edges), func(at int) bool { return c.edges[at].source() >= w })
	c.replace(row+slices.Index(c.edges[row:], closing), newEdge(w, v))
	c.replace(i, newEdge(u, w))
	c.replace(j, newEdge(v, u))
}

func (c *chain) replace(i int, e edge) {
	c.present.remove(c.edges[i])
	c.present.add(e)
	c.edges[i] = e
}

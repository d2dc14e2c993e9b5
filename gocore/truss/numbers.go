package truss

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/unionfind"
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
	o := work.Must(oriented.Core(scratch, g, 2))
	levels := o.Supports(scratch, math.MaxInt32)
	parts, edges := separate(scratch, o, levels)
	number := work.Make[int32](scratch, o.NodeCount())
	peelerOf := work.PerWorker(scratch, func() *edgePeeler { return &edgePeeler{job: scratch} })
	job.Stage("peeling edges", edges)
	scratch.For(parts.Count(), 1, func(worker, part, _ int) {
		p := peelerOf(worker)
		p.load(o, levels, parts.Group(part), number)
		p.run()
		p.store(o, levels, parts.Group(part))
	})
	return inEdgeOrder(job, scratch, g, o, levels, parts.Members), nil
}

// separate cuts the nodes into parts that no triangle joins, so that each can be peeled alone, and a small one within
// the cache. A part is some components end to end, whose nodes rise. It also counts the edges in triangles.
func separate(job *work.Job, o *oriented.Graph, support []int32) (parts graph.Cover, edges int) {
	const edgesPerPart, grain = 1 << 12, 1 << 11
	n := o.NodeCount()
	sets, counts := unionfind.New(job, n), work.Make[int32](job, n)
	job.For(n, grain, func(_, lo, hi int) {
		prefetch.Each(sets, o.Lower[o.Offsets[lo]:o.Offsets[hi]])
		for high := int32(lo); high < int32(hi); high++ {
			for root, edge := high, o.Offsets[high]; edge < o.Offsets[high+1]; edge++ {
				if support[edge] > 0 {
					root = sets.UnionShared(root, o.Lower[edge])
					counts[high]++
				}
			}
		}
	})
	sets.Flatten()
	for v, root := range sets {
		if int(root) != v {
			counts[root] += counts[v]
		}
	}
	components := graph.GroupByLabel(job, n, nil, sets)
	// The offsets of the parts overwrite those of components that are past.
	parts = graph.Cover{Offsets: components.Offsets[:1], Members: components.Members}
	pending := 0
	for v, root := range sets {
		if int(root) == v {
			pending, edges = pending+int(counts[v]), edges+int(counts[v])
		}
		if pending >= edgesPerPart || pending > 0 && v == n-1 {
			parts.Offsets, pending = append(parts.Offsets, components.Offsets[v+1]), 0
		}
	}
	return parts, edges
}

// inEdgeOrder turns levels into truss numbers. It takes the nodes in an order that keeps neighbours together.
func inEdgeOrder(job, scratch *work.Job, g *graph.Graph, o *oriented.Graph, levels, order []int32) []int32 {
	// An edge's place is the end of its lower end's edges, less the neighbours from it on.
	ends, total := work.Make[int32](scratch, g.NodeCount()), int32(0)
	for u := range int32(g.NodeCount()) {
		job.Check()
		for _, v := range g.Adjacent(u) {
			total += int32(uint32(u-v) >> 31)
		}
		ends[u] = total
	}
	numbers := work.Filled[int32](job, int(total), 2)
	const batch = 64
	scratch.For(len(order), 16*batch, func(_, lo, hi int) {
		for nodes := range slices.Chunk(order[lo:hi], batch) {
			var buffer [batch]int32
			originals := buffer[:len(nodes)]
			for i, v := range nodes {
				originals[i] = o.Original[v]
			}
			warmEdges(o, levels, nodes)
			prefetch.Each(ends, originals)
			prefetch.Rows(g.Neighbors, g.Offsets, originals)
			for i, high := range nodes {
				for edge := o.Offsets[high]; edge < o.Offsets[high+1]; edge++ {
					if levels[edge] > 0 {
						a, b := originals[i], o.Original[o.Lower[edge]]
						u := min(a, b)
						at := placeIn(g.Adjacent(u), max(a, b))
						numbers[int(ends[u])-g.Degree(u)+at] += levels[edge]
					}
				}
			}
		}
	})
	return numbers
}

// warmEdges prefetches the lists of some nodes, and values that run beside them.
func warmEdges(o *oriented.Graph, values, nodes []int32) {
	prefetch.Rows(o.Lower, o.Offsets, nodes)
	prefetch.Rows(values, o.Offsets, nodes)
}

// placeIn finds a node that a rising list holds. It halves without a branch, since each would be a coin toss.
func placeIn(list []int32, v int32) (at int) {
	for left := len(list); left > 1; {
		half := left / 2
		isAbove := int(v-list[at+half]) >> 63
		at, left = at+half&^isAbove, left-half
	}
	return at
}

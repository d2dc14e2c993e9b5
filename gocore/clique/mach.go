package clique

import (
	"slices"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// packMACH takes the free nodes by falling estimate, and grows a clique from each among the free
// nodes whose estimates are at least as large.
//
// Two choices go beyond the paper, and each raised the mean modularity of the merging that follows.
// Nodes of low degree go first, as they have the fewest other cliques to join. A node whose clique
// comes out short waits for a smaller size, where the paper would strand it.
func (p *packing) packMACH() {
	n := len(p.labels)
	if n == 0 {
		return
	}
	degrees := degreesOf(p.job, p.g)
	estimates := p.estimateSizes(degrees)
	waiting := newSizeQueue(p.job, int(slices.Max(estimates)))
	byDegree := graph.GroupByLabel(p.job, int(slices.Max(degrees))+1, nil, degrees)
	for _, v := range byDegree.Members {
		waiting.add(v, int(estimates[v]))
	}

	p.job.Stage("finding cliques", n)
	grower := newGrower(p.job, p.g)
	for size := waiting.largest(); size >= 2; size-- {
		for i, root := range waiting.nodes[size] {
			if prefetch.Each(estimates, prefetch.Walk(p.g.Neighbors, p.g.Offsets, waiting.nodes[size], i)); !p.isFree(root) {
				continue
			}
			grower.start(root, p.free)
			reachable := len(grower.candidates) + 1
			grower.candidates = slices.DeleteFunc(grower.candidates, func(v int32) bool { return int(estimates[v]) < size })
			prefetch.Rows(p.g.Neighbors, p.g.Offsets, prefetch.Window(grower.candidates, 0, 16))
			grower.finishByDegree(degrees)
			if found := len(grower.clique); found >= size {
				p.take(grower.clique)
			} else {
				// Large sizes fall by an eighth, which bounds a node's tries by a logarithm.
				waiting.add(root, min(reachable, max(found, size-1-size/8)))
			}
		}
	}
}

func degreesOf(job *work.Job, g *graph.Graph) []int32 {
	degrees := work.Make[int32](job, g.NodeCount())
	for v := range degrees {
		degrees[v] = int32(g.Degree(int32(v)))
	}
	return degrees
}

// estimateSizes grows one clique from every node, and returns the largest that each node was in.
func (p *packing) estimateSizes(degrees []int32) []int32 {
	sizes := work.Make[int32](p.job, len(degrees))
	growerOf := work.PerWorker(p.job, func() *grower { return newGrower(p.job, p.g) })
	p.job.Stage("sizing cliques", len(sizes))
	p.job.For(len(sizes), 256, func(worker, lo, hi int) {
		grower := growerOf(worker)
		for root := int32(lo); root < int32(hi); root++ {
			// Such a node was seen in a clique with all its neighbours, and would only find it again.
			if atomic.LoadInt32(&sizes[root]) > degrees[root] {
				continue
			}
			grower.warm(root, degrees)
			prefetch.Each(sizes, prefetch.Window(p.g.Adjacent(root), 0, 16))
			grower.start(root, p.free)
			grower.finishByDegree(degrees)
			for _, v := range grower.clique {
				raiseTo(&sizes[v], int32(len(grower.clique)))
			}
		}
		p.job.Advance(hi - lo)
	})
	return sizes
}

func raiseTo(size *int32, least int32) {
	for seen := atomic.LoadInt32(size); seen < least && !atomic.CompareAndSwapInt32(size, seen, least); {
		seen = atomic.LoadInt32(size)
	}
}

package clique

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// packing is a set of disjoint cliques in the making.
type packing struct {
	job *work.Job
	g   *graph.Graph
	// labels holds a member of each node's clique, or -1 while the node is free.
	labels []int32
	free   bitset.Set
}

func newPacking(job *work.Job, g *graph.Graph, labels []int32) *packing {
	p := &packing{job, g, labels, newNodeSet(job, g)}
	p.free.Fill(g.NodeCount())
	return p
}

func newNodeSet(job *work.Job, g *graph.Graph) bitset.Set {
	return work.Make[uint64](job, bitset.WordsFor(g.NodeCount()))
}

func (p *packing) isFree(v int32) bool { return p.free.Bit(v) != 0 }

func (p *packing) take(clique []int32) {
	for _, v := range clique {
		p.labels[v] = clique[0]
		p.free.Remove(v)
	}
	p.job.Advance(len(clique))
}

// sizeQueue files nodes under the size of clique that is to be sought for them.
type sizeQueue struct {
	job   *work.Job
	nodes [][]int32
}

func newSizeQueue(job *work.Job, largest int) sizeQueue {
	return sizeQueue{job, work.Make[[]int32](job, largest+1)}
}

func (q sizeQueue) largest() int { return len(q.nodes) - 1 }

// add ignores sizes below 2: a node that is never taken stands alone.
func (q sizeQueue) add(v int32, size int) {
	if size >= 2 {
		q.nodes[size] = work.Append(q.job, q.nodes[size], v)
	}
}

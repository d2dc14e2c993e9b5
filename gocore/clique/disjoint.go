// Package clique finds cliques. Weights and self-loops play no part in it.
package clique

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Method is a way to cut a graph into cliques. As text it is "mach", "bkd", "tomd" or "exact".
type Method int

const (
	// MACH is the maximum clique heuristic of Palsetia et al. (2014): it estimates each node's
	// largest clique, and serves the nodes with the largest estimates first.
	MACH Method = iota
	// BKD repeatedly removes the first maximal clique that Bron and Kerbosch's search reaches.
	BKD
	// TOMD is BKD with the pivots of Tomita, Tanaka and Takahashi (2006).
	TOMD
	// Exact repeatedly removes a maximum clique, which can take exponential time.
	Exact
)

var methodNames = []string{"mach", "bkd", "tomd", "exact"}

// UnmarshalText reads a method's name.
func (m *Method) UnmarshalText(name []byte) error {
	index, err := work.Choose("the clique method", string(name), methodNames)
	*m = Method(index)
	return err
}

// Disjoint returns a partition of the nodes into cliques.
func Disjoint(job *work.Job, g *graph.Graph, method Method) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	p := newPacking(scratch, g, work.Filled[int32](job, g.NodeCount(), -1))
	switch method {
	case MACH:
		p.packMACH()
	case BKD:
		p.packInOrder()
	case TOMD:
		p.packByPivots()
	case Exact:
		p.packMaximum()
	default:
		return graph.Partition{}, work.InputErrorf("there is no clique method number %d", method)
	}
	return graph.NewPartition(job, p.labels)
}

// packInOrder is BKD. Without pivots, the search's first branch is always the lowest candidate.
func (p *packing) packInOrder() {
	p.job.Stage("finding cliques", len(p.labels))
	grower := newGrower(p.job, p.g)
	for root := range int32(len(p.labels)) {
		if p.isFree(root) {
			grower.start(root, p.free)
			for len(grower.candidates) > 0 {
				grower.add(grower.candidates[0])
			}
			p.take(grower.clique)
		}
	}
}

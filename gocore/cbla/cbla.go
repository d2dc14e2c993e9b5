// Package cbla is the clique-based Louvain algorithm of Gupta and Singh (2023). Cliques, and the nodes in
// none, become the nodes of a new graph; Louvain runs on that; and a community is the union of its cliques.
//
// A node in c cliques gives each a share of 1/c. With those shares in S, the new adjacency matrix is SᵀAS,
// which keeps the total weight. An edge of weight zero counts as no edge.
package cbla

import (
	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// Cliques says which cliques become nodes. As text it is "maximal" or "all".
type Cliques int

const (
	// Maximal takes the maximal cliques of at least K nodes.
	Maximal Cliques = iota
	// All takes every clique of K nodes.
	All
)

// UnmarshalText reads the name of a choice.
func (c *Cliques) UnmarshalText(name []byte) error {
	index, err := work.Choose("cliques", string(name), []string{"maximal", "all"})
	*c = Cliques(index)
	return err
}

// Options control Communities. Start from DefaultOptions.
type Options struct {
	louvain.Options
	K       int     `json:"k"`
	Cliques Cliques `json:"cliques"`
}

// DefaultOptions start from the maximal cliques of three or more nodes.
func DefaultOptions() Options { return Options{Options: louvain.DefaultOptions(), K: 3} }

// Communities returns a cover of every node.
//
// Around hubs SᵀAS is dense, and takes too long to build. Each clique then starts in the community
// that Louvain on g gives most of it, instead of alone, and the first moves use the factors alone.
func Communities(job *work.Job, g *graph.Graph, options Options) (graph.Cover, error) {
	const alwaysAffordable, timesTheGraph = 1 << 24, 4
	return communities(job, g, options, max(alwaysAffordable, timesTheGraph*float64(g.NodeCount()+len(g.Neighbors))))
}

func communities(job *work.Job, g *graph.Graph, options Options, affordable float64) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if options.K < 2 {
		return graph.Cover{}, work.InputErrorf("k must be at least 2, not %d", options.K)
	}
	if options.ConstantPotts {
		return graph.Cover{}, work.InputErrorf("cbla maximises modularity, and cannot take the constant Potts model")
	}
	work.Must(g, graph.CheckResolution(options.Resolution))
	g = work.Must(graph.Linked(scratch, g))
	p := newPieces(scratch, g, findCliques(scratch, g, options))
	if p.total == 0 || p.productWork() <= affordable {
		p.groupAlone()
	} else {
		nodes := partition(scratch, g, options)
		p.groupBy(nodes)
		p.muteDiffuseHubs(nodes)
		m := newMover(p, options.Resolution)
		if m.move(random.Source(options.Seed)); p.inert != nil {
			m.releaseUnlinked()
		}
	}
	product, members := p.product()
	return graph.Unite(job, members, work.Must(partition(scratch, product, options).Cover(scratch)))
}

func partition(job *work.Job, g *graph.Graph, options Options) graph.Partition {
	levels := work.Must(louvain.Louvain(job, g, nil, options.Options))
	return levels[len(levels)-1]
}

func findCliques(job *work.Job, g *graph.Graph, options Options) graph.Cover {
	// A clique has a few numbers for its moves. Members are stored by clique and by node, and sorted through a third list.
	admit := clique.WithinMemory(job, 48, 12, "try a larger k with maximal cliques, or leiden")
	switch options.Cliques {
	case Maximal:
		return work.Must(clique.Maximal(job, g, clique.Sizes{Min: options.K}, admit))
	case All:
		return work.Must(clique.OfSize(job, g, options.K, admit))
	}
	work.Abort(work.InputErrorf("there is no choice of cliques number %d", options.Cliques))
	return graph.Cover{}
}

// Package kcommunity clusters a graph around its densest parts (Verma and Butenko, 2013).
//
// A k-community is a connected subgraph in which the ends of every edge have k common neighbours:
// a component of the (k+2)-truss.
package kcommunity

import (
	"math"
	"sync"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

// Communities returns the k-communities. Weights play no part.
func Communities(job *work.Job, g *graph.Graph, k int) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if k < 0 {
		return graph.Cover{}, work.InputErrorf("k must be at least 0, not %d", k)
	}
	var nodes, labels []int32
	eachComponent(scratch, work.Must(oriented.Truss(scratch, g, min(k, g.NodeCount())+2)), func(v, label int32) {
		nodes, labels = work.Append(scratch, nodes, v), work.Append(scratch, labels, label)
	})
	return graph.NewCover(job, nodes, labels)
}

// eachComponent reports every node that has an edge with a node that stands for its component, both
// in the original numbering.
func eachComponent(job *work.Job, o *oriented.Graph, report func(v, label int32)) {
	sets, hasEdge := unionfind.New(job, o.NodeCount()), work.Make[bool](job, o.NodeCount())
	for high := range int32(o.NodeCount()) {
		job.Check()
		for _, low := range o.Below(high) {
			sets.Union(high, low)
			hasEdge[high], hasEdge[low] = true, true
		}
	}
	for v, original := range o.Original {
		if hasEdge[v] {
			report(original, o.Original[sets.Find(int32(v))])
		}
	}
}

// Options control Cluster. Start from DefaultOptions.
type Options struct {
	// Cores peels the components of k-cores instead of k-communities.
	Cores bool `json:"cores"`
	// MinK and MaxK bound the k at which peeling may stop.
	MinK       int     `json:"k_min"`
	MaxK       int     `json:"k_max"`
	Resolution float64 `json:"resolution"`
}

// DefaultOptions are the paper's.
func DefaultOptions() Options { return Options{MaxK: 8, Resolution: 1} }

// Cluster repeatedly takes the k-communities of the highest k as clusters, and removes their nodes.
// At each k within the bounds it tries attaching the remaining nodes to the clusters so far, and returns
// the try with the best modularity, and its k. If no cluster reaches MinK, every node stands alone.
//
// Weights count in the attaching and the modularity. An edge of weight zero counts as no edge.
func Cluster(job *work.Job, g *graph.Graph, options Options) (_ graph.Partition, k int, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if options.MinK < 0 || options.MaxK < options.MinK {
		return graph.Partition{}, 0, work.InputErrorf("k_min is %d, but must lie between 0 and k_max, which is %d", options.MinK, options.MaxK)
	}
	work.Must(g, graph.CheckResolution(options.Resolution))
	g = work.Must(graph.Linked(scratch, g))
	peeler := newPeeler(scratch, g, options.Cores)
	var tries []int
	isUntried := false
	for level := peeler.highest(); level >= options.MinK; level-- {
		if isUntried = peeler.peel(level) || isUntried; isUntried && level <= options.MaxK {
			tries, isUntried = append(tries, level), false
		}
	}

	strengths, _ := g.Strengths(scratch)
	attacherOf := work.PerWorker(scratch, func() *attacher { return newAttacher(scratch, g, strengths) })
	best, bestModularity := work.Filled[int32](job, g.NodeCount(), free), math.Inf(-1)
	k = options.MinK
	var lock sync.Mutex
	scratch.For(len(tries), 1, func(worker, i, _ int) {
		labels := attacherOf(worker).attach(peeler, tries[i])
		modularity := work.Must(modularityOf(scratch, g, labels, options.Resolution))
		lock.Lock()
		defer lock.Unlock()
		if modularity > bestModularity || modularity == bestModularity && tries[i] > k {
			copy(best, labels)
			bestModularity, k = modularity, tries[i]
		}
	})
	return work.Must(graph.NewPartition(job, best)), k, nil
}

func modularityOf(job *work.Job, g *graph.Graph, labels []int32, resolution float64) (_ float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	return score.Modularity(scratch, g, work.Must(work.Must(graph.NewPartition(scratch, labels)).Cover(scratch)), resolution)
}

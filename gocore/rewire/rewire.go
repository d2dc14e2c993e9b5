// Package rewire draws random simple graphs that have the degrees of a given one.
package rewire

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

const (
	// swapsPerEdge is how many swaps are tried for each edge. The modularity of a copy stops falling well before that.
	swapsPerEdge = 8
	// leastSwaps lets a tiny graph, in which most swaps are refused, reach all its forms equally often.
	leastSwaps = 1 << 13
)

// Options are those of Graph.
type Options struct {
	// Directed reads the graph as n nodes in 2n rows: the arc from u to v is an edge between u and n + v.
	Directed bool   `json:"directed"`
	Seed     uint64 `json:"seed"`
}

// Graph returns a random graph with the nodes, degrees and self-loops of g, and with its weights shuffled among the other
// edges. A directed graph keeps its degrees in and out. All such graphs are about equally likely.
func Graph(job *work.Job, g *graph.Graph, options Options) (_ *graph.Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	source := random.Source(options.Seed).At(0)
	list := listEdges(scratch, g, options.Directed)

	// In a dense graph nearly every swap would repeat an edge, so the missing edges are swapped in their place.
	pairs := newPossiblePairs(scratch, list.edges, list.nodes, options.Directed)
	if 2*int64(len(list.edges)) > pairs.count() {
		missing := pairs.without(scratch, list.edges)
		mix(scratch, missing, options.Directed, &source)
		list.edges = pairs.without(scratch, missing)
	} else {
		mix(scratch, list.edges, options.Directed, &source)
	}
	for i := range list.weights {
		j := source.Next().Below(i + 1)
		list.weights[i], list.weights[j] = list.weights[j], list.weights[i]
	}
	built, err := graph.FromEdges(job, list.withLoops(scratch))
	return built.Graph, err
}

// edgeList is a graph with its self-loops set apart.
type edgeList struct {
	nodes int
	// targetShift is the row of node 0 as a target: the number of nodes in a directed graph, and else 0.
	targetShift int32
	edges       []edge
	loops       []int32
	// Both are nil without weights.
	weights, loopWeights []float64
}

// listEdges lists the edges in rising order.
func listEdges(job *work.Job, g *graph.Graph, isDirected bool) edgeList {
	list := edgeList{nodes: g.NodeCount(), edges: work.Make[edge](job, g.EdgeCount())[:0]}
	if isDirected {
		list.nodes = directed.NodeCount(g)
		list.targetShift = int32(list.nodes)
	}
	isWeighted := g.Weights != nil || g.LoopWeights != nil
	if isWeighted {
		list.weights = work.Make[float64](job, g.EdgeCount())[:0]
	}
	addLoop := func(v int32, weight float64) {
		list.loops = work.Append(job, list.loops, v)
		if isWeighted {
			list.loopWeights = work.Append(job, list.loopWeights, weight)
		}
	}
	for i, v := range g.Loops {
		addLoop(v, g.LoopWeight(i))
	}
	for u := range int32(list.nodes) {
		job.Check()
		for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
			switch v := g.Neighbors[i] - list.targetShift; {
			case v == u:
				addLoop(u, g.Weight(i))
			case v > u || isDirected:
				list.edges = append(list.edges, newEdge(u, v))
				if isWeighted {
					list.weights = append(list.weights, g.Weight(i))
				}
			}
		}
	}
	return list
}

func (list *edgeList) withLoops(job *work.Job) graph.Edges {
	count := len(list.edges) + len(list.loops)
	rows := graph.Edges{
		Nodes:   list.nodes + int(list.targetShift),
		Sources: work.Make[int32](job, count)[:0], Targets: work.Make[int32](job, count)[:0],
	}
	for _, e := range list.edges {
		rows.Sources, rows.Targets = append(rows.Sources, e.source()), append(rows.Targets, e.target()+list.targetShift)
	}
	for _, v := range list.loops {
		rows.Sources, rows.Targets = append(rows.Sources, v), append(rows.Targets, v+list.targetShift)
	}
	if len(list.weights)+len(list.loopWeights) > 0 {
		rows.Weights = append(append(work.Make[float64](job, count)[:0], list.weights...), list.loopWeights...)
	}
	return rows
}

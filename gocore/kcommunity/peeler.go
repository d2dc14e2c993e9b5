package kcommunity

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

// free is the label of a node in no cluster.
const free = -1

// peeler takes clusters out of a graph, by falling level.
//
// Removing nodes can only lower an edge's level, so the levels in the whole graph, found once, tell
// which edges to look at. As nodes leave, supports are counted again on those candidates alone.
type peeler struct {
	job   *work.Job
	cores bool
	// labels holds a member of each node's cluster, or free, and levels the level at which it formed.
	labels, levels []int32
	// byLevel holds the edges that are not candidates yet.
	byLevel    [][][2]int32
	candidates [][2]int32
	// number is each node's in the graph of the candidates, and free outside it.
	number []int32
}

func newPeeler(job *work.Job, g *graph.Graph, cores bool) *peeler {
	n := g.NodeCount()
	p := &peeler{job: job, cores: cores, labels: work.Filled[int32](job, n, free), levels: work.Make[int32](job, n),
		number: work.Filled[int32](job, n, free)}
	var numbers []int32
	if cores {
		numbers = work.Must(truss.CoreNumbers(job, g))
	} else {
		numbers = work.Must(truss.Numbers(job, g))
	}
	edge := 0
	for u := range int32(n) {
		job.Check()
		lower, _ := slices.BinarySearch(g.Adjacent(u), u)
		for _, v := range g.Adjacent(u)[lower:] {
			var level int
			if cores {
				level = int(min(numbers[u], numbers[v]))
			} else {
				level = int(numbers[edge]) - 2
			}
			edge++
			for level >= len(p.byLevel) {
				p.byLevel = work.Append(job, p.byLevel, nil)
			}
			p.byLevel[level] = work.Append(job, p.byLevel[level], [2]int32{u, v})
		}
	}
	return p
}

func (p *peeler) highest() int { return len(p.byLevel) - 1 }

// peel makes clusters of the components at a level, and reports whether there were any.
// It must be called for each level in turn, from the highest.
func (p *peeler) peel(level int) bool {
	p.candidates = append(work.Grow(p.job, p.candidates, len(p.byLevel[level])), p.byLevel[level]...)
	p.candidates = slices.DeleteFunc(p.candidates, func(ends [2]int32) bool {
		p.job.Check()
		return p.labels[ends[0]] != free || p.labels[ends[1]] != free
	})
	return len(p.candidates) > 0 && work.Must(p.peelCandidates(level))
}

func (p *peeler) peelCandidates(level int) (found bool, err error) {
	scratch := p.job.Scratch()
	defer scratch.Close(&err)
	var nodes []int32
	number := func(v int32) int32 {
		if p.number[v] == free {
			p.number[v], nodes = int32(len(nodes)), work.Append(scratch, nodes, v)
		}
		return p.number[v]
	}
	edges := graph.Edges{Sources: work.Make[int32](scratch, len(p.candidates)), Targets: work.Make[int32](scratch, len(p.candidates))}
	for i, ends := range p.candidates {
		scratch.Check()
		edges.Sources[i], edges.Targets[i] = number(ends[0]), number(ends[1])
	}
	for _, v := range nodes {
		p.number[v] = free
	}
	edges.Nodes = len(nodes)
	g := work.Must(graph.FromEdges(scratch, edges)).Graph

	var dense *oriented.Graph
	if p.cores {
		dense = work.Must(oriented.Core(scratch, g, level))
	} else {
		dense = work.Must(oriented.Truss(scratch, g, level+2))
	}
	eachComponent(scratch, dense, func(v, label int32) {
		p.labels[nodes[v]], p.levels[nodes[v]], found = nodes[label], int32(level), true
	})
	return found, nil
}

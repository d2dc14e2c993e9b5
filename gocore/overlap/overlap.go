// Package overlap is the general recipe for overlapping communities.
//
// Networks of co-authors, products or pages are made of small cliques, in which most nodes have too few edges for any
// test of significance. Other networks, and planted ones, have looser groups of busier nodes. Each region of a graph gets
// the method that suits its kind. Self-loops play no part, and an edge of weight zero counts as no edge.
package overlap

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/oslom"
	"cliquecd/gocore/work"
)

// Detect returns a cover of every node. Regions that are rich in cliques get tight groups from percolation, and broader
// ones from Louvain. The others, and those whose cliques are too many, go to oslom.Detect, with the effort.
func Detect(job *work.Job, g *graph.Graph, effort int, options louvain.Options) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if effort < 1 || options.ConstantPotts {
		return oslom.Detect(job, g, effort, options) // which says why not
	}
	g = work.Must(graph.Linked(scratch, work.Must(g, graph.CheckResolution(options.Resolution))))
	g = &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: g.Weights}
	c := measureClosure(scratch, g)
	if !c.mayBeRich() {
		return oslom.Detect(job, g, effort, options)
	}
	levels := work.Must(louvain.Louvain(scratch, g, nil, options))
	regions := levels[len(levels)-1]
	isRich := c.markRich(scratch, regions)
	if err := unmarkCostly(scratch, g, regions, isRich); err != nil {
		return graph.Cover{}, err
	}
	rich, others := divide(scratch, regions, isRich)
	var found listing
	if len(rich) > 0 {
		found = findInCliques(scratch, subgraph(scratch, g, rich), restrict(scratch, levels, rich), options.Seed)
		for i, v := range found.nodes {
			found.nodes[i] = rich[v]
		}
	}
	if len(others) > 0 {
		groups := work.Must(oslom.Detect(scratch, subgraph(scratch, g, others), effort, options))
		for i, v := range groups.Members {
			groups.Members[i] = others[v]
		}
		for i := range groups.Count() {
			found.add(scratch, groups.Group(i))
		}
	}
	return graph.NewCover(job, found.nodes, found.groups)
}

// divide lists the nodes of the marked regions, and the others.
func divide(job *work.Job, regions graph.Partition, isMarked []bool) (marked, others []int32) {
	for v, region := range regions.Labels {
		if isMarked[region] {
			marked = work.Append(job, marked, int32(v))
		} else {
			others = work.Append(job, others, int32(v))
		}
	}
	return marked, others
}

func subgraph(job *work.Job, g *graph.Graph, nodes []int32) *graph.Graph {
	if len(nodes) == g.NodeCount() {
		return g
	}
	return work.Must(graph.Subgraph(job, g, nodes))
}

// restrict returns the groups of the two finest levels among some nodes, numbered by their places there.
func restrict(job *work.Job, levels []graph.Partition, nodes []int32) (covers []graph.Cover) {
	labels := work.Make[int32](job, len(nodes))
	for _, level := range levels[:min(2, len(levels))] {
		for i, v := range nodes {
			labels[i] = level.Labels[v]
		}
		covers = append(covers, graph.GroupByLabel(job, level.Count, nil, labels))
	}
	return covers
}

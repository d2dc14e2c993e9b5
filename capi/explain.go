package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/explain"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

//export cliquecd_members
func cliquecd_members(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		r := work.Must(explain.Members(job, g, c))
		return results{arrayOf(r.Nodes), arrayOf(r.Inside), arrayOf(r.Share), arrayOf(r.Z), arrayOf(r.Participation)}
	}))
}

//export cliquecd_links
func cliquecd_links(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		return graphResults(work.Must(explain.Links(job, g, c)))
	}))
}

//export cliquecd_parents
func cliquecd_parents(nodes C.int64_t, fine, coarse *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	fine, coarse = keep(fine), keep(coarse)
	return start(handle, options, &settings{}, func(t *task) results {
		n := checkedNodeCount(nodes)
		return results{arrayOf(work.Must(explain.Parents(t.job, n, t.cover(fine, n), t.cover(coarse, n))))}
	})
}

//export cliquecd_count_inside
func cliquecd_count_inside(g *C.const_graph, groups *C.const_cover, counts *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	var o struct {
		settings
		Directed bool `json:"directed"`
	}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		sums := work.Make[float64](t.job, len(g.Neighbors))
		copy(sums, borrowWeights(counts, len(sums)))
		work.Must(sums, explain.CountInside(t.job, g, o.Directed, t.cover(groups, nodeCount(g, o.Directed)), sums))
		return results{arrayOf(sums)}
	})
}

//export cliquecd_mean_inside
func cliquecd_mean_inside(g *C.const_graph, groups *C.const_cover, values *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		ofGroups, ofMembers, err := explain.MeanInside(job, g, c, borrow[float64]("values", values, int64(len(g.Neighbors))))
		return results{arrayOf(work.Must(ofGroups, err)), arrayOf(ofMembers)}
	}))
}

//export cliquecd_edges_inside
func cliquecd_edges_inside(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		firsts, seconds, err := explain.EdgesInside(job, g, c)
		return results{arrayOf(work.Must(firsts, err)), arrayOf(seconds)}
	}))
}

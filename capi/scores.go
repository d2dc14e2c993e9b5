package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

// onCover returns a task that measures a cover of a graph.
func onCover(g *C.const_graph, groups *C.const_cover, measure func(*work.Job, *graph.Graph, graph.Cover) results) func(*task) results {
	g, groups = keep(g), keep(groups)
	return func(t *task) results {
		borrowed := t.graph(g)
		return measure(t.job, borrowed, t.cover(groups, borrowed.NodeCount()))
	}
}

func numbers(values ...float64) results { return results{arrayOf(values)} }

//export cliquecd_modularity
func cliquecd_modularity(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		settings
		Resolution float64 `json:"resolution"`
		Directed   bool    `json:"directed"`
		Signed     bool    `json:"signed"`
	}{Resolution: 1}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		cover := t.cover(groups, nodeCount(g, o.Directed))
		switch {
		case o.Signed:
			return numbers(work.Must(score.SignedModularity(t.job, g, o.Directed, cover, o.Resolution)))
		case o.Directed:
			return numbers(work.Must(score.DirectedModularity(t.job, g, cover, o.Resolution)))
		}
		return numbers(work.Must(score.Modularity(t.job, g, cover, o.Resolution)))
	})
}

//export cliquecd_potts
func cliquecd_potts(g *C.const_graph, groups *C.const_cover, nodeWeights *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		settings
		score.PottsOptions
	}{PottsOptions: score.PottsOptions{Resolution: 1}}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		n := nodeCount(g, o.Directed)
		o.NodeWeights = borrowWeights(nodeWeights, n)
		return numbers(work.Must(score.Potts(t.job, g, t.cover(groups, n), o.PottsOptions)))
	})
}

//export cliquecd_codelength
func cliquecd_codelength(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		settings
		Resolution float64 `json:"resolution"`
		Directed   bool    `json:"directed"`
	}{Resolution: 1}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		return numbers(work.Must(score.Codelength(t.job, g, o.Directed, t.cover(groups, nodeCount(g, o.Directed)), o.Resolution)))
	})
}

//export cliquecd_summarize
func cliquecd_summarize(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		s := work.Must(score.Summarize(job, g, c))
		return results{arrayOf(s.Internal), arrayOf(s.Cut), arrayOf(s.Density), arrayOf(s.Conductance)}
	}))
}

//export cliquecd_separation
func cliquecd_separation(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		s := work.Must(score.Separate(job, g, c))
		return numbers(s.Coverage, s.MirrorCoverage, s.Performance)
	}))
}

//export cliquecd_isolation
func cliquecd_isolation(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		s := work.Must(score.Isolate(job, g, c))
		return numbers(s.Conductance, s.Expansion)
	}))
}

//export cliquecd_compare_covers
func cliquecd_compare_covers(nodes C.int64_t, first, second *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	first, second = keep(first), keep(second)
	var o struct {
		settings
		Score score.Comparison `json:"score"`
	}
	return start(handle, options, &o, func(t *task) results {
		n := int(nodes)
		return numbers(work.Must(score.Compare(t.job, o.Score, n, t.cover(first, n), t.cover(second, n))))
	})
}

//export cliquecd_best_matches
func cliquecd_best_matches(nodes C.int64_t, groups, others *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	groups, others = keep(groups), keep(others)
	return start(handle, options, &settings{}, func(t *task) results {
		n := checkedNodeCount(nodes)
		return results{arrayOf(work.Must(score.BestMatches(t.job, n, t.cover(groups, n), t.cover(others, n))))}
	})
}

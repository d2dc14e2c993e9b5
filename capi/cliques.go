package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

type sizeOptions struct {
	settings
	clique.Sizes
}

//export cliquecd_count_maximal_cliques
func cliquecd_count_maximal_cliques(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o sizeOptions
	return start(handle, options, &o, func(t *task) results {
		return results{arrayOf([]int64{work.Must(clique.CountMaximal(t.job, t.graph(g), o.Sizes))})}
	})
}

//export cliquecd_maximal_cliques
func cliquecd_maximal_cliques(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o sizeOptions
	return start(handle, options, &o, func(t *task) results {
		return work.Must(results{}, clique.EachMaximal(t.job, t.graph(g), o.Sizes, func(batch graph.Cover) error {
			return t.stream(coverResults(batch))
		}))
	})
}

//export cliquecd_maximum_clique
func cliquecd_maximum_clique(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		settings
		Exact bool `json:"exact"`
	}{Exact: true}
	return start(handle, options, &o, func(t *task) results {
		find := clique.Large
		if o.Exact {
			find = clique.Maximum
		}
		return results{arrayOf(work.Must(find(t.job, t.graph(g))))}
	})
}

//export cliquecd_heaviest_clique
func cliquecd_heaviest_clique(g *C.const_graph, nodeWeights *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		g := t.graph(g)
		return results{arrayOf(work.Must(clique.Heaviest(t.job, g, borrow[float64]("node_weights", nodeWeights, int64(g.NodeCount())))))}
	})
}

//export cliquecd_count_cliques
func cliquecd_count_cliques(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		K int `json:"k"`
	}
	return start(handle, options, &o, func(t *task) results {
		var text []byte
		for _, count := range work.Must(clique.Count(t.job, t.graph(g), o.K)) {
			text = append(count.Append(text, 16), 0)
		}
		return results{arrayOf(text)}
	})
}

//export cliquecd_all_cliques
func cliquecd_all_cliques(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return work.Must(results{}, clique.EachClique(t.job, t.graph(g), func(batch graph.Cover) error {
			return t.stream(coverResults(batch))
		}))
	})
}

//export cliquecd_clique_graph
func cliquecd_clique_graph(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		minSizeOption
		Weighted bool `json:"weighted"`
	}
	return start(handle, options, &o, func(t *task) results {
		overlaps, cliques, err := clique.Graph(t.job, t.graph(g), o.MinSize, o.Weighted)
		return append(graphResults(work.Must(overlaps, err)), coverResults(cliques)...)
	})
}

type minSizeOption struct {
	MinSize int `json:"min_size"`
}

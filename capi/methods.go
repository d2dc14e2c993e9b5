package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/kcommunity"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/merge"
	"cliquecd/gocore/work"
)

type cliqueOptions struct {
	settings
	Cliques clique.Method `json:"cliques"`
}

//export cliquecd_disjoint_cliques
func cliquecd_disjoint_cliques(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o cliqueOptions
	return start(handle, options, &o, func(t *task) results {
		return t.partitionResults(clique.Disjoint(t.job, t.graph(g), o.Cliques))
	})
}

type refineOption struct {
	Refine bool `json:"refine"`
}

func (o refineOption) finish(t *task, g *graph.Graph, p graph.Partition, resolution float64, keepCount bool) results {
	if !o.Refine {
		return t.partitionResults(p, nil)
	}
	return t.partitionResults(louvain.Refine(t.job, g, p, keepCount, louvain.Options{Resolution: resolution}))
}

//export cliquecd_greedy_modularity
func cliquecd_greedy_modularity(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		settings
		merge.Options
		refineOption
	}{Options: merge.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		var p graph.Partition
		if initial := t.partition(groups, g.NodeCount()); initial == nil {
			p = work.Must(merge.Greedy(t.job, g, o.Options))
		} else {
			p = work.Must(merge.FromGroups(t.job, g, *initial, o.Options))
		}
		return o.finish(t, g, p, o.Resolution, o.Communities > 0)
	})
}

//export cliquecd_merge_between
func cliquecd_merge_between(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		settings
		Fewest     int     `json:"fewest"`
		Most       int     `json:"most"`
		Resolution float64 `json:"resolution"`
	}{Fewest: 1, Most: graph.MaxNodes, Resolution: 1}
	return start(handle, options, &o, func(t *task) results {
		return t.partitionResults(merge.Between(t.job, t.graph(g), o.Fewest, o.Most, o.Resolution))
	})
}

//export cliquecd_clique_guided
func cliquecd_clique_guided(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		cliqueOptions
		merge.Options
		refineOption
	}{Options: merge.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		return o.finish(t, g, work.Must(merge.CliqueGuided(t.job, g, o.Cliques, o.Options)), o.Resolution, o.Communities > 0)
	})
}

//export cliquecd_k_communities
func cliquecd_k_communities(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		K int `json:"k"`
	}
	return start(handle, options, &o, func(t *task) results {
		return coverResults(work.Must(kcommunity.Communities(t.job, t.graph(g), o.K)))
	})
}

//export cliquecd_k_community_clustering
func cliquecd_k_community_clustering(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		settings
		kcommunity.Options
		refineOption
	}{Options: kcommunity.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		p, k, err := kcommunity.Cluster(t.job, g, o.Options)
		return append(o.finish(t, g, work.Must(p, err), o.Resolution, false), arrayOf([]int64{int64(k)}))
	})
}

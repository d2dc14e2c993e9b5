package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/cbla"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/overlap"
	"cliquecd/gocore/work"
)

type louvainOptions struct {
	settings
	louvain.Options
}

type seedOptions struct {
	settings
	Seed uint64 `json:"seed"`
}

//export cliquecd_louvain
func cliquecd_louvain(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := louvainOptions{Options: louvain.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		return t.hierarchyResults(louvain.Louvain(t.job, g, t.partition(groups, g.NodeCount()), o.Options))
	})
}

//export cliquecd_leiden
func cliquecd_leiden(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		louvainOptions
		Iterations int  `json:"iterations"`
		Potts      bool `json:"constant_potts"`
	}{louvainOptions{Options: louvain.DefaultOptions()}, louvain.DefaultIterations, false}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		o.ConstantPotts = o.Potts
		return t.hierarchyResults(louvain.Leiden(t.job, g, t.partition(groups, g.NodeCount()), o.Iterations, o.Options))
	})
}

//export cliquecd_label_propagation
func cliquecd_label_propagation(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o seedOptions
	return start(handle, options, &o, func(t *task) results {
		return t.partitionResults(louvain.PropagateLabels(t.job, t.graph(g), o.Seed))
	})
}

//export cliquecd_fast_label_propagation
func cliquecd_fast_label_propagation(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		seedOptions
		Sweeps bool `json:"sweeps"`
	}
	return start(handle, options, &o, func(t *task) results {
		if o.Sweeps {
			return t.partitionResults(louvain.PropagateInSweeps(t.job, t.graph(g), o.Seed))
		}
		return t.partitionResults(louvain.PropagateByQueue(t.job, t.graph(g), o.Seed))
	})
}

//export cliquecd_label_propagation_by_colours
func cliquecd_label_propagation_by_colours(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return t.partitionResults(louvain.PropagateByColours(t.job, t.graph(g)))
	})
}

//export cliquecd_cbla
func cliquecd_cbla(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		settings
		cbla.Options
	}{Options: cbla.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		return coverResults(work.Must(cbla.Communities(t.job, t.graph(g), o.Options)))
	})
}

type detectOptions struct {
	louvainOptions
	Effort      int  `json:"effort"`
	Overlapping bool `json:"overlapping"`
}

func defaultDetectOptions() detectOptions {
	return detectOptions{louvainOptions{Options: louvain.DefaultOptions()}, 1, false}
}

//export cliquecd_detect
func cliquecd_detect(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := defaultDetectOptions()
	return start(handle, options, &o, func(t *task) results {
		if o.Overlapping {
			return coverResults(work.Must(overlap.Detect(t.job, t.graph(g), o.Effort, o.Options)))
		}
		return t.partitionResults(louvain.Detect(t.job, t.graph(g), o.Effort, o.Options))
	})
}

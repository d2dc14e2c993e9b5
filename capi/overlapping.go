package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/oslom"
	"cliquecd/gocore/scoda"
	"cliquecd/gocore/work"
)

type scodaOptions struct {
	settings
	scoda.Options
}

//export cliquecd_scoda
func cliquecd_scoda(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o scodaOptions
	return start(handle, options, &o, func(t *task) results {
		p, threshold, err := scoda.Communities(t.job, t.graph(g), o.Options)
		return append(t.partitionResults(p, err), arrayOf([]int64{int64(threshold)}))
	})
}

//export cliquecd_mscoda
func cliquecd_mscoda(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		scodaOptions
		minSizeOption
	}
	return start(handle, options, &o, func(t *task) results {
		cover, threshold, err := scoda.OfCliques(t.job, t.graph(g), o.MinSize, o.Options)
		return append(coverResults(work.Must(cover, err)), arrayOf([]int64{int64(threshold)}))
	})
}

type oslomOptions struct {
	settings
	oslom.Options
}

func levelResults(levels []graph.Cover, err error) (all results) {
	for _, level := range work.Must(levels, err) {
		all = append(all, coverResults(level)...)
	}
	return all
}

//export cliquecd_oslom
func cliquecd_oslom(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := oslomOptions{Options: oslom.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		return levelResults(oslom.Levels(t.job, t.graph(g), o.Options))
	})
}

//export cliquecd_moslom
func cliquecd_moslom(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		oslomOptions
		minSizeOption
		CountShared bool `json:"count_shared"`
	}{oslomOptions: oslomOptions{Options: oslom.DefaultOptions()}}
	return start(handle, options, &o, func(t *task) results {
		if o.CountShared {
			return levelResults(oslom.LevelsOfWeightedCliques(t.job, t.graph(g), o.MinSize, o.Options))
		}
		return levelResults(oslom.LevelsOfCliques(t.job, t.graph(g), o.MinSize, o.Options))
	})
}

//export cliquecd_significance
func cliquecd_significance(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		return numbers(work.Must(oslom.Significance(job, g, c))...)
	}))
}

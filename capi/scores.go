package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

//export cliquecd_modularity
func cliquecd_modularity(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		settings
		Resolution float64 `json:"resolution"`
	}{Resolution: 1}
	return start(handle, options, &o, func(t *task) results {
		graph := t.graph(g)
		return results{arrayOf([]float64{work.Must(score.Modularity(t.job, graph, t.cover(groups, graph), o.Resolution))})}
	})
}

//export cliquecd_summarize
func cliquecd_summarize(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	return start(handle, options, &settings{}, func(t *task) results {
		graph := t.graph(g)
		s := work.Must(score.Summarize(t.job, graph, t.cover(groups, graph)))
		return results{arrayOf(s.Internal), arrayOf(s.Cut), arrayOf(s.Density), arrayOf(s.Conductance)}
	})
}

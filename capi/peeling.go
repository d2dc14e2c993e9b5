package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

//export cliquecd_core_numbers
func cliquecd_core_numbers(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return results{arrayOf(work.Must(truss.CoreNumbers(t.job, t.graph(g))))}
	})
}

//export cliquecd_triangles
func cliquecd_triangles(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return results{arrayOf(work.Must(truss.Triangles(t.job, t.graph(g))))}
	})
}

//export cliquecd_truss
func cliquecd_truss(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		K int `json:"k"`
	}
	return start(handle, options, &o, func(t *task) results {
		return graphResults(work.Must(truss.Subgraph(t.job, t.graph(g), o.K)))
	})
}

//export cliquecd_truss_numbers
func cliquecd_truss_numbers(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return results{arrayOf(work.Must(truss.Numbers(t.job, t.graph(g))))}
	})
}

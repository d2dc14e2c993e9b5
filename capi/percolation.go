package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/percolation"
	"cliquecd/gocore/work"
)

//export cliquecd_clique_percolation
func cliquecd_clique_percolation(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		percolation.Options
		K int `json:"k"`
	}
	return start(handle, options, &o, func(t *task) results {
		return coverResults(work.Must(percolation.Communities(t.job, t.graph(g), o.K, o.Options)))
	})
}

//export cliquecd_clique_percolation_levels
func cliquecd_clique_percolation_levels(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		percolation.Options
		Ks []int `json:"ks"`
	}
	return start(handle, options, &o, func(t *task) results {
		var ks []int64
		var covers results
		for _, level := range work.Must(percolation.LevelsWith(t.job, t.graph(g), o.Ks, o.Options)) {
			ks, covers = append(ks, int64(level.K)), append(covers, coverResults(level.Communities)...)
		}
		return append(results{arrayOf(ks)}, covers...)
	})
}

//export cliquecd_clique_percolation_auto
func cliquecd_clique_percolation_auto(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		percolation.Options
	}
	return start(handle, options, &o, func(t *task) results {
		level := work.Must(percolation.Automatic(t.job, t.graph(g), o.Options))
		return append(coverResults(level.Communities), arrayOf([]int64{int64(level.K)}))
	})
}

//export cliquecd_percolation_scan
func cliquecd_percolation_scan(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		percolation.ScanOptions
	}
	return start(handle, options, &o, func(t *task) results {
		var counts []int64
		var measures []float64
		for _, c := range work.Must(percolation.Scan(t.job, t.graph(g), o.ScanOptions)) {
			counts = append(counts, int64(c.K), int64(c.Communities), int64(c.Largest))
			measures = append(measures, c.Covered, c.Ratio, c.Chi, c.Entropy)
		}
		return results{arrayOf(counts), arrayOf(measures)}
	})
}

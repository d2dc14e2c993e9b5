package main

// #include "exports.h"
import "C"

import (
	"slices"
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/graphfile"
	"cliquecd/gocore/work"
)

func borrowText(text *C.const_char, length C.int64_t) []byte {
	return borrow[byte]("text", text, int64(length))
}

//export cliquecd_read_rows
func cliquecd_read_rows(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	var o struct {
		settings
		graphfile.Dialect
		Sample int `json:"sample"`
	}
	return start(handle, options, &o, func(t *task) results {
		rows := work.Must(graphfile.ReadRows(t.job, borrowText(text, length), o.Dialect, o.Sample))
		return results{arrayOf(rows.Fields), arrayOf(rows.Widths), arrayOf(rows.Lines)}
	})
}

type layoutOptions struct {
	settings
	graphfile.Layout
}

func defaultLayout() layoutOptions {
	return layoutOptions{Layout: graphfile.Layout{Columns: 2, Target: 1, Weight: -1}}
}

//export cliquecd_read_edge_list
func cliquecd_read_edge_list(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	o := defaultLayout()
	return start(handle, options, &o, func(t *task) results {
		list := work.Must(graphfile.ReadEdgeList(t.job, borrowText(text, length), o.Layout))
		return results{
			arrayOf(list.Ends), arrayOf(list.Names), arrayOf(list.Weights), arrayOf(list.Spellings), arrayOf(list.SpellingLines),
		}
	})
}

//export cliquecd_read_numbered_edges
func cliquecd_read_numbered_edges(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	o := defaultLayout()
	return start(handle, options, &o, func(t *task) results {
		e := work.Must(graphfile.ReadNumberedEdges(t.job, borrowText(text, length), o.Layout))
		return results{
			arrayOf(e.Sources), arrayOf(e.Targets), arrayOf(e.Integers), arrayOf(e.Names),
			arrayOf(e.Weights), arrayOf(e.Spellings), arrayOf(e.SpellingLines),
		}
	})
}

//export cliquecd_number_strings
func cliquecd_number_strings(count C.int64_t, columns *C.const_strings, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	var kept []C.const_strings
	if columns != nil && 0 <= count && count <= graph.MaxNodes {
		kept = slices.Clone(unsafe.Slice(columns, count))
	}
	return start(handle, options, &settings{}, func(t *task) results {
		views := work.Make[graphfile.Strings](t.job, len(kept))
		for i, column := range borrow[C.const_strings]("columns", unsafe.SliceData(kept), int64(count)) {
			views[i].Offsets = borrow[int64]("offsets", column.offsets, int64(column.n_texts)+1)
			views[i].Bytes = borrow[byte]("bytes", column.bytes, int64(column.n_bytes))
		}
		numbers, names, err := graphfile.NumberStrings(t.job, views)
		return results{arrayOf(work.Must(numbers, err)), arrayOf(names)}
	})
}

//export cliquecd_number_names
func cliquecd_number_names(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		numbers, names, err := graphfile.NumberNames(t.job, borrowText(text, length))
		return results{arrayOf(work.Must(numbers, err)), arrayOf(names)}
	})
}

//export cliquecd_read_metis
func cliquecd_read_metis(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, readGraph(graphfile.ReadMETIS, text, length))
}

//export cliquecd_read_dimacs
func cliquecd_read_dimacs(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, readGraph(graphfile.ReadDIMACS, text, length))
}

func readGraph(read func(*work.Job, []byte) (*graph.Graph, error), text *C.const_char, length C.int64_t) func(*task) results {
	return func(t *task) results { return graphResults(work.Must(read(t.job, borrowText(text, length)))) }
}

//export cliquecd_read_pajek
func cliquecd_read_pajek(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		p := work.Must(graphfile.ReadPajek(t.job, borrowText(text, length)))
		facts := []int64{int64(p.Nodes), oneIf(p.IsDirected), oneIf(p.HasSquareMatrix), oneIf(!p.CountsFromZero)}
		return results{arrayOf(p.Sources), arrayOf(p.Targets), arrayOf(p.Weights), arrayOf(p.Labels), arrayOf(facts[:2]), arrayOf(facts[2:]), arrayOf(p.AreArcs)}
	})
}

//export cliquecd_read_dimacs_rows
func cliquecd_read_dimacs_rows(text *C.const_char, length C.int64_t, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		d := work.Must(graphfile.ReadDIMACSRows(t.job, borrowText(text, length)))
		return results{arrayOf(d.Sources), arrayOf(d.Targets), arrayOf(d.Weights), arrayOf([]int64{int64(d.Nodes), oneIf(d.HasArcs)})}
	})
}

func oneIf(isSo bool) int64 {
	if isSo {
		return 1
	}
	return 0
}

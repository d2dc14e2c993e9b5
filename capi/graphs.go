package main

// #include "exports.h"
import "C"

import (
	"runtime/debug"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/lfr"
	"cliquecd/gocore/nearest"
	"cliquecd/gocore/rewire"
	"cliquecd/gocore/work"
)

//export cliquecd_graph_from_edges
func cliquecd_graph_from_edges(nodes, rows C.int64_t, sources, targets *C.const_int32, weights *C.const_double,
	options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	var o struct {
		settings
		MirrorsCountOnce bool          `json:"mirrors_count_once"`
		MirrorTolerance  float64       `json:"mirror_tolerance"`
		Repeats          graph.Repeats `json:"repeats"`
	}
	return start(handle, options, &o, func(t *task) results {
		built := work.Must(graph.FromEdges(t.job, graph.Edges{
			Nodes:            int(nodes),
			Sources:          borrow[int32]("sources", sources, int64(rows)),
			Targets:          borrow[int32]("targets", targets, int64(rows)),
			Weights:          borrowWeights(weights, int(rows)),
			MirrorsCountOnce: o.MirrorsCountOnce,
			MirrorTolerance:  o.MirrorTolerance,
			Repeats:          o.Repeats,
		}))
		return append(graphResults(built.Graph), arrayOf(built.Unmirrored))
	})
}

//export cliquecd_graph_from_nearest
func cliquecd_graph_from_nearest(points C.int64_t, placeOf *C.const_int32, places, entries C.int64_t, rows *C.const_int32,
	options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	o := struct {
		settings
		nearest.Options
	}{Options: nearest.Options{K: 15}}
	return start(handle, options, &o, func(t *task) results {
		table := nearest.Table{
			PlaceOf: borrow[int32]("place_of", placeOf, int64(checkedNodeCount(points))),
			Places:  int(places),
			Nearest: borrow[int32]("nearest", rows, int64(entries)),
		}
		return graphResults(work.Must(nearest.Graph(t.job, table, o.Options)))
	})
}

const manyMemberships = 1 << 20

//export cliquecd_graph_from_groups
func cliquecd_graph_from_groups(nodes, groups, count C.int64_t, members, groupNumbers *C.const_int32,
	options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	var o struct {
		settings
		graph.GroupOptions
		Stream bool `json:"stream"`
	}
	return start(handle, options, &o, func(t *task) results {
		memberships := graph.Memberships{
			Nodes:        int(nodes),
			Groups:       int(groups),
			Members:      borrow[int32]("members", members, int64(count)),
			GroupNumbers: borrow[int32]("groups", groupNumbers, int64(count)),
		}
		if !o.Stream {
			return graphResults(work.Must(graph.FromGroups(t.job, memberships, o.GroupOptions)))
		}
		begin := func(most int) error {
			if len(memberships.Members) > manyMemberships {
				debug.FreeOSMemory() // what sorting them took, before the caller fills its arrays
			}
			return t.stream(results{arrayOf([]int64{int64(most)})})
		}
		return work.Must(results{}, graph.StreamFromGroups(t.job, memberships, o.GroupOptions, begin, func(p graph.Piece) error {
			return t.stream(results{arrayOf(p.Degrees), arrayOf(p.Neighbors), arrayOf(p.Weights)})
		}))
	})
}

//export cliquecd_subgraph
func cliquecd_subgraph(g *C.const_graph, count C.int64_t, nodes *C.const_int32, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return graphResults(work.Must(graph.Subgraph(t.job, t.graph(g), borrow[int32]("nodes", nodes, int64(count)))))
	})
}

//export cliquecd_drop_negative_edges
func cliquecd_drop_negative_edges(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		return graphResults(work.Must(graph.WithoutNegative(t.job, t.graph(g))))
	})
}

//export cliquecd_pair_ends
func cliquecd_pair_ends(count C.int64_t, keys *C.const_int64, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		firsts, seconds, err := graph.PairEnds(t.job, borrow[uint64]("keys", keys, int64(count)))
		return results{arrayOf(work.Must(firsts, err)), arrayOf(seconds)}
	})
}

//export cliquecd_cover_from_memberships
func cliquecd_cover_from_memberships(count C.int64_t, nodes, labels *C.const_int32, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		return coverResults(work.Must(graph.NewCover(t.job,
			borrow[int32]("nodes", nodes, int64(count)), borrow[int32]("labels", labels, int64(count)))))
	})
}

//export cliquecd_lfr
func cliquecd_lfr(options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	o := struct {
		settings
		lfr.Options
	}{Options: lfr.DefaultOptions()}
	return start(handle, options, &o, func(t *task) results {
		benchmark := work.Must(lfr.Generate(t.job, o.Options))
		return append(graphResults(benchmark.Graph), coverResults(benchmark.Communities)...)
	})
}

//export cliquecd_rewire
func cliquecd_rewire(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		rewire.Options
	}
	return start(handle, options, &o, func(t *task) results {
		return graphResults(work.Must(rewire.Graph(t.job, t.graph(g), o.Options)))
	})
}

//export cliquecd_unite
func cliquecd_unite(nodes C.int64_t, parts, selections *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	parts, selections = keep(parts), keep(selections)
	return start(handle, options, &settings{}, func(t *task) results {
		parts := t.cover(parts, int(nodes))
		return coverResults(work.Must(graph.Unite(t.job, parts, t.cover(selections, parts.Count()))))
	})
}

//export cliquecd_drop_light_edges
func cliquecd_drop_light_edges(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	var o struct {
		settings
		MinWeight float64 `json:"min_weight"`
	}
	return start(handle, options, &o, func(t *task) results {
		return graphResults(work.Must(graph.KeepEdges(t.job, t.graph(g), func(weight float64) bool { return weight >= o.MinWeight })))
	})
}

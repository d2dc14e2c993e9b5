package main

// #include "exports.h"
import "C"

import (
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/layout"
	"cliquecd/gocore/work"
)

func pointsOf(points []complex128) array {
	return arrayOf(unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(points))), 2*len(points)))
}

//export cliquecd_layout
func cliquecd_layout(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	var o struct {
		settings
		Overview bool `json:"overview"`
	}
	return start(handle, options, &o, func(t *task) results {
		g := t.graph(g)
		d := work.Must(layout.Arrange(t.job, g, t.cover(groups, g.NodeCount()), o.Overview))
		return append(graphResults(d.Links), pointsOf(d.Centres), arrayOf(d.Radii), pointsOf(d.Nodes))
	})
}

//export cliquecd_place
func cliquecd_place(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		return results{pointsOf(work.Must(layout.Place(job, g, c)))}
	}))
}

//export cliquecd_place_by_force
func cliquecd_place_by_force(g *C.const_graph, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g, groups = keep(g), keep(groups)
	return start(handle, options, &settings{}, func(t *task) results {
		g := t.graph(g)
		if groups == nil {
			return results{pointsOf(work.Must(layout.Force(t.job, g)))}
		}
		return results{pointsOf(work.Must(layout.ForceInGroups(t.job, g, t.cover(groups, g.NodeCount()))))}
	})
}

//export cliquecd_outline
func cliquecd_outline(nodes C.int64_t, points *C.const_double, groups *C.const_cover, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	groups = keep(groups)
	o := struct {
		settings
		Distance float64 `json:"distance"`
	}{Distance: 1}
	return start(handle, options, &o, func(t *task) results {
		at := borrow[complex128]("points", points, int64(checkedNodeCount(nodes)))
		outlines := work.Must(layout.Outline(t.job, at, t.cover(groups, len(at)), o.Distance))
		return results{arrayOf(outlines.Offsets), pointsOf(outlines.Corners)}
	})
}

//export cliquecd_colour
func cliquecd_colour(g *C.const_graph, groups *C.const_cover, centres, radii *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	o := struct {
		settings
		Colours int `json:"colours"`
	}{Colours: 10}
	return start(handle, options, &o, onCover(g, groups, func(job *work.Job, g *graph.Graph, c graph.Cover) results {
		count := int64(c.Count())
		at, sizes := borrow[complex128]("centres", centres, count), borrow[float64]("radii", radii, count)
		return results{arrayOf(work.Must(layout.Colours(job, g, c, at, sizes, o.Colours)))}
	}))
}

//export cliquecd_place_discs
func cliquecd_place_discs(g *C.const_graph, radii *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	return start(handle, options, &settings{}, func(t *task) results {
		g := t.graph(g)
		return results{pointsOf(work.Must(layout.PlaceDiscs(t.job, g, borrow[float64]("radii", radii, int64(g.NodeCount())))))}
	})
}

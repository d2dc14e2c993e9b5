package main

// #include "exports.h"
import "C"

import (
	"slices"
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// mostLayers bounds what is copied before a job has started.
const mostLayers = 1 << 16

type objectiveOptions struct {
	louvainOptions
	Objective louvain.Objective `json:"objective"`
	Potts     bool              `json:"constant_potts"`
	Directed  bool              `json:"directed"`
	Signed    bool              `json:"signed"`
}

func defaultObjective() objectiveOptions {
	return objectiveOptions{louvainOptions: louvainOptions{Options: louvain.DefaultOptions()}}
}

func (o objectiveOptions) problem(g *graph.Graph) louvain.Problem {
	o.ConstantPotts = o.Potts
	return louvain.Problem{Graph: g, Directed: o.Directed, Options: o.Options, Objective: o.Objective, Signed: o.Signed}
}

//export cliquecd_partition
func cliquecd_partition(g *C.const_graph, groups *C.const_cover, nodeWeights *C.const_double, fixedCount C.int64_t,
	fixed *C.const_int32, options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	g, groups = keep(g), keep(groups)
	o := struct {
		objectiveOptions
		Method       string  `json:"method"`
		Effort       int     `json:"effort"`
		Iterations   int     `json:"iterations"`
		MinCommunity float64 `json:"min_community"`
		MaxCommunity float64 `json:"max_community"`
	}{objectiveOptions: defaultObjective(), Method: "detect", Effort: 1, Iterations: louvain.DefaultIterations}
	return start(handle, options, &o, func(t *task) results {
		work.Must(work.Choose("method", o.Method, []string{"detect", "leiden", "louvain"}))
		p := o.problem(t.graph(g))
		n := nodeCount(p.Graph, o.Directed)
		p.Initial, p.Fixed = t.partition(groups, n), borrow[int32]("fixed", fixed, int64(fixedCount))
		p.NodeWeights, p.MinCommunity, p.MaxCommunity = borrowWeights(nodeWeights, n), o.MinCommunity, o.MaxCommunity
		switch o.Method {
		case "louvain":
			return t.hierarchyResults(p.Louvain(t.job))
		case "leiden":
			return t.hierarchyResults(p.Leiden(t.job, o.Iterations))
		}
		return t.partitionResults(p.Detect(t.job, o.Effort))
	})
}

//export cliquecd_detect_layers
func cliquecd_detect_layers(count C.int64_t, graphs *C.const_graph, weights *C.const_double, directed *C.const_int32,
	options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	var kept []C.const_graph
	if graphs != nil && count > 0 && count <= mostLayers {
		kept = slices.Clone(unsafe.Slice(graphs, count))
	}
	o := struct {
		louvainOptions
		Effort int `json:"effort"`
	}{louvainOptions{Options: louvain.DefaultOptions()}, 1}
	return start(handle, options, &o, func(t *task) results {
		if kept == nil {
			work.Abort(work.InputErrorf("layers must point to between 1 and %d graphs", mostLayers))
		}
		layers := make([]louvain.Layer, len(kept))
		for i := range layers {
			layers[i] = louvain.Layer{Graph: t.graph(&kept[i]), Weight: 1}
			if weights != nil {
				layers[i].Weight = borrowWeights(weights, len(kept))[i]
			}
			if directed != nil {
				layers[i].Directed = borrow[int32]("directed", directed, int64(count))[i] != 0
			}
		}
		return t.partitionResults(louvain.DetectLayers(t.job, layers, o.Effort, o.Options))
	})
}

//export cliquecd_detect_hierarchy
func cliquecd_detect_hierarchy(g *C.const_graph, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		objectiveOptions
		MaxCommunity int `json:"max_community"`
	}{defaultObjective(), 10}
	return start(handle, options, &o, func(t *task) results {
		return t.hierarchyResults(o.problem(t.graph(g)).Hierarchy(t.job, o.MaxCommunity))
	})
}

//export cliquecd_choose_resolution
func cliquecd_choose_resolution(g *C.const_graph, nodeWeights *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := defaultObjective()
	return start(handle, options, &o, func(t *task) results {
		p := o.problem(t.graph(g))
		p.NodeWeights = borrowWeights(nodeWeights, nodeCount(p.Graph, o.Directed))
		c := work.Must(p.ChooseResolution(t.job))
		return numbers(c.Resolution, c.Neutral, c.Briefest, c.NeutralInstability, c.BriefestInstability)
	})
}

//export cliquecd_detect_count
func cliquecd_detect_count(g *C.const_graph, nodeWeights *C.const_double, options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	g = keep(g)
	o := struct {
		objectiveOptions
		Count  int `json:"n_communities"`
		Effort int `json:"effort"`
	}{objectiveOptions: defaultObjective(), Effort: 1}
	return start(handle, options, &o, func(t *task) results {
		p := o.problem(t.graph(g))
		p.NodeWeights = borrowWeights(nodeWeights, nodeCount(p.Graph, o.Directed))
		communities, resolution, err := p.DetectCount(t.job, o.Count, o.Effort)
		return append(coverResults(work.Must(communities, err)), numbers(resolution)...)
	})
}

package main

import (
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

func TestPartitionExports(t *testing.T) {
	b, job := planted(150), unlimited()
	g, initial := b.Graph, work.Must(b.Communities.Partition(job, 150))
	plain := louvain.Problem{Graph: g, Options: louvain.DefaultOptions()}
	expect(t, run(t, cliquecd_partition, "", g, nil, nil, 0, nil), partitionArrays(plain.Detect(job, 1))...)
	expect(t, run(t, cliquecd_detect_hierarchy, "", g), coarsestFirst(plain.Hierarchy(job, 10))...)

	sizes := work.Filled(job, 150, 2.0)
	p := louvain.Problem{
		Graph: g, Options: louvain.Options{Resolution: 0.05, Seed: 3, ConstantPotts: true},
		Initial: &initial, Fixed: []int32{0, 5, 9}, NodeWeights: sizes, MinCommunity: 6, MaxCommunity: 20,
	}
	const options = `{"resolution": 0.05, "seed": 3, "constant_potts": true, "min_community": 6, "max_community": 20, "method": `
	expect(t, run(t, cliquecd_partition, options+`"leiden"}`, g, b.Communities, sizes, 3, p.Fixed), coarsestFirst(p.Leiden(job, 2))...)
	expect(t, run(t, cliquecd_partition, options+`"louvain"}`, g, b.Communities, sizes, 3, p.Fixed), coarsestFirst(p.Louvain(job))...)
	want := work.Must(score.Potts(job, g, b.Communities, score.PottsOptions{Resolution: 1, NodeWeights: sizes}))
	expect(t, run(t, cliquecd_potts, "", g, b.Communities, sizes), []float64{want})
}

func TestDirectedExportsReadHalfAsManyNodes(t *testing.T) {
	arcs := work.Must(graph.FromEdges(unlimited(), graph.Edges{Nodes: 8, Sources: []int32{0, 1, 2, 3}, Targets: []int32{5, 4, 7, 6}})).Graph
	pairs := listed([]int32{0, 1}, []int32{2, 3})
	expect(t, run(t, cliquecd_partition, `{"directed": true}`, arcs, nil, nil, 0, nil), coverArrays(pairs)...)
	expect(t, run(t, cliquecd_modularity, `{"directed": true}`, arcs, pairs), []float64{0.5})
}

func TestExportsThatSetTheResolution(t *testing.T) {
	g, job, sizes := planted(150).Graph, unlimited(), work.Filled(unlimited(), 150, 2.0)
	p := louvain.Problem{Graph: g, Options: louvain.Options{Seed: 3, ConstantPotts: true}, NodeWeights: sizes}
	c := work.Must(p.ChooseResolution(job))
	expect(t, run(t, cliquecd_choose_resolution, `{"seed": 3, "constant_potts": true}`, g, sizes),
		[]float64{c.Resolution, c.Neutral, c.Briefest, c.NeutralInstability, c.BriefestInstability})
	cover, resolution, err := p.DetectCount(job, 3, 2)
	expect(t, run(t, cliquecd_detect_count, `{"seed": 3, "constant_potts": true, "n_communities": 3, "effort": 2}`, g, sizes),
		append(coverArrays(work.Must(cover, err)), []float64{resolution})...)
}

func TestExportsOfTheMapEquationAndSigns(t *testing.T) {
	b, job := planted(150), unlimited()
	p := louvain.Problem{Graph: b.Graph, Options: louvain.DefaultOptions(), Objective: louvain.MapEquation}
	expect(t, run(t, cliquecd_partition, `{"objective": "map"}`, b.Graph, nil, nil, 0, nil), partitionArrays(p.Detect(job, 1))...)
	bits := work.Must(score.Codelength(job, b.Graph, false, b.Communities, 2))
	expect(t, run(t, cliquecd_codelength, `{"resolution": 2}`, b.Graph, b.Communities), []float64{bits})

	edges := graph.Edges{Nodes: 4, Sources: []int32{0, 2, 1}, Targets: []int32{1, 3, 2}, Weights: []float64{1, 1, -2}}
	g, pairs := work.Must(graph.FromEdges(job, edges)).Graph, listed([]int32{0, 1}, []int32{2, 3})
	expect(t, run(t, cliquecd_partition, `{"signed": true}`, g, nil, nil, 0, nil), coverArrays(pairs)...)
	expect(t, run(t, cliquecd_modularity, `{"signed": true}`, g, pairs), []float64{0.5})
}

func TestOneLayerIsDetect(t *testing.T) {
	g := planted(150).Graph
	want := partitionArrays(louvain.Detect(unlimited(), g, 2, louvain.DefaultOptions()))
	expect(t, run(t, cliquecd_detect_layers, `{"effort": 2}`, 1, g, nil, nil), want...)
}

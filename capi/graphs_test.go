package main

import (
	"fmt"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/rewire"
	"cliquecd/gocore/work"
)

var (
	noInt32s  []int32
	noFloats  []float64
	shortPath = []any{[]int64{0, 1, 3, 4}, []int32{1, 0, 2, 1}, noFloats, noInt32s, noFloats}
)

func TestGraphFromEdgesAddsOrFoldsMirroredRows(t *testing.T) {
	sources, targets, weights := []int32{0, 1, 2}, []int32{1, 0, 2}, []float64{2, 2, 5}
	for options, weight := range map[string]float64{"": 4, `{"mirrors_count_once": true}`: 2} {
		expect(t, run(t, cliquecd_graph_from_edges, options, 3, 3, sources, targets, weights),
			[]int64{0, 1, 2, 2}, []int32{1, 0}, []float64{weight, weight}, []int32{2}, []float64{5}, noInt32s)
	}
	expect(t, run(t, cliquecd_graph_from_edges, "", 3, 2, []int32{0, 1}, []int32{1, 2}, nil), append(shortPath, []int32{0, 1})...)
}

func TestGraphFromEdgesTakesRepeatsAndATolerance(t *testing.T) {
	for options, weight := range map[string]float64{`{"repeats": "mean"}`: 4.5, `{"mirrors_count_once": true, "mirror_tolerance": 0.3}`: 5} {
		got := run(t, cliquecd_graph_from_edges, options, 2, 2, []int32{0, 1}, []int32{1, 0}, []float64{4, 5})
		expect(t, got[2:3], []float64{weight, weight})
	}
}

func TestGraphsAreMadeFromGroupsAndFromOtherGraphs(t *testing.T) {
	expect(t, run(t, cliquecd_graph_from_groups, `{"weighting": "jaccard", "min_weight": 0.5}`, 3, 2, 3, []int32{0, 2, 2}, []int32{0, 0, 1}),
		[]int64{0, 1, 1, 2}, []int32{2, 0}, []float64{0.5, 0.5}, noInt32s, noFloats)
	expect(t, run(t, cliquecd_subgraph, "", kite(), 3, []int32{0, 3, 4}), shortPath...)
	signed := &graph.Graph{Offsets: []int64{0, 1, 3, 4}, Neighbors: []int32{1, 0, 2, 1}, Weights: []float64{-1, -1, 2, 2}}
	expect(t, run(t, cliquecd_drop_negative_edges, "", signed), []int64{0, 0, 1, 2}, []int32{2, 1}, []float64{2, 2}, noInt32s, noFloats)
}

func TestPairEndsGivesBothPositions(t *testing.T) {
	expect(t, run(t, cliquecd_pair_ends, "", 4, []int64{5, 9, 9, 5}), []int32{0, 1}, []int32{3, 2})
}

func TestCoversAreBuiltAndUnited(t *testing.T) {
	expect(t, run(t, cliquecd_cover_from_memberships, "", 3, []int32{4, 2, 3}, []int32{1, 1, 0}), []int64{0, 2, 3}, []int32{2, 4, 3})
	parts := listed([]int32{0, 1}, []int32{1, 4}, []int32{3})
	expect(t, run(t, cliquecd_unite, "", 5, parts, listed([]int32{2}, []int32{0, 1})), []int64{0, 3, 4}, []int32{0, 1, 4, 3})
	expectFailure(t, begin(t, cliquecd_unite, "", 5, parts, listed([]int32{3})), statusBadInput, "[0, 3)")
}

func TestLFRGivesAGraphAndThenItsCover(t *testing.T) {
	want := planted(100)
	got := run(t, cliquecd_lfr, `{"n": 100, "mu": 0.35, "average_degree": 8, "max_degree": 16, "min_community": 10, "max_community": 25}`)
	expect(t, got, append(graphArrays(want.Graph), coverArrays(want.Communities)...)...)
}

func TestReadersGiveTheirArraysInOrder(t *testing.T) {
	read := func(export any, options, text string) []any {
		return run(t, export, options, cText(text), len(text))
	}
	expect(t, read(cliquecd_read_rows, `{"delimiter": ",", "sample": 2}`, "a,b\n\nc\nd\n"), []byte("a\x00b\x00c\x00"), []int64{2, 1}, []int64{1, 3})
	expect(t, read(cliquecd_read_edge_list, "", "4 7\n8 9"), []int64{4, 7, 8, 9}, []byte{}, noFloats, []byte{}, []int64{})
	expect(t, read(cliquecd_read_edge_list, `{"columns": 3, "weight": 2, "spell_weights": true}`, "a b 2.5\n"),
		[]int64{0, 1}, []byte("a\x00b\x00"), []float64{0}, []byte("2.5\x00"), []int64{1})
	expect(t, read(cliquecd_number_names, "", "b\x00a\x00b\x00"), []int32{1, 0, 1}, []byte("a\x00b\x00"))
	expect(t, read(cliquecd_read_metis, "", "3 2\n2\n1 3\n2\n"), shortPath...)
	expect(t, read(cliquecd_read_dimacs, "", "p edge 3 2\ne 1 2\ne 2 3\n"), shortPath...)
	for section, hasArcs := range map[string]int64{"*Edges": 0, "*Arcs": 1} {
		expect(t, read(cliquecd_read_pajek, "", "*Vertices 2\n1 a\n2 b\n"+section+"\n2 1 3\n"),
			[]int32{1}, []int32{0}, []float64{3}, []byte("a\x00b\x00"), []int64{2, hasArcs}, []int64{0, 1}, []byte{byte(hasArcs)})
	}
	expect(t, read(cliquecd_read_dimacs_rows, "", "p sp 3 1\na 3 1 7\n"), []int32{2}, []int32{0}, []float64{7}, []int64{3, 1})
}

func TestPeelingOfAKite(t *testing.T) {
	expect(t, run(t, cliquecd_core_numbers, "", kite()), []int32{3, 3, 3, 3, 2, 2, 1})
	expect(t, run(t, cliquecd_triangles, "", kite()), []int64{3, 3, 3, 4, 1, 1, 0})
	expect(t, run(t, cliquecd_truss_numbers, "", kite()), []int32{4, 4, 4, 4, 4, 4, 3, 3, 3, 2})
	expect(t, run(t, cliquecd_truss, "", kite()), graphArrays(kite())...)
	clique := &graph.Graph{Offsets: []int64{0, 3, 6, 9, 12, 12, 12, 12}, Neighbors: []int32{1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2}}
	expect(t, run(t, cliquecd_truss, `{"k": 4}`, kite()), graphArrays(clique)...)
	expect(t, run(t, cliquecd_k_communities, `{"k": 1}`, kite()), []int64{0, 6}, []int32{0, 1, 2, 3, 4, 5})
}

func TestBothKindsOfVotingAreReached(t *testing.T) {
	loopedEdge := &graph.Graph{Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, 0}, Loops: []int32{0, 1}}
	for sweeps, wantsJoining := range map[bool]bool{false: true, true: false} {
		hasJoined := false
		for seed := range 20 {
			got := run(t, cliquecd_fast_label_propagation, fmt.Sprintf(`{"seed": %d, "sweeps": %v}`, seed, sweeps), loopedEdge)
			hasJoined = hasJoined || len(got[0].([]int64)) == 2
		}
		if hasJoined != wantsJoining {
			t.Errorf("with sweeps %v, joining is %v", sweeps, hasJoined)
		}
	}
}

func TestRewireExport(t *testing.T) {
	g := planted(150).Graph
	want := work.Must(rewire.Graph(unlimited(), g, rewire.Options{Seed: 3}))
	expect(t, run(t, cliquecd_rewire, `{"seed": 3}`, g), graphArrays(want)...)
}

func TestGraphFromNearest(t *testing.T) {
	found := run(t, cliquecd_graph_from_nearest, `{"k": 1, "jaccard": true}`, 3, []int32{0, 1, 2}, 3, 3, []int32{1, 0, 1})
	expect(t, found, []int64{0, 1, 3, 4}, []int32{1, 0, 2, 1}, []float64{1, 1, 1.0 / 3, 1.0 / 3}, []int32{}, []float64{})
}

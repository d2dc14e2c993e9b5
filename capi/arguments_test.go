package main

import (
	"strings"
	"testing"

	"cliquecd/gocore/graph"
)

func TestMalformedGraphsAreRefused(t *testing.T) {
	for _, c := range []struct {
		damage  func(*cGraph)
		status  int64
		message string
	}{
		{func(g *cGraph) { g.nodes = -1 }, statusBadInput, "cannot have -1 rows"},
		{func(g *cGraph) { g.nodes = graph.MaxNodes + 1 }, statusLimit, "at most 2147483647 rows"},
		{func(g *cGraph) { g.nodes, g.offsets = graph.MaxNodes, nil }, statusBadInput, "offsets is a null pointer"},
		{func(g *cGraph) { g.neighbors = nil }, statusBadInput, "neighbors is a null pointer"},
		{func(g *cGraph) { g.loopCount = 1 }, statusBadInput, "loops is a null pointer"},
		{func(g *cGraph) { g.loopCount = maxLength }, statusBadInput, "loops is a null pointer"},
		{func(g *cGraph) { g.loopCount = maxLength + 1 }, statusBadInput, "loops cannot have"},
		{func(g *cGraph) { g.loopCount = -1 }, statusBadInput, "loops cannot have -1 elements"},
		{func(g *cGraph) { *g.neighbors = 0 }, statusBadInput, "its own neighbor"},
	} {
		g := graphForC(kite())
		c.damage(g)
		expectFailure(t, begin(t, cliquecd_core_numbers, "", g), c.status, c.message)
	}
	expectFailure(t, begin(t, cliquecd_core_numbers, "", nil), statusBadInput, "graph is a null pointer")
}

func TestMalformedCoversAreRefused(t *testing.T) {
	expectFailure(t, begin(t, cliquecd_modularity, "", kite(), nil), statusBadInput, "cover is a null pointer")
	expectFailure(t, begin(t, cliquecd_modularity, "", kite(), listed([]int32{7})), statusBadInput, "lie in [0, 7)")
	expectFailure(t, begin(t, cliquecd_louvain, "", kite(), listed([]int32{0, 1}, []int32{1})), statusBadInput, "disjoint")
}

func TestAGraphWithoutNodesNeedsOnlyItsOffsets(t *testing.T) {
	expect(t, run(t, cliquecd_core_numbers, "", &cGraph{offsets: new(int64)}), []int32{})
}

func TestValidationIsOnUnlessItIsTurnedOff(t *testing.T) {
	// Neither flaw does any harm to these two calls.
	lopsided := &graph.Graph{Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, 0}, Weights: []float64{1, 2}}
	falling := listed([]int32{1, 0})
	for _, options := range []string{"", "{}", `{"validate": true}`} {
		expectFailure(t, begin(t, cliquecd_core_numbers, options, lopsided), statusBadInput, "alike")
		expectFailure(t, begin(t, cliquecd_compare_covers, options, 2, falling, falling), statusBadInput, "must rise")
	}
	expect(t, run(t, cliquecd_core_numbers, `{"validate": false}`, lopsided), []int32{1, 1})
	expect(t, run(t, cliquecd_compare_covers, `{"validate": false}`, 2, falling, falling), []float64{1})
}

func TestWeightsAndLoopsAreBorrowed(t *testing.T) {
	g := &graph.Graph{Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, 0}, Weights: []float64{1, 1}, Loops: []int32{1}, LoopWeights: []float64{3}}
	expect(t, run(t, cliquecd_modularity, `{"resolution": 0}`, g, listed()), []float64{6.0 / 8})
	g.Weights = []float64{5, 5}
	expect(t, run(t, cliquecd_modularity, `{"resolution": 0}`, g, listed()), []float64{6.0 / 16})
}

func TestBadOptionsFailTheJobBeforeItRuns(t *testing.T) {
	for _, options := range []string{"{", "[]", `{"unknown": 1}`, `{"threads": "two"}`} {
		expectFailure(t, begin(t, cliquecd_disjoint_cliques, options, kite()), statusBadInput, "cannot read the options")
	}
	job := begin(t, cliquecd_disjoint_cliques, `{"cliques": "best"}`, kite())
	expectFailure(t, job, statusBadInput, "must be one of")
	if strings.Contains(job.message(), "cannot read") {
		t.Errorf("an option's own message was wrapped: %s", job.message())
	}
}

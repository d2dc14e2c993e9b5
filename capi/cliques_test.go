package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/percolation"
	"cliquecd/gocore/work"
)

func TestCliquesOfAKite(t *testing.T) {
	expect(t, run(t, cliquecd_count_maximal_cliques, "", kite()), []int64{3})
	expect(t, run(t, cliquecd_count_maximal_cliques, `{"min_size": 3, "max_size": 3}`, kite()), []int64{1})
	expect(t, run(t, cliquecd_maximum_clique, "", kite()), []int32{0, 1, 2, 3})
	overlaps, cliques, err := clique.Graph(unlimited(), kite(), 3, true)
	expect(t, run(t, cliquecd_clique_graph, `{"min_size": 3, "weighted": true}`, kite()), append(graphArrays(work.Must(overlaps, err)), coverArrays(cliques)...)...)
}

func TestMaximalCliquesComeInBatches(t *testing.T) {
	job := begin(t, cliquecd_maximal_cliques, `{"min_size": 3}`, kite())
	var got [][]int32
	for job.wait() == statusBatch {
		arrays := job.arrays()
		batch := graph.Cover{Offsets: arrays[0].([]int64), Members: arrays[1].([]int32)}
		for i := range batch.Count() {
			got = append(got, batch.Group(i))
		}
	}
	slices.SortFunc(got, slices.Compare)
	if fmt.Sprint(got) != "[[0 1 2 3] [3 4 5]]" || job.wait() != statusOK || job.arrays() != nil {
		t.Errorf("got %v, and then the status %d", got, job.wait())
	}
}

// dense joins each two of n nodes with probability one half.
func dense(n int32) *graph.Graph {
	r, edges := rand.New(rand.NewPCG(1, 0)), graph.Edges{Nodes: int(n)}
	for u := range n {
		for v := range u {
			if r.IntN(2) == 0 {
				edges.Sources, edges.Targets = append(edges.Sources, u), append(edges.Targets, v)
			}
		}
	}
	return work.Must(graph.FromEdges(unlimited(), edges)).Graph
}

func TestTheMaximumCliqueIsExactByDefault(t *testing.T) {
	g := dense(150)
	exact, large := work.Must(clique.Maximum(unlimited(), g)), work.Must(clique.Large(unlimited(), g))
	if slices.Equal(exact, large) {
		t.Fatal("this graph does not tell the two searches apart")
	}
	expect(t, run(t, cliquecd_maximum_clique, "", g), exact)
	expect(t, run(t, cliquecd_maximum_clique, `{"exact": false}`, g), large)
}

func TestPercolationOfAKite(t *testing.T) {
	ofThree, ofFour := listed([]int32{0, 1, 2, 3}, []int32{3, 4, 5}), listed([]int32{0, 1, 2, 3})
	expect(t, run(t, cliquecd_clique_percolation, `{"k": 3}`, kite()), coverArrays(ofThree)...)
	expect(t, run(t, cliquecd_clique_percolation, `{"k": 4, "assign": "propagation"}`, kite()), []int64{0, 7}, []int32{0, 1, 2, 3, 4, 5, 6})
	expect(t, run(t, cliquecd_clique_percolation_levels, "", kite()), append([]any{[]int64{3, 4}}, coverArrays(ofThree, ofFour)...)...)
	expect(t, run(t, cliquecd_clique_percolation_levels, `{"ks": [4]}`, kite()), append([]any{[]int64{4}}, coverArrays(ofFour)...)...)
}

func TestPlansGiveBoundsAndThenCosts(t *testing.T) {
	g := dense(60)
	bounds, costs, err := clique.PlanShards(unlimited(), g, clique.Sizes{Min: 3}, 4, 1e5)
	expect(t, run(t, cliquecd_plan_cliques, `{"min_size": 3, "shards": 4, "most_cost": 1e5}`, g), work.Must(bounds, err), costs)
	bounds, costs, err = percolation.PlanShards(unlimited(), g, 6, percolation.Options{}, 3)
	expect(t, run(t, cliquecd_plan_percolation, `{"k": 6, "shards": 3}`, g), work.Must(bounds, err), costs)
}

func TestSummariesAssembleIntoThePercolation(t *testing.T) {
	g := planted(150).Graph
	for options, buckets := range map[string]int{`{"k": 3}`: 1, `{"k": 3, "buckets": 3}`: 3} {
		tapes := run(t, cliquecd_summarise_shard, options, g)
		if len(tapes) != buckets {
			t.Errorf("%s gives %d tapes", options, len(tapes))
		}
		var facts []int32
		for _, tape := range tapes {
			facts = append(facts, run(t, cliquecd_resolve_bucket, "", tape, len(tape.([]int32)))[0].([]int32)...)
		}
		facts = run(t, cliquecd_reduce_facts, "", facts, len(facts))[0].([]int32)
		expect(t, run(t, cliquecd_assemble_facts, "", g, facts, len(facts)), run(t, cliquecd_clique_percolation, `{"k": 3}`, g)...)
	}
}

func TestCountingAndWeighingExports(t *testing.T) {
	triangle := work.Must(graph.FromEdges(unlimited(), graph.Edges{Nodes: 17, Sources: []int32{0, 1, 2}, Targets: []int32{1, 2, 0}})).Graph
	expect(t, run(t, cliquecd_count_cliques, "", triangle), []uint8("11\x003\x001\x00"))
	expect(t, run(t, cliquecd_count_cliques, `{"k": 4}`, triangle), []uint8("0\x00"))
	weights := work.Filled(unlimited(), 17, 1.0)
	weights[9] = 4
	expect(t, run(t, cliquecd_heaviest_clique, "", triangle, weights), []int32{9})
}

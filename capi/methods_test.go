package main

import (
	"fmt"
	"slices"
	"testing"

	"cliquecd/gocore/cbla"
	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/kcommunity"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/merge"
	"cliquecd/gocore/oslom"
	"cliquecd/gocore/scoda"
	"cliquecd/gocore/work"
)

// An export must give what its method in gocore gives, with the defaults that cliquecd.h documents.

func partitionArrays(p graph.Partition, err error) []any {
	return coverArrays(work.Must(work.Must(p, err).Cover(unlimited())))
}

func coarsestFirst(levels []graph.Partition, err error) (all []any) {
	for _, level := range slices.Backward(work.Must(levels, err)) {
		all = append(all, partitionArrays(level, nil)...)
	}
	return all
}

func TestMergingExports(t *testing.T) {
	b, job := planted(150), unlimited()
	g, defaults := b.Graph, merge.Options{Resolution: 1}
	expect(t, run(t, cliquecd_disjoint_cliques, `{"cliques": "bkd"}`, g), partitionArrays(clique.Disjoint(job, g, clique.BKD))...)
	expect(t, run(t, cliquecd_greedy_modularity, "", g, nil), partitionArrays(merge.Greedy(job, g, defaults))...)
	initial := work.Must(b.Communities.Partition(job, g.NodeCount()))
	expect(t, run(t, cliquecd_greedy_modularity, "", g, b.Communities), partitionArrays(merge.FromGroups(job, g, initial, defaults))...)
	expect(t, run(t, cliquecd_clique_guided, "", g), partitionArrays(merge.CliqueGuided(job, g, clique.MACH, defaults))...)
	expect(t, run(t, cliquecd_merge_between, "", g), partitionArrays(merge.Between(job, g, 1, graph.MaxNodes, 1))...)
	expect(t, run(t, cliquecd_merge_between, `{"resolution": 0}`, kite()), []int64{0, 7}, []int32{0, 1, 2, 3, 4, 5, 6})
	expect(t, run(t, cliquecd_merge_between, `{"fewest": 2, "most": 3}`, g), partitionArrays(merge.Between(job, g, 2, 3, 1))...)
}

func TestRefiningKeepsTheCountOnlyIfOneWasAskedFor(t *testing.T) {
	g, job := planted(150).Graph, unlimited()
	// Only some resolutions make refining change the count.
	for _, resolution := range []float64{0.5, 1.5, 4} {
		for _, count := range []int{0, 1, 30} {
			text := fmt.Sprintf(`"refine": true, "merge": "he", "resolution": %v, "n_communities": %d`, resolution, count)
			options := merge.Options{Rule: merge.HE, Resolution: resolution, Communities: count}
			refined := func(p graph.Partition, err error) []any {
				return partitionArrays(louvain.Refine(job, g, work.Must(p, err), count != 0, louvain.Options{Resolution: resolution}))
			}
			expect(t, run(t, cliquecd_greedy_modularity, "{"+text+"}", g, nil), refined(merge.Greedy(job, g, options))...)
			expect(t, run(t, cliquecd_clique_guided, `{"cliques": "bkd", `+text+"}", g), refined(merge.CliqueGuided(job, g, clique.BKD, options))...)
		}
	}
}

func TestKCommunityClusteringEndsWithItsK(t *testing.T) {
	g, job := planted(150).Graph, unlimited()
	p, k, err := kcommunity.Cluster(job, g, kcommunity.Options{MaxK: 8, Resolution: 1})
	expect(t, run(t, cliquecd_k_community_clustering, "", g), append(partitionArrays(p, err), []int64{int64(k)})...)

	p, k, err = kcommunity.Cluster(job, g, kcommunity.Options{Cores: true, MaxK: 8, Resolution: 2})
	refined := partitionArrays(louvain.Refine(job, g, work.Must(p, err), false, louvain.Options{Resolution: 2}))
	expect(t, run(t, cliquecd_k_community_clustering, `{"cores": true, "resolution": 2, "refine": true}`, g), append(refined, []int64{int64(k)})...)
}

func TestLouvainExports(t *testing.T) {
	b, job := planted(150), unlimited()
	g, defaults, seeded := b.Graph, louvain.Options{Resolution: 1}, louvain.Options{Resolution: 1, Seed: 3}
	initial := work.Must(b.Communities.Partition(job, g.NodeCount()))
	expect(t, run(t, cliquecd_louvain, "", g, nil), coarsestFirst(louvain.Louvain(job, g, nil, defaults))...)
	expect(t, run(t, cliquecd_louvain, `{"seed": 3}`, g, b.Communities), coarsestFirst(louvain.Louvain(job, g, &initial, seeded))...)
	expect(t, run(t, cliquecd_leiden, "", g, nil), coarsestFirst(louvain.Leiden(job, g, nil, 2, defaults))...)
	expect(t, run(t, cliquecd_leiden, `{"iterations": 1, "constant_potts": true, "resolution": 0.3}`, g, b.Communities),
		coarsestFirst(louvain.Leiden(job, g, &initial, 1, louvain.Options{Resolution: 0.3, ConstantPotts: true}))...)
	expect(t, run(t, cliquecd_label_propagation, `{"seed": 3}`, g), partitionArrays(louvain.PropagateLabels(job, g, 3))...)
	expect(t, run(t, cliquecd_label_propagation_by_colours, "", g), partitionArrays(louvain.PropagateByColours(job, g))...)
	expect(t, run(t, cliquecd_cbla, "", g), coverArrays(work.Must(cbla.Communities(job, g, cbla.Options{Options: defaults, K: 3})))...)
	expect(t, run(t, cliquecd_detect, "", g), partitionArrays(louvain.Detect(job, g, 1, defaults))...)
	expect(t, run(t, cliquecd_detect, `{"overlapping": true, "seed": 3}`, g), coverArrays(work.Must(oslom.Detect(job, g, 1, seeded)))...)
	if effort := defaultDetectOptions().Effort; effort != 1 {
		t.Errorf("the default effort is %d", effort)
	}
}

func TestLargeLevelsAreListedAlikeOnAnyThreads(t *testing.T) {
	// From 8,192 nodes on, each level is a task of its own.
	const n = 1 << 13
	var levels []graph.Partition
	for size := 2; size <= 64; size *= 2 {
		level := graph.Partition{Labels: make([]int32, n), Count: n / size}
		for v := range level.Labels {
			level.Labels[v] = int32(v / size)
		}
		levels = append(levels, level)
	}
	for _, options := range []string{`{"threads": 1}`, `{"threads": 4}`} {
		job := beginBody(t, options, func(t *task) results { return t.hierarchyResults(levels, nil) })
		job.wait()
		expect(t, job.arrays(), coarsestFirst(levels, nil)...)
	}
}

func TestSCoDAExportsEndWithTheirThreshold(t *testing.T) {
	g, job := planted(150).Graph, unlimited()
	p, threshold, err := scoda.Communities(job, g, scoda.Options{Seed: 3})
	expect(t, run(t, cliquecd_scoda, `{"seed": 3}`, g), append(partitionArrays(p, err), []int64{int64(threshold)})...)
	cover, _, err := scoda.OfCliques(job, g, 3, scoda.Options{Threshold: 4})
	expect(t, run(t, cliquecd_mscoda, `{"min_size": 3, "threshold": 4}`, g), append(coverArrays(work.Must(cover, err)), []int64{4})...)
}

func TestOSLOMExportsGiveEveryLevel(t *testing.T) {
	g, job := planted(80).Graph, unlimited()
	options := oslom.Options{Tolerance: 0.1, Runs: 2, Coverage: 0.5, AssignHomeless: true}
	expect(t, run(t, cliquecd_oslom, `{"runs": 2}`, g), coverArrays(work.Must(oslom.Levels(job, g, options))...)...)
	expect(t, run(t, cliquecd_moslom, `{"runs": 2, "min_size": 3}`, g), coverArrays(work.Must(oslom.LevelsOfCliques(job, g, 3, options))...)...)
}

func TestEveryMethodPassesItsErrorOn(t *testing.T) {
	for _, export := range []any{
		cliquecd_count_maximal_cliques, cliquecd_maximal_cliques, cliquecd_maximum_clique, cliquecd_clique_graph,
		cliquecd_disjoint_cliques, cliquecd_k_community_clustering, cliquecd_label_propagation, cliquecd_detect,
		cliquecd_scoda, cliquecd_mscoda, cliquecd_oslom, cliquecd_moslom,
	} {
		expectFailure(t, begin(t, export, `{"memory_limit": 20, "validate": false}`, kite()), statusLimit, "memory limit")
	}
	expectFailure(t, begin(t, cliquecd_louvain, `{"resolution": -1}`, kite(), nil), statusBadInput, "resolution")
	expectFailure(t, begin(t, cliquecd_plan_percolation, `{"k": -1}`, kite()), statusBadInput, "k")
	expectFailure(t, begin(t, cliquecd_pair_ends, `{"memory_limit": 1}`, 2, []int64{1, 1}), statusLimit, "memory limit")
}

package main

import (
	"testing"

	"cliquecd/gocore/layout"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

func TestScoresOfAKite(t *testing.T) {
	g, job := kite(), unlimited()
	groups, others := listed([]int32{0, 1, 2, 3}, []int32{4, 5, 6}), listed([]int32{0, 1, 2}, []int32{3, 4})
	expect(t, run(t, cliquecd_modularity, "", g, groups), []float64{work.Must(score.Modularity(job, g, groups, 1))})
	expect(t, run(t, cliquecd_summarize, "", g, groups), []int64{6, 2}, []int64{2, 2}, []float64{1, 2.0 / 3}, []float64{1.0 / 3, 1.0 / 3})
	expect(t, run(t, cliquecd_separation, "", g, groups), []float64{8.0 / 10, 10.0 / 11, 18.0 / 21})
	expect(t, run(t, cliquecd_isolation, "", g, groups), []float64{1.0 / 3, 2.0 / 3})
	for options, how := range map[string]score.Comparison{"": score.Omega, `{"score": "f1"}`: score.F1} {
		expect(t, run(t, cliquecd_compare_covers, options, 7, groups, others), []float64{work.Must(score.Compare(job, how, 7, groups, others))})
	}
}

func TestLayoutGivesPointsAsXAndY(t *testing.T) {
	coordinates := func(points []complex128) (flat []float64) {
		for _, point := range points {
			flat = append(flat, real(point), imag(point))
		}
		return flat
	}
	groups := listed([]int32{0, 1, 2, 3}, []int32{4, 5})
	for options, isOverview := range map[string]bool{"": false, `{"overview": true}`: true} {
		d := work.Must(layout.Arrange(unlimited(), kite(), groups, isOverview))
		expect(t, run(t, cliquecd_layout, options, kite(), groups), append(graphArrays(d.Links), coordinates(d.Centres), d.Radii, coordinates(d.Nodes))...)
	}
}

func TestBestMatchesExport(t *testing.T) {
	groups, others := listed([]int32{0, 1, 2}, []int32{3}), listed([]int32{1, 2, 4}, []int32{0})
	expect(t, run(t, cliquecd_best_matches, "", 5, groups, others), []float64{0.5, 0})
}

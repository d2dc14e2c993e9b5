package main

import (
	"testing"

	"cliquecd/gocore/percolation"
	"cliquecd/gocore/work"
)

func TestAutomaticPercolationEndsWithItsK(t *testing.T) {
	g := planted(150).Graph
	level := work.Must(percolation.Automatic(unlimited(), g, percolation.Options{Assign: percolation.ByPropagation}))
	expect(t, run(t, cliquecd_clique_percolation_auto, `{"assign": "propagation"}`, g), append(coverArrays(level.Communities), []int64{int64(level.K)})...)
}

func TestThresholdsReachPercolation(t *testing.T) {
	g := planted(150).Graph
	expect(t, run(t, cliquecd_clique_percolation, `{"k": 3, "min_intensity": 2}`, g), []int64{0}, []int32{})
	expect(t, run(t, cliquecd_clique_percolation_levels, `{"ks": [2], "min_weight": 2}`, g), []int64{2}, []int64{0}, []int32{})
	c := work.Must(percolation.Scan(unlimited(), g, percolation.ScanOptions{Ks: []int{4}, Thresholds: []float64{1}}))[0]
	expect(t, run(t, cliquecd_percolation_scan, `{"ks": [4], "thresholds": [1], "by_intensity": true}`, g),
		[]int64{4, int64(c.Communities), int64(c.Largest)}, []float64{c.Covered, c.Ratio, c.Chi, c.Entropy})
	expectFailure(t, begin(t, cliquecd_percolation_scan, `{"thresholds": [2, 1]}`, g), statusBadInput, "rise")
}

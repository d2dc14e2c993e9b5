package oslom

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestScoresAreTheMeansOfSortedExponentialsAndTiesShareTheirs(t *testing.T) {
	const edges, trials = 6, 200000
	r, means := testgraph.Rand(0), make([]float64, edges)
	for range trials {
		drawn := make([]float64, edges)
		for i := range drawn {
			drawn[i] = r.ExpFloat64()
		}
		for i, x := range slices.Sorted(slices.Values(drawn)) {
			means[i] += x / trials
		}
	}
	star := testgraph.Of()
	for leaf := 1; leaf <= edges; leaf++ {
		star.Add(0, leaf)
	}
	star.Weights = []float64{1e9, 2, 1e-9, 2, 7, 2}
	tied := (means[1] + means[2] + means[3]) / 3
	want := []float64{means[5], tied, means[0], tied, means[4], tied}
	// The hub's row is followed by those of the leaves, in the same order.
	got := byRank(testgraph.Job(), star.Graph()).Weights
	if !slices.EqualFunc(got, slices.Repeat(want, 2), func(a, b float64) bool { return math.Abs(a-b) < 0.01 }) {
		t.Errorf("got %v, want %v twice", got, want)
	}
}

func TestARankedNetworkKeepsOneNumberForEachEdge(t *testing.T) {
	job, g := testgraph.Job(), withTails(1)
	// Degrees, strengths and sums of surprise take a word for each node.
	want := testgraph.BytesOfSlices(g.Weights) + 3*8*g.NodeCount()
	if kept := testgraph.BytesKeptBy(job, func() { newRankedNetwork(job, g) }); kept != want {
		t.Errorf("%d bytes are kept, want %d", kept, want)
	}
}

package oslom

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// countPairings adds, for every way to pair some stubs, 1 at its number of edges among the stubs below volume.
func countPairings(stubs []int, volume, inner int, counts []float64) {
	if len(stubs) == 0 {
		counts[inner]++
		return
	}
	for i := 1; i < len(stubs); i++ {
		more := 0
		if stubs[i] < volume {
			more = 1
		}
		countPairings(slices.Concat(stubs[1:i], stubs[i+1:]), volume, inner+more, counts)
	}
}

func TestTheInnerTailEqualsACountOfPairings(t *testing.T) {
	const edges, pairings = 6, 10395
	for volume := 2; volume <= 2*edges; volume++ {
		counts, tail := make([]float64, edges+1), 0.0
		countPairings([]int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, volume, 0, counts)
		for inner := volume / 2; inner >= max(0, volume-edges); inner-- {
			tail += counts[inner] / pairings
			got := math.Exp(logInnerTail(int64(inner), int64(volume), edges))
			if isUpToMode := inner == 0 || counts[inner] >= counts[inner-1]; math.Abs(got-tail) > 1e-9 && (got != 1 || !isUpToMode) {
				t.Errorf("%d edges among %d stubs: got %v, want %v", inner, volume, got, tail)
			}
		}
	}
}

func TestAFewHugeWeightsAreChanceAndManyHighRanksAreNot(t *testing.T) {
	const nodes, size = 60, 15
	b := testgraph.Multipartite(nodes, 1).Weigh(testgraph.Rand(0).Float64)
	for i := range b.Weights {
		u, v := b.Sources[i], b.Targets[i]
		if max(u, v) < size {
			b.Weights[i]++
		}
		if min(u, v) >= nodes-2 {
			b.Weights[i] = 1e12
		}
	}
	groups := testgraph.CoverAsListed(span(0, size), span(nodes-2, nodes))
	if got := work.Must(Significance(testgraph.Job(), b.Graph(), groups)); got[0] > 1e-6 || got[1] < 0.1 {
		t.Errorf("got %v", got)
	}
}

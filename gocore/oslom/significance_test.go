package oslom

import (
	"math"
	"slices"
	"testing"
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

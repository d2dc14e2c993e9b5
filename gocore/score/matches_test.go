package score

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestBestMatchesAreTheHighestJaccardIndices(t *testing.T) {
	const n = 30
	for seed := range 40 {
		r := testgraph.Rand(seed)
		var sides [2]groupList
		for side := range sides {
			for range r.IntN(8) {
				var group []int32
				for _, v := range r.Perm(n)[:1+r.IntN(10)] {
					group = append(group, int32(v))
				}
				sides[side] = append(sides[side], slices.Sorted(slices.Values(group)))
			}
		}
		want := make([]float64, len(sides[0]))
		for i, group := range sides[0] {
			for _, other := range sides[1] {
				either := len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(group, other)))))
				want[i] = max(want[i], float64(len(group)+len(other)-either)/float64(either))
			}
		}
		got := work.Must(BestMatches(testgraph.Job(), n, testgraph.CoverAsListed(sides[0]...), testgraph.CoverAsListed(sides[1]...)))
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

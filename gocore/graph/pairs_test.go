package graph_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestPairEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Keys that differ only in their high bits must be told apart too.
		mask := rapid.SampledFrom([]uint64{1<<64 - 1, 0xffff0, 0xff<<56 | 3}).Draw(t, "mask")
		keys := rapid.SliceOfN(rapid.Map(rapid.Uint64(), func(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 & mask }), 0, 60).Draw(t, "keys")
		keys = rapid.Permutation(append(keys, keys[:len(keys)/2]...)).Draw(t, "ends")
		positions, most := map[uint64][]int32{}, 0
		for i, key := range keys {
			positions[key] = append(positions[key], int32(i))
			most = max(most, len(positions[key]))
		}
		firsts, seconds, err := graph.PairEnds(testgraph.Job(), keys)
		if errors.Is(err, work.ErrInput) != (most > 2) || err == nil && len(firsts) != len(positions) {
			t.Fatalf("%d edges and the error %v", len(firsts), err)
		}
		for i, first := range firsts {
			if got := slices.Compact([]int32{first, seconds[i]}); !slices.Equal(got, positions[keys[first]]) {
				t.Fatalf("%v, not %v", got, positions[keys[first]])
			}
		}
	})
}

package intsort

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

func TestSortAgreesWithTheStandardLibrary(t *testing.T) {
	r, sorter := rand.New(rand.NewPCG(1, 1)), New[uint64](work.New(work.Limits{}))
	for _, length := range []int{0, 1, 2, 39, 40, 41, 300, 70_000} {
		for _, mask := range []uint64{0, 1, 0xff, 0xf00f_0000, 1<<63 | 1, 1<<64 - 1} {
			keys := make([]uint64, length)
			for i := range keys {
				keys[i] = r.Uint64() & mask
			}
			want := slices.Sorted(slices.Values(keys))
			if sorter.Sort(keys, 0); !slices.Equal(keys, want) {
				t.Errorf("%d keys within %#x are out of order", length, mask)
			}
		}
	}
}

package intsort

import (
	"errors"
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

func TestLongSortsFromABitKeepTheOrderOfTies(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, fromBit := range []int{1, 9, 20} {
		keys := make([]int32, 500)
		for i := range keys {
			keys[i] = r.Int32N(300 << fromBit)
		}
		want := slices.Clone(keys)
		slices.SortStableFunc(want, func(a, b int32) int { return int(a>>fromBit - b>>fromBit) })
		New[int32](work.New(work.Limits{})).Sort(keys, fromBit)
		if !slices.Equal(keys, want) {
			t.Errorf("from bit %d: got %v", fromBit, keys)
		}
	}
}

func falling(length int, step uint64) []uint64 {
	keys := make([]uint64, length)
	for i := range keys {
		keys[i] = uint64(length-1-i) * step
	}
	return keys
}

func TestOnlyLongUnsortedRowsNeedABuffer(t *testing.T) {
	job := work.New(work.Limits{})
	sorter := New[uint64](job)
	sorter.Sort(falling(40, 1), 0)
	sorter.Sort(make([]uint64, 1000), 0)
	if job.PeakMemory() != 0 {
		t.Errorf("short and sorted rows took %d bytes", job.PeakMemory())
	}
	sorter.Sort(falling(41, 1), 0)
	if job.PeakMemory() != 8*41 {
		t.Errorf("41 keys took %d bytes", job.PeakMemory())
	}
}

func TestKeysThatVaryInSevenBitsTakeOnePass(t *testing.T) {
	keys, sorter := falling(128, 1<<10), New[uint64](work.New(work.Limits{}))
	for i := range keys {
		keys[i] |= 1<<40 | 5
	}
	sorter.Sort(keys, 0)
	// A pass over the constant low bits would leave the buffer in another order.
	if !slices.IsSorted(keys) || !slices.Equal(sorter.spare, keys) {
		t.Errorf("the buffer holds %v", sorter.spare)
	}
}

func TestALongSortCanBeCancelled(t *testing.T) {
	job := work.New(work.Limits{})
	sorter := New[uint64](job)
	sort := func() (err error) {
		defer job.Scratch().Close(&err)
		sorter.Sort(falling(100, 1), 0)
		return nil
	}
	work.Must(0, sort()) // allocates the buffer, which would notice too
	job.Cancel()
	if err := sort(); !errors.Is(err, work.ErrCancelled) {
		t.Errorf("got %v", err)
	}
}

func TestTiesAreTheRunsOfTwoOrMore(t *testing.T) {
	areLevel := func(a, b byte) bool { return a == b }
	for text, want := range map[string][]string{"": nil, "a": nil, "aba": nil, "aabcccdee": {"aa", "ccc", "ee"}, "abbccd": {"bb", "cc"}} {
		var got []string
		for run := range Ties([]byte(text), areLevel) {
			got = append(got, string(run))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q has the ties %q", text, got)
		}
	}
	runs := 0
	Ties([]byte("aabb"), areLevel)(func([]byte) bool {
		runs++
		return false
	})
	if runs != 1 {
		t.Errorf("%d runs were given to a loop that ends at the first", runs)
	}
}

func TestIdentityCountsFromZero(t *testing.T) {
	if got := Identity(work.New(work.Limits{}), 3); !slices.Equal(got, []int32{0, 1, 2}) {
		t.Errorf("got %v", got)
	}
}

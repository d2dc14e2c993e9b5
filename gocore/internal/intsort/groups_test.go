package intsort

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

func TestPackKeepsWhatEachRangeWroteInOrder(t *testing.T) {
	for _, n := range []int{0, 1, 127, 128, 129, 50_000} {
		var want []int
		for i := 0; i < n; i += 3 {
			want = append(want, i)
		}
		items := make([]int, n)
		got := Pack(work.New(work.Limits{Threads: 3}), items, 1, func(_, lo, hi int) (count int) {
			for i := (lo + 2) / 3 * 3; i < hi; i += 3 {
				items[lo+count] = i
				count++
			}
			return count
		})
		if !slices.Equal(got, want) {
			t.Errorf("of %d items, %d are kept", n, len(got))
		}
	}
}

func TestGroupIsAStableSortOnAnyThreads(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, threads := range []int{1, 7} {
		grouper := NewGrouper(work.New(work.Limits{Threads: threads}))
		for i, size := range [][2]int{{0, 0}, {9, 4}, {20_000, 1}, {20_000, 128}, {20_000, 129}, {30_000, 257}, {17_000, 60_000}} {
			labels, want, order := make([]int32, size[0]), Identity(grouper.job, size[0]), []int32(nil)
			for item := range labels {
				labels[item] = r.Int32N(int32(size[1]))
			}
			if i%2 == 1 {
				r.Shuffle(len(want), func(a, b int) { want[a], want[b] = want[b], want[a] })
				order = slices.Clone(want)
			}
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(labels[a], labels[b]) })
			offsets, members := slices.Repeat([]int64{-1}, size[1]+1), make([]int32, size[0])
			grouper.Group(order, labels, offsets, members)
			if !slices.Equal(members, want) {
				t.Fatalf("%v on %d threads: the order is wrong", size, threads)
			}
			for label, offset := range offsets {
				start, _ := slices.BinarySearchFunc(want, label, func(item int32, label int) int { return int(labels[item]) - label })
				if offset != int64(start) {
					t.Fatalf("%v on %d threads: label %d starts at %d, not %d", size, threads, label, offset, start)
				}
			}
		}
	}
}

package random

import (
	"math"
	"slices"
	"testing"
)

func TestTheStreamIsSplitMix64(t *testing.T) {
	source := Source(0)
	for position, want := range []Source{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := source.Next(); got != want || Source(0).At(uint64(position)) != want {
			t.Errorf("draw %d is %#x, want %#x", position, got, want)
		}
	}
}

func TestDrawsAreScaledToTheirRanges(t *testing.T) {
	for _, c := range []struct {
		draw     Source
		belowTen int
		fraction float64
	}{{0, 0, 0x1p-53}, {1<<63 - 1, 4, 0.5 - 0x1p-53}, {1 << 63, 5, 0.5 + 0x1p-53}, {math.MaxUint64, 9, 1 - 0x1p-53}} {
		if c.draw.Below(10) != c.belowTen || c.draw.Fraction() != c.fraction {
			t.Errorf("%#x gives %d and %v", c.draw, c.draw.Below(10), c.draw.Fraction())
		}
	}
}

// shuffled lists the first items of a Shuffle of n.
func shuffled(source *Source, n uint64, count int) []uint64 {
	order, items := source.Shuffle(n), make([]uint64, count)
	for i := range items {
		items[i] = order.At(uint64(i))
	}
	return items
}

func TestEveryOrderOfThreeIsEquallyLikely(t *testing.T) {
	source := Source(1)
	for name, draw := range map[string]func() [3]uint64{
		"Shuffle": func() [3]uint64 { return [3]uint64(shuffled(&source, 3, 3)) },
		"Permute": func() [3]uint64 {
			order := []int32{7, 7, 7}
			source.Permute(order)
			return [3]uint64{uint64(order[0]), uint64(order[1]), uint64(order[2])}
		},
	} {
		counts := map[[3]uint64]int{}
		for range 6000 {
			counts[draw()]++
		}
		for order, count := range counts {
			slices.Sort(order[:])
			if order != [3]uint64{0, 1, 2} || count < 850 || count > 1150 {
				t.Errorf("%s gives %v", name, counts)
			}
		}
	}
}

func TestAShuffleHoldsEachItemOnce(t *testing.T) {
	source := Source(2)
	for _, n := range []int{1, 2, 255, 256, 257, 5000} {
		items := shuffled(&source, uint64(n), n)
		slices.Sort(items)
		if len(slices.Compact(items)) != n || items[n-1] != uint64(n-1) {
			t.Errorf("the order of %d repeats or leaves its range", n)
		}
	}
}

// Seeded results rest on these orders, and must not change between releases.
func TestSeededShufflesArePinned(t *testing.T) {
	source := Source(3)
	got := slices.Concat(shuffled(&source, 10, 3), shuffled(&source, 300, 3), shuffled(&source, 1000, 3))
	if want := []uint64{6, 5, 9, 195, 22, 132, 719, 425, 809}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

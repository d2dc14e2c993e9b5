package merge

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

// Nodes 0 to 2 are hubs. Leaves 3 and 4 are twins, and each later leaf differs from them in one way.
func leavesOfHubs() twins {
	b := &testgraph.Builder{}
	for _, e := range [][3]int{
		{0, 3, 1}, {1, 3, 3},
		{0, 4, 1}, {1, 4, 3},
		{0, 5, 3}, {1, 5, 1}, // weights
		{0, 6, 1}, {2, 6, 3}, // a neighbour
		{0, 7, 1}, {1, 7, 3}, {7, 7, 1}, // strength
		{0, 8, 4}, // the number of neighbours
	} {
		b.Add(e[0], e[1])
		b.Weights = append(b.Weights, float64(e[2]))
	}
	return newTwins(newQuotient(testgraph.Job(), b.Graph(), nil, 1))
}

func TestOnlyAnEqualCommunityWithEarlierPairsIsAnElderTwin(t *testing.T) {
	for first := int32(3); first <= 8; first++ {
		for second := int32(3); second <= 8; second++ {
			tw := leavesOfHubs()
			// In a cache of one place, every two communities are compared.
			tw.latest = tw.latest[:1]
			wantElder, wantLatest := int32(none), second
			if first == 3 && second == 4 {
				wantElder = 3
			} else if first == 4 && second == 3 {
				wantLatest = 4
			}
			got := []int32{tw.elderOf(first), tw.elderOf(second), tw.latest[0]}
			if want := []int32{none, wantElder, wantLatest}; !slices.Equal(got, want) {
				t.Errorf("asking about %d and %d: got %v, want %v", first, second, got, want)
			}
		}
	}
}

func TestFamiliesOfTwinsRarelyEvictEachOther(t *testing.T) {
	const hubs, families, generations = 4, 12, 100
	b := &testgraph.Builder{}
	for i := range families * generations {
		// A family has its own hub, weight or strength.
		b.Add(i%hubs, hubs+i)
		b.Add(hubs+i, hubs+i)
		weights := [][]float64{{1, 2}, {3, 1}, {1, 3}}[i%families/hubs]
		b.Weights = append(b.Weights, weights...)
	}
	tw := newTwins(newQuotient(testgraph.Job(), b.Graph(), nil, 1))
	found := 0
	for c := int32(hubs); c < int32(b.Nodes); c++ {
		if tw.elderOf(c) == c-families && c >= hubs+families {
			found++
		}
	}
	if found < (families-2)*(generations-1) {
		t.Errorf("only %d leaves found their latest twin", found)
	}
}

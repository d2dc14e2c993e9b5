package oslom

import (
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestTheIndexCountsSharedNodes(t *testing.T) {
	x := newIndex(testgraph.Job(), 20, 3)
	for i, group := range [][]int32{span(0, 6), span(4, 12), span(15, 20)} {
		x.add(i, group)
	}
	got := map[int]float64{}
	x.each(span(0, 13), func(other int, shared float64) { got[other] = shared })
	if want := map[int]float64{0: 6, 1: 8}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for bound, want := range map[float64]int{0: 0, 5: 0, 6: -1} {
		if best := x.best(span(0, 9), bound, func(_ int, shared float64) float64 { return shared }); best != want {
			t.Errorf("above %v, the best is %d, want %d", bound, best, want)
		}
	}
}

func TestTwinsShareMoreThanSevenTenthsAndKeepWhatHalfOfThemHold(t *testing.T) {
	for name, c := range map[string]struct{ groups, want [][]int32 }{
		"seven tenths": {[][]int32{span(0, 7), span(0, 10)}, [][]int32{span(0, 10), span(0, 7)}},
		"two twins":    {[][]int32{span(1, 11), span(0, 9)}, [][]int32{span(0, 11)}},
		"three twins":  {[][]int32{span(0, 20), span(1, 21), span(2, 22), span(50, 53)}, [][]int32{span(1, 21), span(50, 53)}},
	} {
		if got := ring().poolTwins(c.groups); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAGroupIsMatchedWithOneThatHoldsMostOfItOrDroppedIfItAddsLittle(t *testing.T) {
	large := span(0, 18)
	for name, c := range map[string]struct {
		others  [][]int32
		matches [][2][]int32
		rest    [][]int32
	}{
		"half inside":          {[][]int32{span(16, 20)}, nil, [][]int32{large, span(16, 20)}},
		"adds a tenth":         {[][]int32{span(15, 20)}, nil, [][]int32{large}},
		"adds more":            {[][]int32{span(14, 21)}, [][2][]int32{{large, span(14, 21)}}, nil},
		"the partner is taken": {[][]int32{span(10, 24), append(span(0, 4), 30, 31, 32)}, [][2][]int32{{large, span(10, 24)}}, [][]int32{append(span(0, 4), 30, 31, 32)}},
		"in a dropped group":   {[][]int32{span(10, 20), span(18, 20)}, nil, [][]int32{large, span(18, 20)}},
	} {
		matches, rest := ring().matchSimilar(append([][]int32{large}, c.others...), nil)
		if !reflect.DeepEqual(matches, c.matches) || !reflect.DeepEqual(rest, c.rest) {
			t.Errorf("%s: matched %v, and left %v", name, matches, rest)
		}
	}
}

func TestGroupsThatPassTheUnionTestBothStay(t *testing.T) {
	want := [][]int32{span(0, 36), span(12, 48), span(60, 72)}
	if got := ring().resolveSimilar(slices.Clone(want)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestAUnionWithStructureInsideLeavesTheLargerGroup(t *testing.T) {
	s := ring()
	s.coverage = 1
	if got := s.unionTest(s.workerOf(0), s.job, span(0, 36), span(24, 48), 1); !reflect.DeepEqual(got, [][]int32{span(0, 36)}) {
		t.Errorf("got %v", got)
	}
}

func TestAGroupLiesInsideAClearlyLargerOneThatHoldsMostOfIt(t *testing.T) {
	// The second is too large, and only four fifths of the last are inside.
	groups := [][]int32{span(10, 30), span(10, 27), span(14, 30), span(26, 31)}
	want := [][][]int32{{span(14, 30)}, nil, nil, nil}
	if got := ring().lyingInside(groups); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPartStandsOutIfItsPairsWeighOverAQuarterMore(t *testing.T) {
	for inner, want := range map[float64]bool{5: false, 5.01: true} {
		job, b := testgraph.Job(), testgraph.Random(testgraph.Rand(0), 7, 1).Weigh(func() float64 { return 4 })
		copy(b.Weights, []float64{inner, inner, inner}) // the edges among the first three nodes
		w := newNetwork(job, b.Graph(), strengths)
		free := job.FreeMemory()
		if got := standsOut(job, w, span(0, 3)); got != want || job.FreeMemory() != free {
			t.Errorf("weights of %v against 4 stand out: %v, and %d bytes are kept", inner, got, free-job.FreeMemory())
		}
	}
}

func TestASubgroupHoldsAtMostFourFifthsOfItsGroup(t *testing.T) {
	for size, want := range map[int32]int{96: 3, 108: 10} {
		s := ring()
		if got := s.subgroups(s.workerOf(0), s.job, span(0, 120), [][]int32{span(0, size)}, 1); len(got) != want {
			t.Errorf("starting from %d of 120 nodes gives %v", size, got)
		}
	}
}

package oriented

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// eachSmallGraph calls check with sparse graphs, dense ones, and unions of cliques.
func eachSmallGraph(check func(seed int, g *graph.Graph, o *Graph)) {
	for seed := range 90 {
		r := testgraph.Rand(seed)
		b := testgraph.Cliques(r, 80, 1+r.IntN(14), 12)
		switch seed % 3 {
		case 1:
			b = testgraph.Random(r, seed/3, r.Float64())
		case 2:
			b = testgraph.NearlyComplete(r, 12, r.IntN(4), r.IntN(8))
		}
		g := b.Graph()
		check(seed, g, work.Must(Core(testgraph.Job(), g, 0)))
	}
}

func TestWidthIsTheLargestCoreNumber(t *testing.T) {
	eachSmallGraph(func(seed int, g *graph.Graph, o *Graph) {
		if want := slices.Max(append(work.Must(CoreNumbers(testgraph.Job(), g)), 0)); o.Width() != int(want) {
			t.Fatalf("seed %d: got %d, want %d", seed, o.Width(), want)
		}
	})
}

func TestCompleteAndNestedRootsMatchTheirDefinitions(t *testing.T) {
	eachSmallGraph(func(seed int, _ *graph.Graph, o *Graph) {
		complete := o.CompleteRoots(testgraph.Job())
		for root := range int32(o.NodeCount()) {
			below := o.Below(root)
			inner, nests := o.Nests(root)
			if len(below) == 0 {
				if !complete[root] || nests {
					t.Fatalf("seed %d: the empty root %d is not complete, or nests", seed, root)
				}
				continue
			}
			highest, others := below[len(below)-1], below[:len(below)-1]
			hasStranger := slices.ContainsFunc(others, func(v int32) bool { return !slices.Contains(o.Below(highest), v) })
			if want := complete[highest] && !hasStranger; complete[root] != want {
				t.Fatalf("seed %d: complete[%d] is not %v", seed, root, want)
			}
			if complete[root] && (inner != highest || nests != slices.Equal(others, o.Below(highest))) {
				t.Fatalf("seed %d: Nests(%d) is %d, %v", seed, root, inner, nests)
			}
		}
	})
}

func TestTwoWayListsEachEdgeFromItsLowerEnd(t *testing.T) {
	eachSmallGraph(func(seed int, g *graph.Graph, o *Graph) {
		want := make([][]Arc, o.NodeCount())
		for high := range int32(o.NodeCount()) {
			for rank, low := range o.Below(high) {
				want[low] = append(want[low], Arc{high, int32(rank)})
			}
		}
		twoWay := o.TwoWay(testgraph.Job())
		for v := range int32(o.NodeCount()) {
			if !slices.Equal(twoWay.Above(v), want[v]) || twoWay.degree(v) != g.Degree(o.Original[v]) {
				t.Fatalf("seed %d: above %d are %v, want %v", seed, v, twoWay.Above(v), want[v])
			}
		}
	})
}

func TestWarmListsReturnsTheFirstNeighboursOfItsRoots(t *testing.T) {
	o := work.Must(Core(testgraph.Job(), testgraph.Multipartite(70, 1).Graph(), 0))
	for _, c := range []struct {
		lo, hi int32
		want   []int32
	}{{2, 4, []int32{0, 1, 0, 1, 2}}, {69, 80, o.Below(69)}, {75, 80, nil}, {0, 70, o.Lower[:2048]}} {
		if got := o.WarmLists(c.lo, c.hi); !slices.Equal(got, c.want) {
			t.Errorf("from %d to %d: got %v", c.lo, c.hi, got)
		}
	}
}

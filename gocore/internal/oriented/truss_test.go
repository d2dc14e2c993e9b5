package oriented

import (
	"maps"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestTrussMatchesTheDefinition(t *testing.T) {
	for seed := range 200 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, r.IntN(40), r.Float64()*0.6).Graph()
		if seed%2 == 1 {
			g = testgraph.Cliques(r, 40, 2+r.IntN(12), 10).Graph()
		}
		want := map[[2]int32]bool{}
		for u := range int32(g.NodeCount()) {
			for _, v := range g.Adjacent(u) {
				want[[2]int32{u, v}] = true
			}
		}
		for k := 2; k <= 9; k++ {
			for size := -1; size != len(want); {
				size = len(want)
				maps.DeleteFunc(want, func(edge [2]int32, _ bool) bool {
					triangles := 0
					for _, w := range g.Adjacent(edge[0]) {
						if want[[2]int32{edge[0], w}] && want[[2]int32{edge[1], w}] {
							triangles++
						}
					}
					return triangles < k-2
				})
			}
			o, got := work.Must(Truss(testgraph.Job(), g, k)), map[[2]int32]bool{}
			for high := range int32(o.NodeCount()) {
				if !slices.IsSorted(append(slices.Clone(o.Below(high)), high)) {
					t.Fatalf("seed %d: the list of %d is %v", seed, high, o.Below(high))
				}
				for _, low := range o.Below(high) {
					got[[2]int32{o.Original[high], o.Original[low]}], got[[2]int32{o.Original[low], o.Original[high]}] = true, true
				}
			}
			if !maps.Equal(got, want) {
				t.Fatalf("seed %d, k = %d: kept %d ends, want %d", seed, k, len(got), len(want))
			}
		}
	}
}

func TestATrussIsSoughtOnlyInTheCoreThatCanHoldIt(t *testing.T) {
	g, job := testgraph.Cliques(testgraph.Rand(0), 80, 20, 8).Graph(), testgraph.Job()
	for k := 2; k <= 8; k++ {
		if got, want := work.Must(Truss(job, g, k)).Original, work.Must(Core(job, g, k-1)).Original; !slices.Equal(got, want) {
			t.Errorf("k = %d: the nodes are %v, want %v", k, got, want)
		}
	}
}

func TestPeelingEdgesNoticesACancellation(t *testing.T) {
	job := testgraph.Job()
	triangle := work.Must(Core(job, testgraph.Multipartite(3, 1).Graph(), 0)).TwoWay(job)
	if !testgraph.StopsOnceCancelled(job, func() { triangle.peelEdges(job, []int32{1, 1, 1}, 1) }) {
		t.Error("it goes on")
	}
}

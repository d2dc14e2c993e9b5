package oriented

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func trianglesOnEdges(g *graph.Graph, o *Graph) (counts []int32) {
	for high, u := range o.Original {
		for _, low := range o.Below(int32(high)) {
			counts = append(counts, int32(testgraph.CommonNeighbours(g, u, o.Original[low])))
		}
	}
	return counts
}

func TestSupportsForAnyKCountEveryTriangle(t *testing.T) {
	eachSmallGraph(func(seed int, g *graph.Graph, o *Graph) {
		if got, want := o.Supports(testgraph.Job(), math.MaxInt32), trianglesOnEdges(g, o); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	})
}

func TestACliqueIsSparedTheSearchForItsTriangles(t *testing.T) {
	const n, k = 8, 4
	job := testgraph.Job()
	o := work.Must(Core(job, testgraph.Multipartite(n, 1).Graph(), 0))
	support := o.Supports(job, k)
	for root := 1; root < n; root++ {
		// The first k roots are the clique that keeps the edges of the others.
		if isAmple := support[o.Offsets[root]] > n; isAmple != (root >= k) {
			t.Errorf("the root %d has the support %d", root, support[o.Offsets[root]])
		}
	}
	isNested, copies := o.nestedRoots(job, o.CompleteRoots(job), math.MaxInt32)
	if slices.Contains(isNested[1:], false) || !slices.Equal(copies, []int32{7, 6, 5, 4, 3, 2, 1, 0}) {
		t.Errorf("the nested roots are %v, with the copies %v", isNested, copies)
	}
}

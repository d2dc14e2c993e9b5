package overlap

import (
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/testgraph"
)

// isTaken gives the edges of a group a weight, hangs a leaf on each member by an edge of weight 1, and reports whether the
// group is then a community without its leaves.
func isTaken(b *testgraph.Builder, weight float64, candidates ...graph.Cover) bool {
	job, size := testgraph.Job(), b.Nodes
	b.Weigh(func() float64 { return weight })
	for v := range size {
		b.Add(v, size+v)
		b.Weights = append(b.Weights, 1)
	}
	found := findInCliques(job, b.Graph(), candidates, 0)
	groups := testgraph.Groups(graph.GroupByLabel(job, int(found.count), found.nodes, found.groups))
	return len(groups[0]) >= size && holds([][]int32{groups[0][:size]}, intsort.Identity(job, size))
}

func TestAGroupStandsApartIfItKeepsSeventyPercentOfItsWeight(t *testing.T) {
	const size = 20
	// A ring keeps 2w of each 2w + 1, which is 70% at a weight of 7/6.
	for weight, want := range map[float64]bool{0.5: false, 1.125: false, 1.25: true, 10: true} {
		ring := testgraph.Of()
		for v := range size {
			ring.Add(v, (v+1)%size)
		}
		if got := isTaken(ring, weight, testgraph.CoverAsListed(intsort.Identity(testgraph.Job(), size))); got != want {
			t.Errorf("a ring of weight %v is taken: %v", weight, got)
		}
	}
}

func TestACliqueIsTightIfItHoldsAWholeNodesShareOfWeight(t *testing.T) {
	// A clique of five keeps 4w of each 4w + 1, which is a fifth at a weight of 1/16.
	for weight, want := range map[float64]bool{0.05: false, 0.07: true, 100: true} {
		if got := isTaken(testgraph.Multipartite(5, 1), weight); got != want {
			t.Errorf("a clique of weight %v is taken: %v", weight, got)
		}
	}
}

package truss

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// withHubs joins two hubs to most nodes of many small blocks, so that their lists are searched and not marked.
func withHubs(seed int) *testgraph.Builder {
	r := testgraph.Rand(seed)
	b := testgraph.NoisyBlocks(r, 40, 6, 0.6, 40)
	n := b.Nodes
	for v := range n + 1 {
		for hub := n; hub < n+2; hub++ {
			if r.IntN(5) > 0 {
				b.Add(v, hub)
			}
		}
	}
	return b
}

func eachGraph(check func(seed int, g *graph.Graph)) {
	for seed := range 100 {
		r := testgraph.Rand(seed)
		var b *testgraph.Builder
		switch seed % 5 {
		case 0:
			b = testgraph.Random(r, seed/3, r.Float64())
		case 1:
			b = testgraph.Cliques(r, 50, 1+r.IntN(20), 9)
		case 2:
			b = testgraph.NearlyComplete(r, 10, r.IntN(5), r.IntN(12))
		case 3:
			b = testgraph.Preferential(r, 150, 2+r.IntN(3))
		default:
			b = withHubs(seed)
		}
		check(seed, b.Graph())
	}
}

func TestNumbersAndSubgraphsMatchTheDefinition(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		edges := testgraph.EdgePairs(g)
		want := make([]int32, len(edges))
		for k, truss := 1, g; truss.EdgeCount() > 0; k++ {
			truss = testgraph.TrussByDefinition(truss, k)
			got := work.Must(Subgraph(testgraph.Job(), g, k))
			if !slices.Equal(got.Offsets, truss.Offsets) || !slices.Equal(got.Neighbors, truss.Neighbors) {
				t.Fatalf("seed %d: the %d-truss is %v, want %v", seed, k, got, truss)
			}
			for i, edge := range edges {
				if truss.HasEdge(edge[0], edge[1]) {
					want[i] = int32(k)
				}
			}
		}
		if got := work.Must(Numbers(testgraph.Job(), g)); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	})
}

func TestTrianglesAreThePairsOfAdjacentNeighbours(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		want := make([]int64, g.NodeCount())
		for _, edge := range testgraph.EdgePairs(g) {
			for _, third := range g.Adjacent(edge[0]) {
				if g.HasEdge(edge[1], third) {
					want[third]++
				}
			}
		}
		if got := work.Must(Triangles(testgraph.Job(), g)); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	})
}

func TestCoreNumbersOfATriangleWithATail(t *testing.T) {
	g := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{0, 2}, [2]int{2, 4}).Graph()
	if got := work.Must(CoreNumbers(testgraph.Job(), g)); !slices.Equal(got, []int32{2, 2, 2, 0, 1}) {
		t.Errorf("got %v", got)
	}
}

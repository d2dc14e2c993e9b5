package clique

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// everyClique lists them by extending each with every later node, one size after another.
func everyClique(g *graph.Graph) [][]int32 {
	cliques := [][]int32{nil}
	for i := 0; i < len(cliques); i++ {
		for v := range int32(g.NodeCount()) {
			if !slices.ContainsFunc(cliques[i], func(u int32) bool { return u >= v || !g.HasEdge(u, v) }) {
				cliques = append(cliques, append(slices.Clone(cliques[i]), v))
			}
		}
	}
	return cliques[1:]
}

func TestCountsAndListsEqualBruteForce(t *testing.T) {
	r := testgraph.Rand(0)
	graphs := solverGraphs()[:7]
	graphs = append(graphs, testgraph.Of().Graph(), testgraph.NearlyComplete(r, 12, 4, 8).Graph(), testgraph.Hubs(r, 3, 90, 0.8).Graph())
	for i, g := range graphs {
		cliques, want := everyClique(g), []int{}
		for _, clique := range cliques {
			want = append(want, make([]int, len(clique)-len(want))...)
			want[len(clique)-1]++
		}
		if got := work.Must(Count(work.New(work.Limits{Threads: 3}), g, 0)); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("graph %d: got %v, want %v", i, got, want)
		}
		for size, count := range append(want, 0) {
			if got := work.Must(Count(testgraph.Job(), g, size+1)); len(got) != 1 || got[0].Int64() != int64(count) {
				t.Errorf("graph %d: %v cliques of %d, want %d", i, got, size+1, count)
			}
		}
		var listed [][]int32
		work.Must(g, EachClique(testgraph.Job(), g, func(batch graph.Cover) error {
			listed = append(listed, testgraph.Groups(batch)...)
			return nil
		}))
		if !slices.EqualFunc(listed, cliques, slices.Equal) {
			t.Errorf("graph %d: the list differs", i)
		}
	}
}

func TestCountsOnWideRowsAndBeyondAnyInteger(t *testing.T) {
	// A clique of a complete multipartite graph takes one node from each of k parts.
	for _, c := range []struct{ parts, size, k int64 }{{100, 3, 4}, {40, 3, 5}, {6, 25, 6}, {200, 1, 100}} {
		want := new(big.Int).Binomial(c.parts, c.k)
		want.Mul(want, new(big.Int).Exp(big.NewInt(c.size), big.NewInt(c.k), nil))
		if got := work.Must(Count(testgraph.Job(), testgraph.Multipartite(int(c.parts), int(c.size)).Graph(), int(c.k))); got[0].Cmp(want) != 0 {
			t.Errorf("%+v: got %v, want %v", c, got, want)
		}
	}
}

func TestHeaviestEqualsBruteForce(t *testing.T) {
	r := testgraph.Rand(1)
	for i, g := range append(solverGraphs(), testgraph.Wide(r, 70).Graph(), testgraph.Of().Graph()) {
		weights := make([]float64, g.NodeCount())
		for v := range weights {
			weights[v] = float64(r.IntN(2+40*(i%2))) / 4
		}
		weigh := func(clique []int32) (sum float64) {
			for _, v := range clique {
				sum += weights[v]
			}
			return sum
		}
		cliques, got := testgraph.MaximalCliques(g), work.Must(Heaviest(work.New(work.Limits{Threads: 3}), g, weights))
		isMaximal := len(cliques) == 0 || slices.ContainsFunc(cliques, func(clique []int32) bool { return slices.Equal(clique, got) })
		if !isMaximal || slices.ContainsFunc(cliques, func(clique []int32) bool { return weigh(clique) > weigh(got) }) {
			t.Errorf("graph %d: %v is not maximal, or not the heaviest", i, got)
		}
	}
}

func TestEachCliqueFillsItsBatchesAndNoMore(t *testing.T) {
	batches, longest := 0, 0
	work.Must(0, EachClique(testgraph.Job(), testgraph.Multipartite(16, 1).Graph(), func(batch graph.Cover) error {
		batches, longest = batches+1, max(longest, len(batch.Members))
		return nil
	}))
	// The cliques have 16 · 2¹⁵ members, which fill 32 batches, and each of the 16 sizes ends one.
	if batches > 32+16 || longest > 1<<14+16 {
		t.Errorf("%d batches, of up to %d members", batches, longest)
	}
}

package graph_test

import (
	"errors"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func weightsByPair(t interface{ Fatal(...any) }, g *graph.Graph) map[[2]int32]float64 {
	if err := g.Validate(testgraph.Job()); err != nil {
		t.Fatal(err)
	}
	weights := map[[2]int32]float64{}
	for u := range int32(g.NodeCount()) {
		for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
			weights[[2]int32{min(u, g.Neighbors[i]), max(u, g.Neighbors[i])}] = g.Weight(i)
		}
	}
	for i, v := range g.Loops {
		weights[[2]int32{v, v}] = g.LoopWeight(i)
	}
	return weights
}

func TestFromEdgesAndContractAddWeights(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "n")
		node := rapid.Int32Range(0, int32(n-1))
		groups := work.Must(graph.NewPartition(testgraph.Job(), rapid.SliceOfN(node, n, n).Draw(t, "labels")))
		edges := graph.Edges{Nodes: n, Weights: []float64{}}
		want, wantContracted := map[[2]int32]float64{}, map[[2]int32]float64{}
		for range rapid.IntRange(0, 40).Draw(t, "rows") {
			u, v, w := node.Draw(t, "u"), node.Draw(t, "v"), float64(rapid.IntRange(1, 5).Draw(t, "w"))
			edges.Sources, edges.Targets, edges.Weights = append(edges.Sources, u), append(edges.Targets, v), append(edges.Weights, w)
			a, b := groups.Labels[u], groups.Labels[v]
			want[[2]int32{min(u, v), max(u, v)}] += w
			wantContracted[[2]int32{min(a, b), max(a, b)}] += w
		}
		g := work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph
		if got := weightsByPair(t, g); !maps.Equal(got, want) {
			t.Fatalf("built %v, want %v", got, want)
		}
		if got := weightsByPair(t, work.Must(graph.Contract(testgraph.Job(), g, groups))); !maps.Equal(got, wantContracted) {
			t.Fatalf("contracted to %v, want %v", got, wantContracted)
		}
	})
}

func TestLongListsBuildAlikeOnAnyThreads(t *testing.T) {
	for _, n := range []int{50, 5000, 400_000} {
		r, edges := testgraph.Rand(n), graph.Edges{Nodes: n, MirrorsCountOnce: true}
		want := map[[2]int32]float64{}
		for range 100_000 {
			// The low nodes are hubs.
			u, v, w := int32(r.IntN(n)), int32(r.IntN(1+r.IntN(1+r.IntN(n)))), float64(1+r.IntN(5))
			edges.Sources, edges.Targets, edges.Weights = append(edges.Sources, u, v), append(edges.Targets, v, u), append(edges.Weights, w, w)
			want[[2]int32{min(u, v), max(u, v)}] += w
		}
		check := func(unmirrored []int32) {
			for _, threads := range []int{1, 3} {
				built := work.Must(graph.FromEdges(work.New(work.Limits{Threads: threads}), edges))
				if !maps.Equal(weightsByPair(t, built.Graph), want) || !slices.Equal(built.Unmirrored, unmirrored) {
					t.Fatalf("%d nodes, %d threads: the graph is wrong, or %v is not %v", n, threads, built.Unmirrored, unmirrored)
				}
			}
		}
		check(nil)
		// One row without a mirror, in the last block, makes every row count.
		last := []int32{int32(n - 2), int32(n - 1)}
		edges.Sources, edges.Targets, edges.Weights = append(edges.Sources, last[1]), append(edges.Targets, last[0]), append(edges.Weights, 9)
		for pair := range want {
			want[pair] *= 2
		}
		want[[2]int32(last)] += 9
		check(last)
	}
}

func TestRoundingDoesNotDependOnRowOrder(t *testing.T) {
	r := testgraph.Rand(1)
	b := testgraph.Of(slices.Repeat([][2]int{{0, 1}, {1, 0}}, 20)...).Weigh(func() float64 { return math.Exp(9 * r.NormFloat64()) })
	want := b.Graph()
	for range 20 {
		r.Shuffle(len(b.Weights), reflect.Swapper(b.Weights))
		if got := b.Graph(); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got.Weights, want.Weights)
		}
	}
}

func TestValidateRefusesBrokenGraphs(t *testing.T) {
	for name, g := range map[string]graph.Graph{
		"no offsets":       {},
		"falling offsets":  {Offsets: []int64{0, 3, 2}, Neighbors: []int32{1, 0}},
		"unknown neighbor": {Offsets: []int64{0, 1, 2}, Neighbors: []int32{2, 0}},
		"repeat":           {Offsets: []int64{0, 2, 4}, Neighbors: []int32{1, 1, 0, 0}},
		"own neighbor":     {Offsets: []int64{0, 1}, Neighbors: []int32{0}},
		"one direction":    {Offsets: []int64{0, 1, 1}, Neighbors: []int32{1}},
		"unequal weights":  {Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, 0}, Weights: []float64{1, 2}},
		"too few weights":  {Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, 0}, Weights: []float64{1}},
		"unknown loop":     {Offsets: []int64{0, 0}, Loops: []int32{1}},
	} {
		if err := g.Validate(testgraph.Job()); !errors.Is(err, work.ErrInput) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestCoversComeLargestFirstThenInNodeOrder(t *testing.T) {
	want := graph.Cover{Offsets: []int64{0, 2, 4, 5}, Members: []int32{1, 4, 2, 3, 0}}
	partition := work.Must(graph.NewPartition(testgraph.Job(), []int32{-1, 4, 0, 0, 4}))
	if got := work.Must(partition.Cover(testgraph.Job())); !reflect.DeepEqual(got, want) {
		t.Errorf("from a partition: got %v", got)
	}
	if got := work.Must(graph.NewCover(testgraph.Job(), []int32{3, 0, 4, 2, 1, 3}, []int32{0, 1, 7, 0, 7, 0})); !reflect.DeepEqual(got, want) {
		t.Errorf("from memberships: got %v", got)
	}
}

package rewire

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// build makes a graph of n nodes, in 2n rows if it is directed.
func build(n int, isDirected bool, edges ...[2]int) *testgraph.Builder {
	b, shift := &testgraph.Builder{}, 0
	if isDirected {
		shift = n
	}
	b.Nodes = n + shift
	for _, e := range edges {
		b.Add(e[0], e[1]+shift)
	}
	return b
}

func allPairs(n int, isDirected bool) (pairs [][2]int) {
	for u := range n {
		for v := range n {
			if u < v || u > v && isDirected {
				pairs = append(pairs, [2]int{u, v})
			}
		}
	}
	return pairs
}

// graphsLike lists by brute force the simple graphs with the degrees of some edges, each as the text of its rows.
func graphsLike(n int, isDirected bool, edges [][2]int) map[string]int {
	pairs, want, all := allPairs(n, isDirected), build(n, isDirected, edges...).Graph().Offsets, map[string]int{}
	for subset := range uint(1) << len(pairs) {
		if bits.OnesCount(subset) != len(edges) {
			continue
		}
		var chosen [][2]int
		for i, pair := range pairs {
			if subset>>i&1 == 1 {
				chosen = append(chosen, pair)
			}
		}
		if g := build(n, isDirected, chosen...).Graph(); slices.Equal(g.Offsets, want) {
			all[fmt.Sprint(g.Neighbors)] = 0
		}
	}
	return all
}

func TestAllGraphsWithTheDegreesAreEquallyFrequent(t *testing.T) {
	for name, c := range map[string]struct {
		n          int
		isDirected bool
		edges      [][2]int
	}{
		"a path":                      {6, false, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}}},
		"two edges":                   {4, false, [][2]int{{0, 1}, {2, 3}}},
		"a dense graph":               {5, false, [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 4}, {2, 3}, {3, 4}}},
		"a triangle that must turn":   {3, true, [][2]int{{0, 1}, {1, 2}, {2, 0}}},
		"a ring of arcs":              {4, true, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
		"a triangle with a listener":  {4, true, [][2]int{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}}},
		"dense arcs":                  {4, true, [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 2}, {1, 3}, {2, 0}, {3, 1}}},
		"two arcs between two sides":  {4, true, [][2]int{{0, 2}, {1, 3}}},
		"a triangle and a loose node": {4, true, [][2]int{{0, 1}, {1, 2}, {2, 0}}},
	} {
		const drawsEach = 40
		counts, g := graphsLike(c.n, c.isDirected, c.edges), build(c.n, c.isDirected, c.edges...).Graph()
		kinds := len(counts)
		for seed := range drawsEach * kinds {
			counts[fmt.Sprint(work.Must(Graph(testgraph.Job(), g, Options{c.isDirected, uint64(seed)})).Neighbors)]++
		}
		chiSquared := 0.0
		for _, count := range counts {
			chiSquared += float64((count-drawsEach)*(count-drawsEach)) / drawsEach
		}
		if bound := float64(kinds) + 5*math.Sqrt(2*float64(kinds)); kinds < 2 || len(counts) != kinds || chiSquared > bound {
			t.Errorf("%s: %d graphs of %d, with a chi-squared of %.1f: %v", name, len(counts), kinds, chiSquared, counts)
		}
	}
}

func randomGraph(seed int) (g *graph.Graph, isDirected bool) {
	r, isDirected := testgraph.Rand(seed), seed%2 == 1
	n, density := 2+r.IntN(40), r.Float64()
	edges := slices.DeleteFunc(allPairs(n, isDirected), func([2]int) bool { return r.Float64() > density })
	b := build(n, isDirected, append(edges, [2]int{1, 1})...)
	if seed%4 > 1 {
		b.Weigh(r.Float64)
	}
	return b.Graph(), isDirected
}

// loopOf returns the weight of a node's self-loop, or -1.
func loopOf(g *graph.Graph, v int32, isDirected bool) float64 {
	if at := slices.Index(g.Loops, v); at >= 0 {
		return g.LoopWeight(at)
	}
	if at := slices.Index(g.Adjacent(v), v+int32(g.NodeCount()/2)); at >= 0 && isDirected {
		return g.Weight(g.Offsets[v] + int64(at))
	}
	return -1
}

func TestDegreesSelfLoopsAndWeightsStay(t *testing.T) {
	for seed := range 60 {
		g, isDirected := randomGraph(seed)
		got := work.Must(Graph(testgraph.Job(), g, Options{isDirected, uint64(seed)}))
		if !slices.Equal(got.Offsets, g.Offsets) {
			t.Errorf("seed %d: the degrees have changed", seed)
		}
		if !slices.Equal(slices.Sorted(slices.Values(got.Weights)), slices.Sorted(slices.Values(g.Weights))) {
			t.Errorf("seed %d: the weights have changed", seed)
		}
		for v := range int32(g.NodeCount()) {
			if loopOf(got, v, isDirected) != loopOf(g, v, isDirected) {
				t.Errorf("seed %d: the self-loop of %d has changed", seed, v)
			}
		}
	}
}

func TestWeightsAreShuffledEvenWhereNoEdgeCanMove(t *testing.T) {
	star, orders := testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}), map[string]bool{}
	star.Weights = []float64{1, 2, 3}
	for seed := range uint64(60) {
		orders[fmt.Sprint(work.Must(Graph(testgraph.Job(), star.Graph(), Options{Seed: seed})).Weights)] = true
	}
	if len(orders) != 6 {
		t.Errorf("three weights come in %d orders", len(orders))
	}
}

func TestNoTraceOfBlocksIsLeft(t *testing.T) {
	const blocks, size = 100, 30
	g := work.Must(Graph(testgraph.Job(), testgraph.NoisyBlocks(testgraph.Rand(0), blocks, size, 0.5, 0).Graph(), Options{}))
	inside := 0
	for _, e := range testgraph.EdgePairs(g) {
		if e[0]/size == e[1]/size {
			inside++
		}
	}
	if share := float64(inside) / float64(g.EdgeCount()); share > 1.25/blocks {
		t.Errorf("%.4f of the edges are inside blocks", share)
	}
}

func TestRewiringObeysItsJobAndRefusesAnOddNumberOfRows(t *testing.T) {
	for seed := range 8 {
		g, isDirected := randomGraph(seed)
		if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			got, err := Graph(job, g, Options{Directed: isDirected})
			if err != nil {
				return 0, err
			}
			return testgraph.BytesHeldBy(got), nil
		}); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
	if _, err := Graph(testgraph.Job(), testgraph.Of([2]int{0, 2}).Graph(), Options{Directed: true}); !errors.Is(err, work.ErrInput) {
		t.Errorf("three rows of arcs give %v", err)
	}
}

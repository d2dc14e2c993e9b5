package percolation

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// geometric joins the random points of a unit cube that lie within a radius.
func geometric(r *rand.Rand, n, dimensions int, radius float64) *testgraph.Builder {
	b, points := testgraph.Of(), make([]float64, n*dimensions)
	for i := range points {
		points[i] = r.Float64()
	}
	for u := range n {
		for v := range u {
			square := 0.0
			for d := range dimensions {
				square += (points[u*dimensions+d] - points[v*dimensions+d]) * (points[u*dimensions+d] - points[v*dimensions+d])
			}
			if square <= radius*radius {
				b.Add(u, v)
			}
		}
	}
	return b
}

// overlappingBlocks has dense blocks that share nodes, over a sparse fringe.
func overlappingBlocks(r *rand.Rand, n, blocks, size int, p float64) *testgraph.Builder {
	b := testgraph.Cliques(r, n, n/2, 7)
	for range blocks {
		members := r.Perm(n)[:size]
		for i, u := range members {
			for _, v := range members[:i] {
				if r.Float64() < p {
					b.Add(u, v)
				}
			}
		}
	}
	return b
}

func checkEveryLevel(t *testing.T, g *graph.Graph, strategies ...strategy) {
	t.Helper()
	want := work.Must(levels(testgraph.Job(), g, nil, byMaximalCliques))
	maximal := testgraph.MaximalCliques(g)
	for _, level := range want {
		if len(maximal) < 1500 && !reflect.DeepEqual(testgraph.Groups(level.Communities), byOverlaps(maximal, level.K)) {
			t.Fatalf("maximal cliques are wrong at k = %d", level.K)
		}
	}
	for _, how := range strategies {
		got := work.Must(levels(work.New(work.Limits{Threads: 3}), g, nil, how))
		if len(got) != len(want) {
			t.Fatalf("strategy %d finds %d levels of %d", how, len(got), len(want))
		}
		for i, level := range want {
			if !reflect.DeepEqual(got[i], level) {
				t.Fatalf("strategy %d is wrong at k = %d", how, level.K)
			}
		}
	}
}

func TestSeedsAreExactAtEveryLevel(t *testing.T) {
	for seed := range 90 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := testgraph.Rand(seed)
			b := testgraph.Random(r, 15+r.IntN(25), 0.4+0.4*r.Float64())
			switch seed % 3 {
			case 1:
				b = geometric(r, 40+r.IntN(60), 2+r.IntN(4), 0.3+0.3*r.Float64())
			case 2:
				b = overlappingBlocks(r, 70, 1+r.IntN(4), 12+r.IntN(10), 0.7+0.25*r.Float64())
			}
			checkEveryLevel(t, b.Graph(), cheapest, bySeeds, bySeedsWithoutWalks, byRoots)
		})
	}
}

// Roots with trees and roots with cliques meet in several ways. Here the split between them is at random.
func TestAnyMixOfTreesAndCliquesIsExact(t *testing.T) {
	for seed := range 400 {
		r := testgraph.Rand(seed)
		g, k := testgraph.Random(r, 12+r.IntN(18), 0.3+0.4*r.Float64()).Graph(), 3+r.IntN(4)
		if seed%2 == 0 {
			g = testgraph.Cliques(r, 25, 5+r.IntN(15), k+1).Graph()
		}
		job := work.New(work.Limits{Threads: 1})
		o := work.Must(oriented.Core(job, g, k-1))
		l, _, _ := listLocalCliques(job, job, o, k, allowance{cliques: 1e9, margin: 1})
		for _, root := range l.roots {
			if !l.isComplete[root] && r.IntN(2) == 0 {
				l.dense = append(l.dense, root)
			}
		}
		trees := work.Must(l.relist(job, job, k, allowance{cliques: 1e9, margin: 1, trees: onlyTrees}))
		if got := testgraph.Groups(work.Must(l.percolate(job, k, trees))); !reflect.DeepEqual(got, bruteForce(g, k)) {
			t.Fatalf("seed %d, k = %d: got %v", seed, k, got)
		}
	}
}

func TestADenseCoreGetsTreesAndItsFringeCliques(t *testing.T) {
	b := testgraph.Multipartite(16, 3)
	for v := 48; v < 2000; v++ {
		for back := 1; back <= 7; back++ {
			b.Add(v, v-3*back)
		}
	}
	job := testgraph.Job()
	p := &percolator{job: job, graph: coreOf(b)}
	if cover := work.Must(p.level(job, []int{8})); cover.Count() != 1 || len(cover.Members) != 2000 {
		t.Errorf("got %d communities of %d nodes", cover.Count(), len(cover.Members))
	}
	if dense := p.cliques.dense; len(dense) < 10 || dense[len(dense)-1] >= 48 {
		t.Errorf("the dense roots are %v", dense)
	}
}

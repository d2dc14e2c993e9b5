package louvain

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

func modularityOf(g *graph.Graph, labels []int32, resolution float64) float64 {
	job := testgraph.Job()
	p := work.Must(graph.NewPartition(job, slices.Clone(labels)))
	return work.Must(score.Modularity(job, g, work.Must(p.Cover(job)), resolution))
}

// batched is large enough for nodes to choose in parallel, and local enough for their choices to collide.
func batched() *graph.Graph {
	r, b := testgraph.Rand(1), &testgraph.Builder{}
	for v := 1; v <= largeSize; v++ {
		b.Add(v, max(0, v-1-r.IntN(8)))
		b.Add(v, max(0, v-1-r.IntN(200)))
	}
	return b.Weigh(r.Float64).Graph()
}

func TestThreadsDoNotChangeBatchedMoves(t *testing.T) {
	g := batched()
	var results [][]int32
	for _, threads := range []int{1, 3} {
		job := work.New(work.Limits{Threads: threads})
		levels := work.Must(Leiden(job, g, nil, 1, DefaultOptions()))
		results = append(results, slices.Concat(levels[0].Labels, levels[len(levels)-1].Labels))
	}
	if !slices.Equal(results[0], results[1]) {
		t.Error("one thread and three disagree")
	}
}

func TestContractionKeepsModularity(t *testing.T) {
	for seed := range 20 {
		r, job := testgraph.Rand(seed), testgraph.Job()
		b := testgraph.Random(r, 300, 0.01*float64(seed))
		b.Add(7, 7)
		g := b.Weigh(r.Float64).Graph()
		e, w, labels := prepare(job, job, g, nil, Options{Resolution: 1.5})
		for v := range labels {
			labels[v] = r.Int32N(int32(1 + seed*seed/2))
		}
		var coarse network
		count := e.renumber(labels)
		e.contract(w, labels, count, &coarse)
		want := modularityOf(g, labels, 1.5)
		for _, got := range []float64{e.modularity(w, labels), e.modularity(&coarse, setSingletons(make([]int32, count)))} {
			if math.Abs(got-want) > 1e-12 {
				t.Errorf("seed %d: got %v, want %v", seed, got, want)
			}
		}
	}
}

func TestOverlayJoinsExactlyTheNodesThatBothJoin(t *testing.T) {
	const n = 60
	r, e := testgraph.Rand(0), newEngine(testgraph.Job(), n, objective{}, 0)
	a, b := make([]int32, n), make([]int32, n)
	for v := range n {
		a[v], b[v] = r.Int32N(4), n-1-r.Int32N(5)
	}
	both := slices.Clone(a)
	if count := e.overlay(both, b); count != int(slices.Max(both))+1 {
		t.Errorf("%d groups, but labels %v", count, both)
	}
	for u := range n {
		for v := range n {
			if (both[u] == both[v]) != (a[u] == a[v] && b[u] == b[v]) {
				t.Fatalf("wrong for %d and %d", u, v)
			}
		}
	}
}

func bestByEnumeration(g *graph.Graph, labels []int32, used int32) float64 {
	if len(labels) == g.NodeCount() {
		return modularityOf(g, labels, 1)
	}
	best := math.Inf(-1)
	for label := range used + 1 {
		best = max(best, bestByEnumeration(g, append(labels, label), max(used, label+1)))
	}
	return best
}

func TestEffortFindsTheOptimumOfTinyGraphs(t *testing.T) {
	for seed := range 15 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, 8, 0.4).Weigh(r.Float64).Graph()
		got := modularityOf(g, work.Must(Detect(testgraph.Job(), g, 20, DefaultOptions())).Labels, 1)
		if want := bestByEnumeration(g, nil, 0); got < want-1e-12 {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

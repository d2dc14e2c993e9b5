package cbla

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// routes are the budgets that choose moves on the factors, and the whole product.
var routes = []float64{0, math.Inf(1)}

func TestPiecesAreTheCliquesAndTheNodesInNone(t *testing.T) {
	b := testgraph.Random(testgraph.Rand(0), 4, 1)
	b.Add(3, 4)
	b.Add(5, 5)
	job, g := testgraph.Job(), b.Graph()
	for options, want := range map[Options][][]int32{
		DefaultOptions():     {{0, 1, 2, 3}, {4}, {5}},
		{K: 2}:               {{0, 1, 2, 3}, {3, 4}, {5}},
		{K: 5}:               {{0}, {1}, {2}, {3}, {4}, {5}},
		{K: 3, Cliques: All}: {{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}, {4}, {5}},
	} {
		if got := testgraph.Groups(newPieces(job, g, findCliques(job, g, options)).Cover); !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: got %v, want %v", options, got, want)
		}
	}
}

func TestWithoutCliquesTheResultIsLouvains(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Preferential(testgraph.Rand(0), 200, 2).Graph()
	options := Options{Options: louvain.Options{Resolution: 2, Seed: 3}, K: 9}
	levels := work.Must(louvain.Louvain(job, g, nil, options.Options))
	want := work.Must(levels[len(levels)-1].Cover(job))
	if got := work.Must(Communities(job, g, options)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNodesWithoutWeightStandAlone(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 4, 1).Weigh(func() float64 { return 0 }).Graph()
	for _, affordable := range routes {
		got := testgraph.Groups(work.Must(communities(testgraph.Job(), g, Options{K: 2}, affordable)))
		if !reflect.DeepEqual(got, [][]int32{{0}, {1}, {2}, {3}}) {
			t.Errorf("with %v affordable, got %v", affordable, got)
		}
	}
}

func TestTheProductIsBuiltWheneverItIsAffordable(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Cliques(testgraph.Rand(0), 150, 100, 5).Graph()
	p := newPieces(job, g, findCliques(job, g, DefaultOptions()))
	run := func(affordable float64) graph.Cover {
		return work.Must(communities(testgraph.Job(), g, DefaultOptions(), affordable))
	}
	byFactors, byProduct := run(routes[0]), run(routes[1])
	if reflect.DeepEqual(byFactors, byProduct) {
		t.Fatal("this graph does not tell the routes apart")
	}
	if !reflect.DeepEqual(run(p.productWork()), byProduct) || !reflect.DeepEqual(run(p.productWork()-1), byFactors) {
		t.Error("the route does not change at the product's work")
	}
	if !reflect.DeepEqual(work.Must(Communities(testgraph.Job(), g, DefaultOptions())), byProduct) {
		t.Error("a small product is not affordable")
	}
}

func TestBothRoutesObeyTheirJob(t *testing.T) {
	g, _ := sample(1)
	for _, affordable := range routes {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			cover, err := communities(job, g, DefaultOptions(), affordable)
			return testgraph.BytesOfCovers(cover), err
		})
		if err != nil {
			t.Errorf("with %v affordable: %v", affordable, err)
		}
	}
}

func TestTooManyCliquesAreRefusedWithAdvice(t *testing.T) {
	_, err := Communities(work.New(work.Limits{Memory: 1 << 22}), testgraph.Multipartite(11, 3).Graph(), DefaultOptions())
	if !errors.Is(err, work.ErrLimit) || !strings.Contains(err.Error(), "larger k") {
		t.Errorf("got %v", err)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	g, _ := sample(0)
	for _, options := range []Options{{K: 1}, {K: 3, Cliques: All + 1}, {K: 3, Options: louvain.Options{Resolution: -1}}} {
		if _, err := Communities(testgraph.Job(), g, options); !errors.Is(err, work.ErrInput) {
			t.Errorf("%+v gives %v", options, err)
		}
	}
}

func TestChoicesOfCliquesAreReadByName(t *testing.T) {
	var got Cliques
	for _, want := range []Cliques{All, Maximal} {
		name := map[Cliques]string{All: "all", Maximal: "maximal"}[want]
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s is read as %d, with %v", name, got, err)
		}
	}
	if err := got.UnmarshalText([]byte("some")); !errors.Is(err, work.ErrInput) {
		t.Errorf("an unknown name gives %v", err)
	}
}

// A seed repeats its result within a release, on any machine. The graphs give every parallel loop several tasks.
func TestPinnedDigestsOfCoversOnAnyThreads(t *testing.T) {
	for i, want := range []string{"25452910", "cdf5a5f1", "1ef122b0", "184e0411"} {
		r := testgraph.Rand(i)
		b := testgraph.NoisyBlocks(r, 70, 12, 0.5, 1500)
		if i >= 2 {
			b.Weigh(r.Float64)
		}
		g := b.Graph()
		options := Options{louvain.Options{Resolution: float64(1 + i), Seed: uint64(i)}, 3, Cliques(i / 2)}
		for _, threads := range []int{1, 3} {
			cover := work.Must(communities(work.New(work.Limits{Threads: threads}), g, options, routes[i%2]))
			if covered := slices.Compact(slices.Sorted(slices.Values(cover.Members))); len(covered) != g.NodeCount() {
				t.Errorf("graph %d: only %d nodes are covered", i, len(covered))
			}
			if got := testgraph.ResultDigest(cover); got != want {
				t.Errorf("graph %d on %d threads: digest %s, want %s", i, threads, got, want)
			}
		}
	}
}

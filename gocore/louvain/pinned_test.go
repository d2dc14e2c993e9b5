package louvain

import (
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// A seed repeats its result within a release, on any machine. These digests catch a change that was not meant, and
// say nothing of quality.
func TestPinnedDigestsOfSmallGraphs(t *testing.T) {
	graphs := []*graph.Graph{
		sample(0, 40), sample(1, 25), sample(2, 30), sample(3, 3),
		testgraph.Preferential(testgraph.Rand(0), 600, 2).Graph(),
		testgraph.Preferential(testgraph.Rand(1), 200, 1).Graph(),
		testgraph.Hubs(testgraph.Rand(2), 4, 700, 0.5).Graph(),
	}
	for name, want := range map[string]string{
		"louvain":              "63314040",
		"leiden":               "4f9993b0",
		"stable leiden":        "b12434f0",
		"detect":               "1bee6c8d",
		"ensemble":             "3d060947",
		"refine":               "ab6c0f15",
		"refine keeping count": "d46f0f0c",
		"propagation":          "29df7010",
	} {
		var results []any
		for _, g := range graphs {
			for _, options := range []Options{DefaultOptions(), {Resolution: 2.5, Seed: 7}, {Resolution: 0.05, Seed: 1, ConstantPotts: true}} {
				results = append(results, work.Must(methods[name](testgraph.Job(), g, options)))
			}
		}
		if got := testgraph.ResultDigest(results...); got != want {
			t.Errorf("%s: digest %s, want %s", name, got, want)
		}
	}
}

// The best partition hides most of what an ensemble does, so this pins its rivals too.
func TestPinnedDigestOfTheEnsemblesRounds(t *testing.T) {
	var results []any
	for seed, blocks := range []int{40, 20, 4} {
		e, m := startAt(sample(seed, blocks), nil, Options{Resolution: resolutions[seed]})
		s := newEnsemble(e, m.network, m.community)
		for range 5 {
			s.round()
			results = append(results, testgraph.ResultDigest(s.pool, s.cores, s.leader.labels, s.trial, s.best.labels, s.random))
		}
	}
	if got, want := testgraph.ResultDigest(results...), "10524399"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

// local joins each node to a close one, and to one a little further off.
func local(n int) *graph.Graph {
	r, b := testgraph.Rand(2), &testgraph.Builder{}
	for v := 1; v < n; v++ {
		b.Add(v, max(0, v-1-r.IntN(8)))
		b.Add(v, max(0, v-1-r.IntN(60)))
	}
	return b.Graph()
}

func TestPinnedDigestsOfLargeGraphsOnAnyThreads(t *testing.T) {
	medium := local(6000)
	for _, c := range []struct {
		method string
		g      *graph.Graph
		want   string
	}{
		// Moves are batched, and labels are prefetched.
		{"leiden", local(1<<17 + 5), "817984db"},
		// Every loop over rows has several tasks.
		{"louvain", medium, "e5b8d6ab"},
		{"ensemble", medium, "c4061060"},
		{"refine keeping count", medium, "071730fc"},
		{"propagation", medium, "fc8fd292"},
	} {
		for _, threads := range []int{1, 5} {
			levels := work.Must(methods[c.method](work.New(work.Limits{Threads: threads}), c.g, DefaultOptions()))
			if got := testgraph.ResultDigest(levels); got != c.want {
				t.Errorf("%s on %d threads: digest %s, want %s", c.method, threads, got, c.want)
			}
		}
	}
}

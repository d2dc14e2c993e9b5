package scoda

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// followNaively is the algorithm as its paper states it. In a tie, the first end moves.
func followNaively(n, threshold int, edges []edge) []int32 {
	met, labels := make([]int, n), make([]int32, n)
	for v := range labels {
		labels[v] = int32(v)
	}
	for _, e := range edges {
		u, v := e[0], e[1]
		met[u]++
		met[v]++
		switch {
		case met[u] > threshold || met[v] > threshold:
		case met[u] <= met[v]:
			labels[u] = labels[v]
		default:
			labels[v] = labels[u]
		}
	}
	return labels
}

func collect(s *stream) (edges []edge) {
	s.each(func(batch []edge) { edges = append(edges, batch...) })
	return edges
}

// edgesInOrder streams the edges of g from a plain list of each node's higher neighbours, highest first.
func edgesInOrder(g *graph.Graph, seed uint64) []edge {
	var listed []edge
	starts := []int64{0}
	for v := range int32(g.NodeCount()) {
		for _, u := range slices.Backward(g.Adjacent(v)) {
			if u > v {
				listed = append(listed, edge{v, u})
			}
		}
		starts = append(starts, int64(len(listed)))
	}
	return collect(newStream(work.New(work.Limits{Threads: 1}), starts, seed, func(owner int32, slot int64) (int32, int32, bool) {
		e := listed[starts[owner]+slot]
		return e[0], e[1], true
	}))
}

func TestCommunitiesFollowThePaperOnAnyThreads(t *testing.T) {
	// The last graph takes several batches.
	for seed, blocks := range []int{0, 1, 2, 5, 9, 30, 600} {
		g := testgraph.NoisyBlocks(testgraph.Rand(seed), blocks, 10, 0.5, 5*blocks).Graph()
		options := Options{Threshold: 1 + seed, Seed: uint64(seed)}
		job := work.New(work.Limits{Threads: 3})
		got, threshold, err := Communities(job, g, options)
		want := work.Must(graph.NewPartition(job, followNaively(g.NodeCount(), options.Threshold, edgesInOrder(g, options.Seed))))
		if err != nil || threshold != options.Threshold || !slices.Equal(got.Labels, want.Labels) {
			t.Errorf("seed %d: other communities, with the threshold %d and %v", seed, threshold, err)
		}
	}
}

func TestCommunitiesOfCliquesFollowThePaperOnAnyThreads(t *testing.T) {
	for seed, count := range []int{0, 5, 20, 40, 250} {
		g := testgraph.Cliques(testgraph.Rand(seed), 10+count/2, count, 5).Graph()
		job, minSize := work.New(work.Limits{Threads: 1}), 1+seed%3
		overlaps, cliques, err := clique.Graph(job, g, minSize, false)
		_, wantThreshold, _ := Communities(job, work.Must(overlaps, err), Options{})
		edges := collect(cliqueStream(job, work.Must(clique.FindOverlaps(job, g, minSize, func(float64) error { return nil })), 5))
		var nodes, labels []int32
		for c, label := range followNaively(cliques.Count(), wantThreshold, edges) {
			nodes = append(nodes, cliques.Group(c)...)
			labels = append(labels, slices.Repeat([]int32{label}, len(cliques.Group(c)))...)
		}
		want := slices.CompactFunc(testgraph.Groups(work.Must(graph.NewCover(job, nodes, labels))), slices.Equal)
		got, threshold, err := OfCliques(work.New(work.Limits{Threads: 3}), g, minSize, Options{Seed: 5})
		if err != nil || threshold != wantThreshold || !reflect.DeepEqual(testgraph.Groups(got), want) {
			t.Errorf("seed %d: other communities, with the threshold %d for %d and %v", seed, threshold, wantThreshold, err)
		}
	}
}

func TestTheDefaultThresholdIsTheCommonestDegreeAboveOne(t *testing.T) {
	for name, c := range map[string]struct {
		b    *testgraph.Builder
		want int
	}{
		"no nodes":           {testgraph.Of(), 1},
		"one edge":           {testgraph.Of([2]int{0, 1}), 1},
		"mostly isolated":    {testgraph.Of([2]int{7, 8}, [2]int{8, 9}), 2},
		"a star":             {testgraph.Hubs(testgraph.Rand(0), 1, 6, 1), 6},
		"more of the higher": {testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{1, 2}, [2]int{1, 3}, [2]int{2, 4}), 3},
		"a tie":              {testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{3, 4}), 2},
	} {
		if _, got, err := Communities(testgraph.Job(), c.b.Graph(), Options{}); err != nil || got != c.want {
			t.Errorf("%s: got %d and %v, want %d", name, got, err, c.want)
		}
	}
}

func TestANegativeThresholdIsRefused(t *testing.T) {
	g := testgraph.Of([2]int{0, 1}).Graph()
	_, _, ofNodes := Communities(testgraph.Job(), g, Options{Threshold: -1})
	_, _, ofCliques := OfCliques(testgraph.Job(), g, 1, Options{Threshold: -1})
	if !errors.Is(ofNodes, work.ErrInput) || !errors.Is(ofCliques, work.ErrInput) {
		t.Errorf("got %v and %v", ofNodes, ofCliques)
	}
}

func TestAStreamOfHoursIsRefused(t *testing.T) {
	// Each of the 36 nodes is in 3^11 cliques.
	_, _, err := OfCliques(testgraph.Job(), testgraph.Multipartite(12, 3).Graph(), 1, Options{})
	if !errors.Is(err, work.ErrLimit) || !strings.Contains(err.Error(), "pairs of cliques") {
		t.Errorf("got %v", err)
	}
}

func TestBothMethodsObeyTheirJob(t *testing.T) {
	g := testgraph.Cliques(testgraph.Rand(0), 60, 40, 5).Graph()
	ofNodes := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		p, _, err := Communities(job, g, Options{})
		return testgraph.BytesOfPartitions(p), err
	})
	ofCliques := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		cover, _, err := OfCliques(job, g, 2, Options{})
		return testgraph.BytesOfCovers(cover), err
	})
	if err := errors.Join(ofNodes, ofCliques); err != nil {
		t.Error(err)
	}
}

// A seed repeats its result within a release, on any machine.
func TestPinnedDigestOfBothMethods(t *testing.T) {
	var results []any
	for seed := range 4 {
		g, options := testgraph.Cliques(testgraph.Rand(seed), 200, 100, 6).Graph(), Options{Seed: uint64(seed)}
		p, ofNodes, err := Communities(testgraph.Job(), g, options)
		results = append(results, work.Must(p, err), ofNodes)
		cover, ofCliques, err := OfCliques(testgraph.Job(), g, 2, options)
		results = append(results, work.Must(cover, err), ofCliques)
	}
	if got, want := testgraph.ResultDigest(results...), "dac67ae5"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

package clique

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// plainCliqueGraph compares every two cliques.
func plainCliqueGraph(cliques graph.Cover) *graph.Graph {
	g := &graph.Graph{Offsets: []int64{0}, Neighbors: []int32{}, Weights: []float64{}}
	for a := range cliques.Count() {
		for b := range cliques.Count() {
			shared := 0.0
			for _, v := range cliques.Group(a) {
				if slices.Contains(cliques.Group(b), v) {
					shared++
				}
			}
			if a != b && shared > 0 {
				g.Neighbors = append(g.Neighbors, int32(b))
				g.Weights = append(g.Weights, shared)
			}
		}
		g.Offsets = append(g.Offsets, int64(len(g.Neighbors)))
	}
	return g
}

func TestTheCliqueGraphJoinsCliquesThatShareNodes(t *testing.T) {
	// The last has cliques enough for several workers.
	for i, g := range append(smallGraphs()[:20], testgraph.Random(testgraph.Rand(0), 60, 0.3).Graph()) {
		minSize := 1 + i%3
		wantCliques := work.Must(Maximal(testgraph.Job(), g, Sizes{Min: minSize}, nil))
		want := plainCliqueGraph(wantCliques)
		for _, weighted := range []bool{true, false} {
			if !weighted {
				want.Weights = nil
			}
			for _, threads := range []int{1, 4} {
				got, cliques, err := Graph(work.New(work.Limits{Threads: threads}), g, minSize, weighted)
				if err != nil || !reflect.DeepEqual(got, want) || !reflect.DeepEqual(cliques, wantCliques) {
					t.Fatalf("graph %d on %d threads differs: %v", i, threads, err)
				}
			}
		}
	}
}

func TestDegreesSampleEverySoManyCliques(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(1), 60, 0.3).Graph()
	o := work.Must(FindOverlaps(testgraph.Job(), g, 1, func(float64) error { return nil }))
	plain := plainCliqueGraph(o.Cliques)
	for _, stride := range []int{1, 2, 7, o.Cliques.Count()} {
		var want []int32
		for c := 0; c < plain.NodeCount(); c += stride {
			want = append(want, int32(plain.Degree(int32(c))))
		}
		job := work.New(work.Limits{Threads: 4, Memory: 1 << 20})
		if got := o.Degrees(job, stride); !slices.Equal(got, want) || job.FreeMemory() != int64(1<<20-4*len(want)) {
			t.Errorf("stride %d: got %v, with %d bytes free", stride, got, job.FreeMemory())
		}
		if got := testgraph.UncappedProgress(job); got != fmt.Sprintf("sizing the clique graph %d/%[1]d", len(want)) {
			t.Errorf("stride %d: got %s", stride, got)
		}
	}
}

func TestFindOverlapsTellsALowerBoundOnThePairsAndThenTheirNumber(t *testing.T) {
	// Five edges at one hub: 10 memberships on 6 nodes, and 10 pairs.
	star := testgraph.Hubs(testgraph.Rand(0), 1, 5, 1).Graph()
	var lock sync.Mutex
	var told []string
	work.Must(FindOverlaps(testgraph.Job(), star, 2, func(pairs float64) error {
		lock.Lock()
		defer lock.Unlock()
		told = append(told, fmt.Sprintf("%.2f", pairs))
		return nil
	}))
	if !slices.Equal(told, []string{"3.33", "10.00"}) {
		t.Errorf("got %v", told)
	}
	refusal := errors.New("too many")
	for _, most := range []float64{3, 9} {
		_, err := FindOverlaps(testgraph.Job(), star, 2, func(pairs float64) error {
			if pairs > most {
				return refusal
			}
			return nil
		})
		if !errors.Is(err, refusal) {
			t.Errorf("admitting %v pairs gives %v", most, err)
		}
	}
}

func TestACliqueGraphThatCannotFitIsRefusedAtTheFirstSign(t *testing.T) {
	star := func(leaves int) *graph.Graph { return testgraph.Hubs(testgraph.Rand(0), 1, leaves, 1).Graph() }
	for _, c := range []struct {
		g        *graph.Graph
		weighted bool
		memory   int64
		want     string
	}{
		{testgraph.Multipartite(7, 3).Graph(), false, 1 << 20, "has at least 2187 cliques and 265356 edges, and the memory limit is 1.049 MB"},
		{star(4097), false, 16 << 20, "has about 4097 cliques and 8390656 edges"},
		{star(4097), false, 20 << 20, "has 4097 cliques and 8390656 edges"},
		{star(4096), false, 1 << 20, "has 4096 cliques and 8386560 edges"},
		{star(500), true, 24 * 124750, "has 500 cliques and 124750 edges"},
		{star(500), false, 8 * 124750, "has 500 cliques and 124750 edges"},
		{star(500), true, 25 * 124750, "<nil>"},
		{star(500), false, 9 * 124750, "<nil>"},
	} {
		_, _, err := Graph(work.New(work.Limits{Threads: 1, Memory: c.memory}), c.g, 1, c.weighted)
		if !strings.Contains(fmt.Sprint(err), c.want) || err != nil && !errors.Is(err, work.ErrLimit) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

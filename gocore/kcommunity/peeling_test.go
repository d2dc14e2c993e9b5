package kcommunity

import (
	"errors"
	"maps"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// eachGraph gives graphs with clusters at several levels. Some have self-loops, or small whole weights, whose sums are exact.
func eachGraph(check func(seed int, g *graph.Graph)) {
	for seed := range 60 {
		r := testgraph.Rand(seed)
		b := testgraph.Cliques(r, 60, r.IntN(30), 7)
		if seed%3 > 0 {
			b = testgraph.NoisyBlocks(r, 8, 8, r.Float64()*0.8, r.IntN(80))
		}
		if seed%2 == 1 {
			b.Weigh(func() float64 { return float64(1 + r.IntN(3)) })
		}
		check(seed, b.Graph())
	}
}

func TestCommunitiesAreTheComponentsOfATruss(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		for _, k := range []int{0, 1, 2, 3, 5, math.MaxInt} {
			got := testgraph.Groups(work.Must(Communities(testgraph.Job(), g, k)))
			want := testgraph.ComponentsWithEdges(testgraph.TrussByDefinition(g, min(k, 100)+2))
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("seed %d, k = %d: got %v, want %v", seed, k, got, want)
			}
		}
	})
}

func TestANegativeKIsRefused(t *testing.T) {
	if _, err := Communities(testgraph.Job(), testgraph.Of().Graph(), -1); !errors.Is(err, work.ErrInput) {
		t.Errorf("got %v", err)
	}
}

func densePart(g *graph.Graph, level int, cores bool) *graph.Graph {
	if cores {
		return testgraph.CoreByDefinition(g, level)
	}
	return testgraph.TrussByDefinition(g, level+2)
}

// clustersAt lists the clusters that formed at a level, in lexicographic order.
func clustersAt(p *peeler, level int) [][]int32 {
	byLabel := map[int32][]int32{}
	for v, label := range p.labels {
		if label != free && int(p.levels[v]) == level {
			byLabel[label] = append(byLabel[label], int32(v))
		}
	}
	return slices.SortedFunc(maps.Values(byLabel), slices.Compare)
}

func TestEachLevelTakesTheDensePartsOfWhatIsLeft(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		for _, cores := range []bool{false, true} {
			p, left := newPeeler(testgraph.Job(), g, cores), g
			if densePart(g, p.highest()+1, cores).EdgeCount() > 0 {
				t.Fatalf("seed %d: there is a level above %d", seed, p.highest())
			}
			for level := p.highest(); level >= 0; level-- {
				dense := densePart(left, level, cores)
				want, found := testgraph.ComponentsWithEdges(dense), p.peel(level)
				if got := clustersAt(p, level); found != (len(want) > 0) || !slices.EqualFunc(got, want, slices.Equal) || level == p.highest() && !found {
					t.Fatalf("seed %d, cores %v, level %d: got %v and %v, want %v", seed, cores, level, found, got, want)
				}
				left = testgraph.KeepWhile(left, func(_ *graph.Graph, u, v int32) bool { return dense.Degree(u)+dense.Degree(v) == 0 })
			}
		}
	})
}

package cbla

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// stripes deals n nodes out to count groups.
func stripes(n, count int) graph.Partition {
	p := graph.Partition{Labels: make([]int32, n), Count: count}
	for v := range p.Labels {
		p.Labels[v] = int32(v % count)
	}
	return p
}

func TestTheWorkOfTheProductCountsItsTerms(t *testing.T) {
	g, p := sample(0)
	want := 0.0
	for _, u := range p.Members {
		for _, v := range p.Members {
			if u == v || g.HasEdge(u, v) {
				want++
			}
		}
	}
	if got := p.productWork(); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPieceStartsInTheGroupThatGivesItMostStrength(t *testing.T) {
	for seed := range 4 {
		g, p := sample(seed)
		nodes := stripes(g.NodeCount(), 3)
		p.groupBy(nodes)
		for piece, got := range p.group {
			given := make([]float64, nodes.Count)
			for _, v := range p.Group(piece) {
				given[nodes.Labels[v]] += p.strengths[v] / float64(len(p.holding.Group(int(v))))
			}
			isHeld := slices.ContainsFunc(p.Group(piece), func(v int32) bool { return nodes.Labels[v] == got })
			if !isHeld || given[got] < slices.Max(given)-1e-12 {
				t.Errorf("seed %d: piece %d is in %d, of %v", seed, piece, got, given)
			}
		}
	}
}

func TestRoomIsCountedInPlaceOfTheOldSlice(t *testing.T) {
	job := work.New(work.Limits{Memory: 100})
	s := withRoom(job, work.Filled[int32](job, 3, 7), 2)
	if !slices.Equal(s, []int32{7, 7, 7}) || cap(s) != 5 || job.FreeMemory() != 80 {
		t.Errorf("%v with room for %d, and %d bytes free", s, cap(s), job.FreeMemory())
	}
}

// Louvain on the product hides much of what the rounds do, so this pins their groups and their number.
func TestPinnedDigestOfRoundsOfMoves(t *testing.T) {
	var results []any
	for seed := range 40 {
		g, p := sample(seed)
		p.groupBy(stripes(g.NodeCount(), 2+seed%9))
		m := newMover(p, []float64{1, 3, 10}[seed%3])
		start := m.choose()
		if got := m.move(random.Source(seed)); got < start || math.Abs(got-m.choose()) > 1e-12 {
			t.Errorf("seed %d: from %v to %v, reported as %v", seed, start, m.choose(), got)
		}
		results = append(results, p.group, testgraph.ProgressLine(p.job))
	}
	if got, want := testgraph.ResultDigest(results...), "6de56d5f"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

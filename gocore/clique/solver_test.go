package clique

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// solverGraphs have rows of one, two and four words, and cliques that greed misses.
func solverGraphs() (graphs []*graph.Graph) {
	r := testgraph.Rand(0)
	for _, n := range slices.Repeat([]int{6, 20, 40, 64, 65, 128, 150}, 2) {
		graphs = append(graphs, testgraph.Random(r, n, min(0.6, 20/float64(n))).Graph())
	}
	return graphs
}

func solverOf(g *graph.Graph) *solver {
	s := &solver{job: testgraph.Job(), matrix: &bitset.Matrix{}}
	s.matrix.Reset(s.job, g.NodeCount())
	for u := range int32(g.NodeCount()) {
		for _, v := range g.Adjacent(u) {
			s.matrix.Connect(u, v)
		}
	}
	return s
}

func cliqueNumber(g *graph.Graph) (largest int) {
	for _, clique := range testgraph.MaximalCliques(g) {
		largest = max(largest, len(clique))
	}
	return largest
}

// firstFit gives each node in turn the lowest colour, from 1, that no earlier neighbour has.
func firstFit(g *graph.Graph) []int {
	colours := make([]int, g.NodeCount())
	for v := range colours {
		colours[v] = 1
		for slices.ContainsFunc(g.Adjacent(int32(v)), func(u int32) bool { return colours[u] == colours[v] }) {
			colours[v]++
		}
	}
	return colours
}

func TestTheSolverFindsACliqueOrBoundsThemAll(t *testing.T) {
	for i, g := range solverGraphs() {
		s, largest, colours := solverOf(g), cliqueNumber(g), slices.Max(firstFit(g))
		for size := 1; size <= min(g.NodeCount(), colours+3); size++ {
			want := size
			if size > largest {
				want = min(size-1, colours)
			}
			got := s.find(g.NodeCount(), size)
			if got != want || got == size && (len(s.clique) != size || !isClique(g, s.clique)) {
				t.Fatalf("graph %d, size %d: got %d and %v, want %d", i, size, got, s.clique, want)
			}
		}
	}
}

func TestTheSolverBranchesOnTheHighColoursOfFirstFit(t *testing.T) {
	const need = 3
	for i, g := range solverGraphs() {
		s, n, colours := solverOf(g), g.NodeCount(), firstFit(g)
		var want []int32
		for v, colour := range colours {
			if colour >= need {
				want = append(want, int32(v))
			}
		}
		slices.SortStableFunc(want, func(u, v int32) int { return colours[u] - colours[v] })
		s.find(n, n) // sizes the buffers
		all := s.candidates(0)
		all.Fill(n)
		s.branches = s.branches[:0]
		if got := s.colour(all, n, need); got != slices.Max(colours) || !slices.Equal(s.branches, want) {
			t.Errorf("graph %d: %d colours, and the branches %v", i, got, s.branches)
		}
	}
}

func TestPeelingLeavesTheCore(t *testing.T) {
	for i, g := range solverGraphs() {
		s, n, cores := solverOf(g), g.NodeCount(), work.Must(oriented.CoreNumbers(testgraph.Job(), g))
		s.find(n, n) // sizes the buffers
		for _, degree := range []int32{slices.Max(cores), slices.Max(cores) + 1} {
			set := s.candidates(0)
			set.Fill(n)
			count := s.peel(set, int(degree))
			for v, core := range cores {
				if (set.Bit(int32(v)) == 1) != (core >= degree) || count != set.Count() {
					t.Fatalf("graph %d: the %d-core has %d nodes, or is wrong about %d", i, degree, count, v)
				}
			}
		}
	}
}

func TestMaximumFindsWhatGreedMisses(t *testing.T) {
	for i, g := range solverGraphs() {
		got := work.Must(Maximum(work.New(work.Limits{Threads: 4}), g))
		if len(got) != cliqueNumber(g) || !isClique(g, got) || !slices.IsSorted(got) {
			t.Errorf("graph %d: got %v", i, got)
		}
	}
}

func TestTheFirstBoundTakesEveryNodeThatFits(t *testing.T) {
	for i, g := range solverGraphs() {
		o := work.Must(oriented.Core(testgraph.Job(), g, 0))
		var want []int32
		for _, v := range o.Original {
			if larger := append(slices.Clone(want), v); isClique(g, larger) {
				want = larger
			}
		}
		if got := cliqueOfTheCore(testgraph.Job(), g, o); !slices.Equal(got, want) {
			t.Errorf("graph %d: got %v, want %v", i, got, want)
		}
	}
}

func TestARootWithTooFewFreeNeighboursIsBoundedWithoutASearch(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Multipartite(6, 1).Graph()
	o := work.Must(oriented.Core(job, g, 1))
	p := newPacking(job, g, make([]int32, 6))
	p.take(o.Original[:2])
	for _, c := range []struct {
		root                int32
		size, bound, loaded int
	}{{5, 4, 4, 3}, {5, 5, 4, 0}, {5, 6, 4, 0}, {1, 2, 0, 0}} {
		s := newRootSearch(job, o)
		if got := p.searchFree(s, c.root, make([]int32, c.size)); got != c.bound || len(s.Members) != c.loaded {
			t.Errorf("%+v: got %d from %d nodes", c, got, len(s.Members))
		}
	}
}

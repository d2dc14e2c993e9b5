package clique

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// The weighted search shares no bound with the dense solver, so with equal weights it is a check.
func TestTheDenseSolverFindsACliqueJustWhereThereIsOne(t *testing.T) {
	for seed := range 150 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, 5+r.IntN(75), 0.5+0.45*r.Float64()).Graph()
		s, n, largest := solverOf(g), g.NodeCount(), len(work.Must(Heaviest(testgraph.Job(), g, nil)))
		s.find(n, n) // sizes the buffers
		for _, need := range []int{largest, largest + 1} {
			all := s.candidates(0)
			all.Fill(n)
			s.clique = s.clique[:0]
			if got := s.extendDense(all, need); got != (need == largest) || got && (len(s.clique) != need || !isClique(g, s.clique)) {
				t.Fatalf("seed %d: for %d of %d nodes, got %v and %v", seed, need, largest, got, s.clique)
			}
		}
	}
}

func TestPropagationRefutesWhatColouringCannot(t *testing.T) {
	// A ring of five needs three colours, and has no triangle.
	s := solverOf(testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{3, 4}, [2]int{4, 0}).Graph())
	s.find(5, 5)
	s.candidates(0).Fill(5)
	if s.extendDense(s.candidates(0), 3) || s.dense.steps != 1 {
		t.Errorf("it took %d steps", s.dense.steps)
	}
}

func TestAHardSearchIsExactAndTheSameOnAnyThreads(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 150, 0.85).Graph()
	one, three := work.Must(Maximum(work.New(work.Limits{Threads: 1}), g)), work.Must(Maximum(work.New(work.Limits{Threads: 3}), g))
	if !slices.Equal(one, three) || !isClique(g, one) || len(one) != len(work.Must(Heaviest(testgraph.Job(), g, nil))) {
		t.Errorf("got %v and %v", one, three)
	}
	if walked := walk(testgraph.Job(), work.Must(oriented.Core(testgraph.Job(), g, 0))); !isClique(g, walked) || len(walked) < len(one)-1 {
		t.Errorf("the walk finds %v", walked)
	}
}

func TestMaximumLooksBeyondTheBusiestNodes(t *testing.T) {
	for _, sizes := range [][2]int{{30, 31}, {31, 30}} {
		// The members of the first clique have many leaves, and those of the second none.
		b := testgraph.Preferential(testgraph.Rand(0), 6000, 2)
		for which, size := range sizes {
			first := b.Nodes
			for v := first; v < first+size; v++ {
				for u := first; u < v; u++ {
					b.Add(u, v)
				}
				for leaf := range 40 * (1 - which) {
					b.Add(v, 3000+40*(v-first)+leaf)
				}
			}
		}
		if got := work.Must(Maximum(testgraph.Job(), b.Graph())); len(got) != 31 || !isClique(b.Graph(), got) {
			t.Errorf("got %v", got)
		}
	}
}

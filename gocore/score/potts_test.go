package score

import (
	"math"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestDirectedScoresOfAWorkedExample(t *testing.T) {
	// 0→1, 1→0, 1→2 and 2→2, with the group {0, 1}.
	arcs := testgraph.Of([2]int{0, 4}, [2]int{1, 3}, [2]int{1, 5}, [2]int{2, 5}).Graph()
	pair, job := graph.Cover{Offsets: []int64{0, 2}, Members: []int32{0, 1}}, testgraph.Job()
	if got, want := work.Must(DirectedModularity(job, arcs, pair, 1)), 3.0/4-(3*2+1*2)/16.0; math.Abs(got-want) > 1e-15 {
		t.Errorf("modularity %v, want %v", got, want)
	}
	if got := work.Must(Potts(job, arcs, pair, PottsOptions{Resolution: 0.25, Directed: true})); got != 3-2*0.25 {
		t.Errorf("Potts %v", got)
	}
}

func TestPottsChargesThePairsOfASize(t *testing.T) {
	path := testgraph.Of([2]int{0, 1}, [2]int{1, 2}).Graph()
	pair := graph.Cover{Offsets: []int64{0, 2}, Members: []int32{0, 1}}
	if got := work.Must(Potts(testgraph.Job(), path, pair, PottsOptions{Resolution: 0.5, NodeWeights: []float64{1, 3, 2}})); got != 1-0.5*(6+1) {
		t.Errorf("got %v", got)
	}
}

package flow

import (
	"math"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestLogIsAsExactAsItSays(t *testing.T) {
	r := testgraph.Rand(0)
	for i := range 100_000 {
		for _, x := range []float64{float64(i + 1), math.Exp(1400 * (r.Float64() - 0.5)), 0.5 + r.Float64()} {
			if got, want := Log(x), math.Log(x); math.Abs(got-want) > 1e-15*max(1, math.Abs(want)) {
				t.Fatalf("Log(%v) is %v, not %v", x, got, want)
			}
		}
	}
	if XLogX(0) != 0 || XLogX(-1e-20) != 0 {
		t.Error("XLogX is not 0 at and just below 0")
	}
}

func TestASelfLoopIsVisitedOnce(t *testing.T) {
	if visits := Of(testgraph.Job(), testgraph.Of([2]int{0, 1}, [2]int{1, 1}).Graph(), false).Visits; visits[0] != 1 || visits[1] != 2 {
		t.Errorf("the visits are %v", visits)
	}
}

func TestAWalkOnAPathOfArcs(t *testing.T) {
	// The arcs are 0 → 1 → 2. A jump lands on 0 or 1, and 1 also gets the 85% of those on 0 who go on.
	b := testgraph.Of([2]int{0, 4}, [2]int{1, 5})
	walk := Of(testgraph.Job(), b.Graph(), true)
	unit := walk.Visits[1]
	if walk.Visits[0] != 0 || math.Abs(walk.Visits[2]/unit-1.85) > 1e-12 {
		t.Errorf("the visits are %v", walk.Visits)
	}
	if leaving := walk.Steps.Weight(0) + walk.Skews[0]; leaving != unit {
		t.Errorf("the walk leaves the first node at %v, but visits the second at %v", leaving, unit)
	}
}

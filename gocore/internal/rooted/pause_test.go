package rooted

import (
	"math"
	"testing"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestAListingGoesOnAfterAPauseUnlessItIsEnded(t *testing.T) {
	for _, n := range []int{60, 200} { // rows of one word, and wider
		o := work.Must(oriented.Core(testgraph.Job(), testgraph.Random(testgraph.Rand(0), n, 0.5).Graph(), 0))
		l := NewLister(testgraph.Job(), o, 0, math.MaxInt)
		l.Visit = func(bitset.Set) {}
		l.LoadRoot(int32(n-1), nil)
		l.List()
		all, steps := l.Count, math.MaxInt64-l.Steps
		if estimate := l.EstimateSteps(); estimate < float64(steps)/4 || estimate > float64(steps)*4 {
			t.Errorf("%d steps are estimated as %v", steps, estimate)
		}
		for more, want := range map[int64]int64{10: steps / 10, 0: 1} {
			pauses := int64(0)
			l.Count, l.Steps, l.Pause = 0, 10, func() int64 { pauses++; return more }
			if l.List(); pauses != want || (l.Count == all) != (more > 0) {
				t.Errorf("granting %d steps: %d pauses, and %d of %d cliques", more, pauses, l.Count, all)
			}
		}
	}
}

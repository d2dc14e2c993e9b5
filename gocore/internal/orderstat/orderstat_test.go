package orderstat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

func lowScores(r *rand.Rand, n int) (scores []float64) {
	for range n {
		if score := r.Float64(); score < Cutoff(n) {
			scores = append(scores, score)
		}
	}
	slices.Sort(scores)
	return scores
}

func TestLeastTailIsThatOfTheBetaDistribution(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 5, 40, 3000, 50_000} {
		scores := lowScores(r, n)
		wantRank, want := 0, 0.0
		for i := range scores {
			scores[i] /= 2
			tail := math.Log(mathext.RegIncBeta(float64(i+1), float64(n-i), scores[i]))
			if tail < want {
				wantRank, want = i+1, tail
			}
		}
		if rank, tail := LeastTail(scores, n, 0, 0); rank != wantRank || math.Abs(tail-want) > 1e-6 {
			t.Errorf("of %d: rank %d and tail %v, not %d and %v", n, rank, tail, wantRank, want)
		}
	}
}

func TestUniformScoresPassAsOftenAsTheTolerance(t *testing.T) {
	const trials = 4000
	r := rand.New(rand.NewPCG(2, 2))
	for _, tolerance := range []float64{0.02, 0.1, 0.4} {
		test := NewTest(tolerance)
		for _, n := range []int{1, 3, 50, 700} {
			passed := 0.0
			for range trials {
				if rank, _ := LeastTail(lowScores(r, n), n, 0, test.Bound(n)); rank > 0 {
					passed++
				}
			}
			if math.Abs(passed/trials-tolerance) > 4*math.Sqrt(tolerance/trials) {
				t.Errorf("%d scores pass %v of the time at a tolerance of %v", n, passed/trials, tolerance)
			}
		}
	}
}

func TestAboutThirtyTwoScoresLieBelowTheCutoff(t *testing.T) {
	for n, want := range map[int]float64{1: 1, 32: 1, 64: 0.5, 3200: 0.01} {
		if got := Cutoff(n); got != want {
			t.Errorf("the cutoff of %d is %v", n, got)
		}
	}
}

func TestLogFactorialsContinueSmoothlyPastTheTable(t *testing.T) {
	f, sum := Factorials(), 0.0
	for n := range int64(len(f) + 10) {
		sum += math.Log(float64(max(n, 1)))
		if !(math.Abs(f.Of(n)-sum) < 1e-7) {
			t.Fatalf("log(%d!) is %v, want %v", n, f.Of(n), sum)
		}
	}
	if got := math.Exp(stirling(10)); !(math.Abs(got/3628800-1) < 1e-5) {
		t.Errorf("the series gives %v for 10!", got)
	}
}

func TestLeastTailHeedsTheSkippedRanksAndTheBound(t *testing.T) {
	// Of three scores, the tails are 1-(1-r)^3, 3r^2-2r^3 and r^3.
	scores := []float64{0.001, 0.1, 0.5}
	for _, c := range []struct {
		skip, rank  int
		bound, tail float64
	}{
		{0, 1, 1, 0.002997001},
		{1, 2, 1, 0.028},
		{2, 3, 1, 0.125},
		{3, 0, 1, 1},
		{1, 2, 0.0281, 0.028},
		{1, 0, 0.0279, 0.0279},
	} {
		rank, logTail := LeastTail(scores, 3, c.skip, math.Log(c.bound))
		if rank != c.rank || !(math.Abs(math.Exp(logTail)-c.tail) < 1e-12) {
			t.Errorf("%+v: got rank %d and the tail %v", c, rank, math.Exp(logTail))
		}
	}
	if rank, _ := LeastTail([]float64{0.25}, 4, 0, 0); rank != 0 {
		t.Error("a score that is no lower than expected counts")
	}
}

func TestBoundsInterpolateTheTable(t *testing.T) {
	check := func(tolerance float64, n int, want float64) {
		t.Helper()
		if got := NewTest(tolerance).Bound(n); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("%d scores at %v have the bound %v, want %v", n, tolerance, got, want)
		}
	}
	last := len(Tolerances) - 1
	for power, row := range criticalTails {
		for column, tolerance := range Tolerances {
			check(tolerance, 1<<power, row[column])
		}
		for column := range last {
			check(math.Sqrt(Tolerances[column]*Tolerances[column+1]), 1<<power, (row[column]+row[column+1])/2)
		}
		// Outside the table, the tail is proportional to the tolerance.
		check(Tolerances[0]/10, 1<<power, row[0]-math.Log(10))
		check(Tolerances[last]*1.5, 1<<power, row[last]+math.Log(1.5))
	}
	check(Tolerances[3], 0, criticalTails[0][3])
	check(Tolerances[3], 10, 0.75*criticalTails[3][3]+0.25*criticalTails[4][3])
	check(Tolerances[3], 1<<20, criticalTails[len(criticalTails)-1][3])
}

func TestTheTableRisesWithTheToleranceAndIsExactForOneScore(t *testing.T) {
	for power, row := range criticalTails {
		if !slices.IsSorted(row[:]) {
			t.Errorf("row %d does not rise", power)
		}
	}
	for column, tolerance := range Tolerances {
		if got := criticalTails[0][column]; math.Abs(got-math.Log(tolerance)) > 0.01 {
			t.Errorf("one score has the critical tail %v at %v", math.Exp(got), tolerance)
		}
	}
}

package rooted

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestTheEstimateIsExactWhereAllBranchesAreAlike(t *testing.T) {
	for _, c := range []struct {
		parts, size, minSize, maxSize int
		want                          float64
	}{{5, 3, 5, 5, 243}, {5, 3, 6, 9, 0}, {5, 3, 0, 4, 0}, {35, 2, 0, 35, 1 << 35}, {9, 1, 0, 9, 1}} {
		job := testgraph.Job()
		l := under(job, testgraph.Multipartite(c.parts, c.size), c.minSize, c.maxSize)
		free := job.FreeMemory()
		if got := l.Estimate(); got != c.want || job.FreeMemory() != free {
			t.Errorf("%+v: got %v, and %d bytes are kept", c, got, free-job.FreeMemory())
		}
	}
}

func TestTheEstimateIsRightOnAverage(t *testing.T) {
	const graphs = 60
	ratios := 0.0
	for seed := range graphs {
		l := under(testgraph.Job(), testgraph.Random(testgraph.Rand(seed), 20+seed, 0.4), 0, math.MaxInt)
		l.List()
		ratios += l.Estimate() / float64(l.Count)
	}
	if mean := ratios / graphs; !(math.Abs(mean-1) < 0.1) {
		t.Errorf("the estimate is %v of the count", mean)
	}
}

func TestOnlyAWideRootIsChargedForItsCliques(t *testing.T) {
	for parts, want := range map[int]float64{11: 4 * 22 * 22, 12: 4*24*24 + 100*4096} {
		if got := under(testgraph.Job(), testgraph.Multipartite(parts, 2), 0, math.MaxInt).Cost(); got != want {
			t.Errorf("%d pairs cost %v, want %v", parts, got, want)
		}
	}
}

func TestCutPutsAStepWhereMostOfItFits(t *testing.T) {
	even := []float64{2, 2, 2, 2, 2, 2}
	for _, c := range []struct {
		costs    []float64
		shards   int
		mostCost float64
		want     Plan
	}{
		{nil, 3, 0, Plan{[]int64{0, 0}, []float64{0}}},
		{even, 0, 0, Plan{[]int64{0, 6}, []float64{12}}},
		{even, 3, 0, Plan{[]int64{0, 2, 4, 6}, []float64{4, 4, 4}}},
		{even, 2, 100, Plan{[]int64{0, 3, 6}, []float64{6, 6}}},
		{even, 1, 4.9, Plan{[]int64{0, 2, 4, 6}, []float64{4, 4, 4}}},
		{even, 1, 5, Plan{[]int64{0, 3, 6}, []float64{6, 6}}},
		{[]float64{1, 1}, 1, 0.5, Plan{[]int64{0, 1, 2}, []float64{1, 1}}},
		{[]float64{0, 90, 1, 9}, 4, 0, Plan{[]int64{0, 2, 4}, []float64{90, 10}}},
	} {
		got := Cut(testgraph.Job(), c.costs, c.shards, c.mostCost)
		if !slices.Equal(got.Bounds, c.want.Bounds) || !slices.Equal(got.Costs, c.want.Costs) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
	if got := Cut(testgraph.Job(), slices.Repeat([]float64{1}, 1<<17), 1, 0.1); len(got.Costs) != 1<<16 {
		t.Errorf("a tiny cost gives %d shards", len(got.Costs))
	}
}

func TestAShardMustLieWithinTheSteps(t *testing.T) {
	if lo, hi := CheckShard(nil, 5); lo != 0 || hi != 5 {
		t.Errorf("no shard is %d to %d", lo, hi)
	}
	check := func(shard [2]int) (steps [2]int, err error) {
		defer testgraph.Job().Close(&err)
		steps[0], steps[1] = CheckShard(&shard, 5)
		return steps, nil
	}
	for _, shard := range [][2]int{{0, 5}, {2, 2}, {1, 4}} {
		if got, err := check(shard); got != shard {
			t.Errorf("%v: got %v, %v", shard, got, err)
		}
	}
	for _, shard := range [][2]int{{-1, 5}, {3, 2}, {0, 6}} {
		if _, err := check(shard); !errors.Is(err, work.ErrInput) {
			t.Errorf("%v: got %v", shard, err)
		}
	}
}

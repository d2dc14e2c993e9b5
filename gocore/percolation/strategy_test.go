package percolation

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func coreOf(b *testgraph.Builder) *oriented.Graph {
	return work.Must(oriented.Core(testgraph.Job(), b.Graph(), 0))
}

// busyGraph has roots enough for several tasks, and communities that span them.
func busyGraph() *graph.Graph { return testgraph.Cliques(testgraph.Rand(0), 500, 330, 9).Graph() }

func TestManyTasksGiveOneResultOnAnyThreads(t *testing.T) {
	g := busyGraph()
	if tasks := len(rootsOfWidth(testgraph.Job(), work.Must(oriented.Core(testgraph.Job(), g, 4)), 4).ends); tasks < 4 {
		t.Fatalf("there are only %d tasks", tasks)
	}
	check(t, g, []int{3, 4, 5}, func(k int) [][]int32 { return bruteForce(g, k) }, byMaximalCliques, byLinks)
}

func TestTasksEndAsSoonAsTheyAreHeavyEnough(t *testing.T) {
	// The roots of a clique have the widths 0, 1, 2, ..., and each weighs one more than its square.
	job := work.New(work.Limits{Memory: 1000})
	l := listRoots(job, coreOf(testgraph.Multipartite(70, 1)), 10, 48, 20)
	if held := 1000 - job.FreeMemory(); held != 4*(38+4) {
		t.Errorf("room for 38 roots and four tasks takes %d bytes", held)
	}
	if len(l.roots) != 28 || l.roots[0] != 20 || !slices.Equal(l.ends, []int32{13, 20, 25, 28}) {
		t.Fatalf("the roots %v end at %v", l.roots, l.ends)
	}
	if all := rootsOfWidth(testgraph.Job(), coreOf(testgraph.Multipartite(3, 1)), 0); !slices.Equal(all.roots, []int32{0, 1, 2}) {
		t.Errorf("a triangle has the roots %v", all.roots)
	}
	if none := listRoots(testgraph.Job(), coreOf(testgraph.Multipartite(93, 1)), 91, 93, 93); len(none.ends) > 0 {
		t.Errorf("no roots make the tasks %v", none.ends)
	}
	l.keep(func(root int32) bool { return root == 20 || root == 32 || root == 47 })
	if !slices.Equal(l.roots, []int32{20, 32, 47}) || !slices.Equal(l.ends, []int32{2, 3}) {
		t.Errorf("the kept roots %v end at %v", l.roots, l.ends)
	}
}

func TestCliqueCountsAreEstimatedClosely(t *testing.T) {
	counts := estimateCliqueCounts(testgraph.Job(), coreOf(testgraph.Multipartite(12, 3)), 4)
	for size := 1; size <= 4; size++ {
		want := float64(combin.Binomial(12, size)) * math.Pow(3, float64(size))
		if !(math.Abs(counts[size]/want-1) < 0.15) {
			t.Errorf("there are %v cliques of %d, not %v", want, size, counts[size])
		}
	}
	want := float64(combin.Binomial(20, 11)) * math.Pow(3, 11)
	if got := estimateCliqueCounts(testgraph.Job(), coreOf(testgraph.Multipartite(20, 3)), 11)[11]; got < want/4 || got > 4*want {
		t.Errorf("there are %v cliques of 11, not %v", want, got)
	}
	// Only the root of the triangle has two lower neighbours, and half of its descents find it.
	counts = estimateCliqueCounts(testgraph.Job(), coreOf(testgraph.Multipartite(3, 1)), 4)
	if !slices.EqualFunc(counts, []float64{0, 3, 3, 1, 0}, func(a, b float64) bool { return math.Abs(a-b) <= 0.1*b }) {
		t.Errorf("a triangle has the counts %v", counts)
	}
}

func TestLevelsOfLinksAddTheirTimeAndShareTheirMemory(t *testing.T) {
	o := coreOf(testgraph.Multipartite(12, 3))
	counts := estimateCliqueCounts(testgraph.Job(), o, 4)
	atThree, atFive := counts[1], counts[1]+counts[2]+counts[3]
	want := 2*nanosecondsPerEdge*594 + nanosecondsPerLink*(atThree+atFive) + nanosecondsPerFaceNode*(counts[2]+3*counts[4])
	got := estimateLinks(testgraph.Job(), o, []int{3, 5})
	if !(math.Abs(got.nanoseconds-want)+math.Abs(got.bytes-bytesPerLink*atFive) < 1e-3) {
		t.Errorf("got %+v, want %v nanoseconds", got, want)
	}
}

func TestTheCheaperStrategyThatFitsIsChosen(t *testing.T) {
	for name, c := range map[string]struct {
		b      *testgraph.Builder
		ks     []int
		how    strategy
		memory int64
		want   string
	}{
		"few maximal cliques":    {testgraph.Multipartite(30, 1), []int{5}, cheapest, 0, "cliques"},
		"links by force":         {testgraph.Multipartite(30, 1), []int{5}, byLinks, 0, "links"},
		"many maximal cliques":   {testgraph.Multipartite(8, 3), []int{3}, cheapest, 0, "links"},
		"cliques by force":       {testgraph.Multipartite(8, 3), []int{3}, byMaximalCliques, 0, "cliques"},
		"dear links":             {testgraph.Multipartite(4, 3), []int{4}, byRoots, 0, "cliques"},
		"both dear":              {testgraph.Multipartite(20, 3), []int{6}, cheapest, 0, "trees"},
		"only trees fit":         {testgraph.Multipartite(20, 3), []int{3, 10}, cheapest, 1 << 20, "trees"},
		"forced cliques explode": {testgraph.Multipartite(20, 3), []int{3}, byMaximalCliques, 1 << 20, errTooMany.Error()},
	} {
		job := work.New(work.Limits{Threads: 1, Memory: c.memory})
		p, got := &percolator{job: job, graph: coreOf(c.b), how: c.how}, "trees"
		if _, err := p.level(job, c.ks); err != nil {
			got = err.Error()
		} else if p.cliques == nil {
			got = "links"
		} else if len(p.cliques.dense) == 0 {
			got = "cliques"
		}
		if got != c.want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func listWithoutTrees(job *work.Job, o *oriented.Graph, affordable, margin float64) (*localCliques, error) {
	l, _, err := listLocalCliques(job, job, o, 3, allowance{cliques: affordable, margin: margin})
	return l, err
}

func TestListingGivesUpPastWhatIsAffordable(t *testing.T) {
	o := coreOf(testgraph.NearlyComplete(testgraph.Rand(0), 40, 14, 0))
	l := work.Must(listWithoutTrees(testgraph.Job(), o, math.Inf(1), 1))
	count := 0.0
	for _, root := range l.roots {
		cliques := l.of(root)
		count += float64(cliques.Rows())
	}
	for affordable, want := range map[float64]error{count: nil, count - 1: errTooMany} {
		job := work.New(work.Limits{Threads: 4, Memory: 1 << 30})
		_, err := listWithoutTrees(job, o, affordable, surelyMargin)
		if !errors.Is(err, want) || (job.FreeMemory() == 1<<30) != (err != nil) {
			t.Errorf("affording %v of %v cliques gives %v, with %d bytes free", affordable, count, err, job.FreeMemory())
		}
	}
}

func TestAnExplosionShowsBeforeItsCliquesAreListed(t *testing.T) {
	o := coreOf(testgraph.Multipartite(20, 3))
	job := work.New(work.Limits{Threads: 1})
	if _, err := listWithoutTrees(job, o, 1e6, 100); !errors.Is(err, errTooMany) || job.PeakMemory() > 1<<16 {
		t.Errorf("sampling the widest roots gives %v after %d bytes", err, job.PeakMemory())
	}
	job = work.New(work.Limits{Threads: 1, Memory: 16 << 20})
	_, err := Summarise(job, testgraph.Multipartite(30, 3).Graph(), 3, Options{}, &[2]int{89, 90}, 1)
	if !errors.Is(err, work.ErrLimit) || !strings.Contains(err.Error(), "too many cliques to percolate at k = 3") || job.PeakMemory() > 4<<20 {
		t.Errorf("a suspicious root gives %v after %d bytes", err, job.PeakMemory())
	}
}

func TestDensityIsJudgedFromTheRootsOfHalfTheWidestWidth(t *testing.T) {
	job, o := testgraph.Job(), coreOf(testgraph.Multipartite(8, 3))
	l, lister := &localCliques{graph: o, rootList: rootsOfWidth(job, o, 1), isComplete: o.CompleteRoots(job)}, newCliqueStore(job, o, 3, nil, 0, 0).Lister
	wide, widest, total := l.wideRoots(job, l.roots), int32(0), 0.0
	for _, root := range l.roots {
		if len(o.Below(root)) == o.Width() {
			widest = root
		}
		if 2*len(o.Below(root)) >= o.Width() && lister.LoadRoot(root, nil) {
			total += lister.Estimate()
		}
	}
	if isTooDense(lister, wide, widest, total) || !isTooDense(lister, wide, widest, total-1) {
		t.Errorf("the bound is not %v", total)
	}
}

func TestTheInnerRootsOfACliqueAreMarked(t *testing.T) {
	l := work.Must(listWithoutTrees(testgraph.Job(), coreOf(testgraph.Multipartite(5, 1)), math.Inf(1), 1))
	if !slices.Equal(l.isInner[1:], []bool{true, true, true, false}) {
		t.Errorf("got %v", l.isInner)
	}
}

func TestAnArenaCutsSeparateSlicesWithLittleWaste(t *testing.T) {
	job := testgraph.Job()
	var a arena[byte]
	for _, c := range []struct{ take, held int }{
		{10, 1024}, {1014, 1024}, {512, 1536}, {511, 2560}, {20_928, 23_488}, {513, 23_488}, {1, 26_488},
	} {
		taken := a.take(job, c.take)
		if !reflect.DeepEqual(taken, make([]byte, c.take)) || cap(taken) != c.take || job.PeakMemory() != int64(c.held) {
			t.Fatalf("%+v: the slice is used or too long, or %d bytes are held", c, job.PeakMemory())
		}
		for i := range taken {
			taken[i] = 1
		}
	}
}

func TestMoreCliquesThanCanBeNumberedAreRefused(t *testing.T) {
	for count, want := range map[int]error{math.MaxInt32: nil, math.MaxInt32 + 1: work.ErrLimit} {
		err := func() (err error) {
			defer testgraph.Job().Close(&err)
			checkIndex(count)
			return nil
		}()
		if !errors.Is(err, want) {
			t.Errorf("%d: got %v", count, err)
		}
	}
}

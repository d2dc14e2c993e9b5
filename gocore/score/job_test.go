package score

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// blocksOf cuts n nodes into runs of one size.
func blocksOf(n, size int) groupList {
	groups := make(groupList, n/size)
	for v := range int32(n) {
		groups[int(v)/size] = append(groups[int(v)/size], v)
	}
	return groups
}

func graphScores(job *work.Job, g *graph.Graph, cover graph.Cover) []float64 {
	isolation, separation := work.Must(Isolate(job, g, cover)), work.Must(Separate(job, g, cover))
	return []float64{work.Must(Modularity(job, g, cover, 1)), isolation.Conductance, isolation.Expansion, separation.Coverage, separation.Performance}
}

func TestLargePartitionsScoreTheSameOnAnyThreads(t *testing.T) {
	const n, size = 8*nodesPerTask + 16, 8
	r := testgraph.Rand(0)
	g := testgraph.NoisyBlocks(r, n/size, size, 0.5, n).Weigh(r.Float64).Graph()
	groups := blocksOf(n, size)
	want := graphScores(work.New(work.Limits{Threads: 1}), g, groups.cover())
	for _, threads := range []int{2, 4, 8} {
		if got := graphScores(work.New(work.Limits{Threads: threads}), g, groups.cover()); !slices.Equal(got, want) {
			t.Errorf("%d threads give %v, and one gives %v", threads, got, want)
		}
	}
	// With every group listed twice the scores are the same, but the sequential code for overlaps finds them.
	for i, twice := range graphScores(testgraph.Job(), g, slices.Concat(groups, groups).cover()) {
		if i == 0 {
			twice *= 2 // each of the two copies has a quarter of the modularity
		}
		requireClose(t, i, "the score", want[i], twice)
	}
}

func TestScoresObeyTheirJobAndReportProgress(t *testing.T) {
	const n = 512
	g := testgraph.NoisyBlocks(testgraph.Rand(0), n/2, 2, 1, n).Graph()
	pairs, fours := blocksOf(n, 2).cover(), blocksOf(n, 4).cover()
	overlapping := slices.Concat(blocksOf(n, 2), blocksOf(n, 1)).cover()
	for _, c := range []struct {
		name, progress string
		run            func(*work.Job) (int, error)
	}{
		{"modularity", "scoring 512/512", func(job *work.Job) (int, error) { return holdsNothing(Modularity(job, g, pairs, 1)) }},
		{"shared modularity", "scoring 768/768", func(job *work.Job) (int, error) { return holdsNothing(Modularity(job, g, overlapping, 1)) }},
		{"isolation", "scoring 512/512", func(job *work.Job) (int, error) { return holdsNothing(Isolate(job, g, pairs)) }},
		{"shared isolation", "scoring 768/768", func(job *work.Job) (int, error) { return holdsNothing(Isolate(job, g, overlapping)) }},
		{"separation", "scoring 512/512", func(job *work.Job) (int, error) { return holdsNothing(Separate(job, g, pairs)) }},
		{"shared separation", "counting pairs 512/512", func(job *work.Job) (int, error) { return holdsNothing(Separate(job, g, overlapping)) }},
		{"omega", "comparing 256/256", func(job *work.Job) (int, error) { return holdsNothing(Compare(job, Omega, n, pairs, fours)) }},
		{"shared omega", "counting pairs 512/512", func(job *work.Job) (int, error) { return holdsNothing(Compare(job, Omega, n, overlapping, fours)) }},
		{"onmi", "comparing 768/768", func(job *work.Job) (int, error) { return holdsNothing(Compare(job, ONMIMax, n, fours, overlapping)) }},
		{"summary", "scoring 256/256", func(job *work.Job) (int, error) {
			_, err := Summarize(job, g, pairs)
			return 4 * 8 * pairs.Count(), err
		}},
	} {
		if err := testgraph.VerifyMethodObeysJob(c.run); err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
		job := testgraph.Job()
		work.Must(c.run(job))
		if got := testgraph.ProgressLine(job); got != c.progress {
			t.Errorf("%s ends at %q, want %q", c.name, got, c.progress)
		}
	}
}

func holdsNothing[T any](_ T, err error) (int, error) { return 0, err }

func TestLabelsAreGivenBackOnceGroupsOverlap(t *testing.T) {
	job := work.New(work.Limits{Memory: 1000})
	if labels := labelsOf(job, 4, groupList{{0, 1}, {1}}.cover()); labels != nil || job.FreeMemory() != 1000 {
		t.Errorf("got %v, with %d bytes free", labels, job.FreeMemory())
	}
}

func TestRememberedOverlapsCountAgainstTheBudget(t *testing.T) {
	// Both pairs of covers have the same sizes and two kinds of node, but only in one do two groups meet.
	held := func(first, second groupList) int64 {
		job := work.New(work.Limits{Memory: 1 << 20})
		countPairs(job, 2, first.cover(), second.cover())
		return 1<<20 - job.FreeMemory()
	}
	if extra := held(groupList{{0}}, groupList{{0}}) - held(groupList{{0}}, groupList{{1}}); extra != 48 {
		t.Errorf("an overlap takes %d bytes", extra)
	}
}

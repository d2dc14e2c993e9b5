package oslom

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// withTails has weak blocks, and nodes with a few edges to anywhere. Odd seeds have weights.
func withTails(seed int) *graph.Graph {
	r := testgraph.Rand(seed)
	b := testgraph.NoisyBlocks(r, 24, 12, 0.6, 350)
	for v := b.Nodes; v < 400; v++ {
		for range r.IntN(5) {
			b.Add(v, r.IntN(v))
		}
	}
	if seed%2 == 1 {
		b.Weigh(r.ExpFloat64)
	}
	return b.Graph()
}

// nested has families of four cliques of twelve nodes, with edges inside each family, and a last clique apart.
func nested(families int, p float64) *graph.Graph {
	r := testgraph.Rand(0)
	b := testgraph.NoisyBlocks(r, 4*families+1, 12, 1, 0)
	for u := range 48 * families {
		for v := u - u%48; v < u-u%12; v++ {
			if r.Float64() < p {
				b.Add(u, v)
			}
		}
	}
	return b.Graph()
}

// runsOf cuts n nodes into consecutive groups of a size, of which the last may be smaller.
func runsOf(n, size int32) [][]int32 { return slices.Collect(slices.Chunk(span(0, n), int(size))) }

func TestLevelsAreTheCliquesAndThenTheirFamilies(t *testing.T) {
	g := nested(6, 0.04)
	levels := work.Must(Levels(testgraph.Job(), g, DefaultOptions()))
	if len(levels) != 2 {
		t.Fatalf("%d levels", len(levels))
	}
	for i, size := range []int32{12, 48} {
		if got := testgraph.Groups(levels[i]); !reflect.DeepEqual(got, runsOf(300, size)) {
			t.Errorf("level %d is %v", i, got)
		}
	}
}

func TestMostOfARandomGraphIsInNoGroup(t *testing.T) {
	options := DefaultOptions()
	options.AssignHomeless = false
	levels := work.Must(Levels(testgraph.Job(), testgraph.Random(testgraph.Rand(0), 200, 0.05).Graph(), options))
	if len(levels) != 1 || len(levels[0].Members) > 50 {
		t.Errorf("got %v", levels)
	}
}

func TestDetectFindsTheNodesThatCliquesShare(t *testing.T) {
	b := testgraph.Of()
	var want [][]int32
	for first := 0; first < 110; first += 11 {
		want = append(want, span(int32(first), int32(first+12)))
		for u := first; u < first+12; u++ {
			for v := first; v < u; v++ {
				b.Add(u, v)
			}
		}
	}
	if got := testgraph.Groups(work.Must(Detect(testgraph.Job(), b.Graph(), 1, louvain.DefaultOptions()))); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestDetectIsTheFinestLevelOfTwoRunsForEachEffort(t *testing.T) {
	g, options := withTails(0), DefaultOptions()
	options.Runs, options.Seed = 4, 9
	job := testgraph.Job()
	got := work.Must(Detect(job, g, 2, louvain.Options{Resolution: 1, Seed: 9}))
	if want := work.Must(finest(testgraph.Job(), g, options, 1, random.Source(9).At(0))); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLevelsOfCliquesUniteTheLevelsOfTheCliqueGraph(t *testing.T) {
	job, g, options := testgraph.Job(), testgraph.NoisyBlocks(testgraph.Rand(0), 6, 24, 0.35, 40).Graph(), DefaultOptions()
	overlaps, cliques, err := clique.Graph(job, g, 3, false)
	var want []graph.Cover
	for _, level := range work.Must(Levels(job, work.Must(overlaps, err), options)) {
		want = append(want, work.Must(graph.Unite(job, cliques, level)))
	}
	want = slices.CompactFunc(want, func(a, b graph.Cover) bool { return a.Count() == b.Count() })
	if got := work.Must(LevelsOfCliques(job, g, 3, options)); !reflect.DeepEqual(got, want) || len(got) < 2 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEdgesBetweenCommunitiesAreSharedOutAndRounded(t *testing.T) {
	const n, count = 40, 8
	for seed := range 6 {
		r, job := testgraph.Rand(seed), testgraph.Job()
		g := testgraph.Random(r, n, 0.15).Graph()
		// A node is in at most two communities, so the sums are exact.
		var m memberships
		for i := range int32(n + n/2) {
			m.add(job, i%n+3*(i/n), r.Int32N(count))
		}
		level := work.Must(graph.NewCover(job, m.nodes[2:], m.groups[2:]))
		groupsOf := level.ByNode(job, n)
		var want, got [count][count]float64
		for u := range n {
			for _, v := range g.Adjacent(int32(u)) {
				own, others := groupsOf.Group(u), groupsOf.Group(int(v))
				if slices.ContainsFunc(own, func(c int32) bool { return slices.Contains(others, c) }) {
					continue
				}
				for _, a := range own {
					for _, b := range others {
						want[a][b] += 1 / float64(len(own)*len(others))
					}
				}
			}
		}
		coarse := between(job, g, level)
		for a := range coarse.NodeCount() {
			for i := coarse.Offsets[a]; i < coarse.Offsets[a+1]; i++ {
				got[a][coarse.Neighbors[i]] = coarse.Weight(i)
			}
			for b, sum := range want[a] {
				want[a][b] = math.Round(sum)
			}
		}
		if got != want || slices.Contains(coarse.Weights, 0) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestEveryMethodObeysItsJob(t *testing.T) {
	g, options := nested(2, 0.02), DefaultOptions()
	options.Runs = 1
	for name, run := range map[string]func(*work.Job) ([]graph.Cover, error){
		"levels":  func(job *work.Job) ([]graph.Cover, error) { return Levels(job, g, options) },
		"cliques": func(job *work.Job) ([]graph.Cover, error) { return LevelsOfCliques(job, g, 3, options) },
		"detect": func(job *work.Job) ([]graph.Cover, error) {
			cover, err := Detect(job, g, 1, louvain.DefaultOptions())
			return []graph.Cover{cover}, err
		},
	} {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			levels, err := run(job)
			return testgraph.BytesOfCovers(levels...), err
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStagesReportTheirProgress(t *testing.T) {
	s := searchOf(newNetwork(testgraph.Job(), nested(6, 0), strengths))
	groups := s.cleanAll(append(runsOf(300, 12), span(0, 12)))
	if got := testgraph.ProgressLine(s.job); got != "cleaning groups 25/25" {
		t.Errorf("got %q", got)
	}
	m := listMemberships(s.job, groups)
	s.assignHomeless(groups, &m)
	if got := testgraph.ProgressLine(s.job); got != "placing other nodes 256/300" {
		t.Errorf("got %q", got)
	}
}

func TestOptionsAreCheckedUpToTheirBounds(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Of([2]int{0, 1}).Graph()
	for options, isValid := range map[Options]bool{
		{Tolerance: 0.99, Runs: 1}:                true,
		{Tolerance: 1e-9, Runs: 1, Coverage: 1}:   true,
		{Tolerance: 1, Runs: 1}:                   false,
		{Tolerance: math.NaN(), Runs: 1}:          false,
		{Tolerance: 0.1, Runs: 1, Coverage: 1.01}: false,
	} {
		_, err := LevelsOfCliques(job, g, 1, options)
		if isValid && err != nil || !isValid && !errors.Is(err, work.ErrInput) {
			t.Errorf("%+v gives %v", options, err)
		}
	}
	for effort, resolution := range []float64{1, -1} {
		if _, err := Detect(job, g, effort, louvain.Options{Resolution: resolution}); !errors.Is(err, work.ErrInput) {
			t.Errorf("an effort of %d at a resolution of %v gives %v", effort, resolution, err)
		}
	}
}

// A seed promises the same result in every release. These digests say nothing of quality: change one
// only with a method that is meant to change.
func TestPinnedDigestsOfLevelsOnAnyThreads(t *testing.T) {
	for i, c := range []struct {
		g       *graph.Graph
		options Options
		want    string
	}{
		{withTails(0), DefaultOptions(), "646dfa36"},
		{withTails(1), Options{Tolerance: 0.3, Runs: 3, Coverage: 0.2, AssignHomeless: true, Seed: 1}, "a95ee265"},
		{nested(5, 0.3), Options{Tolerance: 0.1, Runs: 4, Coverage: 0.5, Seed: 2}, "45874fd5"},
		{testgraph.Cliques(testgraph.Rand(0), 300, 110, 10).Graph(), Options{Tolerance: 0.1, Runs: 4, Coverage: 0.5, AssignHomeless: true}, "55237d1d"},
		{testgraph.Preferential(testgraph.Rand(0), 400, 2).Graph(), Options{Tolerance: 0.5, Runs: 5, Coverage: 0.9, AssignHomeless: true}, "7bb9c19d"},
	} {
		for _, threads := range []int{1, 3} {
			levels := work.Must(Levels(work.New(work.Limits{Threads: threads}), c.g, c.options))
			if got := testgraph.ResultDigest(levels); got != c.want {
				t.Errorf("case %d on %d threads: digest %s, want %s", i, threads, got, c.want)
			}
		}
	}
}

package merge

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func ones(n int) []int32 { return slices.Repeat([]int32{1}, n) }

// mergeNaively makes the best merge for as long as one gains. members gives each node's size.
func mergeNaively(g *graph.Graph, members []int32, options Options) []int32 {
	r := newReferee(g, members, options)
	for allowed := r.allowed(r.standings()); allowed != nil; allowed = r.allowed(r.standings()) {
		r.unite(allowed[0].a, allowed[0].b)
	}
	return r.partition().Labels
}

func TestGreedyReturnsWhatTheBestMergesLeave(t *testing.T) {
	for rule := range Rule(len(ruleNames)) {
		g := testgraph.NoisyBlocks(testgraph.Rand(int(rule)), 5, 8, 0.4, 40).Graph()
		options := Options{Rule: rule, Resolution: 1.5}
		got := work.Must(Greedy(testgraph.Job(), g, options))
		if want := mergeNaively(g, ones(g.NodeCount()), options); !slices.Equal(got.Labels, want) {
			t.Errorf("%s: got %v, want %v", ruleNames[rule], got.Labels, want)
		}
	}
}

func TestCliquesTakeThePlaceOfNodes(t *testing.T) {
	for seed := range 12 {
		job, g := testgraph.Job(), testgraph.Cliques(testgraph.Rand(seed), 80, 50, 5).Graph()
		method, options := clique.Method(seed%3), Options{Rule: []Rule{HN, LY}[seed%2], Resolution: 1}
		groups := work.Must(clique.Disjoint(job, g, method))
		members := make([]int32, groups.Count)
		for _, group := range groups.Labels {
			members[group]++
		}
		merged := mergeNaively(work.Must(graph.Contract(job, g, groups)), members, options)
		var want []int32
		for _, group := range groups.Labels {
			want = append(want, merged[group])
		}
		fromGroups, guided := work.Must(FromGroups(job, g, groups, options)), work.Must(CliqueGuided(job, g, method, options))
		if !slices.Equal(fromGroups.Labels, want) || !slices.Equal(guided.Labels, want) {
			t.Errorf("seed %d: got %v and %v, want %v", seed, fromGroups.Labels, guided.Labels, want)
		}
	}
}

func TestEveryPossibleCountIsMet(t *testing.T) {
	job, g := testgraph.Job(), testgraph.NoisyBlocks(testgraph.Rand(0), 4, 5, 0.6, 1).Graph()
	groups := work.Must(clique.Disjoint(job, g, clique.MACH))
	for count := 1; count <= g.NodeCount(); count++ {
		options := Options{Resolution: 1, Communities: count}
		if p := work.Must(Greedy(job, g, options)); p.Count != count {
			t.Errorf("%d communities from nodes, want %d", p.Count, count)
		}
		p, err := FromGroups(job, g, groups, options)
		if count <= groups.Count && p.Count != count || count > groups.Count && !errors.Is(err, work.ErrInput) {
			t.Errorf("asking %d groups for %d communities gives %d and %v", groups.Count, count, p.Count, err)
		}
	}
}

func TestAnEdgeWinsATieWithTheLightestPair(t *testing.T) {
	// At a resolution of 8, joining 2 and 3 loses as much as joining 0 and 1, which only have loops.
	b := testgraph.Of([2]int{0, 0}, [2]int{1, 1}, [2]int{2, 3}, [2]int{4, 4})
	b.Weights = []float64{1, 1, 4, 6}
	var merges [][2]int32
	run(testgraph.Job(), b.Graph(), nil, Options{Resolution: 8, Communities: 3}, func(keep, gone int32) {
		merges = append(merges, [2]int32{keep, gone})
	})
	if want := [][2]int32{{2, 3}, {0, 1}}; !slices.Equal(merges, want) {
		t.Errorf("got %v, want %v", merges, want)
	}
}

func betweenNaively(g *graph.Graph, fewest, most int, resolution float64) []int32 {
	r := newReferee(g, ones(g.NodeCount()), Options{Resolution: resolution})
	for count := g.NodeCount(); count > fewest; count-- {
		adjacent := r.standings().adjacent
		if len(adjacent) == 0 {
			break
		}
		best := slices.MaxFunc(adjacent, func(c, d candidate) int { return cmp.Compare(c.gain, d.gain) })
		if best.gain < 0 && count <= most {
			break
		}
		r.unite(best.a, best.b)
	}
	for r.partition().Count > most {
		bySize := work.Must(r.partition().Cover(testgraph.Job()))
		r.unite(r.labels[bySize.Group(0)[0]], r.labels[bySize.Group(1)[0]])
	}
	return r.partition().Labels
}

func TestBetweenFollowsItsDefinition(t *testing.T) {
	for seed := range 200 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, 4+r.IntN(14), r.Float64()/3).Graph()
		fewest := 1 + r.IntN(5)
		most, resolution := fewest+r.IntN(6), float64(1+r.IntN(4))
		got := work.Must(Between(testgraph.Job(), g, fewest, most, resolution))
		if want := betweenNaively(g, fewest, most, resolution); !slices.Equal(got.Labels, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got.Labels, want)
		}
	}
}

func TestTheScaleOfWeightsChangesNothing(t *testing.T) {
	b := testgraph.NoisyBlocks(testgraph.Rand(0), 5, 8, 0.4, 40)
	want := work.Must(Greedy(testgraph.Job(), b.Weigh(func() float64 { return 1 }).Graph(), DefaultOptions()))
	for _, weight := range []float64{0x1p-1000, 0x1p-60, 0x1p60, 0x1p1000} {
		g := b.Weigh(func() float64 { return weight }).Graph()
		if got := work.Must(Greedy(testgraph.Job(), g, DefaultOptions())); !slices.Equal(got.Labels, want.Labels) {
			t.Errorf("weights of %v give %v, not %v", weight, got, want)
		}
	}
}

func TestEveryMethodObeysItsJobAndReportsItsMerges(t *testing.T) {
	g := testgraph.Preferential(testgraph.Rand(0), 400, 2).Graph()
	groups := work.Must(clique.Disjoint(testgraph.Job(), g, clique.MACH))
	options := Options{Rule: HEPrime, Resolution: 1, Communities: 2}
	fromGroups := fmt.Sprintf("merging %d/%d", groups.Count/256*256, groups.Count-2)
	for name, c := range map[string]struct {
		run      func(*work.Job) (graph.Partition, error)
		progress string
	}{
		"greedy":  {func(job *work.Job) (graph.Partition, error) { return Greedy(job, g, options) }, "merging 256/398"},
		"between": {func(job *work.Job) (graph.Partition, error) { return Between(job, g, 3, 4, 1) }, "merging 256/397"},
		"groups":  {func(job *work.Job) (graph.Partition, error) { return FromGroups(job, g, groups, options) }, fromGroups},
		"cliques": {func(job *work.Job) (graph.Partition, error) { return CliqueGuided(job, g, clique.MACH, options) }, fromGroups},
	} {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			p, err := c.run(job)
			return testgraph.BytesOfPartitions(p), err
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
		job := testgraph.Job()
		work.Must(c.run(job))
		if got := testgraph.ProgressLine(job); got != c.progress {
			t.Errorf("%s: progress %q, want %q", name, got, c.progress)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Of([2]int{0, 1}).Graph()
	errorOf := func(_ graph.Partition, err error) error { return err }
	negative := *g
	negative.Weights = []float64{-1, -1}
	for name, err := range map[string]error{
		"negative resolution":  errorOf(Greedy(job, g, Options{Resolution: -1})),
		"negative rule":        errorOf(Greedy(job, g, Options{Rule: -1})),
		"rule after the last":  errorOf(Greedy(job, g, Options{Rule: HN + 1})),
		"negative count":       errorOf(Greedy(job, g, Options{Communities: -1})),
		"more than nodes":      errorOf(Greedy(job, g, Options{Communities: 3})),
		"negative weight":      errorOf(CliqueGuided(job, &negative, clique.MACH, DefaultOptions())),
		"range from zero":      errorOf(Between(job, g, 0, 1, 1)),
		"empty range":          errorOf(Between(job, g, 2, 1, 1)),
		"NaN resolution":       errorOf(Between(job, g, 1, 1, math.NaN())),
		"unknown name of rule": new(Rule).UnmarshalText([]byte("best")),
	} {
		if !errors.Is(err, work.ErrInput) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestRulesAreReadByName(t *testing.T) {
	for name, want := range map[string]Rule{
		"cnm": CNM, "dda": DDA, "dda-m1": DDAM1, "dda-m2": DDAM2, "ly": LY, "he": HE, "he-prime": HEPrime, "hn": HN,
	} {
		got := Rule(-1)
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s is read as %d, with %v", name, got, err)
		}
	}
}

// Rules are exact, so these change only with a rule's definition. The graph is large enough for prefetching.
func TestPinnedDigestsOfALargeGraph(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 400, 24, 0.6, 3000).Graph()
	if g.EdgeCount() <= pairsInCache {
		t.Fatalf("only %d edges", g.EdgeCount())
	}
	for rule, want := range map[Rule]string{CNM: "17f49bee", HEPrime: "c0f6db18"} {
		p := work.Must(Greedy(testgraph.Job(), g, Options{Rule: rule, Resolution: 1}))
		if got := testgraph.ResultDigest(p); got != want {
			t.Errorf("%s: digest %s, want %s", ruleNames[rule], got, want)
		}
	}
}

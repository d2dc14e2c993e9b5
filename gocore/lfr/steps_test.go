package lfr

import (
	"math"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

// attempt returns the error with which a step unwinds.
func attempt(step func()) (err error) {
	defer testgraph.Job().Close(&err)
	step()
	return nil
}

func countOf(values []int32) map[int32]float64 {
	counts := map[int32]float64{}
	for _, value := range values {
		counts[value]++
	}
	return counts
}

func TestDegreesFollowAPowerLawUpToWhatACommunityHolds(t *testing.T) {
	for _, c := range []struct {
		change  func(*Options)
		highest int32
	}{
		{func(o *Options) { o.Tau1 = 2.5 }, 30},
		{func(o *Options) { o.Mu, o.MaxCommunity = 0.5, 11 }, 20},
		{func(o *Options) { o.Tau1, o.AverageDegree = 0, 15.5 }, 30},
	} {
		g := newGenerator(usual(c.change))
		g.Nodes = 20_000
		g.drawDegrees()
		counts, lowest, mean := countOf(g.degrees), slices.Min(g.degrees), 0.0
		for degree, count := range counts {
			mean += float64(degree) * count / float64(g.Nodes)
		}
		if math.Abs(mean-g.AverageDegree) > 0.005 || slices.Max(g.degrees) != c.highest || slices.IsSorted(g.degrees) {
			t.Errorf("%+v: the mean is %v and the highest %d, or the degrees are in order", g.Options, mean, slices.Max(g.degrees))
		}
		// The lowest degree has only the share that makes the mean right.
		for degree := lowest + 1; degree <= c.highest; degree++ {
			if want := counts[lowest+1] * math.Pow(float64(lowest+1)/float64(degree), g.Tau1); math.Abs(counts[degree]-want) > 4 {
				t.Errorf("%+v: %v nodes have the degree %d, want %v", g.Options, counts[degree], degree, want)
			}
		}
	}
}

func TestInternalEdgesAreSharedEvenlyAndRoundingCarriesOver(t *testing.T) {
	g := newGenerator(usual(func(o *Options) { o.OverlappingNodes, o.OverlappingMemberships = 300, 3 }))
	g.drawDegrees()
	g.splitDegrees()
	behind := 0.0
	for v, degree := range g.degrees {
		shares := g.internal[g.first[v]:g.first[v+1]]
		behind += (1 - g.Mu) * float64(degree)
		for _, share := range shares {
			behind -= float64(share)
		}
		if behind < -1e-6 || behind > 1+1e-6 || slices.Max(shares)-slices.Min(shares) > 1 {
			t.Fatalf("node %d has the shares %v, and the sum is %v behind", v, shares, behind)
		}
	}
}

func TestSizesFollowAPowerLaw(t *testing.T) {
	const draws, least, most = 20_000, 3, 8
	for tau, integral := range map[float64]func(float64) float64{
		0: func(x float64) float64 { return x },
		1: math.Log,
		2: func(x float64) float64 { return -1 / x },
		3: func(x float64) float64 { return -1 / (x * x) },
	} {
		g := newGenerator(Options{Tau2: tau, MaxCommunity: most})
		sizes := make([]int32, draws)
		for i := range sizes {
			sizes[i] = g.drawSize(least)
		}
		counts := countOf(sizes)
		for size := float64(least); size <= most; size++ {
			want := (integral(size+1) - integral(size)) / (integral(most+1) - integral(least))
			if got := counts[int32(size)] / draws; math.Abs(got-want) > 0.01 {
				t.Errorf("tau2 = %v: the size %v has the share %v, want %v", tau, size, got, want)
			}
		}
	}
}

func TestAMembershipSitsOnlyInACommunityLargerThanItsEdges(t *testing.T) {
	g := newGenerator(Options{})
	g.internal, g.communityOf = []int32{1, 2, 2, 0, 2}, make([]int32, 5)
	byInternal := graph.GroupByLabel(g.job, 3, nil, g.internal)
	if !g.seat([]int32{3, 2}, byInternal, nil) || !slices.Equal(g.communityOf, []int32{1, 0, 0, 1, 0}) {
		t.Errorf("got %v", g.communityOf)
	}
	if g.seat([]int32{2, 2, 1}, byInternal, nil) {
		t.Error("two edges fit in a community of two")
	}
}

func TestPlacedMembershipsFitAndWiredEdgesAreSimple(t *testing.T) {
	for seed := range 300 {
		g := newGenerator(cramped(seed))
		if g.check() != nil || attempt(func() { g.drawDegrees(); g.splitDegrees(); g.placeMemberships() }) != nil {
			continue
		}
		sizes := countOf(g.communityOf)
		for m, community := range g.communityOf {
			if float64(g.internal[m]) >= sizes[community] {
				t.Fatalf("seed %d: %d edges are planned in a community of %v", seed, g.internal[m], sizes[community])
			}
		}
		var edges graph.Edges
		if attempt(func() { edges = g.wire() }) != nil {
			continue
		}
		// Building a graph would hide repeated edges.
		built, planned := (&testgraph.Builder{Edges: edges}).Graph(), 0
		for _, degree := range g.degrees {
			planned += int(degree)
		}
		planned /= 2
		if lost := planned - built.EdgeCount(); built.EdgeCount() != len(edges.Sources) || lost < 0 || lost > 3+planned/50 {
			t.Fatalf("seed %d: %d edges are planned, %d wired and %d distinct", seed, planned, len(edges.Sources), built.EdgeCount())
		}
	}
}

func TestWiringReportsProgress(t *testing.T) {
	g := newGenerator(usual(nil))
	g.drawDegrees()
	g.splitDegrees()
	g.placeMemberships()
	edges := g.wire()
	if stage, done, total := g.job.Progress(); stage != "wiring" || done < total/2 || int(total) != len(edges.Sources) {
		t.Errorf("after %d edges the progress is %s", len(edges.Sources), testgraph.ProgressLine(g.job))
	}
}

func TestWiringGivesUpPastTwoEdgesAndTwoPercent(t *testing.T) {
	for external, message := range map[bool]string{false: "the communities are too small", true: "too few nodes lie outside"} {
		w := &wiring{generator: newGenerator(usual(nil)), planned: 5000, external: external}
		err := attempt(func() {
			for range 1000 {
				w.lose()
			}
		})
		if w.lost != 103 || err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("after %d lost edges: %v", w.lost, err)
		}
	}
}

func TestEverySearchNoticesACancellation(t *testing.T) {
	// One node sits twice in one community.
	g := newGenerator(Options{MinCommunity: 2, MaxCommunity: 2})
	g.first, g.node = []int32{0, 2}, []int32{0, 0}
	g.internal, g.communityOf = []int32{0, 0}, []int32{0, 0}
	byInternal := graph.GroupByLabel(g.job, 1, nil, g.internal)
	w := &wiring{generator: g, counts: []int32{0}, spare: []int32{0}}
	for name, step := range map[string]func(){
		"shuffle":         func() { g.shuffle([]int32{0, 1}) },
		"drawSizes":       func() { g.drawSizes(make([]int32, 0, 1), byInternal, false) },
		"seat":            func() { g.seat([]int32{2}, byInternal, nil) },
		"separateRepeats": func() { g.separateRepeats([]int32{2}) },
		"rewire":          func() { w.rewire(0, 0) },
	} {
		if !testgraph.StopsOnceCancelled(g.job, step) {
			t.Errorf("%s goes on", name)
		}
	}
}

func TestSizesThatCannotAddUpAreGivenUp(t *testing.T) {
	g := newGenerator(Options{MinCommunity: 4, MaxCommunity: 4})
	g.node = make([]int32, 6)
	if sizes, ok := g.drawSizes(nil, graph.Cover{}, false); ok {
		t.Errorf("got %v for six memberships", sizes)
	}
}

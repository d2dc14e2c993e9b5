package louvain

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func pathOf(n int) *testgraph.Builder {
	b := &testgraph.Builder{}
	for v := 1; v < n; v++ {
		b.Add(v-1, v)
	}
	return b
}

func sizesOf(p graph.Partition) []int {
	sizes := make([]int, p.Count)
	for _, label := range p.Labels {
		sizes[label]++
	}
	return sizes
}

func TestNodesMoveToMeetBothLimits(t *testing.T) {
	lollipop := testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{1, 2}, [2]int{1, 3}, [2]int{2, 3}, [2]int{3, 4}, [2]int{4, 5})
	// The pair 8-9 must be shared out, since neither clique can spare a node.
	twoCliques := testgraph.NoisyBlocks(testgraph.Rand(0), 2, 4, 1, 0)
	twoCliques.Add(0, 8)
	twoCliques.Add(8, 9)
	twoCliques.Add(9, 4)
	for name, c := range map[string]struct {
		b           *testgraph.Builder
		least, most int
	}{"spare node": {lollipop, 3, 4}, "emptying": {twoCliques, 4, 5}, "chain": {pathOf(12), 4, 4}, "long path": {pathOf(500), 8, 10}} {
		for method, run := range problemMethods {
			for seed := range uint64(10) {
				p := Problem{Graph: c.b.Graph(), Options: Options{Resolution: 1, Seed: seed}}
				p.MinCommunity, p.MaxCommunity = float64(c.least), float64(c.most)
				if sizes := sizesOf(final(work.Must(run(p, testgraph.Job())))); slices.Min(sizes) < c.least || slices.Max(sizes) > c.most {
					t.Errorf("%s, %s, seed %d: the sizes are %v", name, method, seed, sizes)
				}
			}
		}
	}
}

// canMeetLimits tries every partition into connected communities.
func (p tiny) canMeetLimits(labels []int32, next int, count int32) bool {
	if next == len(labels) {
		return p.meetsLimits(labels)
	}
	for label := range count + 1 {
		labels[next] = label
		if p.canMeetLimits(labels, next+1, max(count, label+1)) {
			return true
		}
	}
	return false
}

func (p tiny) meetsLimits(labels []int32) bool {
	for v := range labels {
		if size, _ := p.sizeAround(labels, v); size < p.MinCommunity || size > p.MaxCommunity {
			return false
		}
	}
	return isNested(labels, p.pieces(labels))
}

func TestBothLimitsAreNearlyAlwaysMetWhereTheyCanBe(t *testing.T) {
	possible, met := 0, 0
	for seed := 0; possible < 60; seed++ {
		p := drawTiny(64 * seed)
		if len(p.weights) > 9 {
			continue
		}
		p.MinCommunity, p.MaxCommunity = 3, float64(3+seed%2)
		if p.canMeetLimits(make([]int32, len(p.weights)), 0, 0) {
			possible++
			if p.meetsLimits(work.Must(p.Detect(testgraph.Job(), 1)).Labels) {
				met++
			}
		}
	}
	if met < 57 {
		t.Errorf("the limits are met on %d of %d graphs that allow it", met, possible)
	}
}

func TestTheWalkerFindsThePiecesThatANodeHoldsTogether(t *testing.T) {
	for seed := range 200 {
		p := drawTiny(64*seed | 8)
		s := p.prepare(testgraph.Job(), testgraph.Job())
		labels := p.pieces(randomPartition(seed, len(s.labels), 1+seed%2).Labels)
		walker := newCutWalker(s.job, s.whole, labels)
		for v := range labels {
			without := slices.Clone(labels)
			without[v] = -1
			pieces, sizes := p.pieces(without), map[int32]float64{}
			for u, piece := range pieces {
				if u != v && labels[u] == labels[v] {
					sizes[piece]++
				}
			}
			var given float64
			walker.walkAround(int32(v), math.MaxInt, func(size float64) bool { given += size; return true })
			cut := map[int32]bool{}
			for _, u := range walker.found {
				if walker.isCutOff(u) {
					cut[pieces[u]] = true
				}
			}
			for piece := range cut {
				given -= sizes[piece]
			}
			if given != 0 || len(cut) != max(len(sizes)-1, 0) {
				t.Fatalf("seed %d: without node %d the pieces have the sizes %v, and %v are cut off", seed, v, sizes, cut)
			}
		}
	}
}

func TestTheWalkerStaysNearItsNodeInAGrid(t *testing.T) {
	const side = 100
	b := &testgraph.Builder{}
	for v := range side * (side - 1) {
		b.Add(v, v+side)
		b.Add(v%side*side+v/side, v%side*side+v/side+1)
	}
	s := Problem{Graph: b.Graph(), MinCommunity: 1000}.prepare(testgraph.Job(), testgraph.Job())
	if walker := newCutWalker(s.job, s.whole, make([]int32, side*side)); !walker.walkAround(50*side+50, 100, nil) {
		t.Errorf("it read %d edges", walker.steps)
	}
}

func TestMovesOnAPathWithRisingWeightsGrowLinearly(t *testing.T) {
	const n = 20_000
	weight := 0.0
	g := pathOf(n).Weigh(func() float64 { weight++; return weight }).Graph()
	for _, resolution := range []float64{0, 1} {
		s := Problem{Graph: g, Options: Options{Resolution: resolution}}.prepare(testgraph.Job(), testgraph.Job())
		if moves := s.mover.run(s.start(s.whole, s.labels), s.goal, s.random.Next()); moves > 50*n {
			t.Errorf("at a resolution of %v there are %d moves", resolution, moves)
		}
		// Without a charge, every node follows its heavier edge.
		if count := s.renumber(s.labels); resolution == 0 && count != 1 {
			t.Errorf("%d labels are left", count)
		}
	}
}

func TestLeidenIsSoonStableOnALongPath(t *testing.T) {
	job := testgraph.Job()
	work.Must(Leiden(job, pathOf(30_000).Graph(), nil, UntilStable, DefaultOptions()))
	if _, iterations, _ := job.Progress(); iterations > 2*iterationsWithoutSettling {
		t.Errorf("it takes %d iterations", iterations)
	}
}

func TestRoundingDoesNotDecideWhatFitsTheLimits(t *testing.T) {
	for seed := range 300 {
		whole := drawTiny(64*seed + 12).Problem
		tenths := whole
		tenths.NodeWeights = slices.Clone(whole.NodeWeights)
		for v := range whole.NodeWeights {
			whole.NodeWeights[v] = []float64{1, 2, 7}[v%3]
			tenths.NodeWeights[v] = whole.NodeWeights[v] / 10
		}
		whole.MinCommunity, whole.MaxCommunity, tenths.MinCommunity, tenths.MaxCommunity = 0, 3, 0, 0.3
		want, got := work.Must(whole.Leiden(testgraph.Job(), UntilStable)), work.Must(tenths.Leiden(testgraph.Job(), UntilStable))
		if !slices.Equal(final(got).Labels, final(want).Labels) {
			t.Fatalf("seed %d: tenths give %v, and whole sizes %v", seed, final(got).Labels, final(want).Labels)
		}
		// This has to end.
		tenths.MinCommunity, tenths.MaxCommunity = 0.8, 1
		work.Must(tenths.Leiden(testgraph.Job(), UntilStable))
	}
}

package louvain

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// Both ends of an edge choose the other's community. Applied blindly, the choices would swap them.
func TestTheLaterOfTwoCollidingMovesIsRefused(t *testing.T) {
	_, m := startAt(testgraph.Of([2]int{0, 1}, [2]int{2, 3}).Graph(), nil, DefaultOptions())
	m.proposals = make([]proposal, 4)
	m.visitInBatches([]int32{0, 1, 2, 3}, 4)
	if want := []int32{1, 1, 3, 3}; !slices.Equal(m.community, want) {
		t.Errorf("got %v, want %v", m.community, want)
	}
}

// With the whole network in one batch, nearly every choice is stale when its turn comes.
func TestEveryMoveOfABatchGainsAtLeastWhatItCounts(t *testing.T) {
	refusals := 0
	for seed := range 24 {
		g, options := sample(seed, 6), Options{Resolution: resolutions[seed%4]}
		var start *graph.Partition
		if seed >= 8 {
			random := randomPartition(seed, g.NodeCount(), 2+seed)
			start = &random
		}
		e, m := startAt(g, start, options)
		m.margin, m.proposals = leastGain, make([]proposal, m.size())
		for range 3 {
			labels := slices.Clone(m.community)
			proposals := m.propose(m.order)
			m.review(proposals)
			for i, p := range proposals {
				before, counted := modularityOf(g, labels, options.Resolution), m.gained
				refusals += len(m.apply(proposals[i : i+1]))
				labels[p.node] = m.community[p.node]
				gained := (modularityOf(g, labels, options.Resolution) - before) * e.unit / 2
				if hasMoved := labels[p.node] != p.own; hasMoved && (gained <= 0 || gained < m.gained-counted-1e-6) {
					t.Fatalf("seed %d: node %d gained %v, and counted %v", seed, p.node, gained, m.gained-counted)
				}
			}
			checkBooks(t, m)
		}
	}
	if refusals == 0 {
		t.Error("no move was refused")
	}
}

func TestAfterBatchesEveryNodeThatWouldMoveIsQueued(t *testing.T) {
	for seed := range 12 {
		// Without a charge, only the moves of its neighbours can change a node's mind.
		g := sample(seed, 10)
		_, m := startAt(g, nil, Options{})
		m.margin, m.proposals = leastGain, make([]proposal, m.size())
		m.queueAll()
		for rounds := 0; len(m.queue) > 0; rounds++ {
			m.visitInBatches(m.queue, 16)
			m.queue = m.listQueued(m.queue)
			for v := range int32(m.size()) {
				if target, _, _ := m.choose(m.tallyOf(0), v); target != m.community[v] && !slices.Contains(m.queue, v) || rounds > 100 {
					t.Fatalf("seed %d: node %d is not queued after round %d", seed, v, rounds)
				}
			}
		}
	}
}

func TestSlackDoesNotDependOnTheOrderOfTheNeighboursMoves(t *testing.T) {
	r, b := testgraph.Rand(0), &testgraph.Builder{}
	for leaf := 1; leaf <= 200; leaf++ {
		b.Add(0, leaf)
		b.Weights = append(b.Weights, math.Exp(-9*r.Float64()))
	}
	_, m := startAt(b.Graph(), nil, DefaultOptions())
	for _, start := range []float64{0.7 * m.total, 1e3 * m.total} {
		found := map[float64]bool{}
		for range 20 {
			m.slack[0] = start
			for _, i := range r.Perm(200) {
				m.tellNeighbours(&proposal{node: int32(i + 1), own: int32(i + 1), target: alone})
			}
			found[m.slack[0]] = true
		}
		if len(found) != 1 || !isNear(m.slack[0], min(start, m.total)-m.total/2) {
			t.Errorf("from %v, the slack ends at %v", start, found)
		}
	}
}

func TestBatchesKeepToTheLimitsOnAnyThreads(t *testing.T) {
	r, b := testgraph.Rand(1), testgraph.Preferential(testgraph.Rand(0), 20_000, 3)
	for range b.Sources {
		b.Weights = append(b.Weights, r.ExpFloat64())
	}
	p := Problem{Graph: b.Graph(), Options: DefaultOptions(), MaxCommunity: 9}
	want := work.Must(p.Detect(work.New(work.Limits{Threads: 1}), 1))
	if largest := len(work.Must(want.Cover(testgraph.Job())).Group(0)); largest != 9 {
		t.Errorf("the largest community has %d nodes", largest)
	}
	for _, threads := range []int{2, 7} {
		if got := work.Must(p.Detect(work.New(work.Limits{Threads: threads}), 1)); !slices.Equal(got.Labels, want.Labels) {
			t.Errorf("%d threads give another result", threads)
		}
	}
}

// Pairs gain by joining just below a resolution of twice their number, which the cautious first moves exceed.
func TestWhatCautiousMovesLeaveApartStillJoins(t *testing.T) {
	const pairs = tinyBulk / 4
	for _, hasLightPair := range []bool{false, true} {
		b := &testgraph.Builder{}
		for pair := range pairs {
			b.Add(2*pair, 2*pair+1)
			b.Weights = append(b.Weights, 1)
		}
		want := pairs
		if hasLightPair {
			// One light pair joins even so.
			b.Add(2*pairs, 2*pairs+1)
			b.Weights, want = append(b.Weights, 0.01), pairs+1
		}
		if got := work.Must(Detect(testgraph.Job(), b.Graph(), 1, Options{Resolution: 1.9 * pairs})); got.Count != want {
			t.Errorf("%d communities, want %d", got.Count, want)
		}
	}
}

package louvain

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

// startAt returns an engine whose mover is about to visit the nodes of a partition, without a margin.
func startAt(g *graph.Graph, start *graph.Partition, options Options) (*engine, *mover) {
	job := testgraph.Job()
	e, w, labels := prepare(job, job, g, start, options)
	m := e.mover
	m.level, m.goal, m.next = e.start(w, labels), e.goal, m.next[:0]
	m.margin = 0
	m.countCommunities()
	return e, m
}

// checkBooks compares what the mover knows of each community with a recount.
func checkBooks(t *testing.T, m *mover) {
	t.Helper()
	volumes, sizes := make([]float64, m.size()), make([]int32, m.size())
	for v, c := range m.community {
		volumes[c] += m.strengths[v]
		sizes[c]++
	}
	var unused []int32
	for c, size := range sizes {
		if size == 0 {
			unused = append(unused, int32(c))
		}
		if m.sizes[c] != size || !isNear(m.volumes.masses[c], volumes[c]) || size == 0 && m.volumes.masses[c] != 0 {
			t.Fatalf("community %d has %d nodes and volume %v, not %d and %v", c, size, volumes[c], m.sizes[c], m.volumes.masses[c])
		}
	}
	if !slices.Equal(slices.Sorted(slices.Values(m.unused)), unused) {
		t.Fatalf("%v are unused, not %v", unused, m.unused)
	}
}

func TestANodeChoosesItsBestCommunityAndKnowsItsLead(t *testing.T) {
	for seed := range 12 {
		g, options := sample(seed, 5), Options{Resolution: []float64{1, 0, 0.5, 3}[seed%4]}
		start := randomPartition(seed, g.NodeCount(), 2+seed)
		_, m := startAt(g, &start, options)
		for v := range int32(g.NodeCount()) {
			gains := gainsOf(g, m.community, v, pairCharge(g, options))
			target, slack, _ := m.choose(m.tallyOf(0), v)
			// Unused labels gain 0, which stands for being alone.
			chosen := 0.0
			if target != alone {
				chosen = gains[target]
			}
			slices.Sort(gains)
			best, second := gains[len(gains)-1], gains[len(gains)-2]
			if !isNear(chosen, best) || !isNear(slack, best-second) {
				t.Fatalf("seed %d: node %d gains %v with a lead of %v, want %v and %v", seed, v, chosen, slack, best, best-second)
			}
		}
	}
}

func TestANodeStaysUnlessItGainsMoreThanTheMargin(t *testing.T) {
	for extra, want := range map[float64]int32{0: 0, 0x1p-40: 0, 0x1p-30: 1} {
		b := testgraph.Of([2]int{0, 1}, [2]int{1, 2})
		b.Weights = []float64{1, 1 + extra}
		e, m := startAt(b.Graph(), &graph.Partition{Labels: []int32{0, 0, 1}}, Options{})
		m.goal = e.goal
		if target, _, _ := m.choose(m.tallyOf(0), 1); target != want {
			t.Errorf("with %v more on the other side, the middle chose %d", extra, target)
		}
	}
}

func TestAMoveKeepsTheBooksAndQueuesNeighboursWhoseLeadItMayEnd(t *testing.T) {
	for seed := range 8 {
		r, g := testgraph.Rand(seed), sample(seed, 3)
		n := g.NodeCount()
		start := randomPartition(seed, n, 15)
		_, m := startAt(g, &start, DefaultOptions())
		m.mayOpen, m.mayClose = seed&1 == 0, seed&2 == 0
		for range 200 {
			v, target := r.Int32N(int32(n)), m.community[r.IntN(n)]
			own, moves := m.community[v], m.moves
			isLast := m.sizes[own] == 1
			isAllowed := m.mayClose || !isLast
			if target == own {
				target, isAllowed = alone, m.mayOpen && !isLast
			}
			for u := range m.slack {
				m.slack[u] = 4*r.Float64() - 1
			}
			wantSlack := slices.Clone(m.slack)
			m.next = append(m.next[:0], v)
			m.move(v, target)
			checkBooks(t, m)
			joined := m.community[v]
			if (joined != own) != isAllowed || (m.moves == moves+1) != isAllowed {
				t.Fatalf("seed %d: from %d towards %d ends in %d, after %d moves", seed, own, target, joined, m.moves-moves)
			}
			if !isAllowed {
				continue
			}
			wantNext := []int32{v}
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				u := g.Neighbors[i]
				before := wantSlack[u]
				if m.community[u] == own {
					wantSlack[u] -= 2 * g.Weight(i)
				} else if m.community[u] != joined {
					wantSlack[u] -= g.Weight(i)
				}
				if before >= 0 && wantSlack[u] < 0 {
					wantNext = append(wantNext, u)
				}
			}
			if !slices.EqualFunc(m.slack, wantSlack, isNear) || !slices.Equal(m.next, wantNext) {
				t.Fatalf("seed %d: queued %v with slack %v, want %v with %v", seed, m.next, m.slack, wantNext, wantSlack)
			}
		}
	}
}

func TestScreeningKeepsExactlyTheNodesThatWouldMove(t *testing.T) {
	for seed := range 6 {
		g := sample(seed, 8)
		start := randomPartition(seed, g.NodeCount(), 3)
		_, m := startAt(g, &start, DefaultOptions())
		m.margin = leastGain
		var want []int32
		for _, v := range m.order {
			gains := gainsOf(g, m.community, v, pairCharge(g, DefaultOptions()))
			if gains[m.community[v]] < slices.Max(gains)-tolerance {
				want = append(want, v)
			}
		}
		m.screen()
		if !slices.Equal(m.queue, want) {
			t.Errorf("seed %d: kept %v, want %v", seed, m.queue, want)
		}
	}
}

func TestHubsWaitWhileTheyOutweighTheRound(t *testing.T) {
	b := &testgraph.Builder{}
	for hub, degree := range []int{256, 257, 320, 321} {
		for leaf := range degree {
			b.Add(hub, 4+leaf)
		}
	}
	_, m := startAt(b.Graph(), nil, DefaultOptions())
	leaves := setSingletons(make([]int32, 21))[4:]
	for _, c := range []struct{ queue, now, later []int32 }{
		{[]int32{1, 0, 9}, []int32{0, 9}, []int32{1}},
		{[]int32{1, 2}, []int32{1, 2}, nil},
		{slices.Concat([]int32{3, 2, 1}, leaves), slices.Concat([]int32{2, 1}, leaves), []int32{3}},
		{slices.Concat([]int32{3, 2, 1, 0}, leaves), slices.Concat([]int32{3, 2, 1, 0}, leaves), nil},
	} {
		m.queue, m.next = append(m.queue[:0], c.queue...), append(m.next[:0], 7)
		if now := m.postponeHubs(); !slices.Equal(now, c.now) || !slices.Equal(m.next, c.later) {
			t.Errorf("of %v, %v go now and %v later", c.queue, now, m.next)
		}
	}
}

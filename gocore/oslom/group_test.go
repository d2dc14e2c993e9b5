package oslom

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func isNear(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(math.Abs(a), math.Abs(b)) }

// hubbed has blocks of ten, and a last node that is joined to most others. By turns it has no weights,
// strengths or counts.
func hubbed(job *work.Job, seed, blocks int) *network {
	r := testgraph.Rand(seed)
	b := testgraph.NoisyBlocks(r, blocks, 10, 0.7, 10*blocks)
	for v := range 9 * blocks {
		b.Add(v, 10*blocks)
	}
	switch seed % 3 {
	case 1:
		b.Weigh(r.ExpFloat64)
	case 2:
		return newNetwork(job, b.Weigh(func() float64 { return float64(1 + r.IntN(3)) }).Graph(), counts)
	}
	return newNetwork(job, b.Graph(), strengths)
}

func TestWeightsAreStrengthsOrCountsAndLoopsAreIgnored(t *testing.T) {
	job, b := testgraph.Job(), testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{2, 2})
	b.Weights = []float64{1, 3, 5}
	// The middle's mean weight is 2, and each end's is that of its edge.
	w := newNetwork(job, b.Graph(), strengths)
	if !slices.Equal(w.degrees, []int64{1, 2, 1}) || w.stubs != 4 || !slices.Equal(w.surprise, []float64{0.75, 0.75, 1.25, 1.25}) {
		t.Errorf("strengths give %+v", w)
	}
	w = newNetwork(job, b.Graph(), counts)
	if !slices.Equal(w.degrees, []int64{1, 4, 3}) || w.stubs != 8 || w.surprise != nil || w.count(2) != 3 {
		t.Errorf("counts give %+v", w)
	}
	b.Weights = []float64{3, 3, 5}
	if w = newNetwork(job, b.Graph(), strengths); w.Weights != nil || w.surprise != nil {
		t.Errorf("equal strengths give %+v", w)
	}
	if w = newNetwork(job, b.Graph(), counts); w.stubs != 12 {
		t.Errorf("equal counts give %+v", w)
	}
}

func TestAnInducedNetworkHasTheEdgesAmongItsNodes(t *testing.T) {
	for seed := range 12 {
		job := testgraph.Job()
		w := hubbed(job, seed, 40)
		// The hub's row is searched for few nodes, and read for many.
		nodes := append(span(355, int32(362+seed)), 400)
		want := graph.Edges{Nodes: len(nodes)}
		for i, v := range nodes {
			for j, u := range nodes[:i] {
				if at, isFound := slices.BinarySearch(w.Adjacent(v), u); isFound {
					want.Sources, want.Targets = append(want.Sources, int32(i)), append(want.Targets, int32(j))
					want.Weights = append(want.Weights, w.Weight(w.Offsets[v]+int64(at)))
				}
			}
		}
		position := make([]int32, w.NodeCount())
		got := w.induced(job, nodes, position)
		if !reflect.DeepEqual(got, newNetwork(job, work.Must(graph.FromEdges(job, want)).Graph, w.weighting)) || slices.Max(position) != 0 {
			t.Errorf("seed %d: got %+v", seed, got.Graph)
		}
	}
	if isHub(64, 2) || !isHub(65, 2) {
		t.Error("a row is searched from 32 times the nodes on")
	}
}

// recount finds a node's tie to the members, and the volume and leaving edges of the members other than it.
func recount(w *network, isMember []bool, v int32) (own tie, volume, outward int64) {
	for u := range int32(w.NodeCount()) {
		if !isMember[u] || u == v {
			continue
		}
		for i := w.Offsets[u]; i < w.Offsets[u+1]; i++ {
			volume += w.count(i)
			if w.Neighbors[i] == v {
				own.edges += w.count(i)
				if w.surprise != nil {
					own.surprise += w.surprise[i]
				}
			}
			if w.Neighbors[i] == v || !isMember[w.Neighbors[i]] {
				outward += w.count(i)
			}
		}
	}
	return own, volume, outward
}

func TestEvidenceEqualsARecountAfterEveryToggle(t *testing.T) {
	g := group{job: testgraph.Job()}
	for seed, blocks := range []int{2, 3, 4, 3, 2, 3} {
		r, w := testgraph.Rand(seed), hubbed(g.job, seed, blocks)
		g.reset(w)
		isMember := make([]bool, w.NodeCount())
		for range 30 {
			toggled := r.Int32N(20)
			g.toggle(toggled)
			isMember[toggled] = !isMember[toggled]
			outsiders := 0
			for v := range int32(w.NodeCount()) {
				own, volume, outward := recount(w, isMember, v)
				untouched := (w.stubs - volume - outward) / 2
				want := attachment{w.degrees[v], outward, untouched - w.degrees[v]}.step(own.edges)
				if got := g.evidenceOf(v); got.node != v || got.step != want || !isNear(got.weight, w.weightScore(v, &own)) {
					t.Fatalf("seed %d: got %+v, want %+v and %v", seed, got, want, w.weightScore(v, &own))
				}
				if !isMember[v] {
					outsiders++
				}
			}
			if g.outsiders() != outsiders {
				t.Fatalf("seed %d: %d outsiders, want %d", seed, g.outsiders(), outsiders)
			}
		}
	}
}

func TestAGroupHoldsMemoryOnlyForItsLargestNetwork(t *testing.T) {
	small, large := hubbed(testgraph.Job(), 0, 2), hubbed(testgraph.Job(), 0, 4)
	grown, direct := group{job: testgraph.Job()}, group{job: testgraph.Job()}
	for _, w := range []*network{small, large, small} {
		grown.reset(w)
	}
	direct.reset(large)
	if extra := direct.job.FreeMemory() - grown.job.FreeMemory(); extra != 0 {
		t.Errorf("%d bytes more are held", extra)
	}
}

// Five edges cut a total of 10 at four uniform points, and k edges have a share of x if fewer than k points lie below it.
func TestWeightsScoreByTheirShareOfTheNodesTotal(t *testing.T) {
	w := &network{degrees: []int64{5}, nodeSurprise: []float64{10}}
	for own, want := range map[tie]float64{
		{edges: 1, surprise: 5}:  1.0 / 16,
		{edges: 2, surprise: 9}:  0.0001 + 4*0.9*0.001,
		{edges: 1, surprise: 11}: leastScore,
		{edges: 5, surprise: 10}: 0,
		{edges: 2}:               0,
		{surprise: 1e-17}:        0,
	} {
		if got := w.weightScore(0, &own); !isNear(got, want) {
			t.Errorf("%+v scores %v, want %v", own, got, want)
		}
	}
}

func TestAScoreCombinesItsStepAndItsWeight(t *testing.T) {
	for e, want := range map[evidence]float64{
		{step: step{0.1, 0.5}}:              0.2,
		{step: step{0.1, 0.5}, weight: 0.5}: 0.1 * (1 + math.Ln10),
		{}:                                  leastScore,
		{weight: leastScore}:                leastScore * (1 + 300*math.Ln10),
	} {
		if got := e.scoreAt(0.25); !isNear(got, want) {
			t.Errorf("%+v scores %v, want %v", e, got, want)
		}
	}
}

func TestARememberedStepServesOnlyTheSameEdges(t *testing.T) {
	// Nodes 1 and 2 have one degree, and their edges to node 0 differ by the size of the memory.
	b := testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{1, 3}, [2]int{2, 3})
	b.Weights = []float64{1, 1 + stepsRemembered, 1 + stepsRemembered, 1}
	g := group{job: testgraph.Job()}
	g.reset(newNetwork(g.job, b.Graph(), counts))
	g.toggle(0)
	if few, many := g.evidenceOf(1), g.evidenceOf(2); few.high < 0.5 || many.high > 1e-9 {
		t.Errorf("few edges give %v, and many %v", few.step, many.step)
	}
	marked := step{0.25, 0.75}
	for i := range g.steps {
		g.steps[i].step = marked
	}
	if got := g.evidenceOf(2).step; got != marked {
		t.Errorf("the step was worked out again, as %v", got)
	}
}

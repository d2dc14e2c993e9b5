package louvain

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// refineNaively lets each node that is still alone join the part of its community where it gains most.
func refineNaively(g *graph.Graph, community, order []int32, options Options) []int32 {
	parts, isJoined := setSingletons(make([]int32, len(community))), map[int32]bool{}
	expected := pairCharge(g, options)
	for _, v := range order {
		if isJoined[v] {
			continue
		}
		gains, best := gainsOf(g, parts, v, expected), 0.0
		for _, u := range g.Adjacent(v) {
			if community[u] == community[v] && gains[parts[u]] > best {
				parts[v], best = parts[u], gains[parts[u]]
			}
		}
		isJoined[parts[v]] = true
	}
	return parts
}

func TestRefinementJoinsEachLoneNodeToItsBestPart(t *testing.T) {
	for seed := range 12 {
		// Weights that are fractions leave no ties.
		g, options := sample(2+3*seed, 10), Options{Resolution: 2 * resolutions[seed%4]}
		start := randomPartition(seed, g.NodeCount(), 1+seed%3)
		e, m := startAt(g, &start, options)
		e.joined = slices.Repeat([]bool{true}, len(e.joined)) // as an earlier level may leave it
		e.refine(m.level, start.Count)
		if want := refineNaively(g, start.Labels, m.order, options); !slices.Equal(m.parent, want) {
			t.Errorf("seed %d: got %v, want %v", seed, m.parent, want)
		}
	}
}

func TestConnectingSplitsCommunitiesIntoTheirComponents(t *testing.T) {
	for seed := range 6 {
		g := sample(seed, 10)
		start := randomPartition(seed, g.NodeCount(), 1+seed)
		e, m := startAt(g, &start, DefaultOptions())
		e.connect(m.network, m.community)
		if want, _ := connectedLabels(g, start.Labels); !slices.Equal(m.community, want) {
			t.Errorf("seed %d: got %v, want %v", seed, m.community, want)
		}
	}
}

func TestContractionSumsTheEdgesBetweenGroups(t *testing.T) {
	var coarse network
	for seed, count := range []int{3, 40, 12, 90, 1} {
		g := sample(seed, 10)
		groups := randomPartition(seed, g.NodeCount(), count)
		e, m := startAt(g, nil, DefaultOptions())
		e.contract(m.network, groups.Labels, count, &coarse)
		want := work.Must(graph.Contract(e.job, g, groups))
		strengths, total := want.Strengths(e.job)
		if coarse.arcs != len(want.Neighbors) || !isNear(coarse.total, total) || !slices.EqualFunc(coarse.strengths, strengths, isNear) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, coarse, want)
		}
		for a := range int32(count) {
			neighbors, start := coarse.row(a)
			for i, b := range neighbors {
				at, isFound := slices.BinarySearch(want.Adjacent(a), b)
				if !isFound || !isNear(coarse.weight(start+i), want.Weight(want.Offsets[a]+int64(at))) {
					t.Fatalf("seed %d: the edge from %d to %d is wrong", seed, a, b)
				}
			}
		}
	}
}

func TestAStrayTakesTheParentOfItsHeaviestNeighbourInItsCommunity(t *testing.T) {
	b := testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{0, 3}, [2]int{0, 4}, [2]int{1, 5})
	b.Weights = []float64{9, 0.25, 0.5, 0.5, 1}
	e, m := startAt(b.Graph(), &graph.Partition{Labels: []int32{1, 0, 1, 1, 1, 2}}, DefaultOptions())
	copy(m.parent, []int32{0, 0, 1, 2, 3, 0})
	// Node 5 has no neighbour in its community, whose only parent is 4.
	e.adoptStrays(m.level, &level{community: []int32{0, 1, 1, 1, 2}})
	if want := []int32{2, 0, 1, 2, 3, 4}; !slices.Equal(m.parent, want) {
		t.Errorf("got %v, want %v", m.parent, want)
	}
}

func TestNodesAreVisitedOnceInBlocksThatGrowWithTheNetwork(t *testing.T) {
	for n, block := range map[int]int{8191: 1, 8193: 2, 70_001: 16} {
		_, m := startAt((&testgraph.Builder{Edges: graph.Edges{Nodes: n}}).Graph(), nil, DefaultOptions())
		seen, jumps := make([]bool, n), 0
		for i, v := range m.order {
			seen[v] = true
			if i == 0 || v != m.order[i-1]+1 {
				jumps++
			}
		}
		// A few blocks follow their predecessors by chance.
		blocks := (n + block - 1) / block
		if len(m.order) != n || slices.Contains(seen, false) || jumps > blocks || jumps < blocks-10 {
			t.Errorf("%d nodes: %d visits in %d runs", n, len(m.order), jumps)
		}
	}
}

func TestATaskReadsAFixedShareOfWork(t *testing.T) {
	w := network{starts: make([]int64, 1023), arcs: 31 << 10}
	small := network{starts: make([]int64, 1023), arcs: 1 << 10}
	if w.bulk() != 32<<10 || w.grain(1000) != 63 || small.grain(1000) < 1000 {
		t.Errorf("a bulk of %d, and a grain of %d", w.bulk(), w.grain(1000))
	}
}

func TestPartingNodesWithoutEdgesCountsAsChanges(t *testing.T) {
	g := (&testgraph.Builder{Edges: graph.Edges{Nodes: 5}}).Graph()
	e, m := startAt(g, &graph.Partition{Labels: []int32{0, 0, 0, 1, 1}}, DefaultOptions())
	if changes := e.iterate(m.network, m.community); changes != 3 {
		t.Errorf("%d changes from two communities to five", changes)
	}
}

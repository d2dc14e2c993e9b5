package overlap

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

// addHubs adds 50 pairs of adjacent hubs. Six nodes hang on both hubs of each pair, and some leaves on the first.
func addHubs(b *testgraph.Builder, hasTwins bool, leaves int) {
	for range 50 {
		hub := b.Nodes
		b.Add(hub, hub+1)
		for v := hub + 2; v < hub+8; v++ {
			b.Add(hub, v)
			b.Add(hub+1, v)
		}
		if hasTwins {
			b.Add(hub+2, hub+3)
		}
		for range leaves {
			b.Add(hub, b.Nodes)
		}
	}
}

func TestLoneSimplicialNodesCountAsFarAsLeavesMatchThem(t *testing.T) {
	for _, c := range []struct {
		hasTwins     bool
		leaves, want int
	}{{false, 0, 0}, {true, 0, 2}, {false, 1, 1}, {false, 9, 6}, {true, 3, 5}} {
		b := testgraph.Of()
		addHubs(b, c.hasTwins, c.leaves)
		measured := measureClosure(testgraph.Job(), b.Graph())
		if got := measured.whole.simplicial(); got != float64(50*c.want) || measured.mayBeRich() != (c.want > 0) {
			t.Errorf("%+v: %v nodes count", c, got)
		}
	}
}

func TestADeepCoreIsNotMeasuredAndEachRegionIsJudgedByItsOwnNodes(t *testing.T) {
	const deep = 300
	b := testgraph.Multipartite(deep, 1)
	addHubs(b, false, 0)
	firstRich := b.Nodes
	addChain(b, 6)
	regions := graph.Partition{Labels: make([]int32, b.Nodes), Count: 3}
	for v := deep; v < b.Nodes; v++ {
		regions.Labels[v] = 1
		if v >= firstRich {
			regions.Labels[v] = 2
		}
	}
	c := measureClosure(testgraph.Job(), b.Graph())
	if len(c.measured) != b.Nodes-deep || c.measured[0] != deep {
		t.Errorf("%d nodes are measured, from %d", len(c.measured), c.measured[0])
	}
	if got := c.markRich(testgraph.Job(), regions); !slices.Equal(got, []bool{false, false, true}) {
		t.Errorf("got %v", got)
	}
}

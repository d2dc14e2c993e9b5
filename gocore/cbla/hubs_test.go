package cbla

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestANodeCostsWhatItsCliquesReadAndItsNeighboursStore(t *testing.T) {
	g, p := sample(1)
	nodes := stripes(g.NodeCount(), 5)
	p.groupBy(nodes)
	for v, got := range p.costs(nodes) {
		around, own := map[int32]bool{}, map[int32]bool{}
		for _, u := range g.Adjacent(int32(v)) {
			around[nodes.Labels[u]] = true
		}
		for _, piece := range p.holding.Group(v) {
			own[p.group[piece]] = true
		}
		if want := len(p.holding.Group(v))*len(around) + 8*g.Degree(int32(v))*len(own); got != float64(want) {
			t.Errorf("node %d costs %v, want %d", v, got, want)
		}
	}
}

// windmills returns triangles that share hubs, and a group for each. The hubs come first, and have self-loops.
func windmills(bladesOfHub ...int) (*graph.Graph, graph.Partition) {
	b := &testgraph.Builder{Edges: graph.Edges{Nodes: len(bladesOfHub)}}
	nodes := graph.Partition{Labels: make([]int32, b.Nodes)}
	for hub, blades := range bladesOfHub {
		b.Add(hub, hub)
		for range blades {
			v := b.Nodes
			b.Add(hub, v)
			b.Add(hub, v+1)
			b.Add(v, v+1)
			nodes.Labels = append(nodes.Labels, int32(nodes.Count), int32(nodes.Count))
			nodes.Count++
		}
	}
	return b.Graph(), nodes
}

func TestOnlyTheCostliestHubsAreMutedUntilTheRestAreAffordable(t *testing.T) {
	// A hub of b blades costs 17b², and 2^27 is affordable.
	for _, c := range []struct{ blades, muted []int }{
		{[]int{2800, 10}, nil},
		{[]int{10, 2820}, []int{1}},
		{[]int{2000, 2000}, []int{0}},
		{[]int{2100, 2000, 2200}, []int{0, 2}},
	} {
		job := work.New(work.Limits{Threads: 3})
		g, nodes := windmills(c.blades...)
		p := newPieces(job, g, findCliques(job, g, DefaultOptions()))
		p.groupBy(nodes)
		p.muteDiffuseHubs(nodes)
		var muted []int
		for hub := range c.blades {
			if p.g.Degree(int32(hub)) == 0 {
				muted = append(muted, hub)
			}
		}
		if !slices.Equal(muted, c.muted) || (p.inert == nil) != (muted == nil) {
			t.Fatalf("of %v, the hubs %v are muted", c.blades, muted)
		}
		for v, inert := range p.inert {
			if left := float64(p.g.Degree(int32(v))) + p.diagonal[v]; left+inert != p.strengths[v] {
				t.Fatalf("of %v, node %d has %v and %v for a strength of %v", c.blades, v, left, inert, p.strengths[v])
			}
		}
	}
}

func TestAPieceWithoutAnEdgeToItsGroupIsReleased(t *testing.T) {
	b := testgraph.NoisyBlocks(testgraph.Rand(0), 4, 3, 1, 0)
	b.Add(0, 3)
	job, g := testgraph.Job(), b.Graph()
	p := newPieces(job, g, findCliques(job, g, DefaultOptions()))
	p.groupBy(stripes(g.NodeCount(), 1))
	newMover(p, 1).releaseUnlinked()
	for piece, group := range p.group {
		if isLinked := p.Group(piece)[0] < 6; isLinked != (group == 0) {
			t.Errorf("%v is in group %d", p.Group(piece), group)
		}
	}
	if got := slices.Sorted(slices.Values(p.group)); p.groups != 3 || !slices.Equal(got, []int32{0, 0, 1, 2}) {
		t.Errorf("%d groups: %v", p.groups, p.group)
	}
}

func TestBladesThatOnlyAMutedHubJoinsStayApart(t *testing.T) {
	const blades = 4000
	g, _ := windmills(blades)
	// Louvain gives the hub's community some blades, which must be released.
	if got := work.Must(Communities(testgraph.Job(), g, DefaultOptions())); got.Count() != blades || len(got.Members) != 3*blades {
		t.Errorf("%d communities with %d members", got.Count(), len(got.Members))
	}
}

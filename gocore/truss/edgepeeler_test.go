package truss

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// These tests hold the shortcuts that keep cliques and hubs quick, which no result shows.

func upTo(n int) (values []int32) {
	for i := range int32(n) {
		values = append(values, i)
	}
	return values
}

func loadedPeeler(b *testgraph.Builder, level int32) *edgePeeler {
	job := testgraph.Job()
	o := work.Must(oriented.Core(job, b.Graph(), 2))
	p := &edgePeeler{job: job, level: level}
	p.load(o, o.Supports(job, math.MaxInt32), upTo(o.NodeCount()), make([]int32, o.NodeCount()))
	return p
}

func TestEdgesThatCanWeakenNoneSkipTheBucket(t *testing.T) {
	p := loadedPeeler(testgraph.Multipartite(5, 1), 3)
	p.fileLevel(upTo(10))
	if len(p.busy) > 0 || !slices.Equal(p.support, slices.Repeat([]int32{^3}, 10)) {
		t.Errorf("the nodes %v are busy, and the supports are %v", p.busy, p.support)
	}
}

func TestAHubIsSearchedOnceItsListIsEightTimesWhatIsRead(t *testing.T) {
	// Triangles share one hub, so the other end of each of its edges has a list of two.
	for triangles, wantsMarking := range map[int]bool{8: true, 9: false} {
		b := testgraph.Of()
		for v := 1; v < 2*triangles; v += 2 {
			b.Add(0, v)
			b.Add(0, v+1)
			b.Add(v, v+1)
		}
		p := loadedPeeler(b, 1)
		hub := int32(slices.Index(p.counts, int32(2*triangles)))
		spokes := p.live(hub)
		due, gone := spokes[0].edge, spokes[len(spokes)-1].edge
		p.support[gone], p.stale[hub] = ^p.level, p.counts[hub]
		if p.file(due); !slices.Equal(p.busy, []int32{hub}) {
			t.Fatalf("the edge is filed at %v, and not at the hub %d", p.busy, hub)
		}
		// Marking reads the hub's list, and so drops the removed edge from it.
		p.removeDue(hub)
		if isMarked := int(p.counts[hub]) < 2*triangles; isMarked != wantsMarking {
			t.Errorf("with %d triangles, marked is %v", triangles, isMarked)
		}
	}
}

func TestEveryStepOfThePeelerNoticesACancellation(t *testing.T) {
	for name, step := range map[string]func(*edgePeeler){
		"listIncidences": func(p *edgePeeler) { p.listIncidences(4, 6) },
		"fileLevel":      func(p *edgePeeler) { p.fileLevel(upTo(6)) },
		"removeDue": func(p *edgePeeler) {
			p.file(0)
			p.removeDue(p.busy[0])
		},
		"store": func(p *edgePeeler) { p.store(&oriented.Graph{Offsets: []int64{0, 0}}, nil, upTo(1)) },
	} {
		p := loadedPeeler(testgraph.Multipartite(4, 1), 2)
		if !testgraph.StopsOnceCancelled(p.job, func() { step(p) }) {
			t.Errorf("%s goes on", name)
		}
	}
}

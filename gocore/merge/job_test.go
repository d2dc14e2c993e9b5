package merge

import (
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/internal/tournament"
)

func TestLongLoopsHeedACancellation(t *testing.T) {
	for name, step := range map[string]func(*engine){
		"placing":  func(e *engine) { e.placeAll() },
		"settling": func(e *engine) { e.settle(0) },
		"nominee":  func(e *engine) { e.nominees.highestIndexed(0) },
		"felling": func(e *engine) {
			e.pairs = nil // so that no later loop can notice in its place
			e.allowLosses()
		},
		"alarms": func(e *engine) { e.nominees.ring(0, 1) },
	} {
		e := newEngine(newQuotient(testgraph.Job(), testgraph.Of([2]int{0, 1}).Graph(), nil, 1), scorings[LY])
		e.nominees.setAlarm(1, 0, 0)
		// Growing a buffer would notice the cancellation too.
		e.pairsOf(1)
		e.owned.spare[0] = make([][]line, 0, 2)
		e.job.Cancel()
		if !testgraph.IsStoppedByCancel(func() { step(e) }) {
			t.Errorf("%s went on", name)
		}
	}
}

func TestAnEngineIsCountedForExactlyWhatItHolds(t *testing.T) {
	job, g := testgraph.Job(), withHubs(1)
	var e *engine
	kept := testgraph.BytesKeptBy(job, func() { e = newEngine(newQuotient(job, g, nil, 1), scorings[CNM]) })
	bids := testgraph.BytesKeptBy(job, func() { tournament.New(job, g.NodeCount()) })
	held := bids + testgraph.BytesOfSlices(e.communities, e.pairs, e.incident, e.index.slots, e.owned.trees, e.owned.seats)
	for _, tree := range e.owned.trees {
		held += testgraph.BytesOfSlices(tree.lines)
	}
	if kept != held || e.owned.slab != nil {
		t.Errorf("%d bytes are counted for %d, and %d lines lie spare", kept, held, len(e.owned.slab))
	}
}

func TestBuffersAreCountedAsTheyGrow(t *testing.T) {
	q := newQuotient(testgraph.Job(), withHubs(1), nil, 1)
	tw := newTwins(q)
	var moves []move
	kept := testgraph.BytesKeptBy(q.job, func() {
		tw.elderOf(0)
		pairs, last := q.pairsOf(1)
		moves, _ = q.absorb(0, 1, pairs, last, nil)
	})
	if held := testgraph.BytesOfSlices(q.listed, tw.own, moves); kept != held {
		t.Errorf("%d bytes are counted for %d", kept, held)
	}
}

package louvain

import (
	"testing"

	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/internal/testgraph"
)

func TestLongLoopsHeedACancellationThatComesInsideATask(t *testing.T) {
	for name, step := range map[string]func(*engine, *level){
		"moves":       func(e *engine, l *level) { e.mover.visitInTurn(l.order) },
		"batches":     func(e *engine, l *level) { e.mover.visitInBatches(l.order, 4) },
		"refinement":  func(e *engine, l *level) { e.refine(l, l.size()) },
		"contraction": func(e *engine, l *level) { e.contract(l.network, l.community, l.size(), &network{}) },
		"strays": func(e *engine, l *level) {
			e.job.Cancel()
			e.adoptStrays(l, l)
		},
	} {
		e, m := startAt(sample(0, 5), nil, DefaultOptions())
		// A task asks for its tally after the pool's own check.
		sums := e.tallyOf(0)
		e.tallyOf = func(int) *tally.Tally {
			e.job.Cancel()
			return sums
		}
		m.tallyOf = e.tallyOf
		if !testgraph.IsStoppedByCancel(func() { step(e, m.level) }) {
			t.Errorf("%s went on", name)
		}
	}
}

func TestContractionCountsItsRowsAndLeavesRoomForTheNextClimb(t *testing.T) {
	e, m := startAt(sample(0, 10), nil, DefaultOptions())
	e.tallyOf(0)
	const count = 8
	var coarse network
	labels := randomPartition(0, m.size(), count).Labels
	kept := testgraph.BytesKeptBy(e.job, func() { e.contract(m.network, labels, count, &coarse) })
	held := testgraph.BytesOfSlices(coarse.starts, coarse.ends, coarse.strengths, coarse.neighbors, coarse.counts)
	held += testgraph.BytesOfSlices(e.draftOf(0).neighbors, e.draftOf(0).weights)
	// No row is longer than the number of groups.
	if want := (count*count + 1) * 17 / 16; kept != held || len(coarse.neighbors) != want {
		t.Errorf("%d bytes are counted for %d, and there is room for %d arcs, want %d", kept, held, len(coarse.neighbors), want)
	}
}

package oslom

import (
	"errors"
	"testing"

	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

func TestLongLoopsHeedACancellation(t *testing.T) {
	for name, step := range map[string]func(*worker, *index){
		"toggling":    func(k *worker, _ *index) { k.toggle(0) },
		"members":     func(k *worker, _ *index) { k.inside() },
		"outsiders":   func(k *worker, _ *index) { k.outside() },
		"overlaps":    func(_ *worker, x *index) { x.each(nil, nil) },
		"sorting":     func(k *worker, _ *index) { sortGroups(k.job, [][]int32{{0}, {1}}) },
		"memberships": func(k *worker, _ *index) { listMemberships(k.job, [][]int32{nil}) },
	} {
		s := ring()
		k, x := s.workerOf(0), newIndex(s.job, 1, 1)
		k.begin(s.w, span(0, 8), 0)
		// Growing a buffer would notice the cancellation too.
		k.inside()
		k.outside()
		k.restart()
		s.job.Cancel()
		if !testgraph.IsStoppedByCancel(func() { step(k, x) }) {
			t.Errorf("%s went on", name)
		}
	}
}

func TestAnInducedNetworkIsCountedForWhatItHolds(t *testing.T) {
	for seed := range 3 {
		job := testgraph.Job()
		w := hubbed(job, seed, 4)
		var inner *network
		kept := testgraph.BytesKeptBy(job, func() { inner = w.induced(job, span(5, 25), make([]int32, w.NodeCount())) })
		strengths := 8 * inner.NodeCount()
		if held := strengths + testgraph.BytesOfSlices(inner.Offsets, inner.Neighbors, inner.Weights, inner.degrees, inner.surprise, inner.nodeSurprise); kept != held {
			t.Errorf("seed %d: %d bytes are counted for %d", seed, kept, held)
		}
	}
}

func TestACleanUpKeepsOnlyItsResultAndItsBuffers(t *testing.T) {
	s := ring()
	k := s.workerOf(0)
	var cleaned []int32
	kept := testgraph.BytesKeptBy(s.job, func() { cleaned = k.clean(s.job, s.w, append(span(0, 8), 50, 90), false, 0) })
	held := testgraph.BytesOfSlices(cleaned, k.ties, k.touched, k.entered, k.changes, k.ranked, k.scores,
		k.start.inside, k.start.outside, k.current.inside, k.current.outside)
	if kept != held {
		t.Errorf("%d bytes are counted for %d", kept, held)
	}
}

func TestTasksKeepOnlyTheListOfTheirGroups(t *testing.T) {
	s := ring()
	for worker := range s.job.Threads() {
		s.workerOf(worker)
	}
	var groups [][]int32
	kept := testgraph.BytesKeptBy(s.job, func() {
		groups = s.each("listing", 5, func(_ *worker, scratch *work.Job, i int, _ random.Source) [][]int32 {
			scratch.Reserve(100)
			return [][]int32{nil, {int32(i)}}
		})
	})
	if held := testgraph.BytesOfSlices(groups); kept != held || len(groups) != 5 {
		t.Errorf("%d bytes are counted for %d in %v", kept, held, groups)
	}
}

func TestAnIndexCountsItsEntries(t *testing.T) {
	x := newIndex(testgraph.Job(), 9, 1)
	kept := testgraph.BytesKeptBy(x.job, func() { x.add(0, span(0, 9)) })
	if held := testgraph.BytesOfSlices(x.entries); kept != held {
		t.Errorf("%d bytes are counted for %d", kept, held)
	}
}

func TestThePottsModelIsRefused(t *testing.T) {
	if _, err := Detect(testgraph.Job(), testgraph.Of([2]int{0, 1}).Graph(), 1, louvain.Options{ConstantPotts: true}); !errors.Is(err, work.ErrInput) {
		t.Errorf("got %v", err)
	}
}

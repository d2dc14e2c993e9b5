package work

import (
	"errors"
	"slices"
	"testing"
	"time"

	"cliquecd/internal/projection"
)

func TestManyShortLoopsNeverShareAWorkerAndLeaveNoHelper(t *testing.T) {
	job := New(Limits{Threads: 5})
	// The race detector sees it if two helpers have one number, or if one outlives its loop.
	sums := make([]int, job.Threads())
	for round := range 3000 {
		clear(sums)
		job.For(round%9, 1, func(worker, lo, _ int) { sums[worker] += 1 << lo })
		total := 0
		for _, sum := range sums {
			total += sum
		}
		if total != 1<<(round%9)-1 {
			t.Fatalf("round %d ran the ranges %b", round, total)
		}
	}
	for job.run.crew.idle.Load() > 0 || len(job.run.crew.seats) > 0 {
		time.Sleep(time.Millisecond)
	}
}

func TestProjectedLoopsRunInTurnAndStillUnwind(t *testing.T) {
	projection.Cores = 16
	defer func() { projection.Cores = 0 }()
	job := New(Limits{Threads: 1})
	var seen []int
	job.For(5, 2, func(worker, lo, hi int) { seen = append(seen, worker, lo, hi) })
	Pipeline(job, 2, 8, func(_, task int, send func(int)) { send(10 + task) }, func(value int) { seen = append(seen, value) })
	if want := []int{0, 0, 2, 0, 2, 4, 0, 4, 5, 10, 11}; !slices.Equal(seen, want) || job.Threads() != 16 {
		t.Errorf("saw %v with %d threads", seen, job.Threads())
	}
	var err error
	func() {
		defer job.Close(&err)
		job.For(2, 1, func(_, _, _ int) { job.Cancel() })
	}()
	if !errors.Is(err, ErrCancelled) {
		t.Errorf("got %v", err)
	}
}

func TestAnUnclearedBufferIsCountedAndReused(t *testing.T) {
	job := New(Limits{})
	small := Uncleared[int64](job, nil, 10)
	large := Uncleared(job, small, 100_000)
	large[len(large)-1] = 7
	again := Uncleared(job, large, 50_000)
	if len(small) != 10 || len(again) != 50_000 || again[:100_000][99_999] != 7 || job.held.Load() != 800_000 {
		t.Errorf("lengths of %d and %d, and %d bytes held", len(small), len(again), job.held.Load())
	}
}

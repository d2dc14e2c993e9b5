package work

import (
	"errors"
	"strings"
	"sync/atomic"
	"testing"
)

func guarded(job *Job, body func(scratch *Job)) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	body(scratch)
	return nil
}

func TestForVisitsEachIndexOnce(t *testing.T) {
	for _, threads := range []int{1, 4} {
		for _, n := range []int{0, 1, 7, 1000} {
			visits, busy := make([]atomic.Int32, n), make([]atomic.Bool, threads)
			New(Limits{Threads: threads}).For(n, 7, func(worker, lo, hi int) {
				if busy[worker].Swap(true) {
					t.Errorf("worker %d ran twice at once", worker)
				}
				for i := lo; i < hi; i++ {
					visits[i].Add(1)
				}
				busy[worker].Store(false)
			})
			for i := range visits {
				if got := visits[i].Load(); got != 1 {
					t.Fatalf("%d threads: index %d of %d was visited %d times", threads, i, n, got)
				}
			}
		}
	}
}

func TestPanicInAnyWorkerBecomesAnError(t *testing.T) {
	err := guarded(New(Limits{Threads: 4}), func(job *Job) {
		job.For(100, 1, func(_, _, _ int) { panic("boom") })
	})
	if !errors.Is(err, ErrPanic) || !strings.Contains(err.Error(), "boom") {
		t.Fatalf("got %v", err)
	}
}

func TestCancelStopsFor(t *testing.T) {
	var ran atomic.Int32
	err := guarded(New(Limits{Threads: 4}), func(job *Job) {
		job.For(1000, 1, func(_, _, _ int) {
			job.Cancel()
			ran.Add(1)
		})
	})
	if !errors.Is(err, ErrCancelled) || ran.Load() > 4 {
		t.Fatalf("got %v after %d ranges", err, ran.Load())
	}
}

func TestBudget(t *testing.T) {
	job := New(Limits{Memory: 1000})
	for range 3 {
		if err := guarded(job, func(scratch *Job) { Make[int64](scratch, 100) }); err != nil {
			t.Fatalf("scratch memory was not returned: %v", err)
		}
	}
	if got := job.PeakMemory(); got != 800 {
		t.Errorf("the peak is %d, want 800", got)
	}
	// So large a slice would kill the process if it were allocated before the check.
	err := guarded(job, func(scratch *Job) { Make[int64](scratch, 1<<42) })
	if !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), "35.18 TB") || !strings.Contains(err.Error(), "1 kB") {
		t.Fatalf("got %v", err)
	}
}

func TestProgressNeverPassesTheTotal(t *testing.T) {
	job := New(Limits{})
	job.Stage("first", 10)
	job.Advance(4)
	job.Stage("second", 5)
	job.Advance(7)
	if stage, done, total := job.Progress(); stage != "second" || done != 5 || total != 5 {
		t.Fatalf("got %s %d/%d", stage, done, total)
	}
}

package work

import (
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
)

func TestForRunsAllItsWorkersAtOnce(t *testing.T) {
	const threads = 4
	job := New(Limits{Threads: threads})
	var arrivals sync.WaitGroup
	arrivals.Add(threads)
	var built atomic.Int32
	visitsOf := PerWorker(job, func() *int {
		built.Add(1)
		return new(int)
	})
	job.For(3*threads-2, 3, func(worker, _, _ int) {
		// No worker can take a second range before each has its first.
		arrivals.Done()
		arrivals.Wait()
		*visitsOf(worker)++
		if worker > 0 && !debug.SetPanicOnFault(true) {
			t.Errorf("a memory fault in worker %d would kill the process", worker)
		}
	})
	for worker := range threads {
		if visits := *visitsOf(worker); visits != 1 {
			t.Errorf("worker %d took %d ranges", worker, visits)
		}
	}
	if built.Load() != threads {
		t.Errorf("%d states were built", built.Load())
	}
}

func TestForCutsRangesAtTheGrain(t *testing.T) {
	for n, want := range map[int][]int{0: nil, 6: {0, 3, 3, 6}, 7: {0, 3, 3, 6, 6, 7}} {
		var got []int
		New(Limits{Threads: 1}).For(n, 3, func(worker, lo, hi int) {
			runtime.Gosched()
			got = append(got, lo, hi)
			if worker != 0 {
				t.Errorf("one thread has a worker %d", worker)
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("%d indices are cut at %v", n, got)
		}
	}
}

func TestPipelineDeliversInTaskOrderAndStaysOnlyALittleAhead(t *testing.T) {
	const tasks = 200
	var want []int
	for task := range tasks {
		for value := range 1 + task%3 {
			want = append(want, 10*task+value)
		}
	}
	for _, threads := range []int{1, 4} {
		var got []int
		var started atomic.Int32
		Pipeline(New(Limits{Threads: threads}), tasks, 8, func(_, task int, send func(int)) {
			started.Add(1)
			for value := range 1 + task%3 {
				send(10*task + value)
			}
		}, func(value int) {
			runtime.Gosched()
			got = append(got, value)
			if lead := int(started.Load()) - value/10 - 1; lead > 4*threads {
				t.Errorf("%d threads are %d tasks ahead", threads, lead)
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("%d threads deliver %v", threads, got)
		}
	}
}

func TestPipelineReservesTwoValuesForEachOpenTask(t *testing.T) {
	for tasks, open := range map[int]int64{3: 4, 100: 9} {
		job := New(Limits{Threads: 2})
		Pipeline(job, tasks, 10, func(_, _ int, _ func(int)) {}, func(int) {})
		if job.PeakMemory() != 2*10*open {
			t.Errorf("%d tasks reserve %d bytes", tasks, job.PeakMemory())
		}
	}
}

func TestPipelineEndsEndlessProducersWhenTheConsumerStops(t *testing.T) {
	refusal := errors.New("enough")
	for want, stop := range map[error]func(*Job){
		refusal:      func(*Job) { Abort(refusal) },
		ErrPanic:     func(*Job) { panic("boom") },
		ErrCancelled: (*Job).Cancel,
	} {
		consumed := 0
		err := guarded(New(Limits{Threads: 4}), func(job *Job) {
			Pipeline(job, 50, 8, func(_, task int, send func(int)) {
				for {
					send(task)
				}
			}, func(int) {
				consumed++
				runtime.Gosched() // lets the next value arrive
				if consumed == 5 {
					stop(job)
				}
			})
		})
		if !errors.Is(err, want) || consumed != 5 {
			t.Errorf("got %v after %d values, want %v", err, consumed, want)
		}
	}
}

func TestPipelineReportsAFailedProducer(t *testing.T) {
	err := guarded(New(Limits{Threads: 4}), func(job *Job) {
		Pipeline(job, 50, 8, func(_, task int, send func(int)) {
			if task == 20 {
				Abort(LimitErrorf("full"))
			}
			send(task)
		}, func(int) {})
	})
	if !errors.Is(err, ErrLimit) {
		t.Errorf("got %v", err)
	}
}

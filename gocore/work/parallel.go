package work

import (
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// spinsBeforeSleep take about a tenth of a millisecond.
const spinsBeforeSleep = 1000

// Threads is the number of workers that For may use.
func (j *Job) Threads() int {
	if j.isSubtask {
		return 1
	}
	return j.run.threads
}

// For calls body on consecutive ranges of at most grain indices, which together cover [0, n).
// Ranges run in parallel, but never two with the same worker, which is below Threads.
// If body unwinds or panics, For waits for the other workers and unwinds in the caller.
func (j *Job) For(n, grain int, body func(worker, lo, hi int)) {
	if j.isProjected() {
		j.projectFor(n, grain, body)
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[error]
		running atomic.Int32
		workers sync.WaitGroup
	)
	drain := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				err := asError(cause)
				failure.CompareAndSwap(nil, &err)
			}
		}()
		for failure.Load() == nil {
			lo := int(next.Add(int64(grain))) - grain
			if lo >= n {
				return
			}
			j.Check()
			body(worker, lo, min(lo+grain, n))
		}
	}
	for worker := 1; worker < j.Threads() && worker*grain < n; worker++ {
		running.Add(1)
		workers.Go(func() {
			defer running.Add(-1)
			debug.SetPanicOnFault(true)
			drain(worker)
		})
	}
	drain(0)
	// The others are about to end, and waking from a sleep would take longer than they do.
	for spin := 0; spin < spinsBeforeSleep && running.Load() > 0; spin++ {
		runtime.Gosched()
	}
	workers.Wait()
	if err := failure.Load(); err != nil {
		Abort(*err)
	}
}

// PerWorker returns a function that gives each worker of For its own state, built on first use.
func PerWorker[T any](j *Job, build func() *T) func(worker int) *T {
	states := make([]*T, j.Threads())
	return func(worker int) *T {
		if states[worker] == nil {
			states[worker] = build()
		}
		return states[worker]
	}
}

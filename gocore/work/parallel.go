package work

import (
	"runtime"
	"sync"
	"sync/atomic"
)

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
	l := &loop{job: j, n: n, grain: grain, body: body}
	for worker := 1; worker < j.Threads() && worker*grain < n; worker++ {
		j.run.crew.call(seat{l, worker})
	}
	l.drain(0)
	l.awaitHelpers()
	if err := l.failure.Load(); err != nil {
		Abort(*err)
	}
}

// loop is one call of For.
type loop struct {
	job      *Job
	n, grain int
	body     func(worker, lo, hi int)
	next     atomic.Int64
	failure  atomic.Pointer[error]
	// Helpers hold gate for reading while they work. The caller locks it for good once no range is left, and so
	// need not wait for a helper that has yet to wake.
	gate sync.RWMutex
}

func (l *loop) drain(worker int) {
	defer func() {
		if cause := recover(); cause != nil {
			err := asError(cause)
			l.failure.CompareAndSwap(nil, &err)
		}
	}()
	for l.failure.Load() == nil {
		lo := int(l.next.Add(int64(l.grain))) - l.grain
		if lo >= l.n {
			return
		}
		l.job.Check()
		l.body(worker, lo, min(lo+l.grain, l.n))
	}
}

func (l *loop) help(worker int) {
	if l.gate.TryRLock() {
		defer l.gate.RUnlock()
		l.drain(worker)
	}
}

// awaitHelpers first spins, since they are about to end, and waking from a sleep would take longer than they do.
func (l *loop) awaitHelpers() {
	if !spinUntil(l.gate.TryLock) {
		l.gate.Lock()
	}
}

// spinUntil tries something for about a tenth of a millisecond, and reports whether it succeeded.
func spinUntil(try func() bool) bool {
	const yields, triesPerYield = 200, 128
	for range yields {
		for range triesPerYield {
			if try() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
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

// Package projection estimates what more cores would save, from a run on one. It serves the benchmarks.
//
// The tasks of a parallel loop run in turn, and each one's time goes to the imagined worker that is free first.
// Contention for memory and caches is ignored, so the estimate is hopeful.
package projection

import (
	"slices"
	"sync/atomic"
	"time"
)

// costOfLoop is charged for starting and joining the workers of a loop.
const costOfLoop = 5 * time.Microsecond

var (
	// Cores is the number of imagined workers, or 0 if nothing is projected. It is set before any job starts.
	Cores int

	saved     atomic.Int64
	isRunning atomic.Bool
)

// Saved is how much sooner all loops so far would have ended.
func Saved() time.Duration { return time.Duration(saved.Load()) }

// Loop is the schedule of one parallel loop.
type Loop struct {
	busy []time.Duration
	// beside is the work of the goroutine that runs alongside the workers, if there is one.
	beside time.Duration
	tasks  int
}

// Run lets body time its tasks. A loop within another saves nothing, since the outer one has taken the cores.
func Run(body func(*Loop)) {
	loop := &Loop{busy: make([]time.Duration, Cores)}
	if isRunning.Swap(true) {
		body(loop)
		return
	}
	defer isRunning.Store(false)
	start := time.Now()
	body(loop)
	// The time between the tasks goes to keeping this schedule, which real workers would not do.
	saved.Add(int64(time.Since(start) - loop.length()))
}

// Task runs what one worker would.
func (l *Loop) Task(task func()) {
	start, beside := time.Now(), l.beside
	task()
	l.deal(time.Since(start) - (l.beside - beside))
}

// Beside runs, from within a task, what the consumer of a pipeline would.
func (l *Loop) Beside(step func()) {
	start := time.Now()
	step()
	l.beside += time.Since(start)
}

func (l *Loop) deal(length time.Duration) {
	l.busy[slices.Index(l.busy, slices.Min(l.busy))] += length
	l.tasks++
}

// length is the time until the last worker ends.
func (l *Loop) length() time.Duration {
	total := l.beside
	for _, busy := range l.busy {
		total += busy
	}
	if l.tasks < 2 {
		return total
	}
	return max(slices.Max(l.busy), l.beside, total/time.Duration(len(l.busy))) + costOfLoop
}

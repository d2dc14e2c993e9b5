// Package work carries what every kernel needs: cancellation, progress, a worker pool and a
// memory budget.
//
// Inside a kernel, cancellation and an exhausted budget unwind the stack, so that hot loops hold
// no error plumbing. Every entry point turns them back into an error:
//
//	func Method(job *work.Job, g *graph.Graph) (result []int32, err error) {
//		scratch := job.Scratch()
//		defer scratch.Close(&err)
//		queue := work.Make[int32](scratch, n) // counted until Method returns
//		result = work.Make[int32](job, n)     // counted for as long as the caller's job
package work

import (
	"math"
	"runtime"
	"sync"
	"sync/atomic"

	"cliquecd/internal/projection"
)

// maxThreads bounds the per-worker state that a mistaken thread count could ask for.
const maxThreads = 1024

// Limits are the resources that a job may use. The zero value sets no limit of its own.
type Limits struct {
	// Threads is the number of workers; 0 means the cores that this process may use.
	Threads int `json:"threads"`
	// Memory is the budget in bytes; 0 means no budget.
	Memory int64 `json:"memory_limit"`
}

// Job is one computation. Cancel, Progress and PeakMemory may be called from any goroutine.
type Job struct {
	run  *run
	held atomic.Int64
	// isSubtask keeps the job to one thread, and out of the progress report.
	isSubtask bool
}

// run is the state that a job shares with its scratch jobs.
type run struct {
	threads   int
	cancelled atomic.Bool
	budget    budget
	crew      crew

	stageLock sync.Mutex
	stage     string
	total     int64
	done      atomic.Int64
}

// New returns a job with the given limits.
func New(limits Limits) *Job {
	r := &run{threads: min(limits.Threads, maxThreads)}
	if r.threads <= 0 {
		r.threads = runtime.GOMAXPROCS(0)
	}
	if projection.Cores > 0 {
		r.threads = projection.Cores // so that work is divided as it would be
	}
	r.crew.seats = make(chan seat, r.threads)
	r.budget.limit = limits.Memory
	if limits.Memory <= 0 {
		r.budget.limit = math.MaxInt64
	}
	return &Job{run: r}
}

// Scratch returns a view of the job whose memory goes back to the budget at Close.
func (j *Job) Scratch() *Job { return &Job{run: j.run, isSubtask: j.isSubtask} }

// Subtask runs one of many small computations, which may call other entry points. Its job has one thread,
// reports no progress, and gives its memory back at the end.
func (j *Job) Subtask(body func(*Job)) {
	sub := &Job{run: j.run, isSubtask: true}
	defer func() { sub.Release(sub.held.Load()) }()
	body(sub)
}

// Close releases the job's memory, and stores in err whatever is unwinding the stack: a
// cancellation, a limit or a panic. It must be deferred directly.
func (j *Job) Close(err *error) {
	j.Release(j.held.Load())
	if cause := recover(); cause != nil {
		*err = asError(cause)
	}
}

// Cancel makes the job's entry point return ErrCancelled soon.
func (j *Job) Cancel() { j.run.cancelled.Store(true) }

// Check unwinds if the job was cancelled. It is cheap enough for a loop over nodes.
func (j *Job) Check() {
	if j.run.cancelled.Load() {
		Abort(ErrCancelled)
	}
}

// Stage starts a named part of the work, of total steps.
func (j *Job) Stage(name string, total int) {
	if j.Check(); j.isSubtask {
		return
	}
	r := j.run
	r.stageLock.Lock()
	defer r.stageLock.Unlock()
	r.stage, r.total = name, int64(total)
	r.done.Store(0)
}

// Advance records steps of the current stage, and unwinds if the job was cancelled.
func (j *Job) Advance(steps int) {
	if !j.isSubtask {
		j.run.done.Add(int64(steps))
	}
	j.Check()
}

// Tick is Advance for a loop of short steps, where step counts from 0.
func (j *Job) Tick(step int) {
	const batch = 256
	if step%batch == batch-1 {
		j.Advance(batch)
	}
}

// Progress reports the current stage. A stage may end before done reaches total.
func (j *Job) Progress() (stage string, done, total int64) {
	r := j.run
	r.stageLock.Lock()
	defer r.stageLock.Unlock()
	return r.stage, min(r.done.Load(), r.total), r.total
}

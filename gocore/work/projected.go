package work

import "cliquecd/internal/projection"

// isProjected says that loops run on the caller's goroutine, and are timed as if on several cores.
func (j *Job) isProjected() bool { return projection.Cores > 0 && !j.isSubtask }

func (j *Job) projectFor(n, grain int, body func(worker, lo, hi int)) {
	projection.Run(func(loop *projection.Loop) {
		for lo := 0; lo < n; lo += grain {
			j.Check()
			loop.Task(func() { body(0, lo, min(lo+grain, n)) })
		}
	})
}

func projectPipeline[T any](j *Job, n int, produce func(worker, task int, send func(T)), consume func(T)) {
	projection.Run(func(loop *projection.Loop) {
		send := func(value T) { loop.Beside(func() { consume(value) }) }
		for task := range n {
			j.Check()
			loop.Task(func() { produce(0, task, send) })
		}
	})
}

package work

import "sync"

// Pipeline runs produce for each of n tasks in parallel, and passes what they send to consume, on the
// caller's goroutine and in the order of the tasks. Producers wait for consume, so that only a few
// values for each worker, of at most valueBytes each, exist at a time. If either function unwinds,
// Pipeline stops the job, waits for the workers and unwinds in the caller.
func Pipeline[T any](j *Job, n int, valueBytes int64, produce func(worker, task int, send func(T)), consume func(T)) {
	const tasksAheadPerWorker, valuesPerTask = 4, 1
	ahead := min(n, tasksAheadPerWorker*j.Threads())
	j.Reserve(int64((ahead+1)*(valuesPerTask+1)) * valueBytes)
	if j.isProjected() {
		projectPipeline(j, n, produce, consume)
		return
	}

	var (
		// outputs holds the channel of each task that has been handed out, in order.
		outputs  = make(chan chan T, ahead)
		handOut  sync.Mutex
		nextTask int
		failure  error
	)
	go func() {
		defer close(outputs)
		defer j.Scratch().Close(&failure)
		j.For(n, 1, func(worker, _, _ int) {
			output := make(chan T, valuesPerTask)
			defer close(output)
			handOut.Lock()
			task := nextTask
			nextTask++
			outputs <- output
			handOut.Unlock()
			produce(worker, task, func(value T) {
				j.Check()
				output <- value
			})
		})
	}()

	// Whatever happens, every channel is read to its end, so that no producer stays blocked.
	var refusal error
	for output := range outputs {
		for value := range output {
			if refusal != nil {
				continue
			}
			func() {
				defer j.Scratch().Close(&refusal)
				j.Check()
				consume(value)
			}()
			if refusal != nil {
				j.Cancel()
			}
		}
	}
	for _, err := range []error{refusal, failure} {
		if err != nil {
			Abort(err)
		}
	}
}

package testgraph

import (
	"cliquecd/gocore/work"
)

// StopsOnceCancelled cancels a job and then runs a step that uses it. It reports whether the step unwinds.
// Any allocation does, so this tests the loops of steps that allocate nothing.
func StopsOnceCancelled(job *work.Job, step func()) bool {
	job.Cancel()
	return IsStoppedByCancel(step)
}

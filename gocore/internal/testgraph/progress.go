package testgraph

import (
	"fmt"

	"cliquecd/gocore/work"
)

// UncappedProgress is the progress of an idle job as "stage done/total". Unlike Job.Progress, it shows
// steps that were counted past the total.
func UncappedProgress(job *work.Job) string {
	const setBack = 1 << 30
	job.Advance(-setBack)
	defer job.Advance(setBack)
	stage, done, total := job.Progress()
	return fmt.Sprintf("%s %d/%d", stage, done+setBack, total)
}

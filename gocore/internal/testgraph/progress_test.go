package testgraph

import "testing"

func TestUncappedProgressShowsAnOvershootAndChangesNothing(t *testing.T) {
	job := Job()
	job.Stage("counting", 5)
	job.Advance(7)
	for range 2 {
		if got := UncappedProgress(job); got != "counting 7/5" {
			t.Errorf("got %s", got)
		}
	}
}

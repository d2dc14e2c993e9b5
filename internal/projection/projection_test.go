package projection

import (
	"testing"
	"time"
)

func TestTasksGoToTheWorkerThatIsFreeFirst(t *testing.T) {
	for _, c := range []struct {
		cores        int
		tasks        []time.Duration
		beside, want time.Duration
	}{
		{4, []time.Duration{9}, 0, 9 * time.Second},
		{2, []time.Duration{1, 1, 1, 1}, 0, 2*time.Second + costOfLoop},
		{2, []time.Duration{1, 1, 4}, 0, 5*time.Second + costOfLoop},
		{2, []time.Duration{4, 1, 1}, 0, 4*time.Second + costOfLoop},
		{16, []time.Duration{1, 1, 1}, 0, time.Second + costOfLoop},
		// A slow consumer holds the workers up, and a quick one still needs a core.
		{4, []time.Duration{1, 1, 1}, 5, 5*time.Second + costOfLoop},
		{2, []time.Duration{3, 3}, 2, 4*time.Second + costOfLoop},
	} {
		loop := Loop{busy: make([]time.Duration, c.cores), beside: c.beside * time.Second}
		for _, task := range c.tasks {
			loop.deal(task * time.Second)
		}
		if got := loop.length(); got != c.want {
			t.Errorf("%v on %d cores takes %v, want %v", c.tasks, c.cores, got, c.want)
		}
	}
}

func TestOnlyTheOuterOfTwoLoopsCounts(t *testing.T) {
	Cores = 2
	defer func() { Cores = 0 }()
	// These tasks take no real time, so each loop that counts loses its length.
	twoHours := func(loop *Loop) {
		loop.deal(time.Hour)
		loop.deal(time.Hour)
	}
	before := Saved()
	Run(func(loop *Loop) {
		Run(twoHours)
		twoHours(loop)
	})
	Run(twoHours)
	if got := (Saved() - before).Round(time.Hour); got != -2*time.Hour {
		t.Errorf("saved %v", got)
	}
}

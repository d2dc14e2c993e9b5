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
		{4, []time.Duration{9}, 0, 0},
		{2, []time.Duration{1, 1, 1, 1}, 0, 2*time.Second - costOfLoop},
		{2, []time.Duration{1, 1, 4}, 0, time.Second - costOfLoop},
		{2, []time.Duration{4, 1, 1}, 0, 2*time.Second - costOfLoop},
		{16, []time.Duration{1, 1, 1}, 0, 2*time.Second - costOfLoop},
		// A slow consumer holds the workers up, and a quick one still needs a core.
		{4, []time.Duration{1, 1, 1}, 5, 3*time.Second - costOfLoop},
		{2, []time.Duration{3, 3}, 2, 4*time.Second - costOfLoop},
	} {
		loop := Loop{busy: make([]time.Duration, c.cores), beside: c.beside * time.Second}
		for _, task := range c.tasks {
			loop.deal(task * time.Second)
		}
		if got := loop.saving(); got != c.want {
			t.Errorf("%v on %d cores saves %v, want %v", c.tasks, c.cores, got, c.want)
		}
	}
}

func TestOnlyTheOuterOfTwoLoopsSaves(t *testing.T) {
	Cores = 2
	defer func() { Cores = 0 }()
	twoSeconds := func(loop *Loop) {
		loop.deal(time.Second)
		loop.deal(time.Second)
	}
	before := Saved()
	Run(func(loop *Loop) {
		Run(twoSeconds)
		twoSeconds(loop)
	})
	Run(twoSeconds)
	if got, want := Saved()-before, 2*(time.Second-costOfLoop); got != want {
		t.Errorf("saved %v, want %v", got, want)
	}
}

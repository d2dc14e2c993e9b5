package work

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
)

func progressOf(job *Job) string {
	stage, done, total := job.Progress()
	return fmt.Sprintf("%s %d/%d", stage, done, total)
}

func TestLimitsHaveDefaultsAndBounds(t *testing.T) {
	cores := runtime.GOMAXPROCS(0)
	for asked, want := range map[int]int{-1: cores, 0: cores, 1: 1, 7: 7, 1024: 1024, 1025: 1024} {
		if got := New(Limits{Threads: asked}).Scratch().Threads(); got != want {
			t.Errorf("asking for %d threads gives %d, want %d", asked, got, want)
		}
	}
	for asked, want := range map[int64]int64{-1: math.MaxInt64, 0: math.MaxInt64, 1: 1, 900: 900} {
		if got := New(Limits{Memory: asked}).FreeMemory(); got != want {
			t.Errorf("asking for %d bytes gives %d, want %d", asked, got, want)
		}
	}
}

func TestEachStageCountsFromZero(t *testing.T) {
	job := New(Limits{})
	job.Stage("first", 10)
	job.Advance(4)
	job.Scratch().Stage("second", 9)
	job.Advance(2)
	job.Scratch().Advance(3)
	if got := progressOf(job); got != "second 5/9" {
		t.Errorf("got %s", got)
	}
}

func TestTickReportsWholeBatches(t *testing.T) {
	job := New(Limits{})
	job.Stage("ticking", 1000)
	for step := range 1000 {
		job.Tick(step)
		if _, done, _ := job.Progress(); done != int64((step+1)/256*256) {
			t.Fatalf("%d are done after step %d", done, step)
		}
	}
}

func TestASubtaskIsSerialAndSilentAndKeepsNoMemory(t *testing.T) {
	job := New(Limits{Threads: 4, Memory: 100})
	job.Stage("outer", 10)
	job.Subtask(func(sub *Job) {
		for _, view := range []*Job{sub, sub.Scratch()} {
			view.Stage("inner", 5)
			view.Advance(3)
			if view.Threads() != 1 {
				t.Errorf("a subtask has %d threads", view.Threads())
			}
		}
		sub.Reserve(60)
		if job.FreeMemory() != 40 {
			t.Errorf("%d bytes are free during the subtask", job.FreeMemory())
		}
	})
	if got := progressOf(job); got != "outer 0/10" || job.FreeMemory() != 100 {
		t.Errorf("the job is at %s, with %d bytes free", got, job.FreeMemory())
	}
}

func TestEveryCheckpointNoticesACancellation(t *testing.T) {
	for name, checkpoint := range map[string]func(*Job){
		"Check":   (*Job).Check,
		"Stage":   func(job *Job) { job.Stage("late", 1) },
		"Advance": func(job *Job) { job.Advance(1) },
		"Tick":    func(job *Job) { job.Tick(255) },
		"Reserve": func(job *Job) { job.Reserve(1) },
		"For":     func(job *Job) { job.For(1, 1, func(_, _, _ int) {}) },
		"Subtask": func(job *Job) { job.Subtask((*Job).Check) },
	} {
		job := New(Limits{})
		if err := guarded(job, checkpoint); err != nil {
			t.Errorf("%s before the cancellation: %v", name, err)
		}
		job.Cancel()
		if err := guarded(job, checkpoint); !errors.Is(err, ErrCancelled) {
			t.Errorf("%s after the cancellation: %v", name, err)
		}
	}
}

func TestAnErrorHasOneKindAndItsOwnMessage(t *testing.T) {
	for kind, err := range map[error]error{ErrInput: InputErrorf("%d pears", 3), ErrLimit: LimitErrorf("%d pears", 3)} {
		if err.Error() != "3 pears" {
			t.Errorf("the message is %q", err)
		}
		for _, other := range []error{ErrInput, ErrLimit, ErrCancelled, ErrPanic} {
			if errors.Is(err, other) != errors.Is(kind, other) {
				t.Errorf("%q is confused with %q", kind, other)
			}
		}
	}
}

func TestMustPassesAValueOnOrUnwinds(t *testing.T) {
	if got := Must(7, nil); got != 7 {
		t.Errorf("got %d", got)
	}
	refusal := errors.New("refused")
	if err := guarded(New(Limits{}), func(*Job) { Must(7, refusal) }); !errors.Is(err, refusal) {
		t.Errorf("got %v", err)
	}
}

func TestAPanicKeepsItsTraceAndReleasesMemory(t *testing.T) {
	job := New(Limits{Memory: 100})
	err := guarded(job, func(scratch *Job) {
		scratch.Reserve(30)
		panic("boom")
	})
	if !errors.Is(err, ErrPanic) || !strings.Contains(err.Error(), t.Name()) || job.FreeMemory() != 100 {
		t.Errorf("%d bytes are free after %v", job.FreeMemory(), err)
	}
}

func TestChooseFindsOrListsTheChoices(t *testing.T) {
	choices := []string{"red", "green"}
	for want, choice := range choices {
		if got, err := Choose("colour", choice, choices); got != want || err != nil {
			t.Errorf("%s: got %d, %v", choice, got, err)
		}
	}
	got, err := Choose("colour", "blue", choices)
	if got != 0 || !errors.Is(err, ErrInput) || err.Error() != "colour must be one of 'red', 'green', not 'blue'" {
		t.Errorf("got %d, %v", got, err)
	}
}

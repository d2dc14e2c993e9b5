package main

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"testing"
	"time"

	"cliquecd/gocore/work"
)

type cProgress struct {
	done, total int64
	stage       [48]byte
}

func untilCancelled(t *task) results {
	for {
		t.job.Check()
		runtime.Gosched()
	}
}

func TestARunningJobHasProgressButNoResults(t *testing.T) {
	reached, release := make(chan struct{}), make(chan struct{})
	job := beginBody(t, "{}", func(t *task) results {
		t.job.Stage("working", 10)
		t.job.Advance(3)
		close(reached)
		<-release
		return numbers(1.5)
	})
	<-reached
	for _, timeout := range []int{0, 2} {
		if status := call(cliquecd_job_wait, job, timeout); status != statusRunning || job.arrays() != nil || job.message() != "" {
			t.Errorf("after %d ms the status is %d", timeout, status)
		}
	}
	var progress cProgress
	status := call(cliquecd_job_progress, job, &progress)
	if status != statusOK || progress.done != 3 || progress.total != 10 || !bytes.HasPrefix(progress.stage[:], []byte("working\x00")) {
		t.Errorf("got the status %d and %v", status, progress)
	}
	if status := call(cliquecd_job_progress, job, nil); status != statusBadInput {
		t.Errorf("a null pointer gives %d", status)
	}
	close(release)
	if status := call(cliquecd_job_wait, job, -1); status != statusOK || job.message() != "" {
		t.Errorf("got the status %d and %q", status, job.message())
	}
	expect(t, job.arrays(), []float64{1.5})
}

func TestCancellingStopsAJobAndMayBeRepeated(t *testing.T) {
	job := beginBody(t, "{}", untilCancelled)
	for range 2 {
		if status := call(cliquecd_job_cancel, job); status != statusOK {
			t.Errorf("got %d", status)
		}
	}
	expectFailure(t, job, statusCancelled, "cancelled")
}

func TestFreeingWaitsUntilTheJobHasStopped(t *testing.T) {
	hasStopped := false
	job := beginBody(t, "{}", func(t *task) results {
		defer func() { hasStopped = true }()
		return untilCancelled(t)
	})
	if status := job.free(); status != statusOK || !hasStopped {
		t.Errorf("got the status %d, and stopped is %v", status, hasStopped)
	}
}

func TestAHandleThatIsNotInUseIsRefused(t *testing.T) {
	freed := beginBody(t, "{}", untilCancelled)
	freed.free()
	for _, job := range []handle{0, freed, freed + 1} {
		got := []int64{
			job.wait(), call(cliquecd_job_progress, job, &cProgress{}), call(cliquecd_job_cancel, job), job.free(),
			call(cliquecd_job_error, job, nil, 0), call(cliquecd_job_result, job, 0, nil, nil, 0),
		}
		if !slices.Equal(got, []int64{statusBadInput, statusBadInput, statusBadInput, statusBadInput, -1, -1}) {
			t.Errorf("the handle %d gives %v", job, got)
		}
	}
	if status := call(cliquecd_cpu_info, nil, nil); status != statusBadInput {
		t.Errorf("starting without room for a handle gives %d", status)
	}
}

func TestEachKindOfErrorHasItsStatus(t *testing.T) {
	for status, err := range map[int64]error{
		statusBadInput:  work.InputErrorf("wrong"),
		statusLimit:     work.LimitErrorf("large"),
		statusCancelled: work.ErrCancelled,
		statusInternal:  errors.New("other"),
	} {
		expectFailure(t, beginBody(t, "{}", func(*task) results { return work.Must(numbers(1), err) }), status, err.Error())
	}
}

func TestAPanicFailsOnlyItsJob(t *testing.T) {
	expectFailure(t, beginBody(t, "{}", func(*task) results { panic("broken") }), statusInternal, "Go panic: broken")
}

func TestAJobTurnsMemoryFaultsIntoPanics(t *testing.T) {
	wasSet := false
	job := beginBody(t, "{}", func(*task) results {
		wasSet = debug.SetPanicOnFault(true)
		return nil
	})
	if job.wait() != statusOK || !wasSet {
		t.Error("a fault in borrowed memory would end the process")
	}
}

func TestTheCallersCopyOfTheResultsMustFitTheBudget(t *testing.T) {
	body := func(*task) results { return append(numbers(1, 2), numbers(3)...) }
	expectFailure(t, beginBody(t, `{"memory_limit": 23}`, body), statusLimit, "memory limit")
	if status := beginBody(t, `{"memory_limit": 24}`, body).wait(); status != statusOK {
		t.Errorf("an exact budget gives %d", status)
	}
}

func TestAMessageIsCopiedAsSnprintfWould(t *testing.T) {
	job := beginBody(t, "{}", func(*task) results { return work.Must(results{}, errors.New("abc")) })
	job.wait()
	for capacity, want := range map[int]string{-1: "......", 0: "......", 1: "\x00.....", 3: "ab\x00...", 4: "abc\x00..", 6: "abc\x00.."} {
		buffer := []byte("......")
		if length := call(cliquecd_job_error, job, buffer, capacity); length != 3 || string(buffer) != want {
			t.Errorf("a capacity of %d gives %d and %q", capacity, length, buffer)
		}
	}
	if length := call(cliquecd_job_error, job, nil, 10); length != 3 {
		t.Errorf("a null buffer gives %d", length)
	}
}

func TestAResultIsCopiedOnlyIfItFits(t *testing.T) {
	job := beginBody(t, "{}", func(*task) results { return results{arrayOf([]int32{7, 8})} })
	job.wait()
	for capacity, want := range map[int][]int32{7: {0, 0, 0}, 8: {7, 8, 0}, 12: {7, 8, 0}} {
		buffer := make([]int32, 3)
		if length := call(cliquecd_job_result, job, 0, nil, buffer, capacity); length != 2 || !slices.Equal(buffer, want) {
			t.Errorf("a capacity of %d gives %d and %v", capacity, length, buffer)
		}
	}
	for index, want := range map[int]int64{-1: -1, 0: 2, 1: -1} {
		if length := call(cliquecd_job_result, job, index, nil, nil, 100); length != want {
			t.Errorf("the index %d gives %d", index, length)
		}
	}
}

func TestEachBatchLastsUntilTheNextWait(t *testing.T) {
	job := beginBody(t, "{}", func(t *task) results {
		return work.Must(numbers(2), errors.Join(t.stream(numbers(0)), t.stream(numbers(1))))
	})
	for i, want := range []int64{statusBatch, statusBatch, statusOK} {
		if status := job.wait(); status != want {
			t.Fatalf("wait %d gives %d", i, status)
		}
		expect(t, job.arrays(), []float64{float64(i)})
	}
}

func TestCancellingReleasesAJobThatWaitsWithABatch(t *testing.T) {
	streamed := make(chan error, 1)
	job := beginBody(t, "{}", func(t *task) results {
		streamed <- t.stream(numbers(0))
		return nil
	})
	call(cliquecd_job_cancel, job)
	if err := <-streamed; !errors.Is(err, work.ErrCancelled) {
		t.Errorf("got %v", err)
	}
}

func TestJobsOfSeveralCallersStayApart(t *testing.T) {
	var callers sync.WaitGroup
	for caller := range 8 {
		callers.Go(func() {
			job := beginBody(t, fmt.Sprintf(`{"threads": %d}`, caller+1), func(t *task) results { return numbers(float64(t.job.Threads())) })
			job.wait()
			expect(t, job.arrays(), []float64{float64(caller + 1)})
		})
	}
	callers.Wait()
}

func TestFreeingALargeJobReturnsMemoryToTheSystem(t *testing.T) {
	forcedCollections := func() uint32 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.NumForcedGC
	}
	before := forcedCollections()
	job := beginBody(t, "{}", func(t *task) results {
		t.job.Reserve(minReturnedMemory)
		return nil
	})
	job.wait()
	job.free()
	// The collection runs in the background.
	for tries := 0; forcedCollections() == before; tries++ {
		if tries == 10_000 {
			t.Fatal("nothing was collected")
		}
		time.Sleep(time.Millisecond)
	}
}

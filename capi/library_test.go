package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/cpuid/v2"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/work"
)

func TestTheABIVersionIsOne(t *testing.T) {
	if got := call(cliquecd_abi_version); got != 1 {
		t.Errorf("got %d", got)
	}
}

func TestUsageCountsJobsUntilTheyAreFreed(t *testing.T) {
	jobs := []handle{beginBody(t, "{}", untilCancelled), beginBody(t, "{}", untilCancelled)}
	for i, job := range jobs {
		bytes, count, goroutines := int64(-1), int64(-1), int64(-1)
		status := call(cliquecd_usage, &bytes, &count, &goroutines)
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		if status != statusOK || count != int64(len(jobs)-i) || goroutines <= count || bytes <= 0 || bytes > int64(stats.Sys) {
			t.Errorf("got the status %d, %d bytes, %d jobs and %d goroutines", status, bytes, count, goroutines)
		}
		job.free()
	}
	for missing := range 3 {
		arguments := []any{new(int64), new(int64), new(int64)}
		arguments[missing] = nil
		if status := call(cliquecd_usage, arguments...); status != statusBadInput {
			t.Errorf("without argument %d the status is %d", missing, status)
		}
	}
}

func TestCPUInfoDescribesThisProcess(t *testing.T) {
	var got map[string]any
	if err := json.Unmarshal(run(t, cliquecd_cpu_info, `{"threads": 5}`)[0].([]byte), &got); err != nil {
		t.Fatal(err)
	}
	want := map[string]any{
		"kernel": clique.Kernel(), "supported_kernels": clique.SupportedKernels(),
		"processor": cpuid.CPU.BrandName, "threads": 5, "go": runtime.Version(),
	}
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheEnvironmentCapsTheKernel(t *testing.T) {
	original := clique.Kernel()
	t.Cleanup(func() { work.Must(original, clique.LimitKernel(original)) })
	t.Setenv("CLIQUECD_KERNEL", " ")
	if err := applyEnvironment(); err != nil || clique.Kernel() != original {
		t.Errorf("a blank gives %s, %v", clique.Kernel(), err)
	}
	for _, name := range clique.SupportedKernels() {
		t.Setenv("CLIQUECD_KERNEL", " "+strings.ToUpper(name)+"\n")
		if err := applyEnvironment(); err != nil || clique.Kernel() != name {
			t.Errorf("%s gives %s, %v", name, clique.Kernel(), err)
		}
	}
}

func TestAMistypedKernelFailsEveryJob(t *testing.T) {
	original := errEnvironment
	t.Cleanup(func() { errEnvironment = original })
	t.Setenv("CLIQUECD_KERNEL", "fastest")
	if errEnvironment = applyEnvironment(); !errors.Is(errEnvironment, work.ErrInput) {
		t.Errorf("got %v", errEnvironment)
	}
	expectFailure(t, begin(t, cliquecd_cpu_info, ""), statusBadInput, "CLIQUECD_KERNEL")
}

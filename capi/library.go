// Command capi is the C interface of gocore, built with -buildmode=c-shared.
// cliquecd.h documents it. An export only borrows its arguments and hands a task to start.
package main

// #include "exports.h"
import "C"

import (
	"encoding/json"
	"os"
	"runtime"
	"runtime/metrics"
	"strconv"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/work"
	"cliquecd/internal/projection"
)

func main() {}

func init() { C.restore_host() }

// errEnvironment fails every job, so that a mistyped variable is not silently ignored.
var errEnvironment = applyEnvironment()

func applyEnvironment() error {
	if name := strings.ToLower(strings.TrimSpace(os.Getenv("CLIQUECD_KERNEL"))); name != "" {
		if err := clique.LimitKernel(name); err != nil {
			return work.InputErrorf("CLIQUECD_KERNEL: %v", err)
		}
	}
	// This variable is for the benchmarks, and no part of the interface.
	if text := os.Getenv("CLIQUECD_PROJECTED_CORES"); text != "" {
		cores, err := strconv.ParseUint(text, 10, 10)
		if err != nil {
			return work.InputErrorf("CLIQUECD_PROJECTED_CORES: %v", err)
		}
		projection.Cores = int(cores)
	}
	return nil
}

//export cliquecd_abi_version
func cliquecd_abi_version() C.int32_t { return C.CLIQUECD_ABI_VERSION }

//export cliquecd_usage
func cliquecd_usage(bytes, jobs, goroutines *C.int64_t) C.int32_t {
	if bytes == nil || jobs == nil || goroutines == nil {
		return C.CLIQUECD_BAD_INPUT
	}
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	*bytes, *jobs = C.int64_t(samples[0].Value.Uint64()-samples[1].Value.Uint64()), 0
	for range tasks.Range {
		*jobs++
	}
	*goroutines = C.int64_t(runtime.NumGoroutine())
	return C.CLIQUECD_OK
}

//export cliquecd_heap_bytes
func cliquecd_heap_bytes() C.int64_t {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(samples)
	total := uint64(0)
	for _, sample := range samples {
		total += sample.Value.Uint64()
	}
	return C.int64_t(total)
}

//export cliquecd_cpu_info
func cliquecd_cpu_info(options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		info := map[string]any{
			"kernel":            clique.Kernel(),
			"supported_kernels": clique.SupportedKernels(),
			"processor":         cpuid.CPU.BrandName,
			"threads":           t.job.Threads(),
			"go":                runtime.Version(),
		}
		if projection.Cores > 0 {
			info["seconds_saved"] = projection.Saved().Seconds()
		}
		return results{arrayOf(work.Must(json.Marshal(info)))}
	})
}

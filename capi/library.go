// Command capi is the C interface of gocore, built with -buildmode=c-shared.
// cliquecd.h documents it. An export only borrows its arguments and hands a task to start.
package main

// #include "exports.h"
import "C"

import (
	"encoding/json"
	"os"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/work"
)

func main() {}

// errEnvironment fails every job, so that a mistyped variable is not silently ignored.
var errEnvironment = applyEnvironment()

func applyEnvironment() error {
	if name := strings.ToLower(strings.TrimSpace(os.Getenv("CLIQUECD_KERNEL"))); name != "" {
		if err := clique.LimitKernel(name); err != nil {
			return work.InputErrorf("CLIQUECD_KERNEL: %v", err)
		}
	}
	return nil
}

//export cliquecd_abi_version
func cliquecd_abi_version() C.int32_t { return C.CLIQUECD_ABI_VERSION }

//export cliquecd_cpu_info
func cliquecd_cpu_info(options *C.const_char, handle *C.cliquecd_job) C.int32_t {
	return start(handle, options, &settings{}, func(t *task) results {
		return results{arrayOf(work.Must(json.Marshal(map[string]any{
			"kernel":            clique.Kernel(),
			"supported_kernels": clique.SupportedKernels(),
			"processor":         cpuid.CPU.BrandName,
			"threads":           t.job.Threads(),
			"go":                runtime.Version(),
		})))}
	})
}

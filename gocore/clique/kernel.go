package clique

import "cliquecd/gocore/internal/bitset"

// Kernel names the instructions that searches use: "portable", "avx2" or "avx512".
// It never changes a result.
func Kernel() string { return bitset.Kernel() }

// SupportedKernels lists the kernels that this processor runs, slowest first.
func SupportedKernels() []string { return bitset.SupportedKernels() }

// LimitKernel selects the fastest supported kernel that is not above the named one.
// No search may be running.
func LimitKernel(name string) error { return bitset.LimitKernel(name) }

package bitset

import (
	"slices"

	"cliquecd/gocore/work"
)

// kernel is one implementation of the operations on long rows, whose lengths are positive
// multiples of vectorWords.
type kernel struct {
	name      string
	countRows func(cells, set []uint64, nodes, counts []int32)
	intersect func(dst, a, b []uint64) int
	subtract  func(dst, other []uint64)
	// trianglesAcross works on blocks, and not on long rows.
	trianglesAcross func(ab, ac, bc *Block, a, b, c uint64) int
}

var (
	// kernelNames lists every kernel, slowest first.
	kernelNames = []string{"portable", "avx2", "avx512"}
	// supported is the start of that list which this processor runs.
	supported = append([]kernel{{"portable", countRowsPortable, intersectPortable, subtractPortable, trianglesAcrossPortable}}, vectorKernels()...)
	active    = supported[len(supported)-1]
)

// Kernel returns the name of the kernel in use.
func Kernel() string { return active.name }

// SupportedKernels returns the names of the kernels that this processor runs, slowest first.
func SupportedKernels() []string { return slices.Clone(kernelNames[:len(supported)]) }

// LimitKernel selects the fastest supported kernel that is not above the named one.
// No search may be running.
func LimitKernel(name string) error {
	level, err := work.Choose("the kernel", name, kernelNames)
	if err == nil {
		active = supported[min(level, len(supported)-1)]
	}
	return err
}

package percolation

import (
	"math"

	"cliquecd/gocore/work"
)

// arena cuts many small slices from a few allocations.
type arena[T any] struct {
	spare     []T
	allocated int
}

func (a *arena[T]) take(job *work.Job, n int) []T {
	if n > len(a.spare) {
		// The chunks grow with what has been used, which keeps the waste to a fraction of it.
		chunk := max(1<<10, a.allocated/8)
		a.allocated += max(n, chunk)
		if n >= chunk/2 {
			return work.Make[T](job, n)
		}
		a.spare = work.Make[T](job, chunk)
	}
	taken := a.spare[:n:n]
	a.spare = a.spare[n:]
	return taken
}

func (a *arena[T]) clone(job *work.Job, values []T) []T {
	return append(a.take(job, len(values))[:0], values...)
}

// checkIndex refuses more things than an int32 can number.
func checkIndex(count int) int32 {
	if count > math.MaxInt32 {
		work.Abort(work.LimitErrorf("percolation can number at most %d cliques, and this graph has more; "+
			"try another k, or drop light edges with min_weight", math.MaxInt32))
	}
	return int32(count)
}

package percolation

import (
	"math"

	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

// rootsPerTask is small, because a few neighbouring roots of the densest core can hold most of the work.
const rootsPerTask = 8

// eachRoot runs step on the roots in parallel, and counts each as progress.
func eachRoot[Worker any](job *work.Job, roots []int32, workerOf func(int) *Worker, step func(*Worker, int32)) {
	job.For(len(roots), rootsPerTask, func(worker, lo, hi int) {
		for _, root := range roots[lo:hi] {
			step(workerOf(worker), root)
		}
		job.Advance(hi - lo)
	})
}

// rootsOfWidth lists the roots that have at least so many lower neighbours.
func rootsOfWidth(job *work.Job, o *truss.Oriented, least int) []int32 {
	roots := work.Make[int32](job, o.NodeCount())[:0]
	for root := range int32(o.NodeCount()) {
		if len(o.Below(root)) >= least {
			roots = append(roots, root)
		}
	}
	return roots
}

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

// checkIndex refuses more things than an int32 can number.
func checkIndex(count int) int32 {
	if count > math.MaxInt32 {
		work.Abort(work.LimitErrorf("percolation can number at most %d cliques, and this graph has more; "+
			"try another k, or drop light edges with min_weight", math.MaxInt32))
	}
	return int32(count)
}

// Package nodeweight checks the weights that a caller gives to nodes.
package nodeweight

import (
	"math"

	"cliquecd/gocore/work"
)

// OrOnes returns the weights of n nodes, or ones if they are nil. It aborts unless they are finite and not negative.
func OrOnes(job *work.Job, weights []float64, n int) []float64 {
	if weights == nil {
		return work.Filled[float64](job, n, 1)
	}
	if len(weights) != n {
		work.Abort(work.InputErrorf("there are %d node weights for %d nodes", len(weights), n))
	}
	total := 0.0
	for v, weight := range weights {
		if total += weight; !(weight >= 0 && total <= math.MaxFloat64) {
			work.Abort(work.InputErrorf("node %d has the weight %v; node weights must not be negative, and their sum must be finite", v, weight))
		}
	}
	return weights
}

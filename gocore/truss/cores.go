// Package truss peels graphs down to their dense parts.
package truss

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// CoreNumbers returns, for each node, the largest k for which the k-core holds it.
func CoreNumbers(job *work.Job, g *graph.Graph) ([]int32, error) { return oriented.CoreNumbers(job, g) }

package truss

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Triangles returns the number of triangles at each node.
func Triangles(job *work.Job, g *graph.Graph) (_ []int64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	c := work.Must(oriented.Core(scratch, g, 2))
	support, counts := c.Supports(scratch, math.MaxInt32), work.Make[int64](job, g.NodeCount())
	for high, v := range c.Original {
		job.Check()
		for edge := c.Offsets[high]; edge < c.Offsets[high+1]; edge++ {
			counts[v] += int64(support[edge])
			counts[c.Original[c.Lower[edge]]] += int64(support[edge])
		}
	}
	// A triangle lies on two of a node's edges.
	for v := range counts {
		counts[v] /= 2
	}
	return counts, nil
}

// Package layers adds up graphs on the same nodes.
package layers

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Sum returns the graph whose edges and self-loops weigh the sum of their weights in some graphs, each times that
// graph's factor. Those whose sum is 0 are left out. The graphs, at least one, have equally many nodes. Call it under
// a deferred Close.
func Sum(job *work.Job, graphs []*graph.Graph, factors []float64) *graph.Graph {
	n, most := graphs[0].NodeCount(), 0
	for _, g := range graphs {
		most += len(g.Neighbors)
	}
	sum := &graph.Graph{Offsets: work.Make[int64](job, n+1)}
	sum.Neighbors, sum.Weights = work.Uncleared[int32](job, nil, most)[:0], work.Uncleared[float64](job, nil, most)[:0]
	// Each graph's rows follow each other, so its cursor ends one row at the start of the next.
	cursors := make([]int64, len(graphs))
	for v := range n {
		job.Check()
		for {
			u := lowestNext(graphs, cursors, v)
			if u == noNeighbour {
				break
			}
			weight := 0.0
			for l, g := range graphs {
				if at := cursors[l]; at < g.Offsets[v+1] && g.Neighbors[at] == u {
					weight += float64(factors[l] * g.Weight(at))
					cursors[l]++
				}
			}
			if weight != 0 {
				sum.Neighbors, sum.Weights = append(sum.Neighbors, u), append(sum.Weights, weight)
			}
		}
		sum.Offsets[v+1] = int64(len(sum.Neighbors))
	}
	addLoops(job, sum, graphs, factors)
	return sum
}

const noNeighbour = math.MaxInt32

func lowestNext(graphs []*graph.Graph, cursors []int64, v int) int32 {
	lowest := int32(noNeighbour)
	for l, g := range graphs {
		if at := cursors[l]; at < g.Offsets[v+1] {
			lowest = min(lowest, g.Neighbors[at])
		}
	}
	return lowest
}

func addLoops(job *work.Job, sum *graph.Graph, graphs []*graph.Graph, factors []float64) {
	byNode := work.Make[float64](job, sum.NodeCount())
	defer work.Free(job, byNode)
	for l, g := range graphs {
		for i, v := range g.Loops {
			byNode[v] += float64(factors[l] * g.LoopWeight(i))
		}
	}
	for v, weight := range byNode {
		if weight != 0 {
			sum.Loops, sum.LoopWeights = work.Append(job, sum.Loops, int32(v)), work.Append(job, sum.LoopWeights, weight)
		}
	}
}

// Package directed reads directed graphs. The arcs among n nodes are held in a graph of 2n nodes, where the arc
// from u to v is an edge between u and n + v. So row u lists the arcs that leave u, and row n + u those that enter it.
package directed

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// NodeCount returns n, or aborts if arcs cannot stand for a directed graph.
func NodeCount(arcs *graph.Graph) int {
	n := int32(arcs.NodeCount() / 2)
	isSound := arcs.NodeCount()%2 == 0 && len(arcs.Loops) == 0
	for v := int32(0); isSound && v < n; v++ {
		out, in := arcs.Adjacent(v), arcs.Adjacent(n+v)
		isSound = (len(out) == 0 || out[0] >= n) && (len(in) == 0 || in[len(in)-1] < n)
	}
	if !isSound {
		work.Abort(work.InputErrorf("a directed graph of n nodes needs 2n rows, with the arc from u to v between u and n + v"))
	}
	return int(n)
}

// Symmetrize returns the graph whose edges weigh the sum of their two arcs, and each node's skew: the weight that
// leaves it, less the weight that enters it. Call it under a deferred Close.
func Symmetrize(job *work.Job, arcs *graph.Graph) (g *graph.Graph, skews []float64) {
	n := NodeCount(arcs)
	g, skews = &graph.Graph{Offsets: work.Make[int64](job, n+1)}, work.Make[float64](job, n)
	g.Neighbors, g.Weights = work.Make[int32](job, len(arcs.Neighbors)), work.Make[float64](job, len(arcs.Neighbors))
	at := 0
	for v := range int32(n) {
		job.Check()
		out, outEnd, in, inEnd := arcs.Offsets[v], arcs.Offsets[v+1], arcs.Offsets[n+int(v)], arcs.Offsets[n+int(v)+1]
		for out < outEnd || in < inEnd {
			target, source := int32(n), int32(n)
			if out < outEnd {
				target = arcs.Neighbors[out] - int32(n)
			}
			if in < inEnd {
				source = arcs.Neighbors[in]
			}
			u, leaving, entering := min(target, source), 0.0, 0.0
			if u == target {
				leaving = arcs.Weight(out)
				out++
			}
			if u == source {
				entering = arcs.Weight(in)
				in++
			}
			if u == v {
				g.Loops, g.LoopWeights = work.Append(job, g.Loops, v), work.Append(job, g.LoopWeights, leaving)
				continue
			}
			g.Neighbors[at], g.Weights[at] = u, leaving+entering
			skews[v] += leaving - entering
			at++
		}
		g.Offsets[v+1] = int64(at)
	}
	g.Neighbors, g.Weights = g.Neighbors[:at], g.Weights[:at]
	return g, skews
}

package graph

import "cliquecd/gocore/work"

// Subgraph returns the edges and self-loops among some nodes, which must rise. Node i is nodes[i].
func Subgraph(job *work.Job, g *Graph, nodes []int32) (_ *Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	place := work.Filled[int32](scratch, g.NodeCount(), -1)
	for i, v := range nodes {
		if v < 0 || int(v) >= g.NodeCount() || i > 0 && v <= nodes[i-1] {
			return nil, work.InputErrorf("the nodes must rise within [0, %d), but position %d has %d", g.NodeCount(), i, v)
		}
		place[v] = int32(i)
	}
	out := &Graph{Offsets: work.Make[int64](job, len(nodes)+1)}
	for i, v := range nodes {
		job.Check()
		out.Offsets[i+1] = out.Offsets[i]
		for _, u := range g.Adjacent(v) {
			if place[u] >= 0 {
				out.Offsets[i+1]++
			}
		}
	}
	entries := int(out.Offsets[len(nodes)])
	out.Neighbors = work.Make[int32](job, entries)[:0]
	if g.Weights != nil {
		out.Weights = work.Make[float64](job, entries)[:0]
	}
	for _, v := range nodes {
		job.Check()
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			if u := place[g.Neighbors[i]]; u >= 0 {
				out.Neighbors = append(out.Neighbors, u)
				if g.Weights != nil {
					out.Weights = append(out.Weights, g.Weights[i])
				}
			}
		}
	}
	out.copyLoops(job, g, func(i int) int32 { return place[g.Loops[i]] })
	return out, nil
}

// WithoutNegative returns g without its edges and self-loops of negative weight.
func WithoutNegative(job *work.Job, g *Graph) (_ *Graph, err error) {
	defer job.Scratch().Close(&err)
	// A NaN stays, to be refused where it is used.
	isKept := func(weight float64) bool { return !(weight < 0) }
	out := *work.Must(KeepEdges(job, g, isKept))
	out.copyLoops(job, g, func(i int) int32 {
		if isKept(g.LoopWeight(i)) {
			return g.Loops[i]
		}
		return -1
	})
	return &out, nil
}

// copyLoops replaces the self-loops by those of another graph. nodeOf places each, or drops it with -1.
func (g *Graph) copyLoops(job *work.Job, from *Graph, nodeOf func(i int) int32) {
	g.Loops, g.LoopWeights = nil, nil
	for i := range from.Loops {
		if v := nodeOf(i); v >= 0 {
			g.Loops = work.Append(job, g.Loops, v)
			if from.LoopWeights != nil {
				g.LoopWeights = work.Append(job, g.LoopWeights, from.LoopWeights[i])
			}
		}
	}
}

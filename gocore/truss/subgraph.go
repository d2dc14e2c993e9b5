package truss

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Subgraph returns the k-truss of g on all of g's nodes, without weights.
func Subgraph(job *work.Job, g *graph.Graph, k int) (_ *graph.Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	o := work.Must(oriented.Truss(scratch, g, max(k, 2)))
	edges := graph.Edges{Nodes: g.NodeCount(), Sources: work.Make[int32](scratch, len(o.Lower)), Targets: o.Lower}
	for high, v := range o.Original {
		job.Check()
		for edge := o.Offsets[high]; edge < o.Offsets[high+1]; edge++ {
			edges.Sources[edge], edges.Targets[edge] = v, o.Original[o.Lower[edge]]
		}
	}
	return work.Must(graph.FromEdges(job, edges)).Graph, nil
}

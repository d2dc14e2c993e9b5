package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/signed"
	"cliquecd/gocore/work"
)

// SignedModularity is that of Gómez, Jensen and Arenas (2009), for weights of either sign:
//
//	Q = (w⁺Q⁺ - w⁻Q⁻) / (w⁺ + w⁻)
//
// where w is the total absolute weight of one sign, and Q the Modularity of those edges alone. If isDirected, it is their
// DirectedModularity.
func SignedModularity(job *work.Job, g *graph.Graph, isDirected bool, groups graph.Cover, resolution float64) (q float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	measure := Modularity
	if isDirected {
		measure = DirectedModularity
	}
	if !signed.HasNegative(g) {
		return measure(job, g, groups, resolution)
	}
	g, _ = signed.Linked(scratch, g)
	total := 0.0
	for _, sign := range []float64{1, -1} {
		part := signed.Part(scratch, g, sign)
		_, weight := part.Strengths(scratch)
		q += float64(sign * weight * work.Must(measure(scratch, part, groups, resolution)))
		total += weight
		work.Free(scratch, part.Weights)
	}
	return q / total, nil
}

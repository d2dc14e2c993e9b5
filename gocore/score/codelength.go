package score

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/flow"
	"cliquecd/gocore/work"
)

// Codelength is the two-level map equation of Rosvall and Bergstrom (2008), in bits for each step of a random walk:
//
//	L = f(Σ enter_c) - Σ f(enter_c) - Σ f(exit_c) + Σ f(exit_c + visits_c) - Σ f(visits_v)
//
// where f(x) = x·log₂x. The rates at which the walk enters and exits a group c are divided by the resolution, which is the
// inverse of the Markov time of Kheirkhahzadeh, Lancichinetti and Rosvall (2016). If isDirected, g holds arcs as in
// DirectedModularity, and the walk has an unrecorded teleportation of 0.15. Groups must be disjoint, and a node in none
// counts as a group of its own. L is 0 when the graph has no weight at all.
func Codelength(job *work.Job, g *graph.Graph, isDirected bool, groups graph.Cover, resolution float64) (_ float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	work.Must(g, flow.CheckResolution(resolution))
	walk := flow.Of(scratch, g, isDirected)
	p := work.Must(groups.Partition(scratch, len(walk.Visits)))
	cuts, total := work.Make[float64](scratch, len(p.Labels)), 0.0
	eachSides(scratch, walk.Steps, p.Labels, func(_, v int, _, outside float64) { cuts[v] = outside })
	modules := work.Make[struct{ cut, skew, visits float64 }](scratch, p.Count)
	for v, c := range p.Labels {
		modules[c].cut += cuts[v]
		modules[c].visits += walk.Visits[v]
		total += walk.Visits[v]
	}
	if total == 0 {
		return 0, nil
	}
	for v, skew := range walk.Skews {
		modules[p.Labels[v]].skew += skew
	}
	length, entries := 0.0, 0.0
	for _, visits := range walk.Visits {
		length -= flow.XLogX(visits / total)
	}
	for _, m := range modules {
		// Rounding must not make up a rate where no edge crosses.
		skew := max(-m.cut, min(m.skew, m.cut))
		exit, enter := (m.cut+skew)/total/resolution, (m.cut-skew)/total/resolution
		length += flow.XLogX(exit+m.visits/total) - flow.XLogX(exit) - flow.XLogX(enter)
		entries += enter
	}
	return max(0, length+flow.XLogX(entries)) / math.Ln2, nil
}

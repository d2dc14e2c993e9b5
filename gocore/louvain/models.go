package louvain

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/internal/signed"
	"cliquecd/gocore/work"
)

// Objective names what a Problem optimises. With γ the resolution, and W the weight inside a community c:
type Objective string

const (
	// Modularity is the sum of W - γ·strength(c)²/4m, where m is the weight of all edges (Newman and Girvan, 2004).
	// With direction it is that of W - γ·out(c)·in(c)/m (Leicht and Newman, 2008).
	Modularity Objective = "modularity"
	// Potts is the sum of W - γ·size(c)²/2, and has twice that charge with direction (Traag, Van Dooren and Nesterov, 2011).
	Potts Objective = "cpm"
	// MapEquation is the code length of score.Codelength, which is minimised. Only Detect takes it, without MaxCommunity
	// and Fixed.
	MapEquation Objective = "map"
)

// model puts a Problem's graph and objective in the engine's terms.
func (p Problem) model(job *work.Job) (*network, objective) {
	isSigned := p.Signed && signed.HasNegative(p.Graph)
	switch objective := p.objective(); {
	case p.layers != nil:
		return p.layeredModel(job)
	case objective == MapEquation:
		return p.mapModel(job)
	case objective == Potts:
		return p.pottsModel(job, isSigned)
	case isSigned:
		return p.signedModularityModel(job)
	default:
		return p.modularityModel(job)
	}
}

// objective settles the two ways to name one, or aborts.
func (p Problem) objective() Objective {
	switch {
	case p.ConstantPotts && (p.Objective == "" || p.Objective == Potts):
		return Potts
	case p.ConstantPotts:
		work.Abort(work.InputErrorf("constant_potts cannot be combined with the objective %q", p.Objective))
	case p.Objective == "":
		return Modularity
	}
	work.Must(work.Choose("objective", string(p.Objective), []string{string(Modularity), string(Potts), string(MapEquation)}))
	return p.Objective
}

// refuseMap aborts a task that only the objectives with charges can do.
func (p Problem) refuseMap(task string) {
	if p.objective() == MapEquation {
		work.Abort(work.InputErrorf("%s cannot be combined with the map equation", task))
	}
}

// refuseMapAndSigns aborts a task that needs positive weights too.
func (p Problem) refuseMapAndSigns(task string) {
	p.refuseMap(task)
	if p.Signed {
		work.Abort(work.InputErrorf("%s cannot be combined with signed", task))
	}
}

func (p Problem) modularityModel(job *work.Job) (*network, objective) {
	g, skews := work.Must(graph.Linked(job, p.Graph)), []float64(nil)
	if p.Directed {
		g, skews = directed.Symmetrize(job, g)
	}
	w := newNetwork(job, g)
	aim := objective{kind: Modularity, unit: w.total}
	if p.Directed {
		w.further, w.width, aim.signs = skews, 1, []float64{-1}
	}
	return w, aim.at(p.Resolution)
}

func (p Problem) pottsModel(job *work.Job, isSigned bool) (w *network, _ objective) {
	// The charge is in the units of the weights, which may have been scaled by a power of two.
	var doublings int
	if isSigned {
		w, _, doublings = p.signedNetwork(job)
	} else {
		g := work.Must(graph.Linked(job, p.Graph))
		doublings = exponentOf(g) - exponentOf(p.Graph)
		if p.Directed {
			g, _ = directed.Symmetrize(job, g)
		}
		w = newNetwork(job, g)
	}
	if p.Directed {
		doublings++
	}
	w.masses, w.hasOwnMasses = nodeweight.OrOnes(job, p.NodeWeights, w.size()), true
	return w, objective{kind: Potts, unit: 1}.at(min(math.Ldexp(p.Resolution, doublings), highestResolution(w.masses)))
}

// highestResolution keeps a price finite, or it could not be multiplied by a mass of 0.
func highestResolution(masses []float64) float64 { return math.MaxFloat64 / 2 / max(1, sum(masses)) }

// exponentOf is the binary exponent of the heaviest edge.
func exponentOf(g *graph.Graph) int {
	heaviest := 1.0
	if len(g.Weights) > 0 {
		heaviest = slices.Max(g.Weights)
	}
	_, exponent := math.Frexp(heaviest)
	return exponent
}

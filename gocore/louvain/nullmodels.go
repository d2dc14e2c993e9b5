package louvain

import (
	"math"

	"cliquecd/gocore/work"
)

// nullModel charges each pair for the weight that one kind of edge would give it by chance.
type nullModel struct {
	// strengths has an entry for each node. With direction it has two: the weights that leave, and then those that enter.
	strengths []float64
	// sign is -1 for a refund. That of a network's first model is 1.
	sign float64
}

// chargeBy gives the nodes the masses of some null models, and returns the modularity that charges for all of them.
//
// A model charges strength(u)·strength(v) over its own total. Its masses are scaled so that all share one unit.
func (w *network) chargeBy(job *work.Job, models []nullModel) objective {
	n, signs := w.size(), []float64(nil)
	for _, model := range models {
		signs = append(signs, model.sign)
		if len(model.strengths) > n {
			signs = append(signs, -model.sign)
		}
	}
	w.width, w.hasOwnMasses = len(signs)-1, true
	w.masses, w.further = work.Make[float64](job, n), work.Make[float64](job, n*w.width)
	column := 0
	fill := func(mass func(v int) float64) {
		for v := range n {
			job.Tick(v)
			if column == 0 {
				w.masses[v] = mass(v)
			} else {
				w.further[v*w.width+column-1] = mass(v)
			}
		}
		column++
	}
	for _, model := range models {
		strengths, scale := model.strengths, 0.0
		if total := sum(strengths); total > 0 {
			scale = math.Sqrt(w.total) / math.Sqrt(total)
		}
		if len(strengths) == n {
			fill(func(v int) float64 { return strengths[v] * scale })
			continue
		}
		fill(func(v int) float64 { return (strengths[v] + strengths[n+v]) * scale })
		fill(func(v int) float64 { return (strengths[v] - strengths[n+v]) * scale })
	}
	return objective{kind: Modularity, unit: w.total, signs: signs[1:]}
}

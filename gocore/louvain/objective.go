package louvain

// leastGain, times a node's strength, is above the rounding error of its gain, so ties cannot loop.
// leastSaving is the same for a code length.
const leastGain, leastSaving = 0x1p-36, 0x1p-28

// objective is what moves aim for: the weight inside communities, less a charge for every pair in one. Each node has
// one or more masses, and
//
//	charge(u, v) = resolution · Σ ±mass(u)·mass(v) / unit
//
//	             masses                                             unit
//	modularity   +strength                                          the sum of strengths
//	directed     +(weight out + in), -(weight out - in)             the sum of strengths
//	signed       +positive strength, -negative strength             the same, after the scaling of chargeBy
//	Potts model  +the node's size                                   1
//
// In the second row the sum is 2·(out(u)·in(v) + in(u)·out(v)), as in Leicht and Newman (2008). Layers have such
// masses for each layer. The map equation is of another form, and has codebooks in place of charges.
type objective struct {
	kind             Objective
	resolution, unit float64
	// signs has 1 or -1 for each mass after the first, whose sign is 1.
	signs []float64
	// hasRefunds says that a charge can be negative. Otherwise, cutting a community where no edge crosses never loses.
	hasRefunds bool
	// margin, times a node's strength, is what a move must gain.
	margin float64
	// mostSize bounds the size of a community.
	mostSize float64
}

// at returns the objective at another resolution.
func (o objective) at(resolution float64) objective {
	// Charges of opposite signs must stay finite, or they could not be added.
	const mostWithSigns = 0x1p800
	if len(o.signs) > 0 {
		resolution = min(resolution, mostWithSigns)
	}
	o.resolution, o.margin = resolution, leastGain
	if o.kind == MapEquation {
		o.margin = leastSaving
	}
	if o.kind != Potts {
		o.margin *= max(1, resolution)
	}
	return o
}

// price is what a node is charged for each unit of mass in its community.
func (o *objective) price(amount float64) float64 { return amount / o.unit * o.resolution }

// gain is what a node adds to the objective by joining a community to which it has some weight.
// Here and below, conversions to float64 forbid fused multiply-adds, whose rounding differs between processors.
func gain(weight, price, mass float64) float64 { return weight - float64(price*mass) }

// furtherCharge is what the masses after the first add to the charge between two groups.
func (o *objective) furtherCharge(a, b []float64) float64 {
	products := 0.0
	for r, sign := range o.signs {
		products += float64(sign * a[r] * b[r])
	}
	return float64(o.price(products))
}

// admits reports whether two groups may become one.
func (o *objective) admits(a, b *load) bool {
	return a.size+b.size <= o.mostSize && a.anchors+b.anchors <= 1
}

// quality is the objective of a partition, up to a constant, on the scale of modularity. It also returns a bound on
// its rounding error. The sums have an order that does not depend on threads.
func (e *engine) quality(w *network, labels []int32) (value, noise float64) {
	const relativeError = 1e-12
	if e.kind == MapEquation {
		return e.brevity(w, labels)
	}
	cuts, volumes := e.mover.slack[:w.size()], &e.mover.volumes
	e.job.For(w.size(), w.grain(w.size()), func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			_, cuts[v] = w.sides(labels, int32(v), labels[v])
		}
	})
	volumes.sumBy(e.job, &w.amounts, labels, w.size())
	cut, products := 0.0, 0.0
	for v, mass := range volumes.masses {
		cut += cuts[v]
		products += float64(mass * mass)
	}
	for i, mass := range volumes.further {
		products += float64(e.signs[i%volumes.width] * mass * mass)
	}
	charge := float64(e.resolution * (products / (e.unit * w.total)))
	return 1 - cut/w.total - charge, relativeError * max(1, charge)
}

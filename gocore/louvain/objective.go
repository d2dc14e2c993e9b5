package louvain

import (
	"math"

	"cliquecd/gocore/work"
)

// leastGain, times a node's strength, is above the rounding error of its gain, so ties cannot loop.
const leastGain = 0x1p-36

// objective is what moves aim for. Each is the weight inside communities, less a charge for every pair in one:
//
//	charge(u, v) = resolution · (mass(u)·mass(v) - skew(u)·skew(v)) / unit
//
//	             mass              skew                   unit
//	modularity   strength          0                      the sum of strengths
//	directed     weight out + in   weight out - in        the sum of strengths
//	Potts model  the node's size   0                      1
//
// In the second row the bracket is 2·(out(u)·in(v) + in(u)·out(v)), as in Leicht and Newman (2008). No charge is
// negative, so cutting a community where no edge crosses never loses.
type objective struct {
	resolution, unit float64
	// margin, times a node's strength, is what a move must gain.
	margin float64
	// mostSize bounds the size of a community.
	mostSize float64
}

func modularityOver(w *network, resolution float64) objective {
	return objective{resolution, w.total, leastGain * max(1, resolution), math.Inf(1)}
}

// price is what a node is charged for each unit of mass in its community, or is refunded for each unit of skew.
func (o *objective) price(amount float64) float64 { return amount / o.unit * o.resolution }

// gain is what a node adds to the objective by joining a community to which it has some weight.
// Here and below, conversions to float64 forbid fused multiply-adds, whose rounding differs between processors.
func gain(weight, price, mass float64) float64 { return weight - float64(price*mass) }

// refund is the part of a gain that comes from direction. It is added to the weight.
func refund(price, skew float64) float64 { return float64(price * skew) }

// admits reports whether two groups may become one.
func (o *objective) admits(a, b *extra) bool {
	return a.size+b.size <= o.mostSize && a.anchors+b.anchors <= 1
}

// amounts are what adds up when nodes are put together. They are held for nodes, and for communities.
type amounts struct {
	masses []float64
	// extras is nil without direction, limits and fixed nodes.
	extras []extra
}

type extra struct {
	skew, size float64
	// anchors counts the groups of fixed nodes, which must stay apart.
	anchors int32
}

// resize makes room for n groups of the items in like, and leaves their sums unspecified.
func (a *amounts) resize(job *work.Job, n int, like *amounts) {
	a.masses = work.Uncleared(job, a.masses, n)
	if like.extras != nil {
		a.extras = work.Resize(job, a.extras, n)
	}
}

// reset makes n empty groups, to which the items in like can be added.
func (a *amounts) reset(job *work.Job, n int, like *amounts) {
	a.resize(job, n, like)
	clear(a.masses)
	clear(a.extras)
}

// copyRange makes some groups hold just the item of the same number.
func (a *amounts) copyRange(items *amounts, lo, hi int) {
	copy(a.masses[lo:hi], items.masses[lo:hi])
	if items.extras != nil {
		copy(a.extras[lo:hi], items.extras[lo:hi])
	}
}

// sumBy makes a the sums of items by their labels, which are below count.
func (a *amounts) sumBy(job *work.Job, items *amounts, labels []int32, count int) {
	a.reset(job, count, items)
	masses := a.masses
	for v, label := range labels {
		masses[label] += items.masses[v]
	}
	for v := range items.extras {
		a.extras[labels[v]].add(&items.extras[v], 1)
	}
}

// add puts an item into a group, or with a sign of -1 takes it out.
func (a *amounts) add(group int32, items *amounts, item, sign int32) {
	a.masses[group] += float64(float64(sign) * items.masses[item])
	if a.extras != nil {
		a.extras[group].add(&items.extras[item], sign)
	}
}

// empty clears the rounding errors that a group's last item left behind.
func (a *amounts) empty(group int32) {
	a.masses[group] = 0
	if a.extras != nil {
		a.extras[group] = extra{}
	}
}

func (x *extra) add(other *extra, sign int32) {
	x.skew += float64(float64(sign) * other.skew)
	x.size += float64(float64(sign) * other.size)
	x.anchors += sign * other.anchors
}

// quality is the objective of a partition, up to a constant, on the scale of modularity. It also returns a bound on
// its rounding error. The sums have an order that does not depend on threads.
func (e *engine) quality(w *network, labels []int32) (value, noise float64) {
	const relativeError = 1e-12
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
	for _, sum := range volumes.extras {
		products -= float64(sum.skew * sum.skew)
	}
	charge := float64(e.resolution * (products / (e.unit * w.total)))
	return 1 - cut/w.total - charge, relativeError * max(1, charge)
}

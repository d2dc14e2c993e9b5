package layout

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// discs are placed like the circles of a Venn diagram. Those that share nodes overlap by about that much, the others keep
// apart, and links draw them together.
type discs struct {
	job     *work.Job
	centres []complex128
	radii   []float64
	// links counts the edges between discs, and shared their common nodes.
	links, shared *graph.Graph
	// margin is the room around a disc, as a share of its radius.
	margin float64
	// byLeft lists the discs by their left ends.
	byLeft []int32
	pulls  []float64
}

// placeDiscs returns centres that are counted against job. shared may be nil.
func placeDiscs(job, scratch *work.Job, radii []float64, links, shared *graph.Graph, margin float64) []complex128 {
	count := len(radii)
	d := &discs{job: scratch, centres: work.Make[complex128](job, count), radii: radii, links: links, shared: shared, margin: margin}
	d.byLeft = intsort.Identity(scratch, count)
	area := 0.0
	for c := range radii {
		d.centres[c] = onSpiral(c, 1.5*math.Sqrt(area))
		area += d.reach(c) * d.reach(c)
	}
	d.weighLinks()
	// Discs pass through each other at first, which lets them untangle. At the end only their contacts count.
	rounds := max(30, min(600, 1_000_000/(count+1)))
	job.Stage("placing communities", rounds)
	for round := range rounds {
		progress := float64(round) / float64(rounds)
		d.spread(round, min(1, 4*(1-progress)), max(0, min(1, 2.5-4*progress)))
		d.tieShared()
		if progress > 0.3 {
			for range 1 + int(3*progress) {
				d.separate(min(1, 2*progress-0.6))
			}
		}
		job.Advance(1)
	}
	for range rounds / 10 {
		d.separate(1)
	}
	return d.centres
}

func (d *discs) reach(c int) float64 { return d.radii[c]*(1+d.margin) + 0.6 }

// weighLinks gives each link its share of a disc's pull. Squaring lets the few strong links decide.
func (d *discs) weighLinks() {
	g := d.links
	totals, _ := (&graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: g.Weights}).Strengths(d.job)
	d.pulls = work.Make[float64](d.job, len(g.Neighbors))
	for c := range totals {
		row, sum := d.pulls[g.Offsets[c]:g.Offsets[c+1]], 0.0
		for i, other := range g.Adjacent(int32(c)) {
			weight := g.Weight(g.Offsets[c] + int64(i))
			// A small disc hardly moves a large one.
			row[i] = weight * weight / math.Sqrt(totals[other]) * min(1, d.reach(int(other))/d.reach(c))
			sum += row[i]
		}
		for i, other := range g.Adjacent(int32(c)) {
			row[i] *= min(1, d.reach(int(other))/d.reach(c)) / sum
		}
	}
}

// spread pulls each disc along its links and towards the middle, and lets all others repel it. Among many discs, a
// different sample repels in each round.
func (d *discs) spread(round int, pace, repulsion float64) {
	const spring, charge, gravity, sample = 0.25, 0.1, 0.02, 200
	stride := 1 + len(d.centres)/sample
	for c, at := range d.centres {
		d.job.Check()
		move := scaled(at, -gravity)
		if d.links.Degree(int32(c)) == 0 {
			// It drifts outward, out of the way of the links.
			move = scaled(move, 0.5)
		}
		for i := d.links.Offsets[c]; i < d.links.Offsets[c+1]; i++ {
			other := int(d.links.Neighbors[i])
			direction, distance := between(at, d.centres[other])
			move += scaled(direction, spring*d.pulls[i]*max(0, distance-d.reach(c)-d.reach(other)))
		}
		for other := round % stride; other < len(d.centres) && repulsion > 0; other += stride {
			apart, reach := at-d.centres[other], d.reach(other)
			move += scaled(apart, charge*repulsion*float64(stride)*reach*reach/(squared(apart)+float64(stride)*reach*reach))
		}
		d.centres[c] += scaled(move, pace)
	}
}

// tieShared moves discs with common nodes to where their lens has room for those. A lens grows with its depth to the
// power of 1.5.
func (d *discs) tieShared() {
	if d.shared == nil {
		return
	}
	for c := range d.centres {
		d.job.Check()
		for i := d.shared.Offsets[c]; i < d.shared.Offsets[c+1] && int(d.shared.Neighbors[i]) < c; i++ {
			other := int(d.shared.Neighbors[i])
			smaller := min(d.radii[c], d.radii[other])
			depth := min(2*smaller, 1+math.Cbrt(4*d.shared.Weight(i)*d.shared.Weight(i)/smaller))
			d.setApart(c, other, d.radii[c]+d.radii[other]-depth, 0.6)
		}
	}
}

// setApart moves two discs a part of the way to a distance. The smaller moves more.
func (d *discs) setApart(a, b int, wanted, part float64) {
	direction, distance := between(d.centres[a], d.centres[b])
	massA, massB := d.reach(a)*d.reach(a), d.reach(b)*d.reach(b)
	move := scaled(direction, part*(distance-wanted)/(massA+massB))
	d.centres[a] += scaled(move, massB)
	d.centres[b] -= scaled(move, massA)
}

func (d *discs) separate(part float64) {
	eachNearPair(d.job, d.centres, d.reach, d.byLeft, func(a, b int) {
		if d.shared == nil || !d.shared.HasEdge(int32(a), int32(b)) {
			d.setApart(a, b, d.reach(a)+d.reach(b), part)
		}
	})
}

// eachNearPair visits the pairs of circles that meet. order lists the circles, and is sorted in place.
// In a heap of very many it misses some, and so avoids quadratic time.
func eachNearPair(job *work.Job, centres []complex128, radius func(int) float64, order []int32, visit func(a, b int)) {
	const scannedPerUnit, budget = 30, 4_000_000
	leastScanned := budget / (len(order) + 1)
	left := func(c int32) float64 { return real(centres[c]) - radius(int(c)) }
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(left(a), left(b)), cmp.Compare(a, b)) })
	for i, a := range order {
		job.Check()
		right := real(centres[a]) + radius(int(a))
		for _, b := range order[i+1 : min(len(order), i+1+leastScanned+int(min(budget, scannedPerUnit*radius(int(a)))))] {
			if left(b) > right {
				break
			}
			if both := radius(int(a)) + radius(int(b)); squared(centres[a]-centres[b]) < both*both {
				visit(int(a), int(b))
			}
		}
	}
}

package louvain

import "cliquecd/gocore/work"

// amounts are what adds up when nodes are put together. They are held for nodes, and for communities.
type amounts struct {
	// masses holds each item's first mass, which is all that plain modularity and the Potts model need.
	masses []float64
	// further holds width more for each item, side by side.
	further []float64
	width   int
	// loads is nil without limits and fixed nodes.
	loads []load
}

// load is what the limits bound.
type load struct {
	size float64
	// anchors counts the groups of fixed nodes, which must stay apart.
	anchors int32
}

func (x *load) add(other *load, sign int32) {
	x.size += float64(float64(sign) * other.size)
	x.anchors += sign * other.anchors
}

// isPlain reports whether the first masses are all that there is.
func (a *amounts) isPlain() bool { return a.width == 0 && a.loads == nil }

func (a *amounts) furtherOf(item int32) []float64 { return a.further[int(item)*a.width:][:a.width] }

// resize makes room for n groups of the items in like, and leaves their sums unspecified.
func (a *amounts) resize(job *work.Job, n int, like *amounts) {
	a.masses = work.Uncleared(job, a.masses, n)
	if a.width = like.width; a.width > 0 {
		a.further = work.Uncleared(job, a.further, n*a.width)
	}
	if like.loads != nil {
		a.loads = work.Resize(job, a.loads, n)
	}
}

// reset makes n empty groups, to which the items in like can be added.
func (a *amounts) reset(job *work.Job, n int, like *amounts) {
	a.resize(job, n, like)
	clear(a.masses)
	clear(a.further)
	clear(a.loads)
}

// copyRange makes some groups hold just the item of the same number.
func (a *amounts) copyRange(items *amounts, lo, hi int) {
	copy(a.masses[lo:hi], items.masses[lo:hi])
	copy(a.further[lo*a.width:hi*a.width], items.further[lo*a.width:])
	if items.loads != nil {
		copy(a.loads[lo:hi], items.loads[lo:hi])
	}
}

// sumBy makes a the sums of items by their labels, which are below count.
func (a *amounts) sumBy(job *work.Job, items *amounts, labels []int32, count int) {
	a.reset(job, count, items)
	masses := a.masses
	for v, label := range labels {
		masses[label] += items.masses[v]
	}
	if !a.isPlain() {
		for v, label := range labels {
			job.Tick(v)
			a.addRest(label, items, int32(v), 1)
		}
	}
}

// add puts an item into a group, or with a sign of -1 takes it out.
func (a *amounts) add(group int32, items *amounts, item, sign int32) {
	a.masses[group] += float64(float64(sign) * items.masses[item])
	if !a.isPlain() {
		a.addRest(group, items, item, sign)
	}
}

func (a *amounts) addRest(group int32, items *amounts, item, sign int32) {
	sums := a.furtherOf(group)
	for r, mass := range items.furtherOf(item) {
		sums[r] += float64(float64(sign) * mass)
	}
	if a.loads != nil {
		a.loads[group].add(&items.loads[item], sign)
	}
}

// empty clears the rounding errors that a group's last item left behind.
func (a *amounts) empty(group int32) {
	a.masses[group] = 0
	if a.width > 0 {
		clear(a.furtherOf(group))
	}
	if a.loads != nil {
		a.loads[group] = load{}
	}
}

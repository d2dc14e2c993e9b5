package merge

import "cliquecd/gocore/work"

// dependents lists, for each community, the pairs whose lines hold its size as a factor. Those lines
// are too low once it grows, and must be placed anew at once. Their owners are the community's
// larger neighbours, so a hub has few.
type dependents struct {
	pairs []pair
	// The lists link pair ends, numbered 2·pair + side.
	first, next []int32
}

const unlisted = -2

func newDependents(q *quotient) *dependents {
	return &dependents{
		pairs: q.pairs,
		first: work.Filled[int32](q.job, len(q.communities), none),
		next:  work.Filled[int32](q.job, 2*len(q.pairs), unlisted),
	}
}

func (d *dependents) add(c, p int32) {
	if end := 2*p + d.pairs[p].side(c); d.next[end] == unlisted {
		d.next[end], d.first[c] = d.first[c], end
	}
}

// release empties the list of c. It calls visit, unless nil, on each pair; visit may add it again.
func (d *dependents) release(c int32, visit func(p int32)) {
	end := d.first[c]
	d.first[c] = none
	for end != none {
		following := d.next[end]
		d.next[end] = unlisted
		if visit != nil {
			visit(end / 2)
		}
		end = following
	}
}

package merge

import (
	"cliquecd/gocore/internal/tournament"
	"cliquecd/gocore/internal/unionfind"
)

// mergeAtALoss goes on from count communities down to wanted, each time by the merge that loses
// the least modularity. It keeps to adjacent communities, so that all stay connected, unless the
// graph has more components than wanted.
func (e *engine) mergeAtALoss(count, wanted int, merged func(keep, gone int32)) {
	e.allowLosses()
	if e.components(count) <= wanted {
		for ; count > wanted; count-- {
			ends := e.pairs[e.next().Ticket()].ends
			merged(e.join(ends[0], ends[1]))
		}
		return
	}

	// Of the pairs without an edge, the two lightest communities lose the least.
	lightest := tournament.New(e.job, len(e.communities))
	enter := func(c int32) { lightest.Set(c, tournament.Bid(c, -e.communities[c].strength, c)) }
	for c := range int32(len(e.communities)) {
		if e.communities[c].members > 0 {
			enter(c)
		}
	}
	for ; count > wanted; count-- {
		e.job.Check()
		a := lightest.Best().Player()
		lightest.Set(a, tournament.Entry{})
		b := lightest.Best().Player()
		enter(a)
		if adjacent := e.next(); adjacent.IsBid() && adjacent.Score() >= e.gain(0, &e.communities[a], &e.communities[b]) {
			ends := e.pairs[adjacent.Ticket()].ends
			a, b = ends[0], ends[1]
		}
		keep, gone := e.join(a, b)
		lightest.Set(gone, tournament.Entry{})
		enter(keep)
		merged(keep, gone)
	}
}

// components returns how many connected parts the count communities form.
func (q *quotient) components(count int) int {
	sets := unionfind.New(q.job, len(q.communities))
	for p := range q.pairs {
		q.job.Check()
		if pair := &q.pairs[p]; pair.isLive() && sets.Union(pair.ends[0], pair.ends[1]) {
			count--
		}
	}
	return count
}

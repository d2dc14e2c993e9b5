package merge

import (
	"cliquecd/gocore/internal/tournament"
	"cliquecd/gocore/work"
)

// engine finds each next merge without rescanning the pairs of a large community.
//
// Every pair that could merge has a line in the tree of its owner, and every owner has a bid in one
// tournament. A line is never below its pair's true standing, and a bid never below the owner's
// lines. Most changes only lower a score, so they are left to be corrected if the stale line wins.
type engine struct {
	*quotient
	scoring
	// lossesAllowed keeps the pairs without a positive gain.
	lossesAllowed bool
	owned         *forest
	bids          tournament.Tree
	// dependents is nil unless scores rise with the size of the end that is not the owner.
	dependents *dependents
	// nominees is nil unless only nominees may merge.
	nominees *nominees
	moves    []move
}

func newEngine(q *quotient, s scoring) *engine {
	n := len(q.communities)
	e := &engine{quotient: q, scoring: s, owned: newForest(q.job, n, len(q.pairs)), bids: tournament.New(q.job, n)}
	if s.timesOther {
		e.dependents = newDependents(q)
	}
	if s.nomineesOnly {
		e.nominees = newNominees(q, e.place)
	}
	counts := work.Make[int32](q.job, n)
	for p := range q.pairs {
		q.job.Check()
		e.warmFarEnd(p)
		owner, _ := e.ownerFirst(&q.pairs[p])
		counts[owner]++
	}
	e.owned.reserve(counts)
	work.Free(q.job, counts)
	e.placeAll()
	return e
}

func (e *engine) placeAll() {
	for p := range e.pairs {
		e.job.Check()
		if e.warmFarEnd(p); e.pairs[p].isLive() {
			e.place(int32(p))
		}
	}
}

// allowLosses turns to plain gains, so that merging can go on after none of them is positive.
func (e *engine) allowLosses() {
	e.scoring, e.lossesAllowed, e.dependents, e.nominees = scorings[CNM], true, nil, nil
	for c := range int32(len(e.communities)) {
		e.job.Check()
		e.owned.fell(c)
		e.bids.Set(c, tournament.Entry{})
	}
	e.placeAll()
}

func (e *engine) ownerFirst(p *pair) (owner, other int32) {
	a, b := p.ends[0], p.ends[1]
	if e.size(&e.communities[a]) < e.size(&e.communities[b]) {
		return b, a
	}
	return a, b
}

// place gives a pair its true line, or takes its line away if it cannot merge.
func (e *engine) place(p int32) {
	pair := &e.pairs[p]
	ownerID, otherID := e.ownerFirst(pair)
	owner, other := &e.communities[ownerID], &e.communities[otherID]
	gain := e.gain(pair.weight, owner, other)
	if gain <= 0 && !e.lossesAllowed {
		e.owned.remove(p)
		return
	}
	l := e.line(e.quotient, pair.weight, other)
	l.item = p
	e.owned.put(ownerID, l)
	e.bids.Raise(tournament.Bid(ownerID, e.score(gain, owner, other), p))
	if e.dependents != nil {
		e.dependents.add(otherID, p)
	}
}

// settle corrects the lines of c until its highest one is true, and returns the bid for that.
func (e *engine) settle(c int32) tournament.Entry {
	owner := &e.communities[c]
	for {
		e.job.Check()
		highest := e.owned.highest(c, owner.strength)
		if highest.item == none {
			return tournament.Entry{}
		}
		pair := &e.pairs[highest.item]
		other := &e.communities[pair.across(c)]
		if e.size(owner) < e.size(other) || !highest.sameAs(e.line(e.quotient, pair.weight, other)) {
			e.place(highest.item)
			continue
		}
		gain := e.gain(pair.weight, owner, other)
		if gain <= 0 && !e.lossesAllowed {
			return tournament.Entry{}
		}
		return tournament.Bid(c, e.score(gain, owner, other), highest.item)
	}
}

// next returns the bid of the pair that merges next, whose ticket is that pair, or no bid.
func (e *engine) next() tournament.Entry {
	for {
		best := e.bids.Best()
		if !best.IsBid() {
			return best
		}
		c := best.Player()
		bid := e.settle(c)
		e.bids.Set(c, bid)
		if !bid.IsBid() || e.bids.Best() != bid {
			continue
		}
		if e.nominees == nil || e.nominees.admit(bid.Ticket()) {
			return bid
		}
		e.owned.remove(bid.Ticket())
	}
}

// join merges two communities, adjacent or not.
func (e *engine) join(a, b int32) (keep, gone int32) {
	keep, gone = a, b
	if e.communities[keep].neighbours < e.communities[gone].neighbours {
		keep, gone = gone, keep
	}
	sizeBefore := e.size(&e.communities[keep])
	pairs, last := e.pairsOf(gone)
	e.warmJoin(keep, gone, pairs)
	e.owned.fell(gone)
	e.bids.Set(gone, tournament.Entry{})
	var inner int32
	e.moves, inner = e.absorb(keep, gone, pairs, last, e.moves[:0])
	if inner != none {
		e.owned.remove(inner)
	}
	if e.dependents != nil {
		e.dependents.release(gone, nil)
	}
	for i, m := range e.moves {
		if i%warmBatch == 0 {
			e.warmMoves(e.moves[i:min(i+warmBatch, len(e.moves))])
		}
		if m.dropped != none {
			e.owned.remove(m.dropped)
			if e.measure == byNeighbours {
				e.raiseForLostNeighbour(m.third)
			}
		}
		e.place(m.pair)
	}
	if e.dependents != nil && e.size(&e.communities[keep]) > sizeBefore {
		e.dependents.release(keep, e.refresh)
	}
	if e.nominees != nil {
		e.nominees.afterJoin(keep, gone, inner, e.moves)
	}
	e.bids.Set(keep, e.settle(keep))
	return keep, gone
}

// refresh places a pair anew if it has a line.
func (e *engine) refresh(p int32) {
	if e.owned.treeOf(p) != none {
		e.place(p)
	}
}

// raiseForLostNeighbour keeps a bid above scores whose divisor has just fallen by one.
func (e *engine) raiseForLostNeighbour(c int32) {
	if bid := e.bids.Of(c); bid.IsBid() {
		size := float64(e.communities[c].neighbours)
		e.bids.Raise(tournament.Bid(c, bid.Score()*((size+1)/size*(1+roundingMargin)), 0))
	}
}

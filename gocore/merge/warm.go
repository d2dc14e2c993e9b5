package merge

import "cliquecd/gocore/internal/prefetch"

// A merge touches a dozen scattered places for each pair that moves, and the branches of that work would meet the cache
// misses one by one. These functions start them together, a level of indirection at a time. They change no result.
const (
	warmBatch = 16
	// pairsInCache is the size of graph up to which that does not pay.
	pairsInCache = 1 << 16
)

// warmFarEnd serves a walk through the pairs, whose first ends come in order.
func (e *engine) warmFarEnd(p int) {
	if len(e.pairs) > pairsInCache && p+warmBatch < len(e.pairs) {
		far := e.pairs[p+warmBatch].ends[1]
		prefetch.One(&e.communities[far])
		prefetch.One(&e.owned.trees[far])
	}
}

func (e *engine) warmJoin(keep, gone int32, pairs []int32) {
	if len(e.pairs) <= pairsInCache {
		return
	}
	for _, p := range pairs {
		third := e.pairs[p].across(gone)
		e.index.warm(gone, third)
		e.index.warm(keep, third)
		prefetch.One(&e.communities[third])
		prefetch.One(&e.owned.seats[p])
		prefetch.One(&e.owned.trees[third])
	}
	for _, p := range pairs {
		hash := hashEnds(keep, e.pairs[p].across(gone))
		if slot := e.index.slots[e.index.home(hash)]; slot.hash == hash {
			prefetch.One(&e.pairs[slot.pair])
			prefetch.One(&e.owned.seats[slot.pair])
		}
	}
}

func (e *engine) warmMoves(moves []move) {
	if len(e.pairs) <= pairsInCache {
		return
	}
	f := e.owned
	var trees [warmBatch]*tree
	left := trees[:0]
	for _, m := range moves {
		e.bids.Warm(m.third)
		if s := f.seats[m.pair]; s.tree != none {
			f.trees[s.tree].warm(s.slot)
			if m.dropped == none {
				left = append(left, &f.trees[s.tree])
			}
		}
		if m.dropped != none {
			if s := f.seats[m.dropped]; s.tree != none {
				f.trees[s.tree].warm(s.slot)
				left = append(left, &f.trees[s.tree])
			}
		}
	}
	// The last line of a tree takes the place of one that leaves.
	for _, t := range left {
		t.warm(int32(len(t.lines) - 1))
	}
	for _, t := range left {
		prefetch.One(&f.seats[t.lines[len(t.lines)-1].item])
	}
}

func (t *tree) warm(slot int32) {
	if prefetch.One(&t.lines[slot]); t.matches != nil {
		matches := *t.matches
		leaf := len(matches)/2 + int(slot)/blockSize
		prefetch.One(&matches[leaf].expiry)
		prefetch.One(&matches[leaf/2].expiry)
	}
}

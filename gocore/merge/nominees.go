package merge

import (
	"math"

	"cliquecd/gocore/work"
)

// maxScannedNeighbours is the most neighbours among which a nominee is found by a scan.
const maxScannedNeighbours = 32

// nominees restricts merging to the pairs that are the best, by gain, of one of their ends.
//
// Keeping every nominee up to date would visit all of a hub's neighbours whenever the hub grows.
// So a pair is checked only when it is about to merge, and parked if it fails. A community with
// parked pairs sets an alarm on the far end of its nominee, for the strength at which one of them
// could take over. Thus no parked pair is a nominee, but for those of a twin that awaits its turn.
type nominees struct {
	*quotient
	// wake returns a parked pair to the contest.
	wake   func(p int32)
	parked []bool
	guards []guard
	twins  twins
	// gains has a tree for each indexed community: one that had too many neighbours to scan.
	// Its items are pair ends, 2·pair + side. A line may be too high, and is corrected if it wins.
	gains   *forest
	indexed []bool
	// alarms has a tree for each community, of those who wait for it to grow. The highest is due first.
	alarms *forest
}

// guard is the reason why a community's parked pairs can stay parked until its alarm rings.
type guard struct {
	// bound is at least the gain of each of them, and 0 if there are none.
	bound float64
	// nominee has at least that gain. It is none if the community waits for a twin to merge.
	nominee int32
}

func newNominees(q *quotient, wake func(p int32)) *nominees {
	n := len(q.communities)
	return &nominees{
		quotient: q, wake: wake,
		parked: work.Make[bool](q.job, len(q.pairs)), guards: work.Make[guard](q.job, n), twins: newTwins(q),
		gains: newForest(q.job, n, 2*len(q.pairs)), indexed: work.Make[bool](q.job, n),
		alarms: newForest(q.job, n, n),
	}
}

// admit reports whether a pair is a nominee, and parks it if not.
func (n *nominees) admit(p int32) bool {
	small, large := n.pairs[p].ends[0], n.pairs[p].ends[1]
	if n.communities[small].neighbours > n.communities[large].neighbours {
		small, large = large, small
	}
	ofSmall := n.nominee(small)
	if ofSmall == p {
		return true
	}
	ofLarge := n.nominee(large)
	if ofLarge == p {
		return true
	}
	n.parked[p] = true
	if !n.covers(large, ofLarge, p) {
		n.protect(large, ofLarge)
	}
	if safe := n.covers(small, ofSmall, p) || n.indexed[large] && n.waitForTwin(small); !safe {
		n.protect(small, ofSmall)
	}
	return false
}

// covers reports whether the alarm that c has already is early enough for its newly parked pair.
func (n *nominees) covers(c, nominee, parked int32) bool {
	g := n.guards[c]
	return g.bound > 0 && (g.nominee == none || g.nominee == nominee && n.gainOf(parked) <= g.bound)
}

// waitForTwin moves the alarm of c to a twin that must merge before it, if one is known.
func (n *nominees) waitForTwin(c int32) bool {
	if n.communities[c].neighbours > maxScannedNeighbours {
		return false
	}
	elder := n.twins.elderOf(c)
	if elder != none {
		n.guards[c] = guard{math.Inf(1), none}
		n.setAlarm(c, elder, 0)
	}
	return elder != none
}

// nominee returns the pair of c with the highest positive gain, or none.
func (n *nominees) nominee(c int32) int32 {
	if n.indexed[c] {
		return n.highestIndexed(c)
	}
	pairs, _ := n.pairsOf(c)
	if len(pairs) > maxScannedNeighbours {
		n.indexed[c] = true
		for _, p := range pairs {
			n.file(c, p)
		}
		return n.highestIndexed(c)
	}
	best, top := int32(none), 0.0
	for _, p := range pairs {
		if gain := n.gainOf(p); gain > top || gain == top && p < best {
			best, top = p, gain
		}
	}
	return best
}

// file gives a pair its true line in the tree of c, if c is indexed.
func (n *nominees) file(c, p int32) {
	if !n.indexed[c] {
		return
	}
	pair := &n.pairs[p]
	l := n.gainLine(pair.weight, &n.communities[pair.across(c)])
	l.item = 2*p + pair.side(c)
	if n.gainOf(p) > 0 {
		n.gains.put(c, l)
	} else {
		n.gains.remove(l.item)
	}
}

func (n *nominees) highestIndexed(c int32) int32 {
	for {
		n.job.Check()
		highest := n.gains.highest(c, n.communities[c].strength)
		if highest.item == none {
			return none
		}
		p := highest.item / 2
		pair := &n.pairs[p]
		if !highest.sameAs(n.gainLine(pair.weight, &n.communities[pair.across(c)])) {
			n.file(c, p)
			continue
		}
		if n.gainOf(p) <= 0 {
			return none
		}
		return p
	}
}

// protect wakes the nominee of c if it is parked, and sets the alarm of c.
func (n *nominees) protect(c, nominee int32) {
	// A gain that is not positive stays so, until its pair fuses and is placed anew.
	g := guard{0, nominee}
	if nominee != none {
		if n.parked[nominee] {
			n.parked[nominee] = false
			n.wake(nominee)
		}
		g.bound = n.parkedGainBound(c, nominee)
	}
	n.guards[c] = g
	if g.bound == 0 {
		n.alarms.remove(c)
		return
	}
	pair := &n.pairs[nominee]
	due := math.MaxFloat64
	if slope := n.resolution * n.communities[c].strength; slope > 0 {
		due = min(due, (float64(n.total*pair.weight*(1-roundingMargin))-g.bound)/slope)
	}
	n.setAlarm(c, pair.across(c), due)
}

// setAlarm has c protected anew when far has grown, and has the due strength.
func (n *nominees) setAlarm(c, far int32, due float64) {
	due = max(due, math.Nextafter(n.communities[far].strength, math.Inf(1)))
	n.alarms.put(far, line{height: -due, item: c})
}

// parkedGainBound is at least the gain of every parked pair of c.
func (n *nominees) parkedGainBound(c, nominee int32) float64 {
	bound := 0.0
	if n.indexed[c] {
		n.gains.remove(2*nominee + n.pairs[nominee].side(c))
		if runnerUp := n.highestIndexed(c); runnerUp != none {
			bound = n.gainOf(runnerUp)
		}
		n.file(c, nominee)
		return bound
	}
	pairs, _ := n.pairsOf(c)
	for _, p := range pairs {
		if n.parked[p] {
			bound = max(bound, n.gainOf(p))
		}
	}
	return bound
}

// afterJoin follows a merge whose moved pairs have all been placed anew.
func (n *nominees) afterJoin(keep, gone, inner int32, moves []move) {
	n.gains.fell(gone)
	n.alarms.remove(gone)
	n.forget(inner)
	for _, m := range moves {
		n.parked[m.pair] = false
		n.file(keep, m.pair)
		if m.dropped != none {
			n.forget(m.dropped)
			n.file(m.third, m.pair)
		}
	}
	if n.guards[keep].bound > 0 {
		n.protect(keep, n.nominee(keep))
	}
	n.ring(gone, math.Inf(1))
	n.alarms.fell(gone)
	n.ring(keep, n.communities[keep].strength)
}

func (n *nominees) forget(p int32) {
	n.gains.remove(2 * p)
	n.gains.remove(2*p + 1)
}

// ring answers the alarms on c that are due at the given strength.
func (n *nominees) ring(c int32, strength float64) {
	for alarm := n.alarms.highest(c, 0); alarm.item != none && -alarm.height <= strength; alarm = n.alarms.highest(c, 0) {
		n.job.Check()
		n.protect(alarm.item, n.nominee(alarm.item))
	}
}

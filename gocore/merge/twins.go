package merge

import (
	"math"
	"slices"

	"cliquecd/gocore/work"
)

// twins spots communities of equal strength, with equal weights to the same neighbours.
//
// Their scores are equal and stay so, whatever else merges. If each pair of one has a lower number
// than its counterpart, that elder wins every tie, and the other need not be looked at until the
// elder merges. Otherwise all the leaves that two hubs share would change nominee each time one hub
// overtook the other.
type twins struct {
	*quotient
	// latest is a cache, by hash, of the youngest twin seen. A collision only loses a shortcut.
	latest []int32
	own    []int32
}

func newTwins(q *quotient) twins {
	return twins{quotient: q, latest: work.Filled[int32](q.job, len(q.communities), none)}
}

// elderOf returns an elder twin of c among the communities that were asked about before, or none.
func (t *twins) elderOf(c int32) int32 {
	pairs := t.sortedPairs(c)
	t.own = append(work.Grow(t.job, t.own[:0], len(pairs)), pairs...)
	hash := math.Float64bits(t.communities[c].strength)
	for _, p := range pairs {
		hash = mix(hash) ^ math.Float64bits(t.pairs[p].weight) ^ uint64(t.pairs[p].across(c))
	}
	latest := &t.latest[mix(hash)>>32%uint64(len(t.latest))]
	other := *latest
	if other == none || t.communities[other].strength != t.communities[c].strength ||
		t.communities[other].neighbours != t.communities[c].neighbours {
		*latest = c
		return none
	}
	isElder := true
	for i, q := range t.sortedPairs(other) {
		p := t.own[i]
		if t.pairs[q].across(other) != t.pairs[p].across(c) || t.pairs[q].weight != t.pairs[p].weight {
			*latest = c
			return none
		}
		isElder = isElder && q < p
	}
	if !isElder {
		return none
	}
	*latest = c
	return other
}

func (t *twins) sortedPairs(c int32) []int32 {
	pairs, _ := t.pairsOf(c)
	slices.Sort(pairs)
	return pairs
}

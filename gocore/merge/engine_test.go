package merge

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

// withHubs has communities that are indexed, and leaves that are twins.
func withHubs(seed int) *graph.Graph {
	r := testgraph.Rand(seed)
	if seed%4 == 3 {
		return testgraph.Preferential(r, 150, 4).Graph()
	}
	b := testgraph.Hubs(r, 2+seed%5, 100, 0.7)
	for range seed % 3 * 30 {
		b.Add(r.IntN(b.Nodes), r.IntN(b.Nodes))
	}
	return b.Graph()
}

// eachStep calls check before the first merge and after every one, with the communities as the referee has them.
func eachStep(g *graph.Graph, options Options, check func(*engine, *referee)) {
	r := newReferee(g, ones(g.NodeCount()), options)
	e := newEngine(newQuotient(testgraph.Job(), g, nil, options.Resolution), scorings[options.Rule])
	for {
		check(e, r)
		best := e.next()
		if !best.IsBid() {
			return
		}
		ends := e.pairs[best.Ticket()].ends
		r.unite(e.join(ends[0], ends[1]))
	}
}

func TestTheQuotientEqualsARecountAfterEveryMerge(t *testing.T) {
	for seed := range 4 {
		eachStep(withHubs(seed), Options{Rule: Rule(2 * seed), Resolution: 1}, func(e *engine, r *referee) {
			s := r.standings()
			scale := e.total / s.total
			members, pairs := make([]int32, len(r.labels)), make([][]int32, len(r.labels))
			for _, label := range r.labels {
				members[label]++
			}
			for _, c := range s.adjacent {
				slot, _ := e.index.slot(c.a, c.b)
				if slot.hash == 0 || e.gainOf(slot.pair) != c.gain*scale*scale {
					t.Fatalf("seed %d: %+v is missing, or has another gain", seed, c)
				}
				pairs[c.a], pairs[c.b] = append(pairs[c.a], slot.pair), append(pairs[c.b], slot.pair)
			}
			filled := slices.DeleteFunc(slices.Clone(e.index.slots), func(s indexSlot) bool { return s.hash == 0 })
			if len(filled) != len(s.adjacent) || e.total < 0.5 || e.total >= 1 {
				t.Fatalf("seed %d: %d slots for %d pairs, and a total of %v", seed, len(filled), len(s.adjacent), e.total)
			}
			for c, got := range e.communities {
				if got.members != members[c] || int(got.neighbours) != len(pairs[c]) {
					t.Fatalf("seed %d: %d is %+v, with %d members and the pairs %v", seed, c, got, members[c], pairs[c])
				}
				if got.members > 0 {
					checkChain(t, e.quotient, int32(c), pairs[c])
				}
			}
		})
	}
}

// checkChain checks that a chain lists its pairs, and has no dead ones or empty segments once it is read.
func checkChain(t *testing.T, q *quotient, c int32, want []int32) {
	got, _ := q.pairsOf(c)
	slices.Sort(got)
	stored := int32(0)
	for node := c; node != none; node = q.communities[node].next {
		length := q.communities[node].end - q.communities[node].start
		if length == 0 && node != c {
			t.Fatalf("the chain of %d keeps an empty segment", c)
		}
		stored += length
	}
	if !slices.Equal(got, want) || int(stored) != len(want) {
		t.Fatalf("%d stores %d pairs and lists %v, want %v", c, stored, got, want)
	}
}

func TestExactlyTheLivePairsThatCouldMergeHaveLinesUnderABid(t *testing.T) {
	for seed := range 16 {
		rule := Rule(seed % len(ruleNames))
		eachStep(withHubs(seed), Options{Rule: rule, Resolution: 1}, func(e *engine, _ *referee) {
			for p := range int32(len(e.pairs)) {
				pair, tree := &e.pairs[p], e.owned.treeOf(p)
				if !pair.isLive() || e.nominees != nil && e.nominees.parked[p] {
					if tree != none {
						t.Fatalf("seed %d: pair %d is dead or parked, but has a line", seed, p)
					}
					continue
				}
				if e.gainOf(p) <= 0 {
					continue
				}
				owner, other := e.ownerFirst(pair)
				score := e.score(e.gainOf(p), &e.communities[owner], &e.communities[other])
				if tree == none || !e.bids.Best().IsBid() || e.bids.Best().Score() < score {
					t.Fatalf("seed %d: pair %d scores %v without a line, or above every bid", seed, p, score)
				}
			}
		})
	}
}

// nomineeByScan is the pair with the highest positive gain, and the lowest in a tie.
func nomineeByScan(q *quotient, c int32) int32 {
	best, top := int32(none), 0.0
	pairs, _ := q.pairsOf(c)
	for _, p := range slices.Sorted(slices.Values(pairs)) {
		if q.gainOf(p) > top {
			best, top = p, q.gainOf(p)
		}
	}
	return best
}

func TestANomineeIsParkedOnlyWhileItsCommunityWaitsForATwin(t *testing.T) {
	waits := 0
	for seed := range 24 {
		options := Options{Rule: []Rule{LY, HEPrime}[seed/4%2], Resolution: []float64{1, 0.5, 0}[seed/8]}
		eachStep(withHubs(seed), options, func(e *engine, _ *referee) {
			n := e.nominees
			for c := range int32(len(e.communities)) {
				far, g := n.alarms.treeOf(c), n.guards[c]
				if e.communities[c].members == 0 {
					if far != none || len(n.alarms.trees[c].lines)+len(n.gains.trees[c].lines) > 0 {
						t.Fatalf("seed %d: %d is gone, but has alarms or lines", seed, c)
					}
					continue
				}
				if (far != none) != (g.bound > 0) {
					t.Fatalf("seed %d: %d has the guard %+v, and an alarm on %d", seed, c, g, far)
				}
				want := nomineeByScan(e.quotient, c)
				if n.indexed[c] && n.nominee(c) != want {
					t.Fatalf("seed %d: the nominee of %d is %d, not %d", seed, c, want, n.nominee(c))
				}
				if math.IsInf(g.bound, 1) {
					waits++
				} else if want != none && n.parked[want] {
					t.Fatalf("seed %d: the nominee of %d is parked", seed, c)
				}
			}
		})
	}
	if waits == 0 {
		t.Error("no community waited for a twin")
	}
}

// Guards, alarms and stale lines only save work, so no result shows them. This pins which of them exist
// after every merge, and may change with any new shortcut.
func TestPinnedDigestOfTheShortcuts(t *testing.T) {
	var steps []any
	for seed := range 20 {
		options := Options{Rule: []Rule{LY, HEPrime, LY, HE, CNM}[seed%5], Resolution: []float64{1, 1, 0.5}[seed%3]}
		eachStep(withHubs(seed), options, func(e *engine, _ *referee) {
			sums := []int{sumOfTrees(e.owned), 0, 0, 0}
			if n := e.nominees; n != nil {
				sums[1], sums[2] = sumOfTrees(n.gains), sumOfTrees(n.alarms)
				for _, g := range n.guards {
					sums[3] += int(g.nominee)
				}
			}
			steps = append(steps, sums)
		})
	}
	if got, want := testgraph.ResultDigest(steps...), "e0529e55"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

// sumOfTrees changes when an item comes, goes or moves to another tree.
func sumOfTrees(f *forest) (sum int) {
	for item, s := range f.seats {
		sum += (item + 1) * int(s.tree+1)
	}
	return sum
}

func TestOnlyACommunityWithTooManyNeighboursToScanIsIndexed(t *testing.T) {
	for leaves, want := range map[int]bool{maxScannedNeighbours: false, maxScannedNeighbours + 1: true} {
		star := testgraph.Hubs(testgraph.Rand(0), 1, leaves, 1).Graph()
		n := newNominees(newQuotient(testgraph.Job(), star, nil, 1), nil)
		if got := n.nominee(0); got != 0 || n.indexed[0] != want {
			t.Errorf("%d leaves: the nominee is %d, and indexed is %v", leaves, got, n.indexed[0])
		}
	}
}

package oslom

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/internal/orderstat"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/testgraph"
)

func searchOf(w *network) *search { return newSearch(testgraph.Job(), w, DefaultOptions(), 1) }

func nodesOf(all []evidence) (nodes []int32) {
	for _, e := range all {
		nodes = append(nodes, e.node)
	}
	slices.Sort(nodes)
	return nodes
}

func TestRememberedEvidenceIsCurrentAndUndoReturnsToTheStart(t *testing.T) {
	for seed := range 6 {
		r, w := testgraph.Rand(seed), hubbed(testgraph.Job(), seed, 8)
		c, start := searchOf(w).workerOf(0), span(0, 8)
		c.begin(w, start, 0)
		for step := range 60 {
			switch r.IntN(8) {
			case 0:
				c.undo()
				if got := nodesOf(c.inside()); !slices.Equal(got, start) {
					t.Fatalf("seed %d: back at %v, not %v", seed, got, start)
				}
			case 1:
				c.restart()
				start = nodesOf(c.inside())
			default:
				c.change(r.Int32N(12))
			}
			var inside, outside []evidence
			for v := range int32(w.NodeCount()) {
				e, tied := c.evidenceOf(v), float64(c.ties[v].edges)
				if w.surprise != nil && tied > 0 {
					tied = c.ties[v].surprise
				}
				isAboveChance := tied*float64(w.stubs-c.volume) > float64(c.outward*w.degrees[v])
				if c.ties[v].isMember {
					inside = append(inside, e)
				} else if isAboveChance && e.scoreAt(0) < orderstat.Cutoff(c.outsiders()) {
					outside = append(outside, e)
				}
			}
			isSame := func(got, want []evidence) bool {
				got = slices.SortedFunc(slices.Values(got), func(a, b evidence) int { return int(a.node - b.node) })
				return slices.EqualFunc(got, want, func(a, b evidence) bool { return a.node == b.node && a.step == b.step })
			}
			if !isSame(c.inside(), inside) || !isSame(c.outside(), outside) || !c.assessment().hasInside || !c.assessment().hasOutside {
				t.Fatalf("seed %d, step %d: the evidence is stale, or not remembered", seed, step)
			}
		}
	}
}

func TestRankingKeepsAHalfOpenRangeByScoreAndThenNode(t *testing.T) {
	c := ring().workerOf(0)
	var all []evidence
	for i, score := range []float64{0.3, 0.5, 0.1, 0.3, 0.2, 0.4} {
		all = append(all, evidence{node: int32(9 - i), step: step{score, score}})
	}
	c.rank(all, 0.2, 0.5)
	if want := []ranked{{0.2, 5}, {0.3, 6}, {0.3, 9}, {0.4, 4}}; !reflect.DeepEqual(c.ranked, want) {
		t.Errorf("got %v, want %v", c.ranked, want)
	}
	for i, a := range c.ranked {
		for j, b := range c.ranked {
			if got := byScore(a, b); got != cmp.Compare(i, j) {
				t.Errorf("%v against %v gives %d", a, b, got)
			}
		}
	}
}

func TestASurelySignificantScorePassesAlone(t *testing.T) {
	c := ring().workerOf(0)
	for _, n := range []int{5, 100, 10_000} {
		for times, want := range map[float64]bool{0.99: true, 1.2: false} {
			c.scores = nil
			if got := c.passes(times*c.surelySignificant(n), n); got != want {
				t.Errorf("among %d, %v times the sure score passes: %v", n, times, got)
			}
		}
	}
}

// Later stages vote away most of what one clean-up does. This pins each step on doubtful groups, with the
// number of draws that it took.
func TestPinnedDigestOfCleanUps(t *testing.T) {
	var results []any
	for seed := range 12 {
		r, job := testgraph.Rand(seed), testgraph.Job()
		w := hubbed(job, seed, 2+seed)
		s := searchOf(w)
		c := s.workerOf(0)
		for range 30 {
			start := slices.DeleteFunc(span(0, 10+r.Int32N(12)), func(int32) bool { return r.IntN(3) == 0 })[r.IntN(3):]
			start = start[:1+r.IntN(len(start))]
			draws := random.Source(r.Uint64())
			for _, mayGrow := range []bool{false, true} {
				cleaned := c.clean(job, w, start, mayGrow, draws)
				results = append(results, cleaned, c.draws)
			}
			results = append(results, c.surroundings(job, w, start, draws))
			parts := s.subgroups(c, job, span(r.Int32N(10), 15+r.Int32N(6)), [][]int32{start}, draws)
			results = append(results, parts, c.draws)
		}
	}
	if got, want := testgraph.ResultDigest(results...), "4cdf7dbb"; got != want {
		t.Errorf("digest %s, want %s", got, want)
	}
}

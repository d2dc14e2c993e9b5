package score

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

var comparisonsByName = map[string]Comparison{"omega": Omega, "nmi": NMI, "f1": F1, "onmi-lfk": ONMILFK, "onmi-max": ONMIMax}

func countShared(a, b []int32) (count int) {
	for _, v := range a {
		if slices.Contains(b, v) {
			count++
		}
	}
	return count
}

// bitsOf is the entropy that cells of some sizes add, among n nodes.
func bitsOf(n int, cells ...int) (bits float64) {
	for _, size := range cells {
		if size > 0 {
			bits += float64(size) / float64(n) * math.Log2(float64(n)/float64(size))
		}
	}
	return bits
}

func naiveOmega(n int, first, second groupList) float64 {
	inFirst, inSecond := map[int]float64{}, map[int]float64{}
	var pairs, agreeing, expected float64
	for u := range int32(n) {
		for v := range u {
			a, b := first.holding(u, v), second.holding(u, v)
			inFirst[a]++
			inSecond[b]++
			pairs++
			if a == b {
				agreeing++
			}
		}
	}
	if agreeing == pairs {
		return 1
	}
	for times := range inFirst {
		expected += inFirst[times] * inSecond[times] / pairs
	}
	return (agreeing - expected) / (pairs - expected)
}

func naiveNMI(n int, first, second groupList) float64 {
	first, second = first.completed(n), second.completed(n)
	var entropies, joint float64
	for _, group := range slices.Concat(first, second) {
		entropies += bitsOf(n, len(group))
	}
	if entropies == 0 {
		return 1
	}
	for _, a := range first {
		for _, b := range second {
			joint += bitsOf(n, countShared(a, b))
		}
	}
	return (entropies - joint) / (entropies / 2)
}

func naiveF1(from, to groupList) (mean float64) {
	for _, a := range from {
		best := 0.0
		for _, b := range to {
			if both := float64(countShared(a, b)); both > 0 {
				precision, recall := both/float64(len(a)), both/float64(len(b))
				best = max(best, 2*precision*recall/(precision+recall))
			}
		}
		mean += best / float64(len(from))
	}
	return mean
}

// naiveExplanation tries every pair of groups. Its last result tells whether rounding could decide the test of a pair.
func naiveExplanation(n int, groups, by groupList) (entropy, explained, meanShare float64, hasTie bool) {
	for _, a := range groups {
		own := bitsOf(n, len(a), n-len(a))
		least := own
		for _, b := range by {
			both := countShared(a, b)
			alike, unlike := bitsOf(n, both, n-len(a)-len(b)+both), bitsOf(n, len(a)-both, len(b)-both)
			given := alike + unlike - bitsOf(n, len(b), n-len(b))
			hasTie = hasTie || alike != unlike && math.Abs(alike-unlike) < 1e-12
			if alike > unlike {
				least = min(least, given)
			}
		}
		entropy += own
		explained += own - least
		if own > 0 {
			meanShare += (own - least) / own / float64(len(groups))
		}
	}
	return entropy, explained, meanShare, hasTie
}

func requireNaiveScores(t *testing.T, seed, n int, first, second groupList) {
	t.Helper()
	want := map[string]float64{"omega": naiveOmega(n, first, second), "f1": (naiveF1(first, second) + naiveF1(second, first)) / 2}
	entropyA, explainedA, shareA, hasTie := naiveExplanation(n, first, second)
	entropyB, explainedB, shareB, _ := naiveExplanation(n, second, first)
	if !hasTie {
		want["onmi-lfk"] = (shareA + shareB) / 2
		want["onmi-max"] = (explainedA + explainedB) / 2 / max(entropyA, entropyB, 1e-100)
	}
	for name, value := range want {
		if slices.EqualFunc(first, second, slices.Equal) {
			value = 1
		}
		requireClose(t, seed, name, work.Must(Compare(testgraph.Job(), comparisonsByName[name], n, first.cover(), second.cover())), value)
	}
}

func TestComparisonsOfCoversFollowTheirDefinitions(t *testing.T) {
	for seed := range 600 {
		r, n := testgraph.Rand(seed), seed%25
		first := randomGroups(r, n)
		requireNaiveScores(t, seed, n, first, randomGroups(r, n))
		requireNaiveScores(t, seed, n, first, first)
	}
}

func TestAGiantExplainsAGroupThatItDoesNotMeet(t *testing.T) {
	const n = 100
	var giant []int32
	for v := int32(10); v < 70; v++ {
		giant = append(giant, v)
	}
	first, second := groupList{{0}}, groupList{{98}, giant, {99}}
	if _, explained, _, _ := naiveExplanation(n, first, second); explained == 0 {
		t.Fatal("the giant explains nothing")
	}
	requireNaiveScores(t, 0, n, first, second)
}

func TestNMIFollowsItsDefinition(t *testing.T) {
	for seed := range 400 {
		r, n := testgraph.Rand(seed), seed%20
		first, second := disjointGroups(r, n, r.IntN(5)), disjointGroups(r, n, r.IntN(5))
		requireClose(t, seed, "nmi", work.Must(Compare(testgraph.Job(), NMI, n, first.cover(), second.cover())), naiveNMI(n, first, second))

		second = first.completed(n)
		slices.Reverse(second)
		if got := work.Must(Compare(testgraph.Job(), NMI, n, first.cover(), second.cover())); got != 1 {
			t.Fatalf("seed %d: one partition in two spellings scores %v", seed, got)
		}
	}
}

func TestNodesOfTheSameGroupsAreOneKind(t *testing.T) {
	k := findKinds(testgraph.Job(), 8, groupList{{0, 1, 2, 3}, {2, 3, 4, 6, 7}}.cover())
	want := groupList{{0}, {0, 1}, {1}, {}}.cover()
	if !slices.Equal(k.sizes, []int64{2, 2, 3, 1}) || !slices.Equal(k.groupsOf.Offsets, want.Offsets) || !slices.Equal(k.groupsOf.Members, want.Members) {
		t.Errorf("got %v", k)
	}
}

func TestComparisonsAreReadByName(t *testing.T) {
	var got Comparison
	for name, want := range comparisonsByName {
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s reads as %d, %v", name, got, err)
		}
	}
	if err := got.UnmarshalText([]byte("rand")); !errors.Is(err, work.ErrInput) {
		t.Errorf("an unknown name gives %v", err)
	}
}

func TestCompareRefusesBadInput(t *testing.T) {
	disjoint, overlapping := groupList{{0, 1}}.cover(), groupList{{0, 1}, {1}}.cover()
	for name, c := range map[string]struct {
		how           Comparison
		n             int
		first, second graph.Cover
	}{
		"a negative count":          {F1, -1, disjoint, disjoint},
		"too many nodes":            {F1, graph.MaxNodes + 1, disjoint, disjoint},
		"a negative comparison":     {-1, 3, disjoint, disjoint},
		"an unknown comparison":     {ONMIMax + 1, 3, disjoint, disjoint},
		"NMI of a first overlap":    {NMI, 3, overlapping, disjoint},
		"NMI of a second overlap":   {NMI, 3, disjoint, overlapping},
		"NMI of excess memberships": {NMI, 2, disjoint, overlapping},
	} {
		if _, err := Compare(testgraph.Job(), c.how, c.n, c.first, c.second); !errors.Is(err, work.ErrInput) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if got, err := Compare(testgraph.Job(), F1, graph.MaxNodes, disjoint, disjoint); got != 1 || err != nil {
		t.Errorf("the most nodes give %v, %v", got, err)
	}
}

func TestCoversAroundHubsEqualTheDefinitions(t *testing.T) {
	for seed := range 20 {
		r := testgraph.Rand(seed)
		n := 30 + r.IntN(200)
		var covers [2]groupList
		for side := range covers {
			for range 100 {
				// Most groups hold the node 0, and a few are large.
				group := []int32{r.Int32N(8) / 7}
				for range r.IntN(4) + n*(r.IntN(12)/11) {
					group = append(group, r.Int32N(int32(n)))
				}
				slices.Sort(group)
				covers[side] = append(covers[side], slices.Compact(group))
			}
		}
		requireNaiveScores(t, seed, n, covers[0], covers[1])
	}
}

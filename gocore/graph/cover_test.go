package graph_test

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// coverOf has members that are never nil, like the results that it is compared with.
func coverOf(groups ...[]int32) graph.Cover {
	c := testgraph.CoverAsListed(groups...)
	c.Members = append([]int32{}, c.Members...)
	return c
}

// canonical puts groups in the form and the order that a Cover promises.
func canonical(groups [][]int32) (sorted [][]int32) {
	for _, group := range groups {
		if len(group) > 0 {
			sorted = append(sorted, slices.Compact(slices.Sorted(slices.Values(group))))
		}
	}
	slices.SortFunc(sorted, func(a, b []int32) int { return cmp.Or(len(b)-len(a), slices.Compare(a, b)) })
	return sorted
}

// randomGroups may be empty, and may repeat a member.
func randomGroups(seed, count, largest int, n int32) [][]int32 {
	r, groups := testgraph.Rand(seed), make([][]int32, count)
	for i := range groups {
		for range r.IntN(largest + 1) {
			groups[i] = append(groups[i], r.Int32N(n))
		}
	}
	return groups
}

func TestNewCoverSortsAlikeOnAnyThreads(t *testing.T) {
	// The last has members enough for several tasks.
	for _, c := range []struct{ count, largest int }{{0, 0}, {1, 1}, {2, 2}, {30, 4}, {300, 3}, {1000, 60}} {
		groups := randomGroups(1, c.count, c.largest, 70)
		var nodes, labels []int32
		for label, group := range groups {
			nodes = append(nodes, group...)
			labels = append(labels, slices.Repeat([]int32{int32(label)}, len(group))...)
		}
		for _, threads := range []int{1, 4} {
			got := work.Must(graph.NewCover(work.New(work.Limits{Threads: threads}), nodes, labels))
			if !reflect.DeepEqual(got, coverOf(canonical(groups)...)) {
				t.Errorf("%+v is wrong on %d threads", c, threads)
			}
		}
	}
	if got := work.Must(graph.NewCover(testgraph.Job(), []int32{0}, []int32{0})); !reflect.DeepEqual(got, coverOf([]int32{0})) {
		t.Errorf("one membership gives %v", got)
	}
}

func TestNewCoverRefusesUnpairedAndNegativeNumbers(t *testing.T) {
	for _, c := range [][2][]int32{{{1}, nil}, {{-1}, {0}}, {{0}, {-1}}} {
		if _, err := graph.NewCover(testgraph.Job(), c[0], c[1]); !isInputError(err, "memberships need") {
			t.Errorf("%v: got %v", c, err)
		}
	}
}

func TestUniteGivesTheDistinctUnions(t *testing.T) {
	for seed := range 100 {
		parts := randomGroups(seed, 1+seed%6, seed%5, 9)
		selections := randomGroups(seed+100, seed%13, 3, int32(len(parts)))
		unions := make([][]int32, len(selections))
		for i, selection := range selections {
			for _, part := range selection {
				unions[i] = append(unions[i], parts[part]...)
			}
		}
		want := coverOf(slices.CompactFunc(canonical(unions), slices.Equal)...)
		if got := work.Must(graph.Unite(testgraph.Job(), coverOf(parts...), coverOf(selections...))); !reflect.DeepEqual(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestByNodeTransposesACover(t *testing.T) {
	got := coverOf([]int32{0, 2}, nil, []int32{2, 3}).ByNode(testgraph.Job(), 5)
	if !reflect.DeepEqual(got, coverOf([]int32{0}, nil, []int32{0, 2}, []int32{2}, nil)) {
		t.Errorf("got %v", got)
	}
}

func TestACoverIsValidOnlyForAGraphThatHasItsNodes(t *testing.T) {
	c := coverOf([]int32{0, 3}, nil, []int32{3})
	if err := c.Validate(testgraph.Job(), 4); err != nil {
		t.Error(err)
	}
	if err := c.Validate(testgraph.Job(), 3); !isInputError(err, "the members in row 0") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyADisjointCoverIsAPartition(t *testing.T) {
	got := work.Must(coverOf([]int32{2, 4}, nil, []int32{0, 5}).Partition(testgraph.Job(), 6))
	if !slices.Equal(got.Labels, []int32{0, 1, 2, 3, 2, 0}) || got.Count != 4 {
		t.Errorf("got %v", got)
	}
	if _, err := coverOf([]int32{0, 2}, []int32{1, 2}).Partition(testgraph.Job(), 3); !isInputError(err, "node 2 is in two") {
		t.Errorf("got %v", err)
	}
}

func TestPartitionsAreNumberedByLowestNodeAndListedBySize(t *testing.T) {
	for seed := range 40 {
		r, labels := testgraph.Rand(seed), make([]int32, seed)
		groups := make([][]int32, seed)
		for v := range int32(seed) {
			labels[v] = r.Int32N(int32(seed)/2+2) - 1
			if labels[v] < 0 {
				groups = append(groups, []int32{v})
			} else {
				groups[labels[v]] = append(groups[labels[v]], v)
			}
		}
		groups = canonical(groups)
		p := work.Must(graph.NewPartition(testgraph.Job(), labels))
		if got := work.Must(p.Cover(testgraph.Job())); !reflect.DeepEqual(got, coverOf(groups...)) {
			t.Errorf("seed %d: got %v, want %v", seed, got, groups)
		}
		slices.SortFunc(groups, slices.Compare)
		if got := graph.GroupByLabel(testgraph.Job(), p.Count, nil, p.Labels); !reflect.DeepEqual(got, coverOf(groups...)) {
			t.Errorf("seed %d: the labels are %v", seed, p.Labels)
		}
	}
}

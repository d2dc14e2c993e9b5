package nearest

import (
	"errors"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestEdgesAndWeightsFollowTheDefinition(t *testing.T) {
	const n, k = 600, 5
	r, table := testgraph.Rand(0), Table{Places: n}
	sets := make([][]int32, n)
	for v := range int32(n) {
		sets[v] = []int32{v}
		for _, step := range r.Perm(12)[:k] {
			sets[v] = append(sets[v], (v+1+int32(step))%n)
		}
		table.PlaceOf, table.Nearest = append(table.PlaceOf, v), append(table.Nearest, sets[v]...)
	}
	g := work.Must(Graph(work.New(work.Limits{Threads: 3}), table, Options{k, true}))
	for v := range int32(n) {
		for u := range int32(n) {
			at, isEdge := slices.BinarySearch(g.Adjacent(v), u)
			if isEdge != (u != v && (slices.Contains(sets[v], u) || slices.Contains(sets[u], v))) {
				t.Fatalf("the edge from %d to %d is wrong", v, u)
			}
			either := len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(sets[v], sets[u])))))
			if want := float64(2*(k+1)-either) / float64(either); isEdge && g.Weights[int(g.Offsets[v])+at] != want {
				t.Fatalf("the edge from %d to %d does not weigh %v", v, u, want)
			}
		}
	}
	err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		g, err := Graph(job, table, Options{k, true})
		if err != nil {
			return 0, err
		}
		return testgraph.BytesHeldBy(g), nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestEqualPointsChooseTheFirstOfTheirPlaceAndThenOfTheNearest(t *testing.T) {
	table := Table{PlaceOf: []int32{0, 0, 0, 0, 1, 2, 2}, Places: 3, Nearest: []int32{1, 2, -1, 0, 1, 1}}
	want := [][]int32{{1, 2}, {0, 2}, {0, 1}, {0, 1}, {0, 1}, {6, 4}, {5, 4}}
	chosen := table.choose(testgraph.Job(), 2)
	for v, own := range want {
		if !slices.Equal(chosen.Group(v), own) {
			t.Errorf("point %d chose %v, not %v", v, chosen.Group(v), own)
		}
	}
}

func TestABrokenTableIsRefused(t *testing.T) {
	for _, table := range []Table{
		{[]int32{0, 2}, 2, nil}, {[]int32{0, 1}, 2, []int32{1, 2}}, {[]int32{0, 1}, 2, []int32{1}}, {nil, 1, nil},
	} {
		if _, err := Graph(testgraph.Job(), table, Options{K: 1}); !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gave %v", table, err)
		}
	}
}

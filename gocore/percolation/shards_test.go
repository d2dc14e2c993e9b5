package percolation

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestShardsGiveTheSameCommunities(t *testing.T) {
	const buckets = 3
	for seed := range 40 {
		r, job := testgraph.Rand(seed), testgraph.Job()
		b := testgraph.Cliques(r, 60, 40, 8)
		if seed%2 == 0 {
			b = testgraph.Random(r, 40, 0.1+0.5*r.Float64())
		} else if seed < 8 {
			b = testgraph.Cliques(r, 150, 5, 90) // for rows of two words
		}
		g := b.Graph()
		for k := 3; k < 9; k++ {
			bounds, _, err := PlanShards(job, g, k, Options{}, 5)
			if work.Must(bounds, err) == nil {
				continue
			}
			var tapes [buckets][]int32
			for i := range bounds[1:] {
				for bucket, tape := range work.Must(Summarise(job, g, k, Options{}, &[2]int{int(bounds[i]), int(bounds[i+1])}, buckets)) {
					tapes[bucket] = append(tapes[bucket], tape...)
				}
			}
			var facts []Fact
			for _, tape := range tapes {
				facts = append(work.Must(Reduce(job, facts)), work.Must(Resolve(job, tape))...)
			}
			got, want := work.Must(Assemble(job, g, facts, Options{})), work.Must(Communities(job, g, k, Options{}))
			if !slices.Equal(got.Offsets, want.Offsets) || !slices.Equal(got.Members, want.Members) {
				t.Fatalf("seed %d, k = %d: %v, not %v", seed, k, got, want)
			}
		}
	}
}

func TestShardsOfManyTasksGiveOneResultOnAnyThreads(t *testing.T) {
	g := busyGraph()
	want := work.Must(Communities(testgraph.Job(), g, 4, Options{}))
	var plans []string
	for _, threads := range []int{1, 4} {
		job := work.New(work.Limits{Threads: threads})
		plans = append(plans, fmt.Sprint(PlanShards(job, g, 4, Options{}, 3)))
		var facts []Fact
		for _, tape := range work.Must(Summarise(job, g, 4, Options{}, nil, 2)) {
			facts = append(facts, work.Must(Resolve(job, tape))...)
		}
		if got := work.Must(Assemble(job, g, facts, Options{})); !reflect.DeepEqual(got, want) {
			t.Errorf("%d threads give other communities", threads)
		}
	}
	if plans[0] != plans[1] {
		t.Errorf("the plans are %v", plans)
	}
}

func TestShardsArePlannedOnlyWhereTheyCanHelp(t *testing.T) {
	for name, c := range map[string]struct {
		b     *testgraph.Builder
		k     int
		isCut bool
	}{
		"components":             {testgraph.Multipartite(4, 1), 2, false},
		"no clique is so large":  {testgraph.Multipartite(4, 1), 5, false},
		"the largest clique":     {testgraph.Multipartite(4, 1), 4, true},
		"quick either way":       {testgraph.Multipartite(10, 3), 3, true},
		"links are much quicker": {testgraph.Multipartite(18, 3), 3, false},
		"trees are much quicker": {testgraph.Multipartite(18, 3), 14, false},
		"a long search for none": {testgraph.Multipartite(25, 3), 26, false},
		"nothing is quicker":     {testgraph.Random(testgraph.Rand(0), 700, 0.5), 11, true},
	} {
		if bounds, _, err := PlanShards(testgraph.Job(), c.b.Graph(), c.k, Options{}, 2); err != nil || (bounds != nil) != c.isCut {
			t.Errorf("%s: got %v, %v", name, bounds, err)
		}
	}
	// A root whose list is a clique needs no search, and costs one.
	if got := fmt.Sprint(PlanShards(testgraph.Job(), testgraph.Multipartite(6, 1).Graph(), 3, Options{}, 2)); got != "[0 3 6] [3 3] <nil>" {
		t.Errorf("a clique has the plan %s", got)
	}
}

func TestADamagedTapeIsRefused(t *testing.T) {
	sound := []int32{membersRecord, 0, 0, 0, 1, 7, membersRecord, 0, 0, 0, 0}
	if got := work.Must(Resolve(testgraph.Job(), sound)); !slices.Equal(got, []Fact{{0, 0, 7, isMember}}) {
		t.Errorf("the sound tape gives %v", got)
	}
	for _, damage := range [][]int32{{0, 0, 0, 0}, {0, -1, 0, 0, 0}, {0, 0, 0, 0, -1}, {0, 0, 0, 0, 2, 7}} {
		_, err := Resolve(testgraph.Job(), slices.Concat(sound, damage))
		if !errors.Is(err, work.ErrInput) || err.Error() != "the tape is damaged at 11" {
			t.Errorf("%v: got %v", damage, err)
		}
	}
}

func TestReduceLeavesOneFactForEachJoinAndEachMembership(t *testing.T) {
	got := work.Must(Reduce(testgraph.Job(), []Fact{
		{1, 0, 2, 0}, {2, 0, 1, 0}, {2, 0, 9, isMember}, {1, 0, 8, isMember}, {1, 0, 9, isMember}, {1, 1, 9, isMember}, {3, 0, 3, 0},
	}))
	if want := []Fact{{1, 0, 8, isMember}, {1, 0, 9, isMember}, {2, 0, 1, 0}, {1, 1, 9, isMember}}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestTheStrayIndexFindsTheHolderOfAFace(t *testing.T) {
	recordOf := func(item int32, nodes ...int32) record {
		return append(record{strayRecord, 0, 0, item, int32(len(nodes))}, nodes...)
	}
	// The larger strays fill two words and a bit, and a last one is as small as a face.
	const larger = 129
	var strays []record
	for i := range int32(larger) {
		strays = append(strays, recordOf(i+1, i, i+1, 1000+i))
	}
	x := newStrayIndex(testgraph.Job(), append(strays, recordOf(500, 3, 2000)), 2)
	for i := range int32(larger) {
		if x.holder(recordOf(0, i, i+1)) != i+1 || x.holder(recordOf(0, i, i+2)) != 0 {
			t.Errorf("a face at %d has the wrong holder", i)
		}
	}
	if x.holder(recordOf(0, 3, 2000)) != 500 || x.holder(recordOf(0, 3, 2001)) != 0 || len(x.larger) != larger {
		t.Error("the small stray is filed wrongly")
	}
}

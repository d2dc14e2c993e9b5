package clique

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// mixedGraph has many light roots, and more wide ones than are split.
func mixedGraph() *graph.Graph {
	r := testgraph.Rand(0)
	b := testgraph.NearlyComplete(r, 80, 6, 0)
	for range 3000 {
		b.Add(r.IntN(600), 80+r.IntN(520))
	}
	return b.Graph()
}

func TestShardsInOrderGiveTheWholeSearch(t *testing.T) {
	g := mixedGraph()
	want := listMaximal(g, Sizes{Min: 3}, 1)
	bounds, costs, err := PlanShards(work.New(work.Limits{Threads: 1}), g, Sizes{Min: 3}, 5, 0)
	if err != nil || len(costs) < 4 || len(costs) > 6 || len(bounds) != len(costs)+1 {
		t.Fatalf("got %v, %v, %v", bounds, costs, err)
	}
	var got [][]int32
	for i := range costs {
		got = append(got, listMaximal(g, Sizes{Min: 3, Shard: &[2]int{int(bounds[i]), int(bounds[i+1])}}, 2)...)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the shards have %d cliques, which are not the %d wanted", len(got), len(want))
	}
	otherBounds, otherCosts, err := PlanShards(work.New(work.Limits{Threads: 4}), g, Sizes{Min: 3}, 5, 0)
	if !slices.Equal(otherBounds, bounds) || !slices.Equal(otherCosts, costs) {
		t.Errorf("four threads plan %v, %v, %v", otherBounds, otherCosts, err)
	}
}

func TestThePartsOfARootShareItsCost(t *testing.T) {
	g := mixedGraph()
	e := newEnumeration(testgraph.Job(), g, Sizes{})
	var want []float64
	for _, task := range e.tasks {
		cost := 0.0
		for root := task.lo; root < task.hi; root++ {
			cost++
			if w := e.workerOf(0); w.LoadRoot(root, e.core.Above(root)) {
				cost += w.Cost() / float64(task.parts)
			}
		}
		want = append(want, cost)
	}
	// So low a bound on the cost leaves each heavy task a shard of its own.
	bounds, costs, err := PlanShards(testgraph.Job(), g, Sizes{}, 1, 1)
	if err != nil || len(costs) < 16 {
		t.Fatalf("got %d shards, %v", len(costs), err)
	}
	for i, cost := range costs {
		for _, ofTask := range want[bounds[i]:bounds[i+1]] {
			cost -= ofTask
		}
		if math.Abs(cost) > 1e-6 {
			t.Fatalf("the cost of shard %d is off by %v", i, cost)
		}
	}
}

func TestTasksSplitTheWidestRootsAndGroupTheRestByWeight(t *testing.T) {
	for g, wantSplit := range map[*graph.Graph]int{
		mixedGraph(): 32, testgraph.Multipartite(40, 1).Graph(): 0, testgraph.Multipartite(41, 1).Graph(): 1,
	} {
		e := newEnumeration(testgraph.Job(), g, Sizes{})
		split, narrowestSplit, widestWhole := 0, math.MaxInt, 0
		for i, task := range e.tasks {
			if task.parts > 1 {
				split++
				narrowestSplit = min(narrowestSplit, len(e.core.Below(task.lo)))
				continue
			}
			weight, before := 0, 0
			for root := task.lo; root < task.hi; root++ {
				width := len(e.core.Below(root))
				before, weight = weight, weight+1+width*width
				widestWhole = max(widestWhole, width)
			}
			isCutShort := i+1 == len(e.tasks) || e.tasks[i+1].parts > 1
			if weight == 0 || before >= 4096 || weight < 4096 && !isCutShort {
				t.Errorf("task %d weighs %d", i, weight)
			}
		}
		if split != 16*wantSplit || narrowestSplit < widestWhole {
			t.Errorf("%d parts come from widths of %d and up, while %d is whole", split, narrowestSplit, widestWhole)
		}
	}
}

func TestBatchesAreBoundedAndNeverEmpty(t *testing.T) {
	var sizes []int
	err := EachMaximal(testgraph.Job(), testgraph.Multipartite(8, 4).Graph(), Sizes{}, func(batch graph.Cover) error {
		sizes = append(sizes, len(batch.Members))
		return nil
	})
	if err != nil || slices.Min(sizes) == 0 || slices.Max(sizes) != membersPerBatch {
		t.Errorf("got batches of %v, %v", sizes, err)
	}
}

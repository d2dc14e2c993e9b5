package clique

import (
	"errors"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// cliqueGraphs have roots on both sides of each row length, and of the width at which roots are split.
func cliqueGraphs() []*graph.Graph {
	r := testgraph.Rand(0)
	graphs := append(smallGraphs(), testgraph.Random(r, 100, 0.5).Graph(), testgraph.Preferential(r, 800, 6).Graph())
	for _, width := range []int{64, 128, 256} {
		graphs = append(graphs, testgraph.NearlyComplete(r, width+3, 5, 4).Graph())
	}
	return append(graphs, testgraph.Wide(r, 66).Graph(), testgraph.Wide(r, 130).Graph())
}

func listMaximal(g *graph.Graph, sizes Sizes, threads int) (cliques [][]int32) {
	err := EachMaximal(work.New(work.Limits{Threads: threads}), g, sizes, func(batch graph.Cover) error {
		for i := range batch.Count() {
			cliques = append(cliques, batch.Group(i))
		}
		return nil
	})
	return work.Must(cliques, err)
}

func TestMaximalAndMaximumCliquesMatchTheOracle(t *testing.T) {
	for i, g := range cliqueGraphs() {
		all, largest := testgraph.MaximalCliques(g), 0
		for _, clique := range all {
			largest = max(largest, len(clique))
		}
		for _, sizes := range []Sizes{{}, {Max: 1}, {Min: 3, Max: 4}, {Min: max(largest-1, 0)}, {Min: largest + 1}} {
			var want [][]int32
			for _, clique := range all {
				if len(clique) >= sizes.Min && (sizes.Max == 0 || len(clique) <= sizes.Max) {
					want = append(want, clique)
				}
			}
			got := listMaximal(g, sizes, 1)
			if !reflect.DeepEqual(got, listMaximal(g, sizes, 4)) {
				t.Errorf("graph %d, %v: the order depends on the threads", i, sizes)
			}
			if slices.SortFunc(got, slices.Compare); !reflect.DeepEqual(got, want) {
				t.Fatalf("graph %d, %v: listed %d cliques, which are not the %d wanted", i, sizes, len(got), len(want))
			}
			forEachKernel(t, func() {
				if count := work.Must(CountMaximal(testgraph.Job(), g, sizes)); count != int64(len(want)) {
					t.Fatalf("graph %d, %v, %s: counted %d, want %d", i, sizes, Kernel(), count, len(want))
				}
			})
		}

		maximum := work.Must(Maximum(work.New(work.Limits{Threads: 1}), g))
		if len(maximum) != largest || !isClique(g, maximum) || !slices.Equal(maximum, work.Must(Maximum(work.New(work.Limits{Threads: 4}), g))) {
			t.Errorf("graph %d: the maximum clique is %v, want %d nodes on any threads", i, maximum, largest)
		}
		large := work.Must(Large(testgraph.Job(), g))
		if _, isMaximal := slices.BinarySearchFunc(all, large, slices.Compare); !isMaximal && len(all) > 0 {
			t.Errorf("graph %d: the heuristic's %v is no maximal clique", i, large)
		}
	}
}

func TestTheOracleAgreesWithGonum(t *testing.T) {
	for i, g := range smallGraphs() {
		nodes := make([]int32, g.NodeCount())
		for v := range nodes {
			nodes[v] = int32(v)
		}
		want := slices.DeleteFunc(gonumCliques(g, nodes), func(clique []int32) bool { return clique == nil })
		if slices.SortFunc(want, slices.Compare); !slices.EqualFunc(testgraph.MaximalCliques(g), want, slices.Equal) {
			t.Errorf("graph %d differs", i)
		}
	}
}

func TestCountingPairsOfStrangersListsNothing(t *testing.T) {
	if got := work.Must(CountMaximal(testgraph.Job(), testgraph.Multipartite(32, 2).Graph(), Sizes{})); got != 1<<32 {
		t.Errorf("got %d", got)
	}
}

func TestARefusalEndsTheStreamAndItsWorkers(t *testing.T) {
	before, enough := runtime.NumGoroutine(), errors.New("enough")
	batches := 0
	job := work.New(work.Limits{Threads: 4, Memory: 32 << 20})
	err := EachMaximal(job, testgraph.Multipartite(30, 3).Graph(), Sizes{}, func(graph.Cover) error {
		if batches++; batches == 200 {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) {
		t.Fatalf("got %v", err)
	}
	for tries := 0; runtime.NumGoroutine() > before; tries++ {
		if tries == 1000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-before)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

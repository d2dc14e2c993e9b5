package clique

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// growPlainly adds to a root the allowed candidate of highest degree, until none is left.
func growPlainly(g *graph.Graph, root int32, isAllowed func(int32) bool) []int32 {
	clique := []int32{root}
	candidates := slices.DeleteFunc(slices.Clone(g.Adjacent(root)), func(v int32) bool { return !isAllowed(v) })
	for len(candidates) > 0 {
		next := slices.MaxFunc(candidates, func(u, v int32) int { return g.Degree(u) - g.Degree(v) })
		clique = append(clique, next)
		candidates = slices.DeleteFunc(candidates, func(v int32) bool { return !g.HasEdge(next, v) })
	}
	return clique
}

func anyNode(int32) bool { return true }

// overlappingGraphs have large cliques that cut each other short.
func overlappingGraphs() (graphs []*graph.Graph) {
	for seed := range 6 {
		graphs = append(graphs, testgraph.Cliques(testgraph.Rand(seed), 150, 12, 35).Graph())
	}
	return graphs
}

func TestLargeIsTheFirstOfTheLargestGreedyCliques(t *testing.T) {
	for i, g := range append(smallGraphs(), overlappingGraphs()...) {
		var want []int32
		for root := range int32(g.NodeCount()) {
			if clique := growPlainly(g, root, anyNode); len(clique) > len(want) {
				want = slices.Sorted(slices.Values(clique))
			}
		}
		if got := work.Must(Large(testgraph.Job(), g)); !slices.Equal(got, want) {
			t.Errorf("graph %d: got %v, want %v", i, got, want)
		}
	}
}

// plainMACH follows the description of packMACH, on lists.
func plainMACH(g *graph.Graph) graph.Partition {
	job, n := testgraph.Job(), g.NodeCount()
	estimates := newPacking(job, g, nil).estimateSizes(degreesOf(job, g))
	labels, waiting := slices.Repeat([]int32{-1}, n), make([][]int32, n+1)
	for v, estimate := range estimates {
		waiting[estimate] = append(waiting[estimate], int32(v))
	}
	for _, nodes := range waiting {
		slices.SortStableFunc(nodes, func(u, v int32) int { return cmp.Compare(g.Degree(u), g.Degree(v)) })
	}
	isTaken := func(v int32) bool { return labels[v] >= 0 }
	for size := n; size >= 2; size-- {
		for _, root := range waiting[size] {
			if isTaken(root) {
				continue
			}
			clique := growPlainly(g, root, func(v int32) bool { return !isTaken(v) && int(estimates[v]) >= size })
			if len(clique) < size {
				reachable := 1 + len(slices.DeleteFunc(slices.Clone(g.Adjacent(root)), isTaken))
				later := min(reachable, max(len(clique), size-1-size/8))
				waiting[later] = append(waiting[later], root)
				continue
			}
			for _, v := range clique {
				labels[v] = root
			}
		}
	}
	return work.Must(graph.NewPartition(job, labels))
}

func TestMACHServesTheLargestEstimatesFirst(t *testing.T) {
	for i, g := range append(smallGraphs(), overlappingGraphs()...) {
		if got := work.Must(Disjoint(testgraph.Job(), g, MACH)); !reflect.DeepEqual(got, plainMACH(g)) {
			t.Errorf("graph %d differs", i)
		}
	}
}

func TestAGrowerRemembersOnlyItsLatestLargeClique(t *testing.T) {
	b := testgraph.Of()
	cliques := [][2]int{{0, 17}, {17, 33}, {33, 53}}
	for _, clique := range cliques {
		for u := clique[0]; u < clique[1]; u++ {
			for v := clique[0]; v < u; v++ {
				b.Add(u, v)
			}
		}
	}
	job, g := testgraph.Job(), b.Graph()
	w, everyone := newGrower(job, g), newPacking(job, g, nil).free
	for i, want := range []int{17, 17, 20} {
		w.start(int32(cliques[i][0]), everyone)
		w.finishByDegree(degreesOf(job, g))
		if len(w.recent) != want || !slices.Equal(w.recentSet.AppendTo(nil), w.recent) {
			t.Errorf("after clique %d it remembers %v", i, w.recentSet.AppendTo(nil))
		}
	}
	// Without degrees, only the remembered clique can finish.
	w.start(40, everyone)
	w.finishByDegree(nil)
	if len(w.clique) != 20 || len(w.candidates) != 0 {
		t.Errorf("got %v", w.clique)
	}
}

func TestPivotsAroundASparseHubBuildNoLargeMatrix(t *testing.T) {
	for _, c := range []struct{ leaves, links, rows int }{{256, 1, 256}, {257, 1, 0}, {320, 200, 320}, {320, 199, 0}} {
		b := testgraph.Hubs(testgraph.Rand(0), 1, c.leaves, 1)
		for link := range c.links {
			// The links make paths of three leaves, of which the middle one is the pivot.
			b.Add(2+link/2*3, 1+link/2*3+link%2*2)
		}
		job, g := testgraph.Job(), b.Graph()
		s := pivotSearch{grower: newGrower(job, g), local: make([]int32, g.NodeCount())}
		s.start(0, newPacking(job, g, nil).free)
		s.finish()
		if rows := len(s.rows); len(s.clique) != 3 || !isClique(g, s.clique) || max(rows, 2) != max(c.rows, 2) {
			t.Errorf("%+v: got %v from a matrix of %d rows", c, s.clique, rows)
		}
	}
}

// Which of several equally good answers comes, and in what order, is promised to be reproducible.
func TestSeededResultsArePinned(t *testing.T) {
	r := testgraph.Rand(0)
	var maximal, ofSize, maximum, exact []any
	for _, g := range append(solverGraphs(), mixedGraph(), testgraph.Preferential(r, 1500, 4).Graph()) {
		job := work.New(work.Limits{Threads: 4})
		maximal = append(maximal, work.Must(Maximal(job, g, Sizes{}, nil)))
		ofSize = append(ofSize, work.Must(OfSize(job, g, 3, nil)))
		maximum = append(maximum, work.Must(Maximum(job, g)))
		exact = append(exact, work.Must(Disjoint(job, g, Exact)))
	}
	var got []string
	for _, results := range [][]any{maximal, ofSize, maximum, exact} {
		got = append(got, testgraph.ResultDigest(results...))
	}
	if want := []string{"286ab403", "6b2f87c3", "0e0fbcac", "0365efeb"}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

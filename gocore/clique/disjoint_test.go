package clique

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func smallGraphs() []*graph.Graph {
	graphs := []*graph.Graph{testgraph.Of().Graph(), testgraph.Of([2]int{0, 0}, [2]int{1, 1}).Graph()}
	for seed := range 100 {
		r := testgraph.Rand(seed)
		graphs = append(graphs, testgraph.Random(r, 1+r.IntN(24), r.Float64()).Graph())
	}
	return graphs
}

// largeGraphs have neighbourhoods on both sides of each row length, dense ones and sparse ones.
func largeGraphs() []*graph.Graph {
	r := testgraph.Rand(0)
	hub := testgraph.Preferential(r, 1500, 2)
	for v := range 1500 {
		hub.Add(1500, v)
	}
	graphs := []*graph.Graph{hub.Graph(), testgraph.Cliques(r, 600, 30, 50).Graph()}
	for _, n := range []int{66, 131, 262} {
		graphs = append(graphs, testgraph.NearlyComplete(r, n, 6, 0).Graph())
	}
	return graphs
}

func disjoint(g *graph.Graph, method Method, threads int) graph.Cover {
	job := work.New(work.Limits{Threads: threads})
	return work.Must(work.Must(Disjoint(job, g, method)).Cover(job))
}

func isClique(g *graph.Graph, nodes []int32) bool {
	for i, u := range nodes {
		if slices.ContainsFunc(nodes[:i], func(v int32) bool { return !g.HasEdge(u, v) }) {
			return false
		}
	}
	return true
}

func forEachKernel(t *testing.T, body func()) {
	t.Helper()
	// The last is the default, and so is restored.
	for _, name := range SupportedKernels() {
		if err := LimitKernel(name); err != nil {
			t.Fatal(err)
		}
		body()
	}
}

func TestGroupsAreCliquesWhateverTheThreadsAndKernel(t *testing.T) {
	for i, g := range append(smallGraphs(), largeGraphs()...) {
		for method, name := range methodNames {
			cover := disjoint(g, Method(method), 1)
			if members := slices.Sorted(slices.Values(cover.Members)); len(members) != g.NodeCount() || len(slices.Compact(members)) != g.NodeCount() {
				t.Fatalf("%s on graph %d is no partition", name, i)
			}
			for c := range cover.Count() {
				if !isClique(g, cover.Group(c)) {
					t.Fatalf("%s on graph %d: %v is no clique", name, i, cover.Group(c))
				}
			}
			forEachKernel(t, func() {
				if !reflect.DeepEqual(cover, disjoint(g, Method(method), 4)) {
					t.Errorf("%s on graph %d differs on 4 threads with %s", name, i, Kernel())
				}
			})
		}
	}
}

// gonumCliques lists the maximal cliques among some nodes.
func gonumCliques(g *graph.Graph, nodes []int32) (cliques [][]int32) {
	peer := simple.NewUndirectedGraph()
	for _, u := range nodes {
		peer.AddNode(simple.Node(u))
	}
	for _, u := range nodes {
		for _, v := range g.Adjacent(u) {
			if peer.Node(int64(v)) != nil {
				peer.SetEdge(peer.NewEdge(simple.Node(u), simple.Node(v)))
			}
		}
	}
	for _, found := range topo.BronKerbosch(peer) {
		var clique []int32
		for _, v := range found {
			clique = append(clique, int32(v.ID()))
		}
		slices.Sort(clique)
		cliques = append(cliques, clique)
	}
	return cliques
}

func TestExactRemovesAMaximumCliqueEachTime(t *testing.T) {
	for i, g := range append(smallGraphs(), testgraph.Random(testgraph.Rand(1), 50, 0.4).Graph()) {
		cover := disjoint(g, Exact, 2)
		for c := range cover.Count() {
			for _, clique := range gonumCliques(g, cover.Members[cover.Offsets[c]:]) {
				if len(clique) > len(cover.Group(c)) {
					t.Fatalf("graph %d: took %v while %v was free", i, cover.Group(c), clique)
				}
			}
		}
	}
}

// firstCliques follows the first branch of a Bron-Kerbosch search over all free nodes, again and again.
func firstCliques(g *graph.Graph, pivoting bool) graph.Partition {
	labels := slices.Repeat([]int32{-1}, g.NodeCount())
	for slices.Contains(labels, -1) {
		isCandidate := make([]bool, len(labels))
		for v := range labels {
			isCandidate[v] = labels[v] < 0
		}
		for root := int32(-1); slices.Contains(isCandidate, true); {
			next, most := int32(-1), -1
			for v := range int32(len(labels)) {
				if !isCandidate[v] {
					continue
				}
				degree := 0
				for _, u := range g.Adjacent(v) {
					if pivoting && isCandidate[u] {
						degree++
					}
				}
				if degree > most {
					next, most = v, degree
				}
			}
			if root < 0 {
				root = next
			}
			labels[next] = root
			for v := range isCandidate {
				isCandidate[v] = isCandidate[v] && g.HasEdge(next, int32(v))
			}
		}
	}
	return work.Must(graph.NewPartition(testgraph.Job(), labels))
}

func TestBKDAndTOMDFollowTheFirstBranch(t *testing.T) {
	for i, g := range append(smallGraphs(), largeGraphs()...) {
		for _, method := range []Method{BKD, TOMD} {
			if got := work.Must(Disjoint(testgraph.Job(), g, method)); !reflect.DeepEqual(got, firstCliques(g, method == TOMD)) {
				t.Errorf("%s differs on graph %d", methodNames[method], i)
			}
		}
	}
}

func TestMACHGivesAShortCliqueAnotherTurn(t *testing.T) {
	// 0 to 4 are K5 less the edge 0-4. Whichever K4 is taken, the other node keeps its pendant.
	g := testgraph.Of([][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 1}, {4, 2}, {4, 3}, {0, 5}, {4, 6}}...).Graph()
	if got, want := disjoint(g, MACH, 1).Members, []int32{0, 1, 2, 3, 4, 6, 5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDisjointObeysItsJob(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 300, 0.1).Graph()
	for method, name := range methodNames {
		cancelled := testgraph.Job()
		cancelled.Cancel()
		if _, err := Disjoint(cancelled, g, Method(method)); !errors.Is(err, work.ErrCancelled) {
			t.Errorf("%s, cancelled: got %v", name, err)
		}
		if _, err := Disjoint(work.New(work.Limits{Memory: 1500}), g, Method(method)); !errors.Is(err, work.ErrLimit) {
			t.Errorf("%s, short of memory: got %v", name, err)
		}
	}
}

func TestSizeEstimatesMatchPlainGreedyGrowth(t *testing.T) {
	for i, g := range append(smallGraphs(), largeGraphs()[:4]...) {
		want := make([]int32, g.NodeCount())
		for root := range int32(g.NodeCount()) {
			clique := growPlainly(g, root, anyNode)
			for _, v := range clique {
				want[v] = max(want[v], int32(len(clique)))
			}
		}
		job := testgraph.Job()
		if !slices.Equal(newPacking(job, g, nil).estimateSizes(degreesOf(job, g)), want) {
			t.Errorf("graph %d differs", i)
		}
	}
}

package gonumgraph_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/community"
	"gonum.org/v1/gonum/graph/simple"

	"cliquecd/gocore/gonumgraph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/merge"
	"cliquecd/gocore/percolation"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

func ExampleConvert() {
	bowtie := simple.NewUndirectedGraph()
	for _, ends := range [][2]simple.Node{{10, 20}, {20, 30}, {10, 30}, {30, 40}, {40, 50}, {30, 50}} {
		bowtie.SetEdge(simple.Edge{F: ends[0], T: ends[1]})
	}
	job := work.New(work.Limits{})
	g, err := gonumgraph.Convert(job, bowtie)
	if err != nil {
		panic(err)
	}
	cover, err := percolation.Communities(job, g.Graph, 3, percolation.Options{})
	fmt.Println(g.Groups(cover), err)
	// Output: [[10 20 30] [30 40 50]] <nil>
}

func TestModularityEqualsGonums(t *testing.T) {
	r, job := testgraph.Rand(0), testgraph.Job()
	peer := simple.NewWeightedUndirectedGraph(0, 0)
	for range 200 {
		peer.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(-2 * r.IntN(30)), T: simple.Node(1 + 2*r.IntN(30)), W: r.Float64()})
	}
	g := work.Must(gonumgraph.Convert(job, peer))
	cover := work.Must(work.Must(merge.Greedy(job, g.Graph, merge.DefaultOptions())).Cover(job))
	if got, want := work.Must(score.Modularity(job, g.Graph, cover, 1.5)), community.Q(peer, g.Groups(cover), 1.5); math.Abs(got-want) > 1e-12 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOppositeArcsAdd(t *testing.T) {
	peer := simple.NewWeightedDirectedGraph(0, 0)
	peer.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 2})
	peer.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(1), T: simple.Node(0), W: 3})
	if g := work.Must(gonumgraph.Convert(testgraph.Job(), peer)); g.EdgeCount() != 1 || g.Weights[0] != 5 {
		t.Errorf("got %v", g.Graph)
	}
}

package gonumgraph_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"cliquecd/gocore/gonumgraph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestNodesRiseByIDAndAnArcEitherWayIsAnEdge(t *testing.T) {
	peer := simple.NewDirectedGraph()
	peer.AddNode(simple.Node(99))
	for _, ends := range [][2]simple.Node{{7, -3}, {7, 20}, {20, 7}, {5, 20}} {
		peer.SetEdge(simple.Edge{F: ends[0], T: ends[1]})
	}
	g := work.Must(gonumgraph.Convert(testgraph.Job(), peer))
	if got := fmt.Sprint(g.NodeCount(), g.Nodes, testgraph.EdgePairs(g.Graph)); got != "5 [-3 5 7 20 99] [[0 2] [1 3] [2 3]]" || g.Weights != nil {
		t.Errorf("got %s, with the weights %v", got, g.Weights)
	}
}

func TestUndirectedEdgesAndLoopsKeepTheirWeights(t *testing.T) {
	peer := multi.NewWeightedUndirectedGraph()
	peer.SetWeightedLine(peer.NewWeightedLine(multi.Node(4), multi.Node(8), 2))
	peer.SetWeightedLine(peer.NewWeightedLine(multi.Node(8), multi.Node(8), 3))
	g := work.Must(gonumgraph.Convert(testgraph.Job(), peer))
	if !slices.Equal(g.Weights, []float64{2, 2}) || !slices.Equal(g.Loops, []int32{1}) || !slices.Equal(g.LoopWeights, []float64{3}) {
		t.Errorf("got %v", g.Graph)
	}
}

func TestConvertObeysItsJob(t *testing.T) {
	peer := simple.NewWeightedUndirectedGraph(0, 0)
	for v := range simple.Node(50) {
		peer.SetWeightedEdge(simple.WeightedEdge{F: v, T: v + 1, W: 2})
	}
	err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		g, err := gonumgraph.Convert(job, peer)
		if err != nil {
			return 0, err
		}
		return testgraph.BytesHeldBy(g.Graph), nil
	})
	if err != nil {
		t.Error(err)
	}
}

// cancelling is a graph that cancels a job when its edges are read.
type cancelling struct {
	*simple.UndirectedGraph
	job   *work.Job
	reads int
}

func (c *cancelling) From(id int64) gonum.Nodes {
	c.job.Cancel()
	c.reads++
	return c.UndirectedGraph.From(id)
}

func TestConvertStopsReadingOnceCancelled(t *testing.T) {
	peer := &cancelling{UndirectedGraph: simple.NewUndirectedGraph(), job: testgraph.Job()}
	peer.AddNode(simple.Node(0))
	peer.AddNode(simple.Node(1))
	if _, err := gonumgraph.Convert(peer.job, peer); !errors.Is(err, work.ErrCancelled) || peer.reads != 1 {
		t.Errorf("got %v after %d reads", err, peer.reads)
	}
}

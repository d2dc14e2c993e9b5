package louvain

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

var votingMethods = map[string]func(*work.Job, *graph.Graph, uint64) (graph.Partition, error){
	"queue": PropagateByQueue, "sweeps": PropagateInSweeps,
}

func TestVotingEndsWithALeadingLabelAtEveryNode(t *testing.T) {
	for name, method := range votingMethods {
		for seed := range 20 {
			r := testgraph.Rand(seed)
			builder := testgraph.Preferential(r, 300, 1+seed%3)
			for v := range 30 {
				builder.Add(10*v, 10*v)
			}
			builder.Nodes++
			g := builder.Weigh(func() float64 { return float64(r.IntN(4)) }).Graph()
			labels := work.Must(method(testgraph.Job(), g, uint64(seed))).Labels
			for v := range int32(g.NodeCount()) {
				votes := make([]float64, len(labels))
				for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
					votes[labels[g.Neighbors[i]]] += g.Weight(i)
				}
				if i := slices.Index(g.Loops, v); i >= 0 {
					votes[labels[v]] += g.LoopWeight(i)
				}
				if votes[labels[v]] < slices.Max(votes) {
					t.Fatalf("%s, seed %d: node %d is outvoted", name, seed, v)
				}
			}
		}
	}
}

// On an edge with a self-loop at each end, both labels tie at both nodes.
func TestOnlyTheQueueDrawsAgainInATie(t *testing.T) {
	const runs = 4000
	g := testgraph.Of([2]int{0, 1}, [2]int{0, 0}, [2]int{1, 1}).Graph()
	// In the queue, the nodes stay apart only if each in turn draws its own label.
	for name, want := range map[string]float64{"queue": 0.25, "sweeps": 1} {
		apart := 0.0
		for seed := range uint64(runs) {
			apart += float64(work.Must(votingMethods[name](testgraph.Job(), g, seed)).Count - 1)
		}
		if math.Abs(apart/runs-want) > 0.03 {
			t.Errorf("%s leaves the nodes apart in %v of %d runs", name, apart, runs)
		}
	}
}

func TestVotingObeysItsJob(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 50, 0.1).Graph()
	for name, method := range votingMethods {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			p, err := method(job, g, 1)
			return testgraph.BytesOfPartitions(p), err
		})
		if empty := work.Must(method(testgraph.Job(), &graph.Graph{Offsets: []int64{0}}, 0)); err != nil || empty.Count != 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
}

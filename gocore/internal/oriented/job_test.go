package oriented

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestALargeGraphIsOrientedAndCountedAlikeOnAnyThreads(t *testing.T) {
	// Renumbering is shared out from 32,768 nodes on.
	g := testgraph.Preferential(testgraph.Rand(0), 70_000, 2).Graph()
	one, several := work.New(work.Limits{Threads: 1}), work.New(work.Limits{Threads: 4})
	o := work.Must(Core(several, g, 0))
	if !reflect.DeepEqual(o, work.Must(Core(one, g, 0))) {
		t.Fatal("the cores differ")
	}
	for high, u := range o.Original {
		below := o.Below(int32(high))
		if !slices.IsSorted(below) || slices.ContainsFunc(below, func(low int32) bool { return !g.HasEdge(u, o.Original[low]) }) {
			t.Fatalf("the list of %d is %v", high, below)
		}
	}
	if !slices.Equal(o.Supports(several, math.MaxInt32), trianglesOnEdges(g, o)) {
		t.Error("the supports are wrong")
	}
	if got := testgraph.ProgressLine(several); got != "counting triangles 70000/70000" {
		t.Errorf("the progress is %q", got)
	}
}

func TestWorkersThatShareEdgesLoseNoTriangle(t *testing.T) {
	g := testgraph.Cliques(testgraph.Rand(0), 600, 150, 14).Graph()
	several := work.New(work.Limits{Threads: 4})
	o := work.Must(Core(several, g, 0))
	if !slices.Equal(o.Supports(several, math.MaxInt32), trianglesOnEdges(g, o)) {
		t.Error("the supports are wrong")
	}
	if !reflect.DeepEqual(work.Must(Truss(several, g, 7)), work.Must(Truss(work.New(work.Limits{Threads: 1}), g, 7))) {
		t.Error("the trusses differ")
	}
}

func TestPeelingObeysItsJob(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 256, 0.1).Graph()
	for name, peel := range map[string]func(*work.Job, *graph.Graph, int) (*Graph, error){"Core": Core, "Truss": Truss} {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			o, err := peel(job, g, 4)
			if err != nil {
				return 0, err
			}
			return 4*len(o.Original) + 8*len(o.Offsets) + 4*(len(o.Lower)+1), nil
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if o := work.Must(peel(testgraph.Job(), g, math.MaxInt)); o.NodeCount() != 0 || len(o.Lower) != 0 {
			t.Errorf("%s keeps %d nodes for the largest k", name, o.NodeCount())
		}
	}
	err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		cores, err := CoreNumbers(job, g)
		if got := testgraph.ProgressLine(job); err == nil && got != "peeling 256/256" {
			t.Errorf("the progress is %q", got)
		}
		return 4 * len(cores), err
	})
	if err != nil {
		t.Errorf("CoreNumbers: %v", err)
	}
}

func TestStartingALevelNoticesACancellation(t *testing.T) {
	p := newNodePeeler(testgraph.Job(), testgraph.Multipartite(3, 1).Graph())
	if !testgraph.StopsOnceCancelled(p.job, func() { p.queueLevel(2) }) {
		t.Error("it goes on")
	}
}

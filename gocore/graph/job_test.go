package graph_test

import (
	"errors"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func sizedGraph(g *graph.Graph, err error) (int, error) {
	if err != nil {
		return 0, err
	}
	return testgraph.BytesHeldBy(g), nil
}

func sizedCover(c graph.Cover, err error) (int, error) { return testgraph.BytesOfCovers(c), err }

func TestEveryEntryPointKeepsOnlyItsResultAndObeysItsJob(t *testing.T) {
	edges := edgesOf(4, row{0, 1, 1}, row{1, 0, 2}, row{2, 2, 3}, row{2, 3, 0})
	g := work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph
	p := graph.Partition{Labels: []int32{0, 1, 1, 2}, Count: 3}
	c := coverOf([]int32{0, 1}, []int32{2})
	for name, method := range map[string]func(*work.Job) (int, error){
		"FromEdges": func(job *work.Job) (int, error) {
			built, err := graph.FromEdges(job, edges)
			return sizedGraph(built.Graph, err)
		},
		"FromGroups": func(job *work.Job) (int, error) {
			m := graph.Memberships{Nodes: 3, Groups: 1, Members: []int32{0, 2}, GroupNumbers: []int32{0, 0}}
			return sizedGraph(graph.FromGroups(job, m, graph.GroupOptions{Weighting: graph.SharedNewman}))
		},
		"Subgraph":        func(job *work.Job) (int, error) { return sizedGraph(graph.Subgraph(job, g, []int32{1, 2, 3})) },
		"WithoutNegative": func(job *work.Job) (int, error) { return sizedGraph(graph.WithoutNegative(job, path(-1, 2, 3))) },
		"PairEnds": func(job *work.Job) (int, error) {
			firsts, seconds, err := graph.PairEnds(job, []uint64{5, 7, 7, 5})
			return 4 * (len(firsts) + len(seconds)), err
		},
		"Cover.Partition": func(job *work.Job) (int, error) {
			_, err := c.Partition(job, 4)
			return 4 * 4, err
		},
		"NewPartition": func(job *work.Job) (int, error) {
			_, err := graph.NewPartition(job, slices.Clone(p.Labels))
			return 0, err
		},
		"Contract": func(job *work.Job) (int, error) { return sizedGraph(graph.Contract(job, g, p)) },
		"Linked": func(job *work.Job) (int, error) {
			_, err := graph.Linked(job, g)
			// One edge is left, and the loops are shared with g.
			return 5*8 + 2*(4+8), err
		},
		"Normalized": func(job *work.Job) (int, error) {
			_, err := graph.Normalized(job, path(1e200, 1, 1))
			// Only the five weights are new.
			return 5 * 8, err
		},
		"Validate":        func(job *work.Job) (int, error) { return 0, g.Validate(job) },
		"NewCover":        func(job *work.Job) (int, error) { return sizedCover(graph.NewCover(job, p.Labels, p.Labels)) },
		"Unite":           func(job *work.Job) (int, error) { return sizedCover(graph.Unite(job, c, coverOf([]int32{0, 1}))) },
		"Partition.Cover": func(job *work.Job) (int, error) { return sizedCover(p.Cover(job)) },
		"ByNode": func(job *work.Job) (_ int, err error) {
			defer job.Scratch().Close(&err)
			return sizedCover(c.ByNode(job, 4), nil)
		},
	} {
		if err := testgraph.VerifyMethodObeysJob(method); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestChecksThatAllocateNothingCanBeCancelled(t *testing.T) {
	job := testgraph.Job()
	job.Cancel()
	if _, err := graph.Normalized(job, path(1, 1, 1)); !errors.Is(err, work.ErrCancelled) {
		t.Errorf("Normalized: got %v", err)
	}
	if err := coverOf([]int32{0}).Validate(job, 1); !errors.Is(err, work.ErrCancelled) {
		t.Errorf("Validate: got %v", err)
	}
}

func TestBuildingAndContractingReportProgress(t *testing.T) {
	job, edges := testgraph.Job(), edgesOf(300, row{0, 1, 1})
	g := work.Must(graph.FromEdges(job, edges)).Graph
	if got := testgraph.UncappedProgress(job); got != "building the graph 2/2" {
		t.Errorf("got %s", got)
	}
	work.Must(graph.Contract(job, g, work.Must(coverOf().Partition(job, 300))))
	if got := testgraph.UncappedProgress(job); got != "contracting 256/300" {
		t.Errorf("got %s", got)
	}
}

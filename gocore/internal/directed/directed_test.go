package directed

import (
	"errors"
	"reflect"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

func build(nodes int, sources, targets []int32, weights []float64) *graph.Graph {
	return work.Must(graph.FromEdges(work.New(work.Limits{}), graph.Edges{Nodes: nodes, Sources: sources, Targets: targets, Weights: weights})).Graph
}

func TestOppositeArcsAddAndLoopsHaveNoSkew(t *testing.T) {
	// 0→1, 1→0, 2→0 and 1→1.
	g, skews := Symmetrize(work.New(work.Limits{}), build(6, []int32{0, 1, 2, 1}, []int32{4, 3, 3, 4}, []float64{1, 2, 4, 8}))
	want := build(3, []int32{0, 0, 1}, []int32{1, 2, 1}, []float64{3, 4, 8})
	if !reflect.DeepEqual(g, want) || !reflect.DeepEqual(skews, []float64{-5, 1, 4}) {
		t.Errorf("got %v with the skews %v", g, skews)
	}
}

func TestOtherGraphsAreRefused(t *testing.T) {
	for _, c := range []struct {
		nodes int
		u, v  int32
	}{{3, 0, 2}, {4, 0, 1}, {4, 2, 3}, {4, 1, 1}} {
		var err error
		func() {
			defer work.New(work.Limits{}).Close(&err)
			NodeCount(build(c.nodes, []int32{c.u}, []int32{c.v}, nil))
		}()
		if !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gives %v", c, err)
		}
	}
}

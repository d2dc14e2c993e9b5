package graph_test

import (
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// row is a source, a target and a weight.
type row = [3]int32

func edgesOf(nodes int, rows ...row) graph.Edges {
	edges := graph.Edges{Nodes: nodes}
	for _, r := range rows {
		edges.Sources = append(edges.Sources, r[0])
		edges.Targets = append(edges.Targets, r[1])
		edges.Weights = append(edges.Weights, float64(r[2]))
	}
	return edges
}

func isInputError(err error, part string) bool {
	return errors.Is(err, work.ErrInput) && strings.Contains(err.Error(), part)
}

func TestMirroredRowsCountOnceOnlyIfAllAreMirrored(t *testing.T) {
	type weights = map[[2]int32]float64
	for name, c := range map[string]struct {
		rows       []row
		want       weights
		unmirrored []int32
	}{
		"mirrored":        {[]row{{0, 1, 2}, {1, 0, 2}}, weights{{0, 1}: 2}, nil},
		"repeated":        {[]row{{0, 1, 2}, {0, 1, 3}, {1, 0, 3}, {1, 0, 2}, {0, 1, 2}, {1, 0, 2}}, weights{{0, 1}: 7}, nil},
		"loops":           {[]row{{0, 1, 2}, {1, 0, 2}, {1, 1, 5}, {1, 1, 5}, {2, 2, 3}, {2, 2, 4}}, weights{{0, 1}: 2, {1, 1}: 5, {2, 2}: 7}, nil},
		"loops alone":     {[]row{{1, 1, 5}, {1, 1, 5}}, weights{{1, 1}: 10}, nil},
		"one direction":   {[]row{{0, 1, 2}, {0, 1, 2}}, weights{{0, 1}: 4}, []int32{0, 1}},
		"unequal weights": {[]row{{0, 1, 2}, {1, 0, 3}}, weights{{0, 1}: 5}, []int32{0, 1}},
		"two strays":      {[]row{{0, 1, 2}, {1, 0, 2}, {3, 0, 1}, {1, 2, 1}}, weights{{0, 1}: 4, {1, 2}: 1, {0, 3}: 1}, []int32{1, 2}},
	} {
		edges := edgesOf(4, c.rows...)
		edges.MirrorsCountOnce = true
		built := work.Must(graph.FromEdges(testgraph.Job(), edges))
		if got := weightsByPair(t, built.Graph); !maps.Equal(got, c.want) || !slices.Equal(built.Unmirrored, c.unmirrored) {
			t.Errorf("%s: got %v, with %v unmirrored", name, got, built.Unmirrored)
		}
	}
}

func TestRepeatsWithoutWeightsLeaveAPlainGraph(t *testing.T) {
	got := testgraph.Of([][2]int{{2, 0}, {0, 2}, {1, 1}, {1, 1}, {0, 1}, {2, 0}, {3, 3}}...).Graph()
	want := &graph.Graph{Offsets: []int64{0, 2, 3, 4, 4}, Neighbors: []int32{1, 2, 0, 0}, Loops: []int32{1, 3}}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got %+v", got)
	}
	if got.NodeCount() != 4 || got.EdgeCount() != 2 || got.Degree(0) != 2 || got.Degree(3) != 0 || got.Weight(2) != 1 || got.LoopWeight(1) != 1 {
		t.Error("a count or a weight is wrong")
	}
	if !slices.Equal(got.Adjacent(0), []int32{1, 2}) || !got.HasEdge(2, 0) || got.HasEdge(1, 2) || got.HasEdge(1, 1) {
		t.Error("a neighbour is wrong")
	}
}

func TestFromEdgesNamesWhatIsWrong(t *testing.T) {
	one := []int32{0}
	for _, c := range []struct {
		edges graph.Edges
		want  string
	}{
		{graph.Edges{Nodes: -1}, "needs a node count"},
		{graph.Edges{Nodes: 1, Sources: one}, "as many sources as targets"},
		{graph.Edges{Nodes: 1, Sources: one, Targets: one, Weights: []float64{}}, "and weights"},
		{edgesOf(2, row{0, 1, 1}, row{0, 2, 1}), "row 1 joins 0 and 2, but nodes lie in [0, 2)"},
		{edgesOf(2, row{-1, 1, 1}), "row 0 joins -1 and 1"},
	} {
		if _, err := graph.FromEdges(testgraph.Job(), c.edges); !isInputError(err, c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	for nodes, want := range map[int]string{graph.MaxNodes: "memory limit", graph.MaxNodes + 1: "at most 2147483647 nodes"} {
		_, err := graph.FromEdges(work.New(work.Limits{Memory: 1}), graph.Edges{Nodes: nodes})
		if !errors.Is(err, work.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("%d nodes: got %v", nodes, err)
		}
	}
	if g := testgraph.Of().Graph(); g.NodeCount() != 0 {
		t.Errorf("no rows give %+v", g)
	}
}

func TestValidateNamesWhatIsWrong(t *testing.T) {
	pair := []int32{1, 0}
	for want, g := range map[string]graph.Graph{
		"from 0 to the number of neighbors":                    {Offsets: []int64{1, 1, 2}, Neighbors: pair},
		"offsets must run":                                     {Offsets: []int64{0, 1, 1}, Neighbors: pair},
		"out of order at row 1":                                {Offsets: []int64{0, 1, 0, 2}, Neighbors: pair},
		"out of order at row 0":                                {Offsets: []int64{0, 3, 2}, Neighbors: pair},
		"in row 1 must rise and lie in [0, 2), but include -1": {Offsets: []int64{0, 1, 2}, Neighbors: []int32{1, -1}},
		"loops in row 0 must rise":                             {Offsets: []int64{0, 0, 0}, Loops: pair},
		"one weight for each":                                  {Offsets: []int64{0, 0}, Loops: []int32{0}, LoopWeights: []float64{}},
		"node 1 is its own neighbor":                           {Offsets: []int64{0, 0, 1}, Neighbors: []int32{1}},
		"nodes 0 and 1 are not listed alike":                   {Offsets: []int64{0, 1, 2, 3}, Neighbors: []int32{1, 2, 0}},
	} {
		if err := g.Validate(testgraph.Job()); !isInputError(err, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

package graph_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// path is 0-1-2, with a self-loop at 2.
func path(first, second, loop float64) *graph.Graph {
	return &graph.Graph{
		Offsets: []int64{0, 1, 3, 4}, Neighbors: []int32{1, 0, 2, 1}, Weights: []float64{first, first, second, second},
		Loops: []int32{2}, LoopWeights: []float64{loop},
	}
}

func unweighted(g *graph.Graph) *graph.Graph {
	return &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Loops: g.Loops}
}

func TestStrengthsCountASelfLoopTwice(t *testing.T) {
	g := path(2, 3, 7)
	if got, total := g.Strengths(testgraph.Job()); !slices.Equal(got, []float64{2, 5, 17}) || total != 24 {
		t.Errorf("with weights: %v, in all %v", got, total)
	}
	if got, total := unweighted(g).Strengths(testgraph.Job()); !slices.Equal(got, []float64{1, 2, 3}) || total != 6 {
		t.Errorf("without weights: %v, in all %v", got, total)
	}
}

func TestOrdinaryWeightsAreNotCopied(t *testing.T) {
	tinyLoop := unweighted(path(1, 1, 1))
	tinyLoop.LoopWeights = []float64{1e-200}
	for i, g := range []*graph.Graph{path(0, 0, 0), path(0x1p98, 1, 1), path(0x1p-100, 0, 0), path(1e-200, 1, 0), tinyLoop} {
		if work.Must(graph.Normalized(testgraph.Job(), g)) != g {
			t.Errorf("graph %d was copied", i)
		}
	}
}

func TestExtremeWeightsAreScaledExactly(t *testing.T) {
	hugeLoop := unweighted(path(1, 1, 1))
	hugeLoop.LoopWeights = []float64{0x1p199}
	for g, want := range map[*graph.Graph]*graph.Graph{
		path(0x1p99, 0x1p98, 0x1p97):    path(0.5, 0.25, 0.125),
		path(0x1p-102, 0x1p-101, 0):     path(0.25, 0.5, 0),
		path(0x1p300, 0x3p300, 0x1p303): path(0.0625, 0.1875, 0.5),
		path(math.MaxFloat64, 0, 0):     path(1-0x1p-53, 0, 0),
		hugeLoop:                        path(0x1p-200, 0x1p-200, 0.5),
		{Offsets: []int64{0, 0}, Loops: []int32{0}, LoopWeights: []float64{0x1p-200}}: {
			Offsets: []int64{0, 0}, Loops: []int32{0}, LoopWeights: []float64{0.5},
		},
	} {
		before := weightsByPair(t, g)
		got := weightsByPair(t, work.Must(graph.Normalized(testgraph.Job(), g)))
		if !maps.Equal(got, weightsByPair(t, want)) || !maps.Equal(weightsByPair(t, g), before) {
			t.Errorf("%v became %v, or was changed", before, got)
		}
	}
}

func TestUnusableNumbersAreRefusedByName(t *testing.T) {
	for _, bad := range []float64{-0.5, math.NaN(), math.Inf(1)} {
		for edge, g := range map[string]*graph.Graph{"(0, 1)": path(bad, 1, 1), "(1, 2)": path(1, bad, 1), "(2, 2)": path(1, 1, bad)} {
			if _, err := graph.Linked(testgraph.Job(), g); !isInputError(err, fmt.Sprintf("edge %s has weight %v;", edge, bad)) {
				t.Errorf("%v at %s: got %v", bad, edge, err)
			}
		}
		if err := graph.CheckResolution(bad); !isInputError(err, fmt.Sprint("not ", bad)) {
			t.Errorf("a resolution of %v: got %v", bad, err)
		}
	}
	if err := graph.CheckResolution(0); err != nil {
		t.Error(err)
	}
}

func TestLinkedDropsTheEdgesOfWeightZeroButNoLoop(t *testing.T) {
	got := weightsByPair(t, work.Must(graph.Linked(testgraph.Job(), path(0, 0.5, 0))))
	if !maps.Equal(got, map[[2]int32]float64{{1, 2}: 0.5, {2, 2}: 0}) {
		t.Errorf("got %v", got)
	}
}

func TestKeepEdgesCopiesOnlyWhenAnEdgeGoes(t *testing.T) {
	weighted := path(3, 2, 1)
	for _, g := range []*graph.Graph{weighted, unweighted(weighted)} {
		for _, least := range []float64{1, 2, 3, 4} {
			want := weightsByPair(t, g)
			maps.DeleteFunc(want, func(pair [2]int32, weight float64) bool { return pair[0] != pair[1] && weight < least })
			kept := work.Must(graph.KeepEdges(testgraph.Job(), g, func(weight float64) bool { return weight >= least }))
			if got := weightsByPair(t, kept); !maps.Equal(got, want) || (kept == g) != (len(want) == 3) {
				t.Errorf("from %v up: got %v, want %v", least, got, want)
			}
		}
	}
}

package score

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestModularityFollowsItsFormula(t *testing.T) {
	eachSmallCase(func(seed int, g *graph.Graph, groups groupList) {
		matrix, strengths, total := matrixOf(g)
		all, resolution, want := groups.completed(g.NodeCount()), float64(seed%7)/4, 0.0
		for _, group := range all {
			for _, u := range group {
				for _, v := range group {
					want += (matrix[u][v] - resolution*strengths[u]*strengths[v]/total) / float64(all.holding(u, u)*all.holding(v, v)) / total
				}
			}
		}
		if total == 0 {
			want = 0
		}
		requireClose(t, seed, "modularity", work.Must(Modularity(testgraph.Job(), g, groups.cover(), resolution)), want)
	})
}

// sidesOf sums a group's rows of the adjacency matrix: inside it without the diagonal, outside it, and whole.
func sidesOf(matrix [][]float64, group []int32) (inside, cut, volume float64) {
	for _, u := range group {
		for v, weight := range matrix[u] {
			volume += weight
			if !slices.Contains(group, int32(v)) {
				cut += weight
			} else if int32(v) != u {
				inside += weight
			}
		}
	}
	return inside, cut, volume
}

func TestIsolationFollowsItsDefinition(t *testing.T) {
	eachSmallCase(func(seed int, g *graph.Graph, groups groupList) {
		matrix, _, total := matrixOf(g)
		var want Isolation
		for _, group := range groups {
			if _, cut, volume := sidesOf(matrix, group); cut > 0 {
				want.Conductance += cut / min(volume, total-volume) / float64(len(groups))
				want.Expansion += cut / float64(min(len(group), g.NodeCount()-len(group))) / float64(len(groups))
			}
		}
		got := work.Must(Isolate(testgraph.Job(), g, groups.cover()))
		requireClose(t, seed, "conductance", got.Conductance, want.Conductance)
		requireClose(t, seed, "expansion", got.Expansion, want.Expansion)
	})
}

func TestSummaryCountsEdgesWhateverTheirWeights(t *testing.T) {
	eachSmallCase(func(seed int, g *graph.Graph, groups groupList) {
		matrix, _, total := matrixOf(withoutWeights(g))
		got := work.Must(Summarize(testgraph.Job(), g, groups.cover()))
		if lengths := []int{len(got.Internal), len(got.Cut), len(got.Density), len(got.Conductance)}; slices.Max(lengths) != len(groups) {
			t.Fatalf("seed %d: the columns for %d groups have the lengths %v", seed, len(groups), lengths)
		}
		for c, group := range groups {
			inside, cut, volume := sidesOf(matrix, group)
			requireClose(t, seed, "internal", float64(got.Internal[c]), inside/2)
			requireClose(t, seed, "cut", float64(got.Cut[c]), cut)
			requireClose(t, seed, "density", got.Density[c], inside/float64(max(len(group)*(len(group)-1), 1)))
			requireClose(t, seed, "conductance", got.Conductance[c], cut/max(min(volume, total-volume), 1))
		}
	})
}

func TestSeparationCountsEveryPair(t *testing.T) {
	ratio := func(part, rest int) float64 {
		if part+rest == 0 {
			return 1
		}
		return float64(part) / float64(part+rest)
	}
	eachSmallCase(func(seed int, g *graph.Graph, groups groupList) {
		type kind struct{ isEdge, isTogether bool }
		pairs := map[kind]int{}
		for u := range int32(g.NodeCount()) {
			for v := range u {
				pairs[kind{g.HasEdge(u, v), groups.holding(u, v) > 0}]++
			}
		}
		inside, across := pairs[kind{true, true}], pairs[kind{true, false}]
		missing, strangers := pairs[kind{false, true}], pairs[kind{false, false}]
		got := work.Must(Separate(testgraph.Job(), g, groups.cover()))
		requireClose(t, seed, "coverage", got.Coverage, ratio(inside+len(g.Loops), across))
		requireClose(t, seed, "mirror coverage", got.MirrorCoverage, ratio(strangers, missing))
		requireClose(t, seed, "performance", got.Performance, ratio(inside+strangers, across+missing))
	})
}

func TestExtremeWeightsScaleOnlyTheExpansion(t *testing.T) {
	weighing := func(weight float64) *graph.Graph {
		return testgraph.Random(testgraph.Rand(0), 12, 0.5).Weigh(func() float64 { return weight }).Graph()
	}
	job, cover := testgraph.Job(), groupList{{0, 1, 2, 3}, {4, 5, 6, 7, 8, 9, 10}}.cover()
	modularity, isolation := work.Must(Modularity(job, weighing(1), cover, 1)), work.Must(Isolate(job, weighing(1), cover))
	for _, weight := range []float64{1e300, 1e-300} {
		got := work.Must(Isolate(job, weighing(weight), cover))
		requireClose(t, 0, "modularity", work.Must(Modularity(job, weighing(weight), cover, 1)), modularity)
		requireClose(t, 0, "conductance", got.Conductance, isolation.Conductance)
		requireClose(t, 0, "expansion", got.Expansion/weight, isolation.Expansion)
	}
}

func TestConductanceSurvivesACutThatIsLostInRounding(t *testing.T) {
	b := testgraph.Of([2]int{0, 1}, [2]int{1, 2})
	b.Weights = []float64{1, 1e-20}
	requireClose(t, 0, "conductance", work.Must(Isolate(testgraph.Job(), b.Graph(), groupList{{0, 1}}.cover())).Conductance, 1)
}

func TestBadWeightsAndResolutionsAreRefused(t *testing.T) {
	job, cover := testgraph.Job(), groupList{{0}}.cover()
	for _, bad := range []float64{-1, math.NaN(), math.Inf(1)} {
		b := testgraph.Of([2]int{0, 1})
		_, ofResolution := Modularity(job, b.Graph(), cover, bad)
		g := b.Weigh(func() float64 { return bad }).Graph()
		_, ofModularity := Modularity(job, g, cover, 1)
		_, ofIsolation := Isolate(job, g, cover)
		for i, err := range []error{ofResolution, ofModularity, ofIsolation} {
			if !errors.Is(err, work.ErrInput) {
				t.Errorf("call %d with %v: got %v", i, bad, err)
			}
		}
	}
}

package signed

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// pathWithLoop is 0-1-2, and a self-loop on 2.
func pathWithLoop(weights ...float64) *graph.Graph {
	b := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{2, 2})
	b.Weights = weights
	return b.Graph()
}

func TestEachSignHasItsOwnStrengths(t *testing.T) {
	g, job := pathWithLoop(3, -1, -2), testgraph.Job()
	positive, negative := Strengths(job, g)
	ofPart, _ := Part(job, g, -1).Strengths(job)
	if !slices.Equal(positive, []float64{3, 3, 0}) || !slices.Equal(negative, []float64{0, 1, 5}) || !slices.Equal(ofPart, negative) {
		t.Errorf("the strengths are %v, %v and %v", positive, negative, ofPart)
	}
	if !HasNegative(pathWithLoop(1, 1, -1)) || HasNegative(pathWithLoop(1, 0, 1)) {
		t.Error("HasNegative is wrong")
	}
}

func TestLinkedScalesExtremeWeightsAndDropsZeros(t *testing.T) {
	g, doublings := Linked(testgraph.Job(), pathWithLoop(-0x1p500, 0, 0x1p499))
	if doublings != -501 || !slices.Equal(g.Weights, []float64{-0.5, -0.5}) || g.LoopWeights[0] != 0.25 {
		t.Errorf("%d doublings gave %v", doublings, g)
	}
}

func TestWeightsMustBeFinite(t *testing.T) {
	for _, weight := range []float64{math.NaN(), math.Inf(-1)} {
		err := func() (err error) {
			job := testgraph.Job()
			defer job.Close(&err)
			Largest(job, pathWithLoop(1, weight, 1))
			return nil
		}()
		if !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gave %v", weight, err)
		}
	}
}

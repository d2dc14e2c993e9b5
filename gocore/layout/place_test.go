package layout

import (
	"math/cmplx"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// chain has groups of 12 nodes, each of which shares two with the next, and then some nodes in none.
func chain(count, loose int) (*graph.Graph, graph.Cover) {
	b := testgraph.Of()
	lists := make([][]int32, count)
	for c := range lists {
		for v := 10 * c; v < 10*c+12; v++ {
			for _, u := range lists[c] {
				b.Add(int(u), v)
			}
			lists[c] = append(lists[c], int32(v))
		}
	}
	b.Nodes += loose
	return b.Graph(), testgraph.CoverAsListed(lists...)
}

func encloses(corners []complex128, point complex128) bool {
	for i, corner := range corners {
		if imag(cmplx.Conj(corners[(i+1)%len(corners)]-corner)*(point-corner)) <= 0 {
			return false
		}
	}
	return true
}

func TestAnOutlineHoldsItsMembersAndNoOthers(t *testing.T) {
	for _, loose := range []int{5, mostLoose + 1} {
		g, groups := chain(8, loose)
		points := work.Must(Place(work.New(work.Limits{Threads: 1}), g, groups))
		if !slices.Equal(points, work.Must(Place(work.New(work.Limits{Threads: 3}), g, groups))) {
			t.Error("threads change the points")
		}
		outlines := work.Must(Outline(testgraph.Job(), points, groups, 0.1))
		for v, point := range points {
			for c := range groups.Count() {
				if encloses(outlines.Corners[outlines.Offsets[c]:outlines.Offsets[c+1]], point) != slices.Contains(groups.Group(c), int32(v)) {
					t.Errorf("node %d is on the wrong side of outline %d", v, c)
				}
			}
			if slices.ContainsFunc(points[:v], func(other complex128) bool { return length(point-other) < 1 }) {
				t.Errorf("node %d is crowded", v)
			}
		}
	}
}

func TestGroupsThatShareNodesDifferInColourEvenWithTwo(t *testing.T) {
	g, groups := chain(6, 0)
	colours := work.Must(Colours(testgraph.Job(), g, groups, make([]complex128, 6), make([]float64, 6), 2))
	if !slices.Equal(colours, []int32{0, 1, 0, 1, 0, 1}) {
		t.Errorf("got %v", colours)
	}
}

func TestGroupsThatTouchDifferInColour(t *testing.T) {
	g, groups := testgraph.Of([2]int{2, 2}).Graph(), testgraph.CoverAsListed([]int32{0}, []int32{1}, []int32{2})
	colours := work.Must(Colours(testgraph.Job(), g, groups, []complex128{0, 100, 2}, []float64{1, 1, 1}, 2))
	if !slices.Equal(colours, []int32{0, 1, 1}) {
		t.Errorf("got %v", colours)
	}
}

func TestPlaceObeysItsJob(t *testing.T) {
	g, groups := chain(3, 2)
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		points, err := Place(job, g, groups)
		return testgraph.BytesOfSlices(points), err
	}); err != nil {
		t.Error(err)
	}
}

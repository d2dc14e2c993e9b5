package explain

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestAnEdgeIsListedInEachGroupThatHoldsIt(t *testing.T) {
	g := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{1, 1}).Graph()
	firsts, seconds, err := EdgesInside(testgraph.Job(), g, testgraph.CoverAsListed([]int32{0, 1, 2}, []int32{1, 2}, []int32{0, 3}))
	if err != nil || !slices.Equal(firsts, []int64{0, 1, 3}) || !slices.Equal(seconds, []int64{1, 2, 4}) {
		t.Errorf("the ends are %v and %v, with the error %v", firsts, seconds, err)
	}
}

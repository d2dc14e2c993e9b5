package explain

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func areNear(got []float64, want ...float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 })
}

// bow is the path 0-1-2-3-4 with the weights 1 to 4 and a self-loop. Its groups are {0, 1, 2} and {2, 3}.
func bow() (*graph.Graph, graph.Cover) {
	b := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{2, 3}, [2]int{3, 4}, [2]int{1, 1})
	b.Weights = []float64{1, 2, 3, 4, 50}
	return b.Graph(), testgraph.CoverAsListed([]int32{0, 1, 2}, []int32{2, 3})
}

func TestRolesOfAWorkedExample(t *testing.T) {
	g, groups := bow()
	r, z := work.Must(Members(testgraph.Job(), g, groups)), math.Sqrt(1.5)
	if !slices.Equal(r.Nodes, []int32{1, 2, 0, 2, 3}) || !areNear(r.Inside, 3, 2, 1, 3, 3) || !areNear(r.Z, z, 0, -z, 0, 0) ||
		!areNear(r.Share, 1, 0.4, 1, 0.6, 3.0/7) || !areNear(r.Participation, 4.0/9, 0.48, 0, 0.48, 1-4.5/49) {
		t.Errorf("got %+v", r)
	}
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		r, err := Members(job, g, groups)
		return testgraph.BytesOfSlices(r.Nodes, r.Inside, r.Share, r.Z, r.Participation), err
	}); err != nil {
		t.Error(err)
	}
}

func TestTheGroupsOfAHubCountAsAnyOthers(t *testing.T) {
	const blades = 100
	b, lists := testgraph.Of(), make([][]int32, blades)
	for i := range blades {
		b.Add(0, 2*i+1)
		b.Add(2*i+1, 2*i+2)
		lists[i] = []int32{0, int32(2*i + 1), int32(2*i + 2)}
	}
	r, part := work.Must(Members(testgraph.Job(), b.Graph(), testgraph.CoverAsListed(lists...))), 0.5/blades
	if r.Nodes[0] != 1 || !areNear(r.Participation[:1], 1-(0.5+part)*(0.5+part)-(blades-1)*part*part) {
		t.Errorf("node %d has %v", r.Nodes[0], r.Participation[0])
	}
}

func TestLinksSplitTheEdgesOfASharedNode(t *testing.T) {
	g, groups := bow()
	if links := work.Must(Links(testgraph.Job(), g, groups)); !areNear(links.Weights, 2.5, 2.5) || len(links.Loops) > 0 {
		t.Errorf("got %+v", links)
	}
}

func TestAParentHoldsMostNodesAndTheFirstWinsATie(t *testing.T) {
	fine := testgraph.CoverAsListed([]int32{0, 1, 2}, []int32{1, 3}, []int32{4})
	coarse := testgraph.CoverAsListed([]int32{0, 3}, []int32{1, 2})
	if got := work.Must(Parents(testgraph.Job(), 5, fine, coarse)); !slices.Equal(got, []int32{1, 0, -1}) {
		t.Errorf("got %v", got)
	}
}

func TestAgreementIsCountedAndAveragedAlongEdges(t *testing.T) {
	g, groups := bow()
	counts, job := make([]float64, len(g.Neighbors)), testgraph.Job()
	for _, run := range []graph.Cover{groups, testgraph.CoverAsListed([]int32{1, 2})} {
		work.Must(run, CountInside(job, g, false, run, counts))
	}
	ofGroups, ofMembers, err := MeanInside(job, g, groups, counts)
	if err != nil || !areNear(counts, 1, 1, 2, 2, 1, 1, 0, 0) || !areNear(ofGroups, 1.5, 1) || !areNear(ofMembers, 1, 1.5, 2, 1, 1) {
		t.Errorf("got %v, %v, %v and %v", counts, ofGroups, ofMembers, err)
	}
	// The arcs 0→1, 1→2 and 2→2.
	arcs, counts := testgraph.Of([2]int{0, 4}, [2]int{1, 5}, [2]int{2, 5}).Graph(), make([]float64, 6)
	if work.Must(arcs, CountInside(job, arcs, true, testgraph.CoverAsListed([]int32{0, 1}), counts)); !areNear(counts, 1, 0, 1, 1, 0, 1) {
		t.Errorf("arcs have the counts %v", counts)
	}
}

package overlap

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/oslom"
	"cliquecd/gocore/work"
)

// addChain adds cliques of six nodes, each of which shares one with the next, and returns them. A leaf hangs on the first.
func addChain(b *testgraph.Builder, count int) (cliques [][]int32) {
	first := b.Nodes
	for c := range count {
		var clique []int32
		for v := first + 5*c; v < first+5*c+6; v++ {
			for _, u := range clique {
				b.Add(int(u), v)
			}
			clique = append(clique, int32(v))
		}
		cliques = append(cliques, clique)
	}
	b.Add(first, b.Nodes)
	return cliques
}

func detect(g *graph.Graph, threads int) [][]int32 {
	return testgraph.Groups(work.Must(Detect(work.New(work.Limits{Threads: threads}), g, 1, louvain.DefaultOptions())))
}

func holds(groups [][]int32, wanted []int32) bool {
	return slices.ContainsFunc(groups, func(group []int32) bool { return slices.Equal(group, wanted) })
}

func TestEachRegionGetsTheMethodThatSuitsIt(t *testing.T) {
	const blocks, size = 10, 100
	b := testgraph.NoisyBlocks(testgraph.Rand(0), blocks, size, 0.2, 300)
	cliques := addChain(b, 60)
	b.Nodes++
	found := detect(b.Graph(), 1)
	if !reflect.DeepEqual(found, detect(b.Graph(), 3)) {
		t.Error("threads change the result")
	}
	if covered := slices.Compact(slices.Sorted(slices.Values(slices.Concat(found...)))); len(covered) != b.Nodes {
		t.Errorf("%d of %d nodes are covered", len(covered), b.Nodes)
	}
	for _, clique := range cliques[1:] {
		if !holds(found, clique) {
			t.Errorf("the clique %v is not found", clique)
		}
	}
	if inBlocks := slices.DeleteFunc(found, func(group []int32) bool { return group[0] >= blocks*size }); len(inBlocks) != blocks {
		t.Errorf("the blocks give %d groups", len(inBlocks))
	}
}

func TestALooseCommunityGivesWayToThoseOfTheNextK(t *testing.T) {
	b := testgraph.Of()
	cliques := addChain(b, 60)
	for c := range cliques[1:] {
		// A triangle on an edge of each of two cliques chains them all at k = 3.
		b.Add(5*c+4, 5*c+6)
	}
	if found := detect(b.Graph(), 1); !holds(found, cliques[7]) || len(found[0]) > 100 {
		t.Errorf("got %v", found)
	}
}

func TestAGraphWithoutSimplicialNodesIsLeftToOSLOM(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(1), 30, 30, 0.5, 500).Graph()
	if want := testgraph.Groups(work.Must(oslom.Detect(testgraph.Job(), g, 1, louvain.DefaultOptions()))); !reflect.DeepEqual(detect(g, 1), want) {
		t.Error("the results differ")
	}
}

func TestDetectObeysItsJobAndRefusesWrongOptions(t *testing.T) {
	b := testgraph.Of()
	addChain(b, 40)
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		found, err := Detect(job, b.Graph(), 1, louvain.DefaultOptions())
		return testgraph.BytesOfCovers(found), err
	}); err != nil {
		t.Error(err)
	}
	for effort, options := range []louvain.Options{{}, {ConstantPotts: true}, {Resolution: -1}} {
		if _, err := Detect(testgraph.Job(), b.Graph(), effort, options); !errors.Is(err, work.ErrInput) {
			t.Errorf("effort %d with %+v gives %v", effort, options, err)
		}
	}
}

func TestAGroupIsHeldWholeOrByLikeness(t *testing.T) {
	c := &collector{job: testgraph.Job(), g: testgraph.Multipartite(12, 1).Graph()}
	c.found.add(c.job, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
	c.index()
	inside, similar := []int32{0, 1, 2, 3, 4}, []int32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	got := []bool{c.isHeld(inside, 0), c.isHeld(inside, 0.8), c.isHeld(similar, 0), c.isHeld(similar, 0.8)}
	if !slices.Equal(got, []bool{true, false, false, true}) {
		t.Errorf("got %v", got)
	}
}

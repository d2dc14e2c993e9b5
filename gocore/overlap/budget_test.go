package overlap

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/percolation"
	"cliquecd/gocore/work"
)

// fansOfANearClique has few cliques, but each fan is a root whose whole neighbourhood must be read.
func fansOfANearClique(size, fans int) *testgraph.Builder {
	b := testgraph.Multipartite(size, 1)
	b.Remove(0)
	for fan := size; fan < size+fans; fan++ {
		for v := range size {
			b.Add(fan, v)
		}
	}
	return b
}

func TestOnlyARegionWithFewCliquesKeepsItsMark(t *testing.T) {
	r := testgraph.Rand(0)
	for name, c := range map[string]struct {
		block        *testgraph.Builder
		isAffordable bool
	}{
		"a sparse block":             {testgraph.Random(r, 200, 0.1), true},
		"a huge clique":              {testgraph.Multipartite(1000, 1), true},
		"a small near-clique":        {testgraph.NearlyComplete(r, 100, 3, 0), true},
		"fans of a huge near-clique": {fansOfANearClique(800, 1500), false},
		"a dense random block":       {testgraph.Random(r, 200, 0.6), false},
		"2^25 cliques in 50 nodes":   {testgraph.Multipartite(25, 2), false},
		"3^40 cliques in 120 nodes":  {testgraph.Multipartite(40, 3), false},
	} {
		size := c.block.Nodes
		addChain(c.block, 20)
		regions := graph.Partition{Labels: slices.Repeat([]int32{1}, c.block.Nodes), Count: 2}
		clear(regions.Labels[:size])
		isMarked := []bool{true, true}
		err := unmarkCostly(testgraph.Job(), c.block.Graph(), regions, isMarked)
		if err != nil || !slices.Equal(isMarked, []bool{c.isAffordable, true}) {
			t.Errorf("%s gives %v and %v", name, isMarked, err)
		}
	}
}

func TestARegionThatHoldsPartOfACostlyBlockLosesItsMarkToo(t *testing.T) {
	const size, part = 100, 10
	b := testgraph.Random(testgraph.Rand(0), size, 0.7)
	addChain(b, 4000)
	// The first region has a part of the block, and enough other edges to pay for it.
	labels := slices.Concat(make([]int32, part), slices.Repeat([]int32{1}, size-part), make([]int32, b.Nodes-size-100), slices.Repeat([]int32{2}, 100))
	isMarked := []bool{true, true, true}
	err := unmarkCostly(testgraph.Job(), b.Graph(), graph.Partition{Labels: labels, Count: 3}, isMarked)
	if err != nil || !slices.Equal(isMarked, []bool{false, false, true}) {
		t.Errorf("got %v and %v", isMarked, err)
	}
}

// Percolating the block would take far more than this memory.
func TestADenseRandomBlockAmongCliquesIsOneCommunity(t *testing.T) {
	const size, memory = 300, 16 << 20
	for _, bridges := range []int{0, 10} {
		b := testgraph.Random(testgraph.Rand(0), size, 0.7)
		cliques := addChain(b, 1500)
		for v := range bridges {
			b.Add(v, int(cliques[100*v+50][2]))
		}
		cover, err := Detect(work.New(work.Limits{Threads: 1, Memory: memory}), b.Graph(), 1, louvain.DefaultOptions())
		if err != nil {
			t.Fatal(err)
		}
		found := testgraph.Groups(cover)
		if !holds(found, intsort.Identity(testgraph.Job(), size)) || !holds(found, cliques[700]) {
			t.Errorf("%d bridges give a largest group of %d", bridges, len(found[0]))
		}
		if !reflect.DeepEqual(found, detect(b.Graph(), 3)) {
			t.Error("threads change the result")
		}
	}
}

func TestALimitInPercolationAdvisesOnlyWhatDetectHas(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 100, 0.7).Graph()
	const memory = 100_000
	_, own := percolation.Levels(work.New(work.Limits{Threads: 1, Memory: memory}), g, []int{3, 4, 5, 6, 7})
	if own == nil || !strings.Contains(own.Error(), "min_weight") {
		t.Fatalf("percolation itself gives %v", own)
	}
	err := func() (err error) {
		job := work.New(work.Limits{Threads: 1, Memory: memory}).Scratch()
		defer job.Close(&err)
		percolate(job, g)
		return nil
	}()
	if !errors.Is(err, work.ErrLimit) || !strings.HasSuffix(err.Error(), "; raise memory_limit, or use a smaller graph") {
		t.Errorf("got %v", err)
	}
}

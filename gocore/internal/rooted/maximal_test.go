package rooted

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// asNumbered orients a graph without renumbering it, so that a test decides how wide its roots are.
func asNumbered(g *graph.Graph) *oriented.TwoWay {
	o := &oriented.Graph{Offsets: []int64{0}}
	for v := range int32(g.NodeCount()) {
		lower, _ := slices.BinarySearch(g.Adjacent(v), v)
		o.Original = append(o.Original, v)
		o.Lower = append(o.Lower, g.Adjacent(v)[:lower]...)
		o.Offsets = append(o.Offsets, int64(len(o.Lower)))
	}
	return o.TwoWay(testgraph.Job())
}

// withHubs adds nodes that each join every earlier one with probability p.
func withHubs(b *testgraph.Builder, hubs int, p float64) *graph.Graph {
	r := testgraph.Rand(b.Nodes)
	for range hubs {
		hub := b.Nodes
		for v := range hub {
			if r.Float64() < p {
				b.Add(hub, v)
			}
		}
	}
	return b.Graph()
}

// under returns a Lister that has loaded a root whose lower neighbours are the given graph.
func under(job *work.Job, b *testgraph.Builder, minSize, maxSize int) *Lister {
	root := int32(b.Nodes)
	l := NewLister(job, asNumbered(withHubs(b, 1, 1)).Graph, minSize, maxSize)
	l.LoadRoot(root, nil)
	return l
}

// searchGraphs have roots on both sides of each row length, with sparse and with dense neighbourhoods.
func searchGraphs() []*graph.Graph {
	r := testgraph.Rand(0)
	graphs := []*graph.Graph{
		withHubs(testgraph.Random(r, 63, 0.2), 3, 1), withHubs(testgraph.Random(r, 140, 0.1), 4, 0.9),
		withHubs(testgraph.Random(r, 300, 0.02), 3, 0.95), withHubs(testgraph.Multipartite(5, 2), 2, 0.9),
		testgraph.NearlyComplete(r, 80, 7, 4).Graph(), withHubs(testgraph.NearlyComplete(r, 135, 5, 3), 3, 0.98),
		withHubs(testgraph.Cliques(r, 150, 4, 110), 2, 0.97), withHubs(testgraph.Hubs(r, 4, 90, 0.9), 2, 0.95),
	}
	for range 40 {
		graphs = append(graphs, testgraph.Random(r, 1+r.IntN(22), r.Float64()).Graph())
	}
	return graphs
}

// search runs every part of every root. It returns the cliques in the order found, if they are visited, and their count.
func search(o *oriented.TwoWay, minSize, maxSize, parts int, visits bool) (cliques [][]int32, count int) {
	l := NewLister(testgraph.Job(), o.Graph, minSize, maxSize)
	for root := range int32(o.NodeCount()) {
		if visits {
			l.Visit = func(set bitset.Set) {
				clique := set.AppendTo(nil)
				for i, member := range clique {
					clique[i] = l.Members[member]
				}
				cliques = append(cliques, append(clique, root))
			}
		}
		if l.LoadRoot(root, o.Above(root)) {
			for part := range parts {
				l.ListPart(part, parts)
			}
		}
	}
	return cliques, int(l.Count)
}

func TestThePartsOfAllRootsHoldEachMaximalCliqueOnce(t *testing.T) {
	for i, g := range searchGraphs() {
		o, all := asNumbered(g), testgraph.MaximalCliques(g)
		typical := len(all[len(all)/2]) - 1
		for _, sizes := range [][2]int{{0, math.MaxInt}, {0, 1}, {2, 3}, {typical, typical}, {typical + 1, math.MaxInt}} {
			want := slices.DeleteFunc(slices.Clone(all), func(clique []int32) bool { return len(clique)-1 < sizes[0] || len(clique)-1 > sizes[1] })
			for _, parts := range []int{1, 3} {
				got, _ := search(o, sizes[0], sizes[1], parts, true)
				slices.SortFunc(got, slices.Compare)
				_, count := search(o, sizes[0], sizes[1], parts, false)
				if !slices.EqualFunc(got, want, slices.Equal) || count != len(want) {
					t.Fatalf("graph %d, sizes %v, %d parts: listed %d and counted %d, want %d", i, sizes, parts, len(got), count, len(want))
				}
			}
		}
	}
}

// The order follows from the choice of pivots, on which the speed of the search rests too.
func TestTheOrderOfCliquesIsPinned(t *testing.T) {
	var orders []any
	for _, g := range searchGraphs() {
		for _, parts := range []int{1, 3} {
			cliques, _ := search(asNumbered(g), 0, math.MaxInt, parts, true)
			orders = append(orders, cliques)
		}
	}
	if got := testgraph.ResultDigest(orders...); got != "71592037" {
		t.Errorf("got %s", got)
	}
}

func TestPartsShareARootEvenly(t *testing.T) {
	l := under(testgraph.Job(), testgraph.Multipartite(6, 4), 0, math.MaxInt)
	for part := range 16 {
		l.Count = 0
		l.ListPart(part, 16)
		if l.Count != 256 {
			t.Errorf("part %d has %d of the 4096 cliques", part, l.Count)
		}
	}
}

func TestPairsOfStrangersAreCountedWithoutBranching(t *testing.T) {
	l := under(testgraph.Job(), testgraph.Multipartite(32, 2), 0, math.MaxInt)
	l.List()
	if l.Count != 1<<32 || len(l.narrow.excluded) > 0 || len(l.wide.frames) > 0 {
		t.Errorf("counted %d, with %d rows and %d frames", l.Count, len(l.narrow.excluded), len(l.wide.frames))
	}
}

func TestTheWideSearchBranchesOnlyWhileItMust(t *testing.T) {
	for name, c := range map[string]struct {
		b                        *testgraph.Builder
		minSize, maxSize, frames int
	}{
		"a clique is taken whole":   {testgraph.Multipartite(100, 1), 0, math.MaxInt, 1},
		"64 candidates fit a word":  {testgraph.Multipartite(2, 64), 0, math.MaxInt, 2},
		"65 candidates do not":      {testgraph.Multipartite(2, 65), 0, math.MaxInt, 3},
		"no branch is large enough": {testgraph.Multipartite(2, 65), 67, math.MaxInt, 2},
		"every branch is too large": {testgraph.Multipartite(2, 65), 0, 1, 2},
		"the root is large enough":  {testgraph.Multipartite(2, 65), 0, 0, 1},
	} {
		l := under(testgraph.Job(), c.b, c.minSize, c.maxSize)
		l.List()
		if len(l.wide.frames) != c.frames {
			t.Errorf("%s: there are %d frames", name, len(l.wide.frames))
		}
	}
}

func TestLoadRootDropsWhatCannotMatter(t *testing.T) {
	// Root 3 is above 0, 1 and 2. Node 4 shares two of them, 5 shares one, and 6 none.
	b := testgraph.Of([][2]int{{3, 0}, {3, 1}, {3, 2}, {4, 3}, {4, 0}, {4, 2}, {5, 3}, {5, 1}, {6, 3}}...)
	o := asNumbered(b.Graph())
	for minSize, want := range [][]uint64{{0b101, 0b010}, {0b101, 0b010}, {0b101}, nil} {
		l := NewLister(testgraph.Job(), o.Graph, minSize, math.MaxInt)
		if !l.LoadRoot(3, o.Above(3)) || !slices.Equal(l.outside, want) {
			t.Errorf("from size %d, the excluded rows are %b", minSize, l.outside)
		}
	}
	if NewLister(testgraph.Job(), o.Graph, 4, math.MaxInt).LoadRoot(3, nil) {
		t.Error("a root that is too narrow was loaded")
	}
	b.Add(4, 1)
	o = asNumbered(b.Graph())
	if NewLister(testgraph.Job(), o.Graph, 0, math.MaxInt).LoadRoot(3, o.Above(3)) {
		t.Error("a root whose cliques all extend upward was loaded")
	}
}

func TestALoadedSearchCanBeCancelled(t *testing.T) {
	for name, c := range map[string]struct {
		size int
		step func(*Lister)
	}{
		"narrow": {3, (*Lister).List},
		"wide":   {70, (*Lister).List},
		"load":   {70, func(l *Lister) { l.Load(l.Members) }},
	} {
		job := testgraph.Job()
		l := under(job, testgraph.Random(testgraph.Rand(0), c.size, 0), 0, math.MaxInt)
		c.step(l) // allocates the buffers, which would notice too
		if !testgraph.StopsOnceCancelled(job, func() { c.step(l) }) {
			t.Errorf("%s goes on", name)
		}
	}
}

func TestTheNarrowSearchSkipsBranchesOfUnwantedSizes(t *testing.T) {
	// Each branch of three parts of three has six candidates, and leaves its excluded rows on the stack.
	for _, c := range []struct {
		minSize, maxSize int
		wantsDepth       bool
	}{{7, 9, true}, {8, 9, false}, {0, 2, true}, {0, 1, false}} {
		l := under(testgraph.Job(), testgraph.Multipartite(3, 3), c.minSize, c.maxSize)
		l.List()
		written := len(slices.DeleteFunc(l.narrow.excluded, func(row uint64) bool { return row == 0 }))
		if written > 3 != c.wantsDepth {
			t.Errorf("%+v: %d rows were excluded", c, written)
		}
	}
}

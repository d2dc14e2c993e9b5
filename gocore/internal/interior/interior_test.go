package interior

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

func edgesInto(g *graph.Graph, u int32, group []int32) (edges []int64) {
	for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
		if slices.Contains(group, g.Neighbors[i]) {
			edges = append(edges, i)
		}
	}
	return edges
}

func TestEdgesOfAreThoseIntoTheSelectedGroup(t *testing.T) {
	const n = 150
	r := testgraph.Rand(0)
	// Hubs are searched for the members of small groups, and other rows are read whole.
	for _, b := range []*testgraph.Builder{testgraph.Hubs(r, 10, n-10, 0.8), testgraph.Random(r, n, 0.1), testgraph.Random(r, n, 1)} {
		g := b.Graph()
		in := New(testgraph.Job(), g)
		for _, size := range []int{0, 1, 2, 3, 6, 50, 4, n, 1, 0, 20} {
			var group []int32
			for _, v := range r.Perm(n)[:size] {
				group = append(group, int32(v))
			}
			slices.Sort(group)
			in.Select(group)
			for u := range int32(n) {
				if got, want := in.EdgesOf(u), edgesInto(g, u, group); !slices.Equal(got, want) {
					t.Fatalf("from %d into %v: got %v, want %v", u, group, got, want)
				}
			}
			if in.asked != size {
				t.Fatalf("%d of %d members were prefetched", in.asked, size)
			}
		}
	}
}

func TestEachGroupSelectsInTurnAndReportsProgress(t *testing.T) {
	const n = 256
	g, job := testgraph.Random(testgraph.Rand(0), n+2, 0.3).Graph(), testgraph.Job()
	var groups [][]int32
	for v := range int32(n) {
		groups = append(groups, []int32{v, v + 1, v + 2})
	}
	in, visits := New(job, g), 0
	in.EachGroup(testgraph.CoverAsListed(groups...), func(c int, group []int32) {
		if c != visits || !slices.Equal(group, groups[c]) || !slices.Equal(in.EdgesOf(group[0]), edgesInto(g, group[0], group)) {
			t.Fatalf("visit %d is to group %d, %v", visits, c, group)
		}
		visits++
	})
	if progress := testgraph.ProgressLine(job); visits != n || progress != "scoring 256/256" {
		t.Errorf("after %d visits the progress is %q", visits, progress)
	}
}

func TestEdgesOfNoticesACancellation(t *testing.T) {
	job := testgraph.Job()
	in := New(job, testgraph.Of([2]int{0, 1}).Graph())
	in.Select([]int32{0, 1})
	if !testgraph.StopsOnceCancelled(job, func() { in.EdgesOf(0) }) {
		t.Error("it goes on")
	}
}

func TestOnlyALongRowIsSearched(t *testing.T) {
	in := New(testgraph.Job(), testgraph.Hubs(testgraph.Rand(0), 1, 100, 1).Graph())
	in.Select([]int32{0, 1})
	// Reading a row whole goes by the marks of the members, and a search does not.
	clear(in.isMember)
	if hub, leaf := len(in.EdgesOf(0)), len(in.EdgesOf(1)); hub != 1 || leaf != 0 {
		t.Errorf("without the marks, the hub has %d edges and the leaf %d", hub, leaf)
	}
}

package rooted

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestNeighborhoodsWithAndWithoutSharedSlots(t *testing.T) {
	r := testgraph.Rand(1)
	g := testgraph.Preferential(r, 3*slots, 8).Graph()
	o := work.Must(oriented.Core(testgraph.Job(), g, 0))
	h, ways := NewNeighborhood(testgraph.Job(), o), map[bool]int{}
	for root := range int32(o.NodeCount()) {
		members := o.Below(root)
		h.Load(members)
		ways[h.isHashed]++
		for i, v := range members {
			if twin := (v + slots) % (3 * slots); h.Number(v) != int32(i) || int(h.Number(twin)) != slices.Index(members, twin) {
				t.Fatalf("root %d: %d or %d has the wrong number", root, v, twin)
			}
			for j, u := range members {
				if h.Matrix.Row(int32(i)).Bit(int32(j)) == 1 != g.HasEdge(o.Original[v], o.Original[u]) {
					t.Fatalf("root %d: the edge from %d to %d is wrong", root, v, u)
				}
			}
		}
	}
	if len(ways) < 2 {
		t.Fatalf("only one kind of table was used: %v", ways)
	}
}

func TestUpTo64MembersInSlotsOfTheirOwnAreHashed(t *testing.T) {
	first := make([]int32, 65)
	for i := range first {
		first[i] = int32(i)
	}
	h := NewNeighborhood(testgraph.Job(), asNumbered(testgraph.Of([2]int{0, 2 * slots}).Graph()).Graph)
	for _, c := range []struct {
		members  []int32
		isHashed bool
	}{{first, false}, {first[:64], true}, {[]int32{1, slots + 1}, false}, {[]int32{1, slots + 2}, true}, {[]int32{0, slots}, false}} {
		h.Load(c.members)
		if h.isHashed != c.isHashed {
			t.Errorf("%v are in the wrong table", c.members)
		}
		for v := range int32(2 * slots) {
			if got := h.Number(v); int(got) != slices.Index(c.members, v) {
				t.Fatalf("%d has the number %d among %v", v, got, c.members)
			}
		}
	}
}

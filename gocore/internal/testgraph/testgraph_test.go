package testgraph

import (
	"fmt"
	"hash/crc32"
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
)

func TestABuilderKeepsItsRowsAndMakesRoomForTheirEnds(t *testing.T) {
	b := Of([2]int{0, 1}, [2]int{4, 2}, [2]int{1, 2})
	if b.Nodes != 5 {
		t.Errorf("there are %d nodes", b.Nodes)
	}
	b.Add(3, 6)
	b.Remove(1)
	weight := 0.0
	b.Weigh(func() float64 {
		weight++
		return weight
	})
	want := graph.Edges{Nodes: 7, Sources: []int32{0, 1, 3}, Targets: []int32{1, 2, 6}, Weights: []float64{1, 2, 3}}
	if !reflect.DeepEqual(b.Edges, want) || !slices.Equal(b.Graph().Adjacent(1), []int32{0, 2}) {
		t.Errorf("got %+v", b.Edges)
	}
}

func TestGeneratorsGiveThePromisedSizes(t *testing.T) {
	r := Rand(0)
	for name, c := range map[string]struct {
		b            *Builder
		nodes, edges int
	}{
		"empty":           {Random(r, 9, 0), 9, 0},
		"complete":        {Random(r, 9, 1), 9, 36},
		"nearly complete": {NearlyComplete(r, 9, 4, 0), 9, 32},
		"tree":            {Preferential(r, 30, 1), 30, 29},
		"bipartite":       {Hubs(r, 3, 5, 1), 8, 15},
		"idle hubs":       {Hubs(r, 3, 5, 0), 8, 0},
		"multipartite":    {Multipartite(4, 3), 12, 54},
		"single nodes":    {Cliques(r, 9, 20, 1), 9, 0},
	} {
		if g := c.b.Graph(); g.NodeCount() != c.nodes || g.EdgeCount() != c.edges || len(c.b.Sources) != c.edges {
			t.Errorf("%s: %d nodes and %d edges", name, g.NodeCount(), g.EdgeCount())
		}
	}
	if edges := len(Random(r, 200, 0.3).Sources); math.Abs(float64(edges)/19900-0.3) > 0.02 {
		t.Errorf("%d of 19900 pairs are joined", edges)
	}
}

// The pinned results of other packages rest on these graphs.
func TestSeededGraphsArePinned(t *testing.T) {
	var got []uint32
	for _, b := range []*Builder{
		Random(Rand(1), 20, 0.3), Wide(Rand(2), 20), NearlyComplete(Rand(3), 10, 3, 4),
		Preferential(Rand(4), 20, 3), Hubs(Rand(5), 3, 20, 0.3), Cliques(Rand(6), 20, 5, 6),
	} {
		got = append(got, crc32.ChecksumIEEE(fmt.Append(nil, b.Nodes, b.Sources, b.Targets)))
	}
	if want := []uint32{0xf1005a77, 0x6dbb302f, 0x54d18c2c, 0x64467378, 0x1a208b0d, 0x21cfb0da}; !slices.Equal(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestTheOracleListsTheSubsetsThatAreMaximalCliques(t *testing.T) {
	for seed := range 60 {
		r := Rand(seed)
		n := int32(seed % 10)
		g := Random(r, int(n), r.Float64()).Graph()
		var want [][]int32
		for subset := 1; subset < 1<<n; subset++ {
			// A maximal clique is exactly the nodes that are adjacent to all its other members.
			var members, fitting []int32
			for v := range n {
				if subset>>v&1 == 1 {
					members = append(members, v)
				}
			}
			for v := range n {
				if !slices.ContainsFunc(members, func(u int32) bool { return u != v && !g.HasEdge(u, v) }) {
					fitting = append(fitting, v)
				}
			}
			if slices.Equal(members, fitting) {
				want = append(want, members)
			}
		}
		slices.SortFunc(want, slices.Compare)
		if got := MaximalCliques(g); !reflect.DeepEqual(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestGroupsComeInLexicographicOrder(t *testing.T) {
	got := Groups(graph.Cover{Offsets: []int64{0, 2, 3, 5}, Members: []int32{1, 4, 2, 1, 3}})
	if !reflect.DeepEqual(got, [][]int32{{1, 3}, {1, 4}, {2}}) {
		t.Errorf("got %v", got)
	}
}

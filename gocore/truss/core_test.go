package truss

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestPeelMatchesTheDefinition(t *testing.T) {
	for seed := range 50 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, r.IntN(40), r.Float64()/2).Graph()
		peeling := work.Must(Peel(testgraph.Job(), g))
		degreeAmong := func(v int32, counts func(u int32) bool) int32 {
			return int32(len(slices.DeleteFunc(slices.Clone(g.Adjacent(v)), func(u int32) bool { return !counts(u) })))
		}
		// Lower each guess until the node has that many neighbours whose guesses are as high.
		want := slices.Repeat([]int32{int32(g.NodeCount())}, g.NodeCount())
		for changed := true; changed; {
			changed = false
			for v := range want {
				if degreeAmong(int32(v), func(u int32) bool { return want[u] >= want[v] }) < want[v] {
					want[v]--
					changed = true
				}
			}
		}
		if !slices.Equal(peeling.Core, want) {
			t.Fatalf("seed %d: got cores %v, want %v", seed, peeling.Core, want)
		}
		for i, v := range peeling.Order {
			if later := degreeAmong(v, func(u int32) bool { return int(peeling.Position[u]) > i }); later > want[v] || int(peeling.Position[v]) != i {
				t.Fatalf("seed %d: node %d is out of order", seed, v)
			}
		}
	}
}

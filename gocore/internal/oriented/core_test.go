package oriented

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestCoresMatchTheDefinition(t *testing.T) {
	for seed := range 50 {
		r := testgraph.Rand(seed)
		g := testgraph.Random(r, r.IntN(40), r.Float64()/2).Graph()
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
		if got := work.Must(CoreNumbers(testgraph.Job(), g)); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got cores %v, want %v", seed, got, want)
		}
		for k := range int32(8) {
			o, ends, nodes := work.Must(Core(testgraph.Job(), g, int(k))), 0, 0
			for v, core := range want {
				if core >= k {
					ends, nodes = ends+int(degreeAmong(int32(v), func(u int32) bool { return want[u] >= k })), nodes+1
				}
			}
			if o.NodeCount() != nodes || 2*len(o.Lower) != ends {
				t.Fatalf("seed %d: the %d-core has %d nodes and %d edges", seed, k, o.NodeCount(), len(o.Lower))
			}
			for high, v := range o.Original {
				below := o.Below(int32(high))
				isStranger := func(low int32) bool { return !g.HasEdge(v, o.Original[low]) }
				if len(below) > int(want[v]) || !slices.IsSorted(append(slices.Clone(below), int32(high))) || slices.ContainsFunc(below, isStranger) {
					t.Fatalf("seed %d, k = %d: the list of %d is %v", seed, k, high, below)
				}
			}
		}
	}
}

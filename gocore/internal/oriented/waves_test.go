package oriented

import (
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestWavesPeelInTheOrderOfOneThread(t *testing.T) {
	r, random := testgraph.Rand(0), &testgraph.Builder{}
	for range 200_000 {
		random.Add(r.IntN(40_000), r.IntN(40_000))
	}
	for name, g := range map[string]*graph.Graph{
		"random":       random.Graph(),
		"preferential": testgraph.Preferential(testgraph.Rand(1), 60_000, 3).Graph(),
		"hubs":         testgraph.Hubs(testgraph.Rand(2), 6, 20_000, 0.5).Graph(),
	} {
		one, many := work.New(work.Limits{Threads: 1}), work.New(work.Limits{Threads: 5})
		if !slices.Equal(work.Must(CoreNumbers(one, g)), work.Must(CoreNumbers(many, g))) {
			t.Errorf("%s: the core numbers differ", name)
		}
		for _, k := range []int{0, 3, 7} {
			if !reflect.DeepEqual(work.Must(Core(one, g, k)), work.Must(Core(many, g, k))) {
				t.Errorf("%s: the %d-cores differ", name, k)
			}
		}
		p := newNodePeeler(many, g)
		for p.queueNextLevel() {
			p.removeLevel()
		}
		if p.waves == nil {
			t.Errorf("%s: there was no wave", name)
		}
	}
}

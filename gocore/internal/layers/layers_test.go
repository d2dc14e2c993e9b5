package layers

import (
	"reflect"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

func TestSumEqualsTheGraphOfAllRows(t *testing.T) {
	r, factors := testgraph.Rand(0), []float64{2, 0, 0.5}
	all, graphs := &testgraph.Builder{}, []*graph.Graph(nil)
	for _, factor := range factors {
		b := testgraph.Random(r, 30, 0.2)
		b.Add(3, 3)
		graphs = append(graphs, b.Graph())
		for i := 0; factor > 0 && i < len(b.Sources); i++ {
			all.Add(int(b.Sources[i]), int(b.Targets[i]))
			all.Weights = append(all.Weights, factor)
		}
	}
	if got, want := Sum(testgraph.Job(), graphs, factors), all.Graph(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

package merge_test

import (
	"fmt"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/merge"
	"cliquecd/gocore/work"
)

func ExampleCliqueGuided() {
	job := work.New(work.Limits{})
	// Two triangles, joined by the edge 2-3.
	built, err := graph.FromEdges(job, graph.Edges{
		Nodes:   6,
		Sources: []int32{0, 0, 1, 2, 3, 3, 4},
		Targets: []int32{1, 2, 2, 3, 4, 5, 5},
	})
	if err != nil {
		panic(err)
	}
	partition, err := merge.CliqueGuided(job, built.Graph, clique.MACH, merge.DefaultOptions())
	fmt.Println(partition.Labels, err)
	// Output: [0 0 0 1 1 1] <nil>
}

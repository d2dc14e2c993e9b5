package graph

import (
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

func TestBlocksShrinkWithDensityAndNeverOutgrowTheirRowNumbers(t *testing.T) {
	for _, c := range []struct{ nodes, rows, blocks int }{
		{1000, 8191, 1},
		{1000, 8192, 2},
		{1000, 3 * 8192, 4},
		{1 << 16, 1, 1},
		{1<<16 + 1, 1, 2},
	} {
		job := work.New(work.Limits{})
		a := dealArcs(job, job, Edges{Nodes: c.nodes, Sources: make([]int32, c.rows), Targets: make([]int32, c.rows)})
		if len(a.blocks) != c.blocks {
			t.Errorf("%+v: there are %d blocks", c, len(a.blocks))
		}
	}
}

func TestAListWithoutRepeatsIsNotCopied(t *testing.T) {
	job := work.New(work.Limits{})
	a := dealArcs(job, job, Edges{Nodes: 3, Sources: []int32{0, 2}, Targets: []int32{1, 1}})
	a.sortRows(job)
	a.fold(job, false)
	if g := a.graph(job); &g.Neighbors[0] != &a.columns[0] {
		t.Error("the neighbours were copied")
	}
}

func TestKeysAreComparedInFullOnlyIfTheyVaryInOver33Bits(t *testing.T) {
	const base = 1<<60 + 5
	for spread, want := range map[uint64]bool{1<<33 - 1: true, 1 << 33: false} {
		order, isWhole := groupByKey(work.New(work.Limits{}), []uint64{base + 16*spread, base, base + 16, base})
		for i := range order {
			order[i] &= positionMask
		}
		if isWhole != want || isWhole && !slices.Equal(order, []uint64{1, 3, 2, 0}) {
			t.Errorf("a spread of %d gives %v, %v", spread, order, isWhole)
		}
	}
}

package percolation

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/internal/unionfind"
)

func TestComponentsEqualThoseOfAllPairs(t *testing.T) {
	const count = 1500
	for seed := range 10 {
		r, job, words, shared := testgraph.Rand(seed), testgraph.Job(), 1+seed%2, 4+seed%5
		cliques, members := bitset.MatrixOver(make([]uint64, count*words), words), r.Perm(64 * words)[:30+7*seed%30]
		for i := range int32(count) {
			for _, at := range r.Perm(len(members))[:shared+1+r.IntN(1+r.IntN(1+r.IntN(12)))] {
				cliques.Row(i).Add(int32(members[at]))
			}
		}
		sets, common, parts := unionfind.New(job, count), make(bitset.Set, words), count
		for i := range int32(count) {
			for j := range i {
				if common.Intersect(cliques.Row(i), cliques.Row(j)) >= shared && sets.Union(i, j) {
					parts--
				}
			}
		}
		seen := 0
		new(overlapSearch).components(job, cliques, count, shared, func(component, _ []int32) {
			parts, seen = parts-1, seen+len(component)
			for _, i := range component {
				if sets.Find(i) != sets.Find(component[0]) {
					t.Fatalf("seed %d: %d and %d are joined", seed, i, component[0])
				}
			}
		})
		if parts != 0 || seen != count {
			t.Fatalf("seed %d: %d components too few, of %d cliques", seed, parts, seen)
		}
	}
}

func TestABlockIsComparedAsEachOfItsCliquesWouldBe(t *testing.T) {
	const count, words = 3 * blockSize, 2
	r, job := testgraph.Rand(0), testgraph.Job()
	cliques, all := bitset.MatrixOver(make([]uint64, count*words), words), make([]int32, count)
	for i := range int32(count) {
		all[i] = i
		for _, v := range r.Perm(50)[:9+r.IntN(8)] {
			cliques.Row(i).Add(int32(40 + v))
		}
	}
	var s overlapSearch
	block, common := all[:blockSize], make(bitset.Set, words)
	for shared := 5; shared <= 9; shared++ {
		isReached := func(i int32) bool {
			return slices.ContainsFunc(block, func(j int32) bool { return common.Intersect(cliques.Row(i), cliques.Row(j)) >= shared })
		}
		kept, reached := s.moveOverlappingBlock(job, cliques, block, shared, slices.Clone(all[blockSize:]), nil)
		if !slices.Equal(kept, slices.DeleteFunc(slices.Clone(all[blockSize:]), isReached)) || len(kept)+len(reached) != count-blockSize {
			t.Errorf("sharing %d: %v are kept", shared, kept)
		}
	}
}

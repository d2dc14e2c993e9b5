package seeded

import (
	"math/bits"
	"slices"
	"testing"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// sample is a random graph of up to 24 nodes, which are spread over a matrix of any width.
type sample struct {
	rows   bitset.Matrix
	places []int32
	masks  []uint32
}

func newSample(seed int) *sample {
	r := testgraph.Rand(seed)
	n, p, width := 4+r.IntN(20), 0.3+0.6*r.Float64(), []int{24, 65, 129, 257}[seed%4]
	s := &sample{masks: make([]uint32, n)}
	s.rows.Reset(testgraph.Job(), width)
	for _, place := range slices.Sorted(slices.Values(r.Perm(width)[:n])) {
		s.places = append(s.places, int32(place))
	}
	for u := range n {
		for v := range u {
			if r.Float64() < p {
				s.rows.Connect(s.places[u], s.places[v])
				s.masks[u] |= 1 << v
			}
		}
	}
	return s
}

func (s *sample) set(mask uint32) bitset.Set {
	set := make(bitset.Set, s.rows.Words())
	for ; mask != 0; mask &= mask - 1 {
		set.Add(s.places[bits.TrailingZeros32(mask)])
	}
	return set
}

// classes is brute force: the cliques of each class, as masks.
func (s *sample) classes(size int) map[int32][]uint32 {
	var cliques []uint32
	var extend func(chosen, candidates uint32)
	extend = func(chosen, candidates uint32) {
		if bits.OnesCount32(chosen) == size {
			cliques = append(cliques, chosen)
			return
		}
		for rest := candidates; rest != 0; rest &= rest - 1 {
			extend(chosen|rest&-rest, candidates&s.masks[bits.TrailingZeros32(rest)])
		}
	}
	extend(0, 1<<len(s.masks)-1)
	sets, holder := unionfind.New(testgraph.Job(), len(cliques)), map[uint32]int32{}
	for i, clique := range cliques {
		for rest := clique; rest != 0; rest &= rest - 1 {
			if other, seen := holder[clique&^(rest&-rest)]; seen {
				sets.Union(other, int32(i))
			}
			holder[clique&^(rest&-rest)] = int32(i)
		}
	}
	classes := map[int32][]uint32{}
	for i, clique := range cliques {
		classes[sets.Find(int32(i))] = append(classes[sets.Find(int32(i))], clique)
	}
	return classes
}

func TestEveryClassHasASeedAndSeedsAreFew(t *testing.T) {
	search, seeds, cliques := NewSearch(testgraph.Job()), 0, 0
	for seed := range 200 {
		s, size := newSample(seed), 1+seed%7
		var found []bitset.Set
		search.Load(&s.rows, size)
		search.Seeds(s.set(1<<len(s.masks)-1), size, func(seed bitset.Set) bool {
			found = append(found, slices.Clone(seed))
			return true
		})
		recognised := 0
		for _, class := range s.classes(size) {
			before := recognised
			for _, clique := range class {
				if set := s.set(clique); slices.ContainsFunc(found, func(seed bitset.Set) bool { return slices.Equal(seed, set) }) {
					recognised++
				}
			}
			if cliques += len(class); recognised == before {
				t.Fatalf("seed %d: a class has no seed", seed)
			}
		}
		if seeds += len(found); recognised != len(found) || search.HasClique(s.set(1<<len(s.masks)-1), size) != (recognised > 0) {
			t.Fatalf("seed %d: %d of %d seeds are distinct cliques", seed, recognised, len(found))
		}
	}
	if seeds*20 > cliques {
		t.Errorf("%d cliques take %d seeds", cliques, seeds)
	}
}

func TestTreesGiveEveryCliqueItsClass(t *testing.T) {
	b := NewBuilder(testgraph.Job())
	for seed := range 600 {
		s, size := newSample(seed), 2+seed%5
		b.WalkLength = []int{0, 1, defaultWalkLength}[seed%3]
		got, isDone := b.Build(&s.rows, size)
		members, witnesses := bitset.MatrixOver(got.Members, s.rows.Words()), bitset.MatrixOver(got.Witnesses, s.rows.Words())
		want, seen := s.classes(size), map[int32]bool{}
		if !isDone || members.Rows() != len(want) {
			t.Fatalf("seed %d: %d classes, want %d", seed, members.Rows(), len(want))
		}
		for _, cliques := range want {
			class, union := got.ClassOf(s.set(cliques[0])), uint32(0)
			for _, clique := range cliques {
				if union |= clique; got.ClassOf(s.set(clique)) != class {
					t.Fatalf("seed %d: a class is split", seed)
				}
			}
			isWitnessed := slices.ContainsFunc(cliques, func(clique uint32) bool { return witnesses.Row(class).Holds(s.set(clique)) })
			if seen[class] || !isWitnessed || !slices.Equal(members.Row(class), s.set(union)) {
				t.Fatalf("seed %d: class %d is shared, or has a wrong witness or members", seed, class)
			}
			seen[class] = true
		}
	}
}

func TestWalksSaveSplits(t *testing.T) {
	spent := map[int]int64{}
	for _, length := range []int{0, defaultWalkLength} {
		b := NewBuilder(testgraph.Job())
		b.WalkLength, b.Budget = length, 1<<40
		var rows bitset.Matrix
		rows.Reset(testgraph.Job(), 70)
		for _, edge := range testgraph.EdgePairs(testgraph.Random(testgraph.Rand(0), 70, 0.8).Graph()) {
			rows.Connect(edge[0], edge[1])
		}
		b.Build(&rows, 8)
		spent[length] = 1<<40 - b.Budget
	}
	if 2*spent[defaultWalkLength] > spent[0] {
		t.Errorf("the work is %v", spent)
	}
}

func TestAnyBudgetGivesAllOrNothing(t *testing.T) {
	s, b := newSample(9), NewBuilder(testgraph.Job())
	b.WalkLength, b.Budget = 0, 1<<40
	whole, _ := b.Build(&s.rows, 3)
	want, needed := slices.Clone(whole.Members), 1<<40-b.Budget
	for budget := int64(0); budget < 2*needed; budget += needed/100 + 1 {
		b.Budget = budget
		if got, isDone := b.Build(&s.rows, 3); isDone != (budget >= needed) || isDone && !slices.Equal(got.Members, want) {
			t.Fatalf("with %d of %d: done is %v", budget, needed, isDone)
		}
	}
}

func TestABuildCanBeCancelled(t *testing.T) {
	job, s := work.New(work.Limits{}), newSample(9)
	b := NewBuilder(job)
	b.Build(&s.rows, 3)
	if !testgraph.StopsOnceCancelled(job, func() { b.peel(s.set(1<<len(s.masks)-1), 2) }) {
		t.Error("it goes on")
	}
}

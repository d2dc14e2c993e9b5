package louvain

import (
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestCoreGroupsAreWhatTheBestAndTheLatestMembersAgreeOn(t *testing.T) {
	g := sample(2, 10)
	job := testgraph.Job()
	e, w, labels := prepare(job, job, g, nil, DefaultOptions())
	e.iterate(w, labels)
	s := newEnsemble(e, w, labels)
	for round := 1; round <= poolSize+2; round++ {
		before := slices.Clone(s.best.labels)
		s.round()
		if len(s.pool) != min(round, poolSize) || !isNear(s.best.quality, modularityOf(g, s.best.labels, 1)) {
			t.Fatalf("round %d: %d members, and a modularity of %v", round, len(s.pool), s.best.quality)
		}
		voters := append([][]int32{before}, s.pool...)
		for u := range s.cores {
			for v := range u {
				isDisputed := slices.ContainsFunc(voters, func(labels []int32) bool { return labels[u] != labels[v] })
				if isDisputed == (s.cores[u] == s.cores[v]) {
					t.Fatalf("round %d: wrong for %d and %d", round, u, v)
				}
			}
		}
	}
}

func TestAStepIsTwoRoundsOnlyOnACheapNetwork(t *testing.T) {
	for bulk, want := range map[int]int{cheapBulk - 1: 2, cheapBulk: 1} {
		e, m := startAt(sample(0, 3), nil, DefaultOptions())
		m.arcs += bulk - m.bulk()
		s := newEnsemble(e, m.network, m.community)
		s.step()
		if s.rounds != want {
			t.Errorf("a bulk of %d gets %d rounds", bulk, s.rounds)
		}
	}
}

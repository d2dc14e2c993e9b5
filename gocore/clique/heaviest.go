package clique

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// Heaviest returns a maximal clique whose nodes weigh most, rising. No weight may be negative. It can take exponential time.
func Heaviest(job *work.Job, g *graph.Graph, weights []float64) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	weights = nodeweight.OrOnes(scratch, weights, g.NodeCount())
	o := work.Must(oriented.Core(scratch, g, 0))
	ordered := work.Make[float64](scratch, o.NodeCount())
	for v, original := range o.Original {
		ordered[v] = weights[original]
	}
	best := weighed{cliqueOfTheCore(job, g, o), 0}
	for _, v := range best.nodes {
		best.weight += weights[v]
	}
	searchOf := work.PerWorker(scratch, func() *weightSearch {
		return &weightSearch{job: scratch, Neighborhood: rooted.NewNeighborhood(scratch, o), graph: o, all: ordered}
	})
	found := make([]weighed, rootsPerBound)
	mayWin := func(root int32) bool {
		sum := ordered[root]
		for _, v := range o.Below(root) {
			sum += ordered[v]
		}
		return sum > best.weight
	}
	inRounds(scratch, o, mayWin, func(worker, i int, root int32) {
		searchOf(worker).searchBelow(root, best.weight, &found[i])
	}, func(count int) {
		for _, own := range found[:count] {
			if own.weight > best.weight {
				best = weighed{append(best.nodes[:0], own.nodes...), own.weight}
			}
		}
	})
	return withWeightless(job, g, best.nodes), nil
}

type weighed struct {
	nodes  []int32
	weight float64
}

// withWeightless extends a heaviest clique until it is maximal, and sorts it.
func withWeightless(job *work.Job, g *graph.Graph, clique []int32) []int32 {
	if len(clique) > 0 {
		for _, v := range g.Adjacent(clique[0]) {
			job.Check()
			if !slices.ContainsFunc(clique, func(u int32) bool { return !g.HasEdge(u, v) }) {
				clique = append(clique, v)
			}
		}
	}
	slices.Sort(clique)
	return clique
}

// weightSearch is branch and bound below one root. Its bound covers the nodes with independent sets, of each of which a
// clique has at most one node. A set pays the least weight in it, and heavier nodes are covered again for the rest.
type weightSearch struct {
	job *work.Job
	rooted.Neighborhood
	graph *oriented.Graph
	// all has the weights of the graph's nodes, and weights those of the members.
	all, weights, unpaid []float64
	root                 int32
	best                 *weighed
	chosen, class        []int32
	sets                 []uint64
	uncovered, open      bitset.Set
	// branches is a stack of the nodes still to be tried at each depth.
	branches []branch
}

// branch is a node, with a bound on the cliques among it and those that were covered before it.
type branch struct {
	node  int32
	bound float64
}

// searchBelow leaves in best a clique that is heavier than least, or else that weight.
func (s *weightSearch) searchBelow(root int32, least float64, best *weighed) {
	s.Load(s.graph.Below(root))
	n, words := len(s.Members), s.Matrix.Words()
	s.weights, s.unpaid = work.Resize(s.job, s.weights, n), work.Resize(s.job, s.unpaid, n)
	for i, v := range s.Members {
		s.weights[i] = s.all[v]
	}
	s.chosen, s.class = work.Resize(s.job, s.chosen, n)[:0], work.Resize(s.job, s.class, n)
	s.sets = work.Resize(s.job, s.sets, (n+2)*words)
	s.uncovered, s.open = work.Resize(s.job, s.uncovered, words), work.Resize(s.job, s.open, words)
	s.root, s.best, best.weight = root, best, least
	bitset.Set(s.sets[:words]).Fill(n)
	s.extend(s.sets, n, s.all[root])
}

// extend searches the count candidates in the first row of sets.
func (s *weightSearch) extend(sets []uint64, count int, weight float64) {
	s.job.Check()
	if count == 0 {
		s.offer(weight)
		return
	}
	words, base := s.Matrix.Words(), len(s.branches)
	set, next := bitset.Set(sets[:words]), sets[words:]
	s.cover(set, count, s.best.weight-weight)
	for len(s.branches) > base {
		b := s.branches[len(s.branches)-1]
		s.branches = s.branches[:len(s.branches)-1]
		if weight+b.bound > s.best.weight {
			s.chosen = append(s.chosen, b.node)
			s.extend(next, bitset.Set(next[:words]).Intersect(set, s.Matrix.Row(b.node)), weight+s.weights[b.node])
			s.chosen = s.chosen[:len(s.chosen)-1]
		}
		set.Remove(b.node)
	}
}

func (s *weightSearch) offer(weight float64) {
	if weight <= s.best.weight {
		return
	}
	s.best.weight, s.best.nodes = weight, append(work.Grow(s.job, s.best.nodes[:0], len(s.chosen)+1), s.graph.Original[s.root])
	for _, member := range s.chosen {
		s.best.nodes = append(s.best.nodes, s.graph.Original[s.Members[member]])
	}
}

// cover pushes the nodes that are not paid for until the bound is above allowed.
func (s *weightSearch) cover(set bitset.Set, count int, allowed float64) {
	s.branches = work.Grow(s.job, s.branches, count)
	copy(s.uncovered, set)
	for _, v := range set.AppendTo(s.class[:0]) {
		s.unpaid[v] = s.weights[v]
	}
	for bound := 0.0; count > 0; {
		class := s.Matrix.IndependentSet(s.uncovered, s.open, s.class[:0])
		least := s.unpaid[class[0]]
		for _, v := range class[1:] {
			if s.unpaid[v] < least {
				least = s.unpaid[v]
			}
		}
		bound += least
		for _, v := range class {
			s.unpaid[v] -= least
			if s.unpaid[v] > 0 {
				continue
			}
			s.uncovered.Remove(v)
			count--
			if bound > allowed {
				s.branches = append(s.branches, branch{v, bound})
			}
		}
	}
}

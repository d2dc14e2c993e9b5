package clique

import (
	"math/bits"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// solver decides whether a small graph has a clique of a given size, by branch and bound on bit
// rows. The bound is a greedy colouring, as a clique needs a colour for each of its nodes
// (Tomita and Seki, 2003; San Segundo, Rodríguez-Losada and Jiménez, 2011).
type solver struct {
	job *work.Job
	// matrix is the graph. Colourings are tightest when its densest part comes first.
	matrix *bitset.Matrix
	// clique holds the nodes of the current branch.
	clique []int32
	// sets holds the candidates at each depth, one row after another.
	sets                   []uint64
	uncoloured, colourable bitset.Set
	// branches is a stack of the nodes still to be tried at each depth.
	branches       []int32
	nodes, degrees []int32
	dense          *denseSolver
	// steps counts the branches that the last find took.
	steps int64
}

// find looks among the n nodes of matrix for a clique of the given size, which is from 1 to n.
// It returns that size and leaves the nodes in clique, or returns a smaller bound on all cliques.
func (s *solver) find(n, size int) int {
	words := s.matrix.Words()
	s.sets = work.Resize(s.job, s.sets, (size+1)*words)
	s.uncoloured, s.colourable = work.Resize(s.job, s.uncoloured, words), work.Resize(s.job, s.colourable, words)
	s.nodes, s.degrees = work.Resize(s.job, s.nodes, n), work.Resize(s.job, s.degrees, n)
	s.clique, s.branches = work.Resize(s.job, s.clique, size)[:0], s.branches[:0]

	s.steps = 0
	all := s.candidates(0)
	all.Fill(n)
	if colours := s.colour(all, n, n+1); colours < size {
		return colours
	}
	if n = s.peel(all, size-1); n >= size && s.extend(n, size) {
		return size
	}
	return size - 1
}

func (s *solver) candidates(depth int) bitset.Set {
	words := s.matrix.Words()
	return s.sets[depth*words:][:words]
}

// peel removes nodes until all that remain have minDegree neighbours, and returns their number.
func (s *solver) peel(set bitset.Set, minDegree int) int {
	nodes := set.AppendTo(s.nodes[:0])
	for {
		s.job.Check()
		s.matrix.DegreesWithin(set, nodes, s.degrees)
		kept := nodes[:0]
		for i, v := range nodes {
			if int(s.degrees[i]) >= minDegree {
				kept = append(kept, v)
			} else {
				set.Remove(v)
			}
		}
		if len(kept) == len(nodes) {
			return len(kept)
		}
		nodes = kept
	}
}

// extend tries to add need more nodes to clique, from the count candidates at its depth.
func (s *solver) extend(count, need int) bool {
	s.job.Check()
	s.steps++
	set, next := s.candidates(len(s.clique)), s.candidates(len(s.clique)+1)
	base := len(s.branches)
	if need == 1 || s.colour(set, count, need) == count {
		// Any node will do, or each needed its own colour, which shows that they are all adjacent.
		s.clique = append(s.clique, set.AppendTo(s.nodes[:0])[:need]...)
		return true
	}
	if len(s.branches) > base && s.suitsDense(count, need) {
		s.branches = s.branches[:base]
		return s.extendDense(set, need)
	}
	for len(s.branches) > base {
		v := s.branches[len(s.branches)-1]
		s.branches = s.branches[:len(s.branches)-1]
		if left := next.Intersect(set, s.matrix.Row(v)); left >= need-1 {
			s.clique = append(s.clique, v)
			if s.extend(left, need-1) {
				return true
			}
			s.clique = s.clique[:len(s.clique)-1]
		}
		set.Remove(v)
	}
	return false
}

// colour colours the count nodes of the set greedily, and returns the number of colours. A clique
// of need nodes must hold one of colour need or above, so it pushes those on branches.
func (s *solver) colour(set bitset.Set, count, need int) int {
	s.branches = work.Grow(s.job, s.branches, count)
	if len(set) <= 2 {
		return s.colourShortRows(set, need)
	}
	uncoloured, colourable := s.uncoloured, s.colourable
	copy(uncoloured, set)
	colours := 0
	for count > 0 {
		colours++
		copy(colourable, uncoloured)
		for i := range colourable {
			for colourable[i] != 0 {
				bit := bits.TrailingZeros64(colourable[i])
				v := int32(i<<6 + bit)
				colourable[i] &^= 1 << bit
				uncoloured[i] &^= 1 << bit
				colourable.Subtract(s.matrix.Row(v))
				count--
				if colours >= need {
					s.branches = append(s.branches, v)
				}
			}
		}
	}
	return colours
}

// colourShortRows is colour for rows of one or two words, which fit in registers.
func (s *solver) colourShortRows(set bitset.Set, need int) (colours int) {
	cells, words, branches := s.matrix.Cells(), len(set), s.branches
	var low, high uint64 = set[0], 0
	if words == 2 {
		high = set[1]
	}
	for low|high != 0 {
		colours++
		start, open := len(branches), high
		for rest := low; rest != 0; {
			v := bits.TrailingZeros64(rest)
			low &^= rest & -rest
			// With one word, open is empty and any word will do.
			rest, open = rest&(rest-1)&^cells[v*words], open&^cells[v*words+words-1]
			branches = append(branches, int32(v))
		}
		for open != 0 {
			v := 64 + bits.TrailingZeros64(open)
			high &^= open & -open
			open = open & (open - 1) &^ cells[2*v+1]
			branches = append(branches, int32(v))
		}
		if colours < need {
			branches = branches[:start]
		}
	}
	s.branches = branches
	return colours
}

package clique

import (
	"slices"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/tournament"
	"cliquecd/gocore/work"
)

// maxMatrixSparsity is the most bits that a pivot search spends on each edge between candidates.
const maxMatrixSparsity = 256

// packByPivots is TOMD. The pivot is the candidate with the most neighbours among the candidates,
// the lowest of them in a tie, and the search branches on the pivot first.
func (p *packing) packByPivots() {
	n := len(p.labels)
	p.job.Stage("finding cliques", n)
	// For the first pivot all free nodes are candidates. Bids go stale upward only, as nodes leave.
	freeDegree := work.Make[int32](p.job, n)
	bids := tournament.New(p.job, n)
	for v := range int32(n) {
		p.job.Check()
		freeDegree[v] = int32(p.g.Degree(v))
		bids.Raise(tournament.Bid(v, float64(freeDegree[v]), v))
	}
	search := pivotSearch{grower: newGrower(p.job, p.g), local: work.Make[int32](p.job, n)}
	for best := bids.Best(); best.IsBid() && best.Score() > 0; best = bids.Best() {
		p.job.Check()
		root := best.Player()
		if degree := float64(freeDegree[root]); degree < best.Score() {
			bids.Set(root, tournament.Bid(root, degree, root))
			continue
		}
		search.start(root, p.free)
		search.finish()
		p.take(search.clique)
		for _, v := range search.clique {
			bids.Set(v, tournament.Entry{})
			for _, u := range p.g.Adjacent(v) {
				freeDegree[u]--
			}
		}
	}
}

// pivotSearch grows a clique from pivots.
type pivotSearch struct {
	*grower
	// local holds each candidate's row in matrix.
	local         []int32
	matrix        bitset.Matrix
	remaining     bitset.Set
	rows, degrees []int32
}

// finish works on lists while the candidates are too sparse for a matrix, as around a hub.
func (s *pivotSearch) finish() {
	for len(s.candidates) > maxMatrixSparsity {
		pivot, most, ends := int32(0), -1, 0
		s.mark()
		for _, v := range s.candidates {
			s.job.Check()
			degree := len(s.candidatesAround(v))
			ends += degree
			if degree > most {
				pivot, most = v, degree
			}
		}
		s.unmark()
		if count := len(s.candidates); count*count <= maxMatrixSparsity*ends {
			break
		}
		s.add(pivot)
	}
	if len(s.candidates) <= 1 {
		s.clique = append(s.clique, s.candidates...)
		return
	}
	s.loadMatrix()
	s.finishOnMatrix()
}

func (s *pivotSearch) loadMatrix() {
	s.matrix.Reset(s.job, len(s.candidates))
	for row, v := range s.candidates {
		s.local[v] = int32(row)
	}
	s.mark()
	for row, v := range s.candidates[:len(s.candidates)-1] {
		s.job.Check()
		for _, u := range s.candidatesAround(v) {
			s.matrix.Connect(int32(row), s.local[u])
		}
	}
	s.unmark()
}

func (s *pivotSearch) finishOnMatrix() {
	count := len(s.candidates)
	s.remaining = work.Resize(s.job, s.remaining, s.matrix.Words())
	s.rows, s.degrees = work.Resize(s.job, s.rows, count), work.Resize(s.job, s.degrees, count)
	s.remaining.Fill(count)
	for count > 0 {
		s.job.Check()
		rows, degrees := s.remaining.AppendTo(s.rows[:0]), s.degrees[:count]
		s.matrix.DegreesWithin(s.remaining, rows, degrees)
		pivot := rows[slices.Index(degrees, slices.Max(degrees))]
		s.clique = append(s.clique, s.candidates[pivot])
		count = s.remaining.Intersect(s.remaining, s.matrix.Row(pivot))
	}
}

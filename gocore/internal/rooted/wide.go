package rooted

import (
	"math/bits"
	"slices"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// wideSearch runs the top of a search on rows of any length. It hands each subproblem that fits
// one word to narrowSearch, and shares subproblems out when a root is split into parts.
type wideSearch struct {
	*Lister
	// frames holds the state of each depth.
	frames []*frame
	// Every part walks the subproblems of more than shareSize candidates, and takes its turn at
	// the smaller ones and at the cliques in between.
	part, parts, turn, shareSize int
	nodes, degrees               []int32
	// bitOf holds each candidate's bit in the narrow subproblem.
	bitOf []uint8
}

// frame is a subproblem. Its excluded nodes are rows: those of outside, then those of Matrix.
type frame struct {
	chosen, candidates, branches bitset.Set
	outside, inside              []int32
}

func (s *wideSearch) run(part, parts int) {
	n := len(s.Members)
	s.part, s.parts, s.turn, s.shareSize = part, parts, 0, n*3/4
	rows := max(n, len(s.outside)/s.Matrix.Words())
	s.nodes, s.degrees = work.Resize(s.job, s.nodes, n), work.Resize(s.job, s.degrees, rows)
	s.bitOf = work.Resize(s.job, s.bitOf, n)
	top := s.frame(0)
	clear(top.chosen)
	top.candidates.Fill(n)
	top.outside, top.inside = work.Resize(s.job, top.outside, len(s.outside)/s.Matrix.Words()), top.inside[:0]
	for i := range top.outside {
		top.outside[i] = int32(i)
	}
	s.expand(0, 0, n, parts == 1)
}

func (s *wideSearch) frame(depth int) *frame {
	if depth == len(s.frames) {
		s.frames = append(s.frames, &frame{})
	}
	f, words := s.frames[depth], s.Matrix.Words()
	f.chosen, f.candidates = work.Resize(s.job, f.chosen, words), work.Resize(s.job, f.candidates, words)
	f.branches = work.Resize(s.job, f.branches, words)
	return f
}

func (s *wideSearch) takesTurn() bool {
	s.turn++
	return s.turn%s.parts == s.part
}

// expand searches the subproblem at depth, which is owned if it belongs to this part alone.
func (s *wideSearch) expand(depth, size, count int, owned bool) {
	if s.job.Check(); s.isEnded() {
		return
	}
	if !owned && count <= s.shareSize {
		if owned = s.takesTurn(); !owned {
			return
		}
	}
	f := s.frames[depth]
	if owned && count <= 64 {
		s.handOver(f, size, count)
		return
	}
	outside := bitset.MatrixOver(s.outside, s.Matrix.Words())
	pivot, most := s.bestRow(&outside, f.outside, f.candidates, nil, -1)
	if pivot, most = s.bestRow(&s.Matrix, f.inside, f.candidates, pivot, most); most == count {
		return // an excluded node extends every clique here
	}
	nodes := f.candidates.AppendTo(s.nodes[:0])
	pivot, most = s.bestRow(&s.Matrix, nodes, f.candidates, pivot, most)
	if most == count-1 {
		// A candidate that is adjacent to all others is in every clique.
		left := count
		for i, v := range nodes {
			if int(s.degrees[i]) == count-1 {
				f.chosen.Add(v)
				f.candidates.Remove(v)
				f.outside, f.inside = keepAdjacent(f.outside, f.outside, &outside, v), keepAdjacent(f.inside, f.inside, &s.Matrix, v)
				left--
			}
		}
		if left < count {
			s.expand(depth, size+count-left, left, owned)
			return
		}
	}
	if size >= s.MaxSize {
		return
	}

	copy(f.branches, f.candidates)
	f.branches.Subtract(pivot)
	f.inside = work.Grow(s.job, f.inside, count)
	child := s.frame(depth + 1)
	child.outside = work.Resize(s.job, child.outside, len(f.outside))
	for i, word := range f.branches {
		for ; word != 0; word &= word - 1 {
			v := int32(i<<6 + bits.TrailingZeros64(word))
			if left := child.candidates.Intersect(f.candidates, s.Matrix.Row(v)); size+1+left >= s.MinSize {
				copy(child.chosen, f.chosen)
				child.chosen.Add(v)
				child.outside = keepAdjacent(child.outside, f.outside, &outside, v)
				child.inside = keepAdjacent(work.Resize(s.job, child.inside, len(f.inside)), f.inside, &s.Matrix, v)
				s.expand(depth+1, size+1, left, owned)
			}
			f.candidates.Remove(v)
			f.inside = append(f.inside, v)
		}
	}
}

// bestRow returns the row with the most candidates, or the given best if none beats it.
// It leaves the rows' counts in degrees.
func (s *wideSearch) bestRow(m *bitset.Matrix, rows []int32, candidates, best bitset.Set, most int) (bitset.Set, int) {
	if len(rows) == 0 {
		return best, most
	}
	degrees := s.degrees[:len(rows)]
	m.DegreesWithin(candidates, rows, degrees)
	if degree := slices.Max(degrees); int(degree) > most {
		return m.Row(rows[slices.Index(degrees, degree)]), int(degree)
	}
	return best, most
}

// keepAdjacent copies the rows that hold v to a buffer with room for all of them.
func keepAdjacent(buffer, rows []int32, m *bitset.Matrix, v int32) []int32 {
	buffer = buffer[:len(rows)]
	kept := 0
	for _, row := range rows {
		buffer[kept] = row
		kept += m.Row(row).Bit(v)
	}
	return buffer[:kept]
}

// handOver renumbers the candidates into one word, and has narrowSearch finish.
func (s *wideSearch) handOver(f *frame, size, count int) {
	narrow := &s.narrow
	narrow.base = f.chosen
	narrow.reserve(len(f.outside) + len(f.inside))
	nodes := f.candidates.AppendTo(narrow.memberOf[:0])
	for bit, v := range nodes {
		s.bitOf[v] = uint8(bit)
	}
	pack := func(row bitset.Set) (packed uint64) {
		for i, word := range row {
			for word &= f.candidates[i]; word != 0; word &= word - 1 {
				packed |= 1 << (s.bitOf[i<<6+bits.TrailingZeros64(word)] & 63)
			}
		}
		return packed
	}
	all := uint64(1)<<count - 1
	if len(f.candidates) == 1 {
		// The rows fit one word as they are.
		all, pack = f.candidates[0], func(row bitset.Set) uint64 { return row[0] }
		nodes = narrow.memberOf[:len(s.Members)]
		for v := range nodes {
			nodes[v] = int32(v)
		}
	}
	outside, excluded := bitset.MatrixOver(s.outside, s.Matrix.Words()), narrow.excluded[:0]
	for _, row := range f.outside {
		excluded = append(excluded, pack(outside.Row(row)))
	}
	for _, row := range f.inside {
		excluded = append(excluded, pack(s.Matrix.Row(row)))
	}
	if anyCovers(excluded, all) {
		return
	}
	for bit, v := range nodes {
		narrow.rows[bit] = pack(s.Matrix.Row(v))
	}
	narrow.expand(0, size, all, 0, len(excluded))
}

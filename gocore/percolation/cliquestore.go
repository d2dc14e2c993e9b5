package percolation

import (
	"math"
	"sync/atomic"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// cliqueStore is one worker's part of listLocalCliques.
type cliqueStore struct {
	*rooted.Lister
	job                *work.Job
	listed             *atomic.Int64
	affordable, margin float64
	// found holds the current root's cliques, and starts where each size goes among them.
	found   []uint64
	starts  []int
	storage arena[uint64]
}

func newCliqueStore(job *work.Job, o *oriented.Graph, k int, listed *atomic.Int64, affordable, margin float64) *cliqueStore {
	s := &cliqueStore{job: job, Lister: rooted.NewLister(job, o, k-2, math.MaxInt), listed: listed, affordable: affordable, margin: margin}
	s.Visit = s.keep
	return s
}

// whole and list return a root's cliques, in words that take supplies.
func (s *cliqueStore) whole(width int, take func(int) []uint64) []uint64 {
	clique := bitset.Set(take(bitset.WordsFor(width)))
	clique.Fill(width)
	s.Count++
	return clique
}

func (s *cliqueStore) list(root int32, take func(int) []uint64) []uint64 {
	s.found = s.found[:0]
	if s.LoadRoot(root, nil) {
		s.List()
	}
	return s.bySize(take)
}

func (s *cliqueStore) bySize(take func(int) []uint64) []uint64 {
	words, width := s.Matrix.Words(), len(s.Members)
	sorted := take(len(s.found))
	if len(sorted) <= words {
		copy(sorted, s.found)
		return sorted
	}
	s.starts = work.Resize(s.job, s.starts, width+2)
	clear(s.starts)
	for at := 0; at < len(s.found); at += words {
		s.starts[width+1-bitset.Set(s.found[at:at+words]).Count()] += words
	}
	for i := range width {
		s.starts[i+1] += s.starts[i]
	}
	for at := 0; at < len(s.found); at += words {
		s.job.Check()
		clique := bitset.Set(s.found[at : at+words])
		start := &s.starts[width-clique.Count()]
		*start += copy(sorted[*start:], clique)
	}
	return sorted
}

func (s *cliqueStore) keep(clique bitset.Set) {
	s.found = append(work.Grow(s.job, s.found, len(clique)), clique...)
	if s.Count >= 1<<10 {
		s.account()
	}
	// A root with this many cliques may have astronomically more.
	const suspicious = 1 << 16
	if len(s.found) == suspicious*len(clique) && s.Estimate() > s.margin*s.affordable {
		work.Abort(errTooMany)
	}
}

func (s *cliqueStore) account() {
	if float64(s.listed.Add(s.Count)) > s.affordable {
		work.Abort(errTooMany)
	}
	s.Count = 0
}

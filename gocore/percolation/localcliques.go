package percolation

import (
	"errors"
	"math"
	"sync/atomic"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// localCliques holds, for each root, the maximal cliques among its lower neighbours. With their root
// they include every maximal clique of the graph.
type localCliques struct {
	graph *oriented.Graph
	// rows holds each root's cliques as sets over its list, largest first.
	rows [][]uint64
	// rootList has those that may have any.
	rootList
	// isInner marks the roots whose one clique lies in that of a higher root.
	isInner []bool
}

func (l *localCliques) of(root int32) bitset.Matrix {
	return bitset.MatrixOver(l.rows[root], bitset.WordsFor(len(l.graph.Below(root))))
}

var errTooMany = errors.New("there are more maximal cliques than is affordable")

func isTooMany(err error) bool { return errors.Is(err, errTooMany) || errors.Is(err, work.ErrLimit) }

// listLocalCliques keeps the cliques that matter from level k up: with their root, they have k-1 nodes
// or more. It gives up, and releases its memory, once there are more than affordable, or once some roots
// are estimated to have margin times as many.
func listLocalCliques(job *work.Job, o *oriented.Graph, k int, affordable, margin float64) (l *localCliques, err error) {
	attempt := job.Scratch()
	defer attempt.Close(&err)

	affordable = min(affordable, float64(job.FreeMemory())/bytesPerClique, math.MaxInt32)
	l = &localCliques{o, work.Make[[]uint64](attempt, o.NodeCount()), rootsOfWidth(attempt, o, k-2), work.Make[bool](attempt, o.NodeCount())}
	complete := o.CompleteRoots(attempt)
	widest := int32(-1)
	for _, root := range l.roots {
		if !complete[root] {
			if widest < 0 || len(o.Below(root)) > len(o.Below(widest)) {
				widest = root
			}
		} else if inner, nests := o.Nests(root); nests {
			l.isInner[inner] = true
		}
	}
	var listed atomic.Int64
	workerOf := work.PerWorker(attempt, func() *cliqueStore { return newCliqueStore(attempt, o, k, &listed, affordable, margin) })
	store := func(worker int, roots []int32) {
		s := workerOf(worker)
		take := func(n int) []uint64 { return s.storage.take(attempt, n) }
		o.WarmLists(roots[0], roots[len(roots)-1]+1)
		for _, root := range roots {
			if complete[root] {
				l.rows[root] = s.whole(len(o.Below(root)), take)
			} else if l.rows[root] == nil {
				l.rows[root] = s.list(root, take)
			}
		}
		s.account()
	}
	job.Stage("listing cliques", len(l.roots))
	// The widest root goes first, so that an explosion shows before any memory is spent.
	if widest >= 0 {
		if l.isTooDense(workerOf(0).Lister, complete, widest, margin*affordable) {
			work.Abort(errTooMany)
		}
		store(0, []int32{widest})
	}
	l.eachTask(attempt, store)
	job.Adopt(attempt)
	return l, nil
}

// isTooDense estimates whether the roots of at least half the widest one's width have more than so many cliques.
// It samples them only if they would, were all like the widest.
func (l *localCliques) isTooDense(lister *rooted.Lister, complete []bool, widest int32, most float64) bool {
	const samples = 16
	isWide := func(root int32) bool {
		return !complete[root] && 2*len(l.graph.Below(root)) >= len(l.graph.Below(widest))
	}
	estimate := func(root int32) float64 {
		if !lister.LoadRoot(root, nil) {
			return 0
		}
		return lister.Estimate()
	}
	wide := 0
	for _, root := range l.roots {
		if isWide(root) {
			wide++
		}
	}
	if estimate(widest)*float64(wide) <= most {
		return false
	}
	stride, total := (wide+samples-1)/samples, 0.0
	for _, root := range l.roots {
		if isWide(root) {
			if wide--; wide%stride == 0 {
				if total += estimate(root) * float64(stride); total > most {
					return true
				}
			}
		}
	}
	return false
}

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

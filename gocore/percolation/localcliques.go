package percolation

import (
	"errors"
	"math"
	"slices"
	"sync"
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
	isInner, isComplete []bool
	// dense holds the roots whose cliques were too many to list so far.
	dense []int32
	// twoWay is built at its first use.
	twoWay func() *oriented.TwoWay
}

func (l *localCliques) of(root int32) bitset.Matrix { return l.over(root, l.rows[root]) }

// over views words as sets over a root's list.
func (l *localCliques) over(root int32, words []uint64) bitset.Matrix {
	return bitset.MatrixOver(words, bitset.WordsFor(len(l.graph.Below(root))))
}

var errTooMany = errors.New("there are more maximal cliques than is affordable")

func isTooMany(err error) bool { return errors.Is(err, errTooMany) || errors.Is(err, work.ErrLimit) }

// allowance says when a listing gives up: once it has more than so many cliques, or once some roots are
// estimated to have margin times as many. Time that goes to trees counts as cliques.
type allowance struct {
	cliques, margin float64
	trees           treePolicy
	// isLastResort is set if no other strategy is left.
	isLastResort, hasLaterLevels bool
}

// listLocalCliques keeps the cliques that matter from level k up: with their root, they have k-1 nodes
// or more. The trees that stand in for some roots at level k are counted against level.
// If it gives up, it releases its memory.
func listLocalCliques(job, level *work.Job, o *oriented.Graph, k int, allowed allowance) (l *localCliques, f forest, err error) {
	attempt := job.Scratch()
	defer attempt.Close(&err)
	l = &localCliques{graph: o, rows: work.Make[[]uint64](attempt, o.NodeCount()), rootList: rootsOfWidth(attempt, o, k-2),
		isInner: work.Make[bool](attempt, o.NodeCount()), isComplete: o.CompleteRoots(attempt)}
	for _, root := range l.roots {
		if l.isComplete[root] {
			if inner, nests := o.Nests(root); nests {
				l.isInner[inner] = true
			}
		}
	}
	f = work.Must(l.list(attempt, level, l.rootList, k, allowed))
	l.twoWay = sync.OnceValue(func() *oriented.TwoWay { return o.TwoWay(job) })
	job.Adopt(attempt)
	return l, f, nil
}

// relist moves on to a higher level, for the roots that had trees at the last one.
func (l *localCliques) relist(job, level *work.Job, k int, allowed allowance) (f forest, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	roots := l.dense
	if f, err = l.list(job, level, oneTaskEach(scratch, roots), k, allowed); err != nil {
		for _, root := range roots {
			l.rows[root] = nil
		}
	}
	return f, err
}

// list gives each of some roots its cliques, or else a tree.
func (l *localCliques) list(job, level *work.Job, roots rootList, k int, allowed allowance) (f forest, err error) {
	o, ofRows, ofTrees, scratch := l.graph, job.Scratch(), job.Scratch(), job.Scratch()
	defer ofRows.Close(&err)
	defer ofTrees.Close(&err)
	defer scratch.Close(&err)

	allowed.cliques = min(allowed.cliques, float64(job.FreeMemory())/bytesPerClique, math.MaxInt32)
	wide := l.wideRoots(scratch, roots.roots)
	share := allowed.cliques * l.partOfWidest(wide, k)
	var listed atomic.Int64
	var isLong atomic.Bool
	planters := make([]*planter, scratch.Threads())
	workerOf := func(worker int) *planter {
		if planters[worker] == nil {
			store := newCliqueStore(scratch, o, k, &listed, allowed.cliques, allowed.margin)
			planters[worker] = newPlanter(store, ofTrees, k, allowed, share)
			planters[worker].wasDense, planters[worker].isLong, planters[worker].edges = len(l.dense) > 0, &isLong, len(o.Lower)
		}
		return planters[worker]
	}
	widest := int32(-1)
	store := func(worker int, roots []int32) {
		p := workerOf(worker)
		take := func(n int) []uint64 { return p.storage.take(ofRows, n) }
		o.WarmLists(roots[0], roots[len(roots)-1]+1)
		for _, root := range roots {
			if l.isComplete[root] {
				l.rows[root] = p.whole(len(o.Below(root)), take)
			} else if root != widest {
				l.rows[root] = p.listOrPlant(root, take)
			}
		}
		p.account()
	}
	job.Stage("listing cliques", len(roots.roots))
	// The widest root goes first, so that an explosion shows before any memory is spent.
	if len(wide) > 0 {
		first := slices.MaxFunc(wide, func(a, b int32) int { return len(o.Below(a)) - len(o.Below(b)) })
		if p := workerOf(0); isTooDense(p.Lister, wide, first, allowed.margin*allowed.cliques) && !p.canPlant(first) {
			work.Abort(errTooMany)
		}
		store(0, []int32{first})
		widest = first
	}
	roots.eachTask(scratch, store)
	f = gatherForest(ofTrees, o.NodeCount(), planters)
	l.dense = work.Clone(ofRows, f.roots)
	job.Adopt(ofRows)
	level.Adopt(ofTrees)
	return f, nil
}

// wideRoots returns those that need a search, and have at least half the width of the widest such.
func (l *localCliques) wideRoots(job *work.Job, roots []int32) (wide []int32) {
	width := 0
	for _, root := range roots {
		if !l.isComplete[root] {
			width = max(width, len(l.graph.Below(root)))
		}
	}
	for _, root := range roots {
		if !l.isComplete[root] && 2*len(l.graph.Below(root)) >= width {
			wide = work.Append(job, wide, root)
		}
	}
	return wide
}

// partOfWidest guesses the widest root's part of the work. Cliques of k nodes grow steeply with the width.
func (l *localCliques) partOfWidest(roots []int32, k int) float64 {
	var counts []int
	for _, root := range roots {
		width := len(l.graph.Below(root))
		counts = append(counts, make([]int, max(0, width+1-len(counts)))...)
		counts[width]++
	}
	sum := 0.0
	for width, count := range counts {
		sum += float64(count) * math.Pow(float64(width)/float64(len(counts)-1), float64(k-1))
	}
	return 1 / max(sum, 1)
}

// isTooDense estimates whether some roots have more than so many cliques. It samples them only if they would,
// were all like the widest.
func isTooDense(lister *rooted.Lister, roots []int32, widest int32, most float64) bool {
	const samples = 16
	estimate := func(root int32) float64 {
		if !lister.LoadRoot(root, nil) {
			return 0
		}
		return lister.Estimate()
	}
	if estimate(widest)*float64(len(roots)) <= most {
		return false
	}
	stride, total := (len(roots)+samples-1)/samples, 0.0
	for i := len(roots) - 1; i >= 0 && total <= most; i -= stride {
		total += estimate(roots[i]) * float64(stride)
	}
	return total > most
}

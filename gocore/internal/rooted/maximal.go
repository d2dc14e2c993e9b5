package rooted

import (
	"math"
	"math/bits"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Lister finds the maximal cliques of a Neighborhood by Bron-Kerbosch search with the pivots of
// Tomita, Tanaka and Takahashi (2006). Sizes leave the root out.
//
// A subproblem is a chosen clique, the candidates that extend it, and the excluded nodes that also
// do but whose cliques are reported elsewhere. An excluded node is kept only as its row.
type Lister struct {
	Neighborhood
	// MinSize and MaxSize bound the cliques that are reported.
	MinSize, MaxSize int
	// Visit, unless nil, is given each clique in a set that is reused.
	Visit func(clique bitset.Set)
	// Count is the number of cliques reported so far.
	Count int64
	// Pause is called when the search has used up its Steps. It returns more, or 0 to end the listing there.
	Steps int64
	Pause func() int64

	// outside holds the rows of the root's higher neighbours.
	outside []uint64
	wide    wideSearch
	narrow  narrowSearch
	// visited is the set that Visit is given.
	visited bitset.Set
}

// NewLister returns a Lister of the cliques that have from minSize to maxSize nodes beside the root.
func NewLister(job *work.Job, graph *oriented.Graph, minSize, maxSize int) *Lister {
	l := &Lister{Neighborhood: NewNeighborhood(job, graph), MinSize: minSize, MaxSize: maxSize, Steps: math.MaxInt64}
	l.wide.Lister, l.narrow.Lister = l, l
	return l
}

// LoadRoot prepares to list the cliques below a root that none of the given higher neighbours
// extends. It returns false if it can tell that there is none.
func (l *Lister) LoadRoot(root int32, above []oriented.Arc) bool {
	members := l.graph.Below(root)
	if len(members) < l.MinSize || len(members) == 0 && len(above) > 0 {
		return false
	}
	l.selectMembers(members)
	words := bitset.WordsFor(len(members))
	l.outside = work.Grow(l.job, l.outside[:0], len(above)*words)
	for _, arc := range above {
		if int(arc.Rank) < max(l.MinSize, 1) {
			continue
		}
		shared, size := l.graph.Below(arc.Node)[:arc.Rank], 0
		row := bitset.Set(l.outside[len(l.outside):][:words])
		if words == 1 {
			row[0] = l.word(shared)
			size = bits.OnesCount64(row[0])
		} else {
			l.job.Check()
			clear(row)
			l.mark(row, shared)
			size = row.Count()
		}
		if size == len(members) {
			return false
		}
		if size >= max(l.MinSize, 1) {
			l.outside = l.outside[:len(l.outside)+words]
		}
	}
	l.fillMatrix()
	return true
}

// List reports the cliques of the loaded root.
func (l *Lister) List() { l.ListPart(0, 1) }

// ListPart reports one of several disjoint parts of the loaded root's cliques.
func (l *Lister) ListPart(part, parts int) {
	n := len(l.Members)
	l.visited = work.Resize(l.job, l.visited, l.Matrix.Words())
	if n <= 64 && parts == 1 {
		l.narrow.runWhole()
	} else {
		l.wide.run(part, parts)
	}
}

func (l *Lister) wants(size int) bool { return l.MinSize <= size && size <= l.MaxSize }

// isEnded takes a step, and reports whether Pause has ended the listing.
func (l *Lister) isEnded() bool {
	l.Steps--
	return l.Steps <= 0 && l.staysPaused()
}

func (l *Lister) staysPaused() bool {
	if l.Steps == 0 {
		l.Steps = l.Pause()
	}
	return l.Steps <= 0
}

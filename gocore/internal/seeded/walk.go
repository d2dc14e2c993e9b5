package seeded

import (
	"math/bits"
	"slices"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// walker tries to show that the cliques among some nodes form one class. A failure proves nothing.
type walker struct {
	Search
	// WalkLength is the most cliques that one walk expands.
	WalkLength int
	// joined holds maximal cliques of the first seed's class, and covered the nodes of all that were seen.
	joined  setStack
	covered bitset.Set
	// A walk's open cliques wait with their scores, and are -1 once taken.
	open, expanded setStack
	scores         []int32
	current, spare bitset.Set
	common         bitset.Set
}

const (
	defaultWalkLength = 30
	// mostJoined bounds the cliques that each seed is compared with.
	mostJoined = 256
)

func (w *walker) load(rows *bitset.Matrix, size int) {
	w.Load(rows, size)
	for _, set := range []*bitset.Set{&w.covered, &w.current, &w.spare, &w.common} {
		*set = work.Resize(w.job, *set, rows.Words())
	}
	for _, stack := range []*setStack{&w.joined, &w.open, &w.expanded} {
		stack.reset(w.job, rows.Words(), 0)
	}
}

// joinSeeds reports whether every seed could be joined to the first. It leaves joined empty if there is none.
func (w *walker) joinSeeds(within bitset.Set, size int) (isOneClass bool) {
	w.joined.truncate(0)
	clear(w.covered)
	isOneClass = true
	w.Seeds(within, size, func(seed bitset.Set) bool {
		isOneClass = w.walk(seed, within, size)
		return isOneClass
	})
	return isOneClass
}

// walk goes from a seed through adjacent maximal cliques, those most like the first one first, until it
// meets one that is joined.
func (w *walker) walk(seed, within bitset.Set, size int) bool {
	w.open.truncate(0)
	w.expanded.truncate(0)
	w.scores = w.scores[:0]
	for clique := w.current[:copy(w.current, seed)]; w.spend(w.joined.count()); {
		w.extend(clique, within)
		if !w.expanded.overlaps(clique, clique.Count()) {
			w.expanded.push(w.job, clique)
			if w.covered.Unite(clique); w.joined.count() == 0 || w.joined.overlaps(clique, size-1) {
				for i := 0; i < w.expanded.count() && w.joined.count() < mostJoined; i++ {
					w.joined.push(w.job, w.expanded.at(i))
				}
				return true
			}
			if w.expanded.count() > w.WalkLength {
				return false
			}
			w.openNeighbours(clique, within, size)
		}
		if len(w.scores) == 0 {
			return false
		}
		w.spend(len(w.scores))
		best := slices.Index(w.scores, slices.Max(w.scores))
		if w.scores[best] < 0 {
			return false
		}
		copy(clique, w.open.at(best))
		w.scores[best] = -1
	}
	return false
}

// openNeighbours queues, for each node with size-1 neighbours in the clique, those neighbours and the node.
func (w *walker) openNeighbours(clique, within bitset.Set, size int) {
	target := w.joined.at(0)
	for i, word := range within {
		w.spend(2 * bits.OnesCount64(word))
		for word &^= clique[i]; word != 0; word &= word - 1 {
			v := int32(i<<6 + bits.TrailingZeros64(word))
			if kept := w.spare.Intersect(clique, w.rows.Row(v)); kept >= size-1 {
				w.spare.Add(v)
				w.open.push(w.job, w.spare)
				w.scores = work.Append(w.job, w.scores, int32(4*w.spare.Shared(target)+kept))
			}
		}
	}
}

// extend makes a clique maximal, with the lowest nodes, which are in the densest core.
func (w *walker) extend(clique, within bitset.Set) {
	common := w.common
	copy(common, within)
	for i, word := range clique {
		for ; word != 0; word &= word - 1 {
			for at, adjacent := range w.rows.Row(int32(i<<6 + bits.TrailingZeros64(word))) {
				common[at] &= adjacent
			}
		}
	}
	for v := common.Lowest(); v >= 0; v = common.Lowest() {
		clique.Add(v)
		common.Intersect(common, w.rows.Row(v))
	}
	w.spend(2 * clique.Count())
}

// keepMembers drops the nodes that lie in no clique of the size, once joinSeeds has found one class.
func (w *walker) keepMembers(within bitset.Set, size int) {
	for i := len(within) - 1; i >= 0; i-- {
		for within[i]&^w.covered[i] != 0 && w.spend(w.joined.count()) {
			v := int32(i<<6 + bits.Len64(within[i]&^w.covered[i]) - 1)
			if w.joined.overlaps(w.rows.Row(v), size-1) {
				w.covered.Add(v)
				continue
			}
			w.spare.Intersect(within, w.rows.Row(v))
			w.Seeds(w.spare, size-1, func(seed bitset.Set) bool {
				seed.Add(v)
				w.extend(seed, within)
				w.covered.Unite(seed)
				return false
			})
			if w.covered.Bit(v) == 0 {
				within.Remove(v)
			}
		}
	}
}

package percolation

import (
	"math/bits"
	"sort"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// trie holds the stems of one root that have a link, on a tape of records. A record is a count n,
// and n pairs:
//
//   - for a shorter clique, each next node, rising, and the address of the clique with it;
//   - for a stem, each node outside the link's main component, and its item. The main item comes
//     before the count.
//
// Most links are connected. Those have no record: their address is the complement of their item.
type trie struct {
	tape []int32
	// top is the address of the root itself.
	top int32
	// On the tape, items count from firstItem.
	firstItem, items int32
}

// place is a clique in a trie.
type place struct {
	*trie
	address int32
}

func (j *linkJoin) top(root int32) place { return place{&j.tries[root], j.tries[root].top} }

func (p place) children() []int32 { return p.tape[p.address+1:][:2*p.tape[p.address]] }

// child returns the clique with v added, which must be in the trie.
func (p place) child(v int32) place {
	children := p.children()
	i := sort.Search(len(children)/2, func(i int) bool { return children[2*i] >= v })
	return place{p.trie, children[2*i+1]}
}

func (p place) item(local int32) int32 { return p.firstItem + local }

// components returns a stem's main item, and the pairs for the nodes outside it.
func (p place) components() (main int32, strays []int32) {
	if p.address < 0 {
		return p.item(^p.address), nil
	}
	return p.item(p.tape[p.address-1]), p.children()
}

type trieBuilder struct {
	tape  []int32
	items int
	// pairs is a stack of the records that are not yet complete.
	pairs []int32
	// unreached, frontier and component belong to the search for components.
	sets    []uint64
	storage arena[int32]
}

func (w *linkWalker) buildTrie(root int32) {
	w.load(root)
	b := &w.builder
	b.tape, b.items, b.sets = b.tape[:0], 0, work.Resize(w.job, b.sets, 3*w.Matrix.Words())
	top := w.record(1, len(w.Members))
	w.tries[root] = trie{tape: b.storage.take(w.job, len(b.tape)), top: top, items: checkIndex(b.items)}
	copy(w.tries[root].tape, b.tape)
}

// record writes the current clique, whose link has the given size, and returns its address.
func (w *linkWalker) record(depth, size int) int32 {
	w.job.Check()
	b := &w.builder
	if depth == w.k-2 {
		return w.recordStem(w.link(depth), size)
	}
	start := len(b.pairs)
	for i, word := range w.link(depth) {
		for ; word != 0; word &= word - 1 {
			member := int32(i<<6 + bits.TrailingZeros64(word))
			if size := w.descend(depth, member); size >= w.k-depth-2 {
				address := w.record(depth+1, size)
				b.pairs = append(work.Grow(w.job, b.pairs, 2), w.Members[member], address)
			}
		}
	}
	return b.complete(w.job, start)
}

// complete moves the pairs from start on into a record, and returns its address.
func (b *trieBuilder) complete(job *work.Job, start int) int32 {
	address, pairs := len(b.tape), b.pairs[start:]
	b.tape = append(append(work.Grow(job, b.tape, 1+len(pairs)), int32(len(pairs)/2)), pairs...)
	b.pairs = b.pairs[:start]
	checkIndex(len(b.tape))
	return int32(address)
}

// recordStem takes the component of the link's lowest node, which is in the densest core, as the main one.
func (w *linkWalker) recordStem(link bitset.Set, size int) int32 {
	b, words := &w.builder, len(link)
	unreached, frontier, component := bitset.Set(b.sets[:words]), bitset.Set(b.sets[words:2*words]), bitset.Set(b.sets[2*words:])
	copy(unreached, link)
	main := checkIndex(b.items)
	b.items++
	if w.Matrix.TakeComponent(unreached, frontier) {
		return ^main
	}
	start := len(b.pairs)
	b.pairs = work.Grow(w.job, b.pairs, 2*size)
	for isLast := false; !isLast; b.items++ {
		copy(component, unreached)
		isLast = w.Matrix.TakeComponent(unreached, frontier)
		for i, word := range component {
			for word &^= unreached[i]; word != 0; word &= word - 1 {
				b.pairs = append(b.pairs, w.Members[i<<6+bits.TrailingZeros64(word)], int32(b.items))
			}
		}
	}
	b.tape = work.Append(w.job, b.tape, main)
	return b.complete(w.job, start)
}

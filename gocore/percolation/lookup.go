package percolation

import (
	"math/bits"
	"slices"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// nodesOf returns the nodes of a set over a root's list, rising, in a buffer with room for one more.
func (w *cliqueJoiner) nodesOf(root int32, set bitset.Set) []int32 {
	below := w.graph.Below(root)
	w.nodes = work.Grow(w.job, w.nodes[:0], len(below)+1)
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			w.nodes = append(w.nodes, below[i<<6+bits.TrailingZeros64(word)])
		}
	}
	return w.nodes
}

// itemOf returns an item that is joined to a clique of k rising nodes.
func (w *cliqueJoiner) itemOf(clique []int32) int32 {
	root := clique[len(clique)-1]
	state, classes, list := w.states[root], w.trees.of(root), w.graph.Below(root)
	if classes == nil && state.strays == 0 {
		return state.first
	}
	w.face = work.Resize(w.job, w.face, bitset.WordsFor(len(list)))
	clear(w.face)
	at := int32(0)
	for _, v := range clique[:len(clique)-1] {
		for list[at] != v {
			at++
		}
		w.face.Add(at)
	}
	if classes != nil {
		return state.first + classes.ClassOf(w.face)
	}
	return state.first + w.holderOfFace(root, len(clique)-1)
}

// itemWith is itemOf for k-1 rising nodes, which it may change, and one more.
func (w *cliqueJoiner) itemWith(face []int32, v int32) int32 {
	at, _ := slices.BinarySearch(face, v)
	return w.itemOf(slices.Insert(face, at, v))
}

// joinDownToTree links a clique whose next highest node is a dense root. A tree knows no cliques of only k-1
// nodes, so those who share one meet at the lowest node that extends it.
func (w *cliqueJoiner) joinDownToTree(item, root int32, clique bitset.Set) {
	nodes := w.nodesOf(root, clique)
	if len(nodes) >= w.k {
		w.sets.UnionShared(item, w.itemOf(nodes[len(nodes)-w.k:]))
	} else if v := w.lowestExtension(nodes, w.graph.Below(root)); v != root {
		w.sets.UnionShared(item, w.itemWith(nodes, v))
	}
}

// lowestExtension returns the lowest common neighbour of rising nodes, which must have one. It passes over
// the rising nodes that the clique is known to be maximal among. A witness may not be, but needs no link.
func (w *cliqueJoiner) lowestExtension(nodes, passed []int32) int32 {
	highest, others := nodes[len(nodes)-1], nodes[:len(nodes)-1]
	extends := func(v int32) bool {
		for w.job.Check(); len(passed) > 0 && passed[0] < v; {
			passed = passed[1:]
		}
		if len(passed) > 0 && passed[0] == v {
			return false
		}
		for _, u := range slices.Backward(others) {
			if _, isAdjacent := slices.BinarySearch(w.graph.Below(max(u, v)), min(u, v)); !isAdjacent {
				return false
			}
		}
		return true
	}
	if at := slices.IndexFunc(w.graph.Below(highest), extends); at >= 0 {
		return w.graph.Below(highest)[at]
	}
	above := w.arcs.Above(highest)
	for !extends(above[0].Node) {
		above = above[1:]
	}
	return above[0].Node
}

package percolation

import (
	"math/bits"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// linkJoin percolates through the components of links. Write a clique from its highest node down.
// A stem is a clique of k-2 nodes, and its link the common neighbours below it. Each component of a
// link is one union-find item: the k-cliques that its edges make with the stem are all connected.
//
// A clique of k-1 nodes, a face, belongs to the item of its last node in the link of the others.
// A k-clique's item already holds the two faces that keep the whole stem. Each other face drops one
// node of the stem, and is joined for all choices of the clique's last node at once.
type linkJoin struct {
	job   *work.Job
	graph *oriented.Graph
	k     int
	// tries holds the stems of each root.
	tries []trie
	sets  unionfind.Sets
}

func percolateLinks(job *work.Job, o *oriented.Graph, k int) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	j := &linkJoin{job: scratch, graph: o, k: k, tries: work.Make[trie](scratch, o.NodeCount())}
	workerOf := work.PerWorker(scratch, func() *linkWalker { return newLinkWalker(j) })
	ofFaces, ofCliques := rootsOfWidth(scratch, o, k-2), rootsOfWidth(scratch, o, k-1)
	job.Stage("percolating", len(ofFaces.roots)+2*len(ofCliques.roots))
	eachRoot(scratch, ofFaces, workerOf, (*linkWalker).buildTrie)
	items := 0
	for _, root := range ofFaces.roots {
		j.tries[root].firstItem = checkIndex(items)
		items += int(j.tries[root].items)
	}
	j.sets = unionfind.New(scratch, int(checkIndex(items)))
	eachRoot(scratch, ofCliques, workerOf, (*linkWalker).joinRoot)
	return collect(job, scratch, o, ofCliques, func(worker int, root int32, c *collector) {
		w := workerOf(worker)
		w.load(root)
		w.collect(j.top(root), 1, c)
	}), nil
}

// linkWalker is one worker's walk over the cliques of a root, by depth: their number of nodes.
type linkWalker struct {
	*linkJoin
	rooted.Neighborhood
	// links holds the link of the current clique at each depth, and stem that clique less its root.
	links     []uint64
	stem      bitset.Set
	remainder bitset.Set
	builder   trieBuilder
	// without[depth][i] is the current clique at that depth, less its node i.
	without [][]place
	// itemOf holds the item of each member of the current stem's link, and lastNodes those members'
	// own links.
	itemOf    []int32
	lastNodes []uint64
}

func newLinkWalker(j *linkJoin) *linkWalker {
	w := &linkWalker{linkJoin: j, Neighborhood: rooted.NewNeighborhood(j.job, j.graph), without: make([][]place, j.k-1)}
	for depth := range w.without {
		w.without[depth] = work.Make[place](j.job, depth)
	}
	return w
}

func (w *linkWalker) load(root int32) {
	w.Load(w.graph.Below(root))
	n, words := len(w.Members), w.Matrix.Words()
	w.links, w.lastNodes = work.Resize(w.job, w.links, w.k*words), work.Resize(w.job, w.lastNodes, n*words)
	w.stem, w.remainder = work.Resize(w.job, w.stem, words), work.Resize(w.job, w.remainder, words)
	w.itemOf = work.Resize(w.job, w.itemOf, n)
	clear(w.stem)
	w.link(1).Fill(n)
}

func (w *linkWalker) link(depth int) bitset.Set {
	words := w.Matrix.Words()
	return w.links[depth*words:][:words]
}

// descend adds a member to the clique at depth, and returns the size of the new link.
func (w *linkWalker) descend(depth int, member int32) int {
	return w.link(depth+1).IntersectBelow(w.link(depth), w.Matrix.Row(member), member)
}

func (w *linkWalker) joinRoot(root int32) {
	w.load(root)
	w.join(w.top(root), 1)
}

func (w *linkWalker) join(at place, depth int) {
	w.job.Check()
	if depth == w.k-2 {
		w.joinFaces(at)
		return
	}
	for children := at.children(); len(children) > 0; children = children[2:] {
		v := children[0]
		if w.descend(depth, w.Number(v)) < w.k-depth-1 {
			continue
		}
		for i := range depth {
			if depth == 1 {
				w.without[2][i] = w.top(v)
			} else {
				w.without[depth+1][i] = w.without[depth][i].child(v)
			}
		}
		w.without[depth+1][depth] = at
		w.join(place{at.trie, children[1]}, depth+1)
	}
}

// joinFaces joins the k-cliques on one stem with their other faces.
func (w *linkWalker) joinFaces(stem place) {
	depth, words := w.k-2, w.Matrix.Words()
	link := w.link(depth)
	// heads are the members of the link that have a lower neighbour in it: node k-1 of some k-clique.
	heads, highest := w.link(depth+1), int32(-1)
	clear(heads)
	main, strays := stem.components()
	main = w.sets.FindShared(main)
	for i, word := range link {
		for ; word != 0; word &= word - 1 {
			member := int32(i<<6 + bits.TrailingZeros64(word))
			if bitset.Set(w.lastNodes[int(member)*words:][:words]).IntersectBelow(link, w.Matrix.Row(member), member) > 0 {
				heads.Add(member)
				w.itemOf[member], highest = main, w.Members[member]
			}
		}
	}
	if highest < 0 {
		return
	}
	for ; len(strays) > 0; strays = strays[2:] {
		w.itemOf[w.Number(strays[0])] = stem.item(strays[1])
	}

	if depth == 1 {
		for member, v := range w.Members {
			if heads.Bit(int32(member)) != 0 {
				w.joinFace(int32(member), w.top(v))
			}
		}
		return
	}
	for _, shorter := range w.without[depth] {
		for children := shorter.children(); len(children) > 0 && children[0] <= highest; children = children[2:] {
			if head := w.Number(children[0]); head >= 0 && heads.Bit(head) != 0 {
				w.joinFace(head, place{shorter.trie, children[1]})
			}
		}
	}
}

// joinFace joins the item of head with those of the other stem that hold any of head's last nodes.
func (w *linkWalker) joinFace(head int32, other place) {
	item := w.itemOf[head]
	main, strays := other.components()
	meetsMain := true
	if len(strays) > 0 {
		words := w.Matrix.Words()
		lastNodes := bitset.Set(w.lastNodes[int(head)*words:][:words])
		left := lastNodes.Count()
		for ; len(strays) > 0; strays = strays[2:] {
			if member := w.Number(strays[0]); member >= 0 && lastNodes.Bit(member) != 0 {
				item = w.sets.UnionShared(item, other.item(strays[1]))
				left--
			}
		}
		meetsMain = left > 0
	}
	if meetsMain {
		item = w.sets.UnionShared(item, main)
	}
	w.itemOf[head] = item
}

// collect adds each component that has an edge, with its stem, to its community.
func (w *linkWalker) collect(at place, depth int, c *collector) {
	w.job.Check()
	if depth < w.k-2 {
		for children := at.children(); len(children) > 0; children = children[2:] {
			if member := w.Number(children[0]); w.descend(depth, member) >= w.k-depth-1 {
				w.stem.Add(member)
				w.collect(place{at.trie, children[1]}, depth+1, c)
				w.stem.Remove(member)
			}
		}
		return
	}
	add := func(item int32, component bitset.Set) {
		if component.Count() > 1 {
			label := w.sets.FindShared(item)
			c.add(label, component)
			c.add(label, w.stem)
		}
	}
	main, strays := at.components()
	link := w.link(depth)
	for len(strays) > 0 {
		item := strays[1]
		clear(w.remainder)
		for ; len(strays) > 0 && strays[1] == item; strays = strays[2:] {
			w.remainder.Add(w.Number(strays[0]))
		}
		link.Subtract(w.remainder)
		add(at.item(item), w.remainder)
	}
	add(main, link)
}

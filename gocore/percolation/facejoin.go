package percolation

import (
	"sort"

	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// faceJoiner is one worker's buffers for joining the faces of k-cliques.
type faceJoiner struct {
	// sums holds the least sum of each threshold, rising, and sets the faces that are joined at each.
	sums []float64
	sets []unionfind.Sets
	// without holds, for each depth, the current clique less each of its nodes in turn.
	without []shorter
	gains   []float64
	passing []passing
}

// shorter is a place in the trie of some root, with that root's list.
type shorter struct {
	place
	below []int32
}

// passing is a k-clique: its last node, the item of the face with that node and the stem, and its highest threshold.
type passing struct{ node, item, threshold int32 }

// join has each k-clique join its faces in the sets of the highest threshold that it passes.
func (f *faces) join(sums []float64, sets []unionfind.Sets) {
	f.job.Stage("weighing cliques", len(f.roots))
	eachRoot(f.job, f.rootList, f.workerOf, func(w *faceWalker, root int32) {
		if len(f.graph.Below(root)) >= f.k-1 {
			w.sums, w.sets, w.without = sums, sets, work.Resize(f.job, w.without, pairs(f.k))
			w.load(root)
			w.joinBelow(w.topOf(root), partial{depth: 1})
		}
	})
}

func (f *faces) topOf(root int32) shorter {
	return shorter{place{&f.tries[root], f.tries[root].top}, f.graph.Below(root)}
}

// extended returns the clique with v added, whose address may be noRecord.
func (s shorter) extended(v int32) shorter {
	children := s.children()
	i := sort.Search(len(children)/2, func(i int) bool { return s.below[children[2*i]] >= v })
	if s.address = noRecord; 2*i < len(children) && s.below[children[2*i]] == v {
		s.address = children[2*i+1]
	}
	return s
}

// shorten finds the clique at depth with v added, less each of its own nodes. It reports whether all of those
// have faces, as they do if the clique is part of one that passes.
func (w *faceWalker) shorten(depth int, v int32) bool {
	from, to := w.without[pairs(depth):], w.without[pairs(depth+1):]
	for i := range depth {
		if depth == 1 {
			to[i] = w.topOf(v)
		} else {
			to[i] = from[i].extended(v)
		}
		if to[i].address == noRecord {
			return false
		}
	}
	return true
}

func (w *faceWalker) joinBelow(at shorter, p partial) {
	if w.job.Check(); p.depth == w.k-2 {
		w.joinStem(at, p)
		return
	}
	for children := at.children(); len(children) > 0; children = children[2:] {
		if x := children[0]; w.shorten(p.depth, w.below[x]) {
			w.without[pairs(p.depth+1)+p.depth], w.path[p.depth] = at, x
			w.joinBelow(shorter{place{at.trie, children[1]}, at.below}, w.with(p, x))
		}
	}
}

// joinStem weighs the k-cliques that add two nodes to a stem.
func (w *faceWalker) joinStem(stem shorter, p partial) {
	nodes, first := stem.lastNodes()
	w.gains = work.Resize(w.job, w.gains, len(nodes))
	for i, head := range nodes {
		w.job.Check()
		w.gains[i], w.passing = w.gain(p.depth, head), work.Grow(w.job, w.passing[:0], i)
		base, row := p.sum+w.gains[i], w.row(head)
		for j, last := range nodes[:i] {
			if sum := base + w.gains[j] + row[last]; sum >= w.sums[0] {
				threshold := len(w.sums) - 1
				for sum < w.sums[threshold] {
					threshold--
				}
				w.passing = append(w.passing, passing{w.below[last], first + int32(j), int32(threshold)})
			}
		}
		if len(w.passing) == 0 {
			continue
		}
		w.shorten(p.depth, w.below[head])
		w.joinPassing(first+int32(i), w.without[pairs(p.depth+1):][:p.depth])
	}
}

// joinPassing joins the faces of the passing cliques, which all have the face item. Of the others, all but one
// lie on the given stems.
func (w *faceWalker) joinPassing(item int32, stems []shorter) {
	for i, clique := range w.passing {
		w.passing[i].item = w.sets[clique.threshold].UnionShared(item, clique.item)
	}
	for _, stem := range stems {
		nodes, first := stem.lastNodes()
		at := int32(0)
		for _, clique := range w.passing {
			for stem.below[nodes[at]] != clique.node {
				at++
			}
			w.sets[clique.threshold].UnionShared(clique.item, first+at)
		}
	}
}

package seeded

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// Tree gives the class of any clique. An address stands for the cliques that have certain highest nodes.
// If those are all of one class, it is the complement of that class. Otherwise it is a place on the tape,
// which holds a count and as many pairs: each next highest node, rising, and the address with it.
type Tree struct {
	Tape []int32
	Top  int32
}

// ClassOf returns the class of a clique of the tree's size, and uses up the set.
func (t Tree) ClassOf(clique bitset.Set) int32 {
	address := t.Top
	for address >= 0 {
		v := clique.Highest()
		clique.Remove(v)
		address = child(t.Tape[address+1:][:2*t.Tape[address]], v)
	}
	return ^address
}

func child(pairs []int32, v int32) int32 {
	return pairs[2*sort.Search(len(pairs)/2, func(i int) bool { return pairs[2*i] >= v })+1]
}

// Classes is the percolation of one graph.
type Classes struct {
	Tree
	// Members holds the nodes of each class, and Witnesses a clique that lies in it.
	Members, Witnesses []uint64
}

// Builder finds Classes. Where walks cannot show that a set of cliques is one class, it splits them by their
// highest node, solves each part, and glues it to those before.
type Builder struct {
	walker
	// within holds the nodes that may be chosen at each depth, and path those that are.
	within setStack
	path   bitset.Set
	// pairs is a stack of the records that are not yet on the tape.
	tape, pairs []int32
	// A leaf is a set of cliques that is known to be connected. The lowest of a class holds all its members.
	leaves             unionfind.Sets
	members, witnesses setStack
	// classes is a stack of the lowest leaves of the parts that are being glued.
	classes []int32
	glue    setStack
}

// NewBuilder returns a Builder without a budget.
func NewBuilder(job *work.Job) *Builder {
	return &Builder{walker: walker{Search: NewSearch(job), WalkLength: defaultWalkLength}}
}

// Build finds the classes of the cliques of a size, in buffers that the next call reuses. It is done
// unless the budget ran out.
func (b *Builder) Build(rows *bitset.Matrix, size int) (_ Classes, isDone bool) {
	words := rows.Words()
	b.load(rows, size)
	b.within.reset(b.job, words, size+1)
	b.glue.reset(b.job, words, 3)
	b.members.reset(b.job, words, 0)
	b.witnesses.reset(b.job, words, 0)
	b.tape, b.pairs, b.leaves, b.classes = b.tape[:0], b.pairs[:0], b.leaves[:0], b.classes[:0]
	b.path = work.Resize(b.job, b.path, words)
	clear(b.path)
	b.within.at(0).Fill(rows.Rows())
	top := b.build(0, size)
	if b.Budget < 0 {
		return Classes{}, false
	}
	b.leaves.Flatten()
	classOf := func(address int32) int32 {
		if address >= 0 {
			return address
		}
		class, _ := slices.BinarySearch(b.classes, b.leaves[^address])
		return ^int32(class)
	}
	for i, entry := range b.tape {
		b.tape[i] = classOf(entry)
	}
	for class, leaf := range b.classes {
		copy(b.members.at(class), b.members.at(int(leaf)))
		copy(b.witnesses.at(class), b.witnesses.at(int(leaf)))
	}
	end := len(b.classes) * words
	return Classes{Tree{b.tape, classOf(top)}, b.members.cells[:end], b.witnesses.cells[:end]}, true
}

// build solves the cliques that have the path and size more nodes. It pushes their classes, and returns their
// address if there are any.
func (b *Builder) build(depth, size int) (address int32) {
	within := b.within.at(depth)
	if b.peel(within, size) < size {
		return 0
	}
	isOneClass := b.joinSeeds(within, size)
	if b.Budget < 0 || b.joined.count() == 0 {
		return 0
	}
	if !isOneClass {
		return b.split(depth, size)
	}
	b.keepMembers(within, size)
	leaf := int32(len(b.leaves))
	b.leaves, b.classes = work.Append(b.job, b.leaves, leaf), work.Append(b.job, b.classes, leaf)
	b.members.push(b.job, within).Unite(b.path)
	b.witnesses.push(b.job, b.joined.at(0)).Unite(b.path)
	return ^leaf
}

func (b *Builder) split(depth, size int) (address int32) {
	within := b.within.at(depth)
	firstPair, firstClass, firstLeaf, tapeEnd := len(b.pairs), len(b.classes), len(b.leaves), len(b.tape)
	for i, word := range within {
		for ; word != 0; word &= word - 1 {
			v, firstNew := int32(i<<6+bits.TrailingZeros64(word)), len(b.classes)
			if b.within.at(depth+1).IntersectBelow(within, b.rows.Row(v), v) < size-1 {
				continue
			}
			b.path.Add(v)
			part := b.build(depth+1, size-1)
			if b.path.Remove(v); b.Budget < 0 {
				return 0
			}
			if len(b.classes) > firstNew {
				b.glueLatest(depth, size, v, part, b.pairs[firstPair:], b.classes[firstClass:firstNew], b.classes[firstNew:])
				b.pairs = append(work.Grow(b.job, b.pairs, 2), v, part)
				left := slices.DeleteFunc(b.classes[firstClass:], func(leaf int32) bool { return b.leaves[leaf] != leaf })
				b.classes = b.classes[:firstClass+len(left)]
			}
		}
	}
	pairs := b.pairs[firstPair:]
	if b.pairs = b.pairs[:firstPair]; len(b.classes) == firstClass+1 {
		b.tape, b.leaves = b.tape[:tapeEnd], b.leaves[:firstLeaf+1]
		b.members.truncate(firstLeaf + 1)
		b.witnesses.truncate(firstLeaf + 1)
		return ^int32(firstLeaf)
	}
	if len(b.tape)+len(pairs) >= math.MaxInt32 {
		work.Abort(work.LimitErrorf("the neighbours of one node hold more communities than can be numbered; try another k"))
	}
	address = int32(len(b.tape))
	b.tape = append(append(work.Grow(b.job, b.tape, 1+len(pairs)), int32(len(pairs)/2)), pairs...)
	return address
}

// glueLatest joins the fresh classes, whose cliques have v, to the older ones. A clique v + T meets an older
// u + T, where u need not be adjacent to v. One T from each class of those that fit both is enough, since
// each side is exact already.
func (b *Builder) glueLatest(depth, size int, v, part int32, pairs, older, fresh []int32) {
	within, below := b.within.at(depth), b.within.at(depth+1)
	apart, fitting, clique := b.glue.at(0), b.glue.at(1), b.glue.at(2)
	for _, old := range older {
		// findApart finds the nodes that T may have: those of the old class, and of a fresh one that is not joined to it.
		findApart := func() (areEnough bool) {
			clear(apart)
			for _, leaf := range fresh {
				if b.leaves.Find(leaf) != b.leaves.Find(old) {
					apart.Unite(b.members.at(int(leaf)))
				}
			}
			apart.Intersect(apart, below)
			return b.spend(len(fresh)) && apart.Intersect(apart, b.members.at(int(old))) >= size-1
		}
		areEnough := findApart() && b.HasClique(apart, size-1)
		for u := int32(0); u < v && areEnough; u++ {
			if b.members.at(int(old)).Bit(u)&within.Bit(u) == 0 || fitting.Intersect(apart, b.rows.Row(u)) < size-1 {
				continue
			}
			b.Seeds(fitting, size-1, func(seed bitset.Set) bool {
				copy(clique, seed)
				newer := Tree{b.tape, part}.ClassOf(clique)
				copy(clique, seed)
				clique.Add(u)
				highest := clique.Highest()
				clique.Remove(highest)
				if b.unite(newer, Tree{b.tape, child(pairs, highest)}.ClassOf(clique)) {
					areEnough = findApart()
				}
				return areEnough
			})
		}
	}
}

func (b *Builder) unite(first, second int32) (wereApart bool) {
	first, second = b.leaves.Find(first), b.leaves.Find(second)
	b.members.at(int(min(first, second))).Unite(b.members.at(int(max(first, second))))
	return b.leaves.Union(first, second)
}

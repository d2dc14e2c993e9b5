package merge

import (
	"math"
	"math/bits"

	"cliquecd/gocore/work"
)

// blockSize is how many lines are simply scanned. Most trees never hold more.
const blockSize = 8

// line is the function height - slope·x of one item. The slope is not negative.
type line struct {
	height, slope float64
	item          int32
}

// at does not allow a fused multiply-add, whose rounding differs between processors.
func (l *line) at(x float64) float64 { return l.height - float64(l.slope*x) }

func (l *line) sameAs(other line) bool { return l.height == other.height && l.slope == other.slope }

// forest is a set of kinetic tournament trees. A tree holds lines, and tells which is highest at
// x, the lowest item in a tie. From one question to the next, a tree's x must not fall.
// An item is in at most one tree.
type forest struct {
	job   *work.Job
	trees []tree
	seats []seat
	// spare[k] holds unused storage for at least 2^k lines, and slab more that is yet to be cut.
	spare [32][][]line
	slab  []line
}

type tree struct {
	lines []line
	// matches is nil until the tree outgrows a scan. It is a complete binary tree with the root at 1,
	// whose leaves stand for blocks of lines.
	matches *[]match
}

// seat is where an item's line is. tree is none if it has no line.
type seat struct{ tree, slot int32 }

// match is the winner among some lines. It holds for every x below expiry. An expiry is never above
// those of the matches below it, and that of a changed match is 0, which any x reaches.
type match struct {
	winner line
	expiry float64
}

// noLine loses to every line.
var noLine = line{height: math.Inf(-1), item: none}

func newForest(job *work.Job, trees, items int) *forest {
	return &forest{job: job, trees: work.Make[tree](job, trees), seats: work.Filled(job, items, seat{tree: none})}
}

// reserve gives each empty tree room for its count of lines.
func (f *forest) reserve(counts []int32) {
	total := 0
	for _, count := range counts {
		total += int(count)
	}
	storage := work.Make[line](f.job, total)
	for t, count := range counts {
		f.trees[t].lines, storage = storage[:0:count], storage[count:]
	}
}

// treeOf returns the tree that holds the item, or none.
func (f *forest) treeOf(item int32) int32 { return f.seats[item].tree }

// put files l in tree t, in place of any line that its item had.
func (f *forest) put(t int32, l line) {
	tree, seat := &f.trees[t], &f.seats[l.item]
	if seat.tree != t {
		f.remove(l.item)
		if len(tree.lines) == cap(tree.lines) {
			f.enlarge(tree)
		}
		seat.tree, seat.slot = t, int32(len(tree.lines))
		tree.lines = tree.lines[:len(tree.lines)+1]
	}
	tree.lines[seat.slot] = l
	tree.touch(int(seat.slot))
}

// remove drops the item's line, if it has one.
func (f *forest) remove(item int32) {
	seat := &f.seats[item]
	if seat.tree == none {
		return
	}
	tree := &f.trees[seat.tree]
	last := len(tree.lines) - 1
	if slot := int(seat.slot); slot != last {
		tree.lines[slot] = tree.lines[last]
		f.seats[tree.lines[slot].item].slot = seat.slot
		tree.touch(slot)
	}
	tree.lines = tree.lines[:last]
	tree.touch(last)
	seat.tree = none
}

// fell drops all lines of tree t.
func (f *forest) fell(t int32) {
	tree := &f.trees[t]
	for i := range tree.lines {
		f.seats[tree.lines[i].item].tree = none
	}
	f.recycle(tree)
	tree.lines = nil
}

func (f *forest) recycle(t *tree) {
	if room := cap(t.lines); room > 0 {
		class := bits.Len(uint(room)) - 1
		f.spare[class] = work.Append(f.job, f.spare[class], t.lines[:0])
	}
	if t.matches != nil {
		work.Free(f.job, *t.matches)
		t.matches = nil
	}
}

func (f *forest) enlarge(t *tree) {
	class := bits.Len(uint(cap(t.lines)*3/2 + 1))
	var storage []line
	if spare := f.spare[class]; len(spare) > 0 {
		storage, f.spare[class] = spare[len(spare)-1], spare[:len(spare)-1]
	} else {
		room := 1 << class
		if room > len(f.slab) {
			f.slab = work.Make[line](f.job, max(room, len(f.seats)/8))
		}
		storage, f.slab = f.slab[:0:room], f.slab[room:]
	}
	storage = append(storage, t.lines...)
	f.recycle(t)
	t.lines = storage
}

// touch marks the matches above a slot as changed.
func (t *tree) touch(slot int) {
	if t.matches == nil {
		return
	}
	matches := *t.matches
	for i := len(matches)/2 + slot/blockSize; i > 0 && matches[i].expiry > 0; i >>= 1 {
		matches[i].expiry = 0
	}
}

// highest returns the highest line of tree t at x, which is not negative. Its item is none if
// the tree is empty.
func (f *forest) highest(t int32, x float64) line {
	tree := &f.trees[t]
	if len(tree.lines) <= 2*blockSize {
		return *scan(tree.lines, x)
	}
	if tree.matches == nil {
		matches := work.Make[match](f.job, 2<<bits.Len(uint((cap(tree.lines)-1)/blockSize)))
		tree.matches = &matches
	}
	matches := *tree.matches
	if matches[1].expiry <= x {
		replay(matches, tree.lines, 1, x)
	}
	return matches[1].winner
}

func scan(lines []line, x float64) *line {
	best, top := &noLine, math.Inf(-1)
	for i := range lines {
		l := &lines[i]
		if value := l.at(x); value > top || value == top && l.item < best.item {
			best, top = l, value
		}
	}
	return best
}

// replay decides match i again, and first those below it that have expired.
func replay(matches []match, lines []line, i int, x float64) {
	m := &matches[i]
	if block := i - len(matches)/2; block >= 0 {
		lines = lines[min(block*blockSize, len(lines)):min((block+1)*blockSize, len(lines))]
		m.winner, m.expiry = *scan(lines, x), math.Inf(1)
		for j := range lines {
			m.challenge(&lines[j], x)
		}
		return
	}
	winner, loser := &matches[2*i], &matches[2*i+1]
	if winner.expiry <= x {
		replay(matches, lines, 2*i, x)
	}
	if loser.expiry <= x {
		replay(matches, lines, 2*i+1, x)
	}
	if a, b := winner.winner.at(x), loser.winner.at(x); b > a || b == a && loser.winner.item < winner.winner.item {
		winner, loser = loser, winner
	}
	m.winner, m.expiry = winner.winner, min(winner.expiry, loser.expiry)
	if loser.winner.item != none {
		m.challenge(&loser.winner, x)
	}
}

// challenge brings the expiry forward to just before a flatter line draws level with the winner,
// but keeps it beyond x, so that a tie is not replayed until x moves.
func (m *match) challenge(rival *line, x float64) {
	if closing := m.winner.slope - rival.slope; closing > 0 {
		crossing := (m.winner.height - rival.height) / closing * (1 - roundingMargin)
		if crossing <= x {
			crossing = math.Float64frombits(math.Float64bits(x) + 1)
		}
		if crossing < m.expiry {
			m.expiry = crossing
		}
	}
}

// roundingMargin is a relative allowance that keeps a bound on the safe side of a few roundings.
const roundingMargin = 0x1p-48

package graph

import (
	"math/bits"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// arcs is a Graph in the making. It lists each row of an edge list from both ends, and a self-loop once.
//
// Putting every arc straight into its row would miss the cache each time. So arcs are first dealt to blocks of
// consecutive nodes, each of which fits in the cache and is then sorted by one worker.
type arcs struct {
	blocks  []block
	offsets []int64
	// A column holds the far end, shifted left over a bit that says whether the row ran from the higher end.
	columns []int32
	weights []float64 // nil without weights
	// rows holds the near end, counted from the block's first node, until the block is sorted.
	rows []uint16

	mirrorTolerance float64
	repeats         Repeats
}

type block struct {
	start, end int64
	firstNode  int32
	// rowEnds is the block's part of the offsets.
	rowEnds     []int64
	unmirrored  []int32
	hasMirror   bool
	loops       []int32
	loopWeights []float64
}

func nodeOf(column int32) int32 { return int32(uint32(column) >> 1) }

// dealArcs counts against job the arrays that the Graph may keep.
func dealArcs(job, scratch *work.Job, edges Edges) *arcs {
	// Writing to many more blocks at once would miss the cache too.
	const arcsPerBlock, mostBlocks, rowsPerCheck = 1 << 14, 1 << 9, 1 << 16
	n, m := edges.Nodes, len(edges.Sources)
	shift := min(16, bits.Len(uint(n/min(1+2*m/arcsPerBlock, mostBlocks))))
	a := &arcs{blocks: work.Make[block](scratch, (n+1<<shift-1)>>shift), offsets: work.Make[int64](job, n+1)}
	a.mirrorTolerance, a.repeats = edges.MirrorTolerance, edges.Repeats

	// Each part of the list has its own place in each block.
	parts := min(scratch.Threads(), 1+m/rowsPerCheck)
	next := work.Make[[]int64](scratch, parts)
	eachStretch := func(visit func(next []int64, lo, hi int)) {
		scratch.For(parts, 1, func(_, part, _ int) {
			next[part] = work.Resize(scratch, next[part], len(a.blocks))
			for lo, end := m*part/parts, m*(part+1)/parts; lo < end; lo += rowsPerCheck {
				job.Check()
				visit(next[part], lo, min(lo+rowsPerCheck, end))
			}
		})
	}
	eachStretch(func(counts []int64, lo, hi int) {
		for i := lo; i < hi; i++ {
			source, target := edges.Sources[i], edges.Targets[i]
			if max(uint32(source), uint32(target)) >= uint32(n) {
				work.Abort(work.InputErrorf("row %d joins %d and %d, but nodes lie in [0, %d)", i, source, target, n))
			}
			if counts[source>>(shift&31)]++; source != target {
				counts[target>>(shift&31)]++
			}
		}
	})
	total := int64(0)
	for i := range a.blocks {
		start := total
		for _, counts := range next {
			counts[i], total = total, total+counts[i]
		}
		a.blocks[i] = block{start: start, end: total, firstNode: int32(i << shift), rowEnds: a.offsets[1:][i<<shift : min(n, (i+1)<<shift)]}
	}
	if a.columns, a.rows = work.Uncleared[int32](job, nil, int(total)), work.Uncleared[uint16](scratch, nil, int(total)); edges.Weights != nil {
		a.weights = work.Uncleared[float64](job, nil, int(total))
	}
	eachStretch(func(next []int64, lo, hi int) { a.deal(edges, next, lo, hi, uint(shift)) })
	return a
}

func (a *arcs) deal(edges Edges, next []int64, lo, hi int, shift uint) {
	columns, rows, weights, mask := a.columns, a.rows, a.weights, int32(1)<<shift-1
	for i := lo; i < hi; i++ {
		source, target := edges.Sources[i], edges.Targets[i]
		reversed := int32(uint32(target-source) >> 31)
		put := func(near, far int32) {
			at := next[near>>(shift&31)]
			next[near>>(shift&31)]++
			if columns[at], rows[at] = far<<1|reversed, uint16(near&mask); weights != nil {
				weights[at] = edges.Weights[i]
			}
		}
		if put(source, target); source != target {
			put(target, source)
		}
	}
}

// blockSorter is one worker's buffers.
type blockSorter struct {
	runReader
	sorter *intsort.Sorter[uint64]
	// A key holds a column above the arc's position in its block, by which its weight follows.
	keys  []uint64
	moved []float64
}

// sortRows sorts each block by row and then by column, and looks for mirrors.
func (a *arcs) sortRows(job *work.Job) {
	sorterOf := work.PerWorker(job, func() *blockSorter {
		return &blockSorter{runReader: runReader{arcs: a, job: job}, sorter: intsort.New[uint64](job)}
	})
	job.For(len(a.blocks), 1, func(worker, i, _ int) {
		s := sorterOf(worker)
		s.sort(&a.blocks[i])
		s.findUnmirrored(&a.blocks[i])
		job.Advance(1)
	})
}

func (s *blockSorter) sort(b *block) {
	const arcsPerCheck = 1 << 16
	rows, columns, next := s.rows[b.start:b.end], s.columns[b.start:b.end], b.rowEnds
	for _, row := range rows {
		next[row]++
	}
	countsToStarts(next)
	s.keys = work.Resize(s.job, s.keys, len(rows))
	keys := s.keys
	for i, row := range rows {
		if i%arcsPerCheck == 0 {
			s.job.Check()
		}
		keys[next[row]] = uint64(columns[i])<<32 | uint64(uint32(i))
		next[row]++
	}
	start := int64(0)
	for row, end := range next {
		s.job.Check()
		s.sorter.Sort(keys[start:end], 33)
		start, next[row] = end, b.start+end
	}
	for i, key := range keys {
		columns[i] = int32(key >> 32)
	}
	if s.weights != nil {
		weights := s.weights[b.start:b.end]
		s.moved = append(work.Grow(s.job, s.moved[:0], len(weights)), weights...)
		for i, key := range keys {
			weights[i] = s.moved[uint32(key)]
		}
	}
}

package graphfile

import (
	"math/bits"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// NumberedEdges is the rows of an edge list, with its distinct ids numbered in sorted order.
type NumberedEdges struct {
	// Sources and Targets are positions in Integers if all ids are plain integers, and else in Names.
	Sources, Targets []int32
	Integers         []int64
	// Names each end with a zero byte.
	Names []byte
	// Weights, Spellings and SpellingLines are as in an EdgeList.
	Weights       []float64
	Spellings     []byte
	SpellingLines []int64
}

// ReadNumberedEdges reads a row for each edge, in parallel.
func ReadNumberedEdges(job *work.Job, text []byte, layout Layout) (edges NumberedEdges, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if min(layout.Source, layout.Target) < 0 || layout.Source == layout.Target ||
		max(layout.Source, layout.Target, layout.Weight) >= layout.Columns {
		return edges, work.InputErrorf("source, target and weight must be different columns below %d", layout.Columns)
	}
	r := &pieceReader{job: scratch, text: text, layout: layout, form: form{hasSpellings: layout.SpellWeights && layout.Weight >= 0}}
	room := r.cut()
	// A table of the small ids is then no larger than a few times the rows.
	const idsPerRow, leastIDs = 8, 1 << 12
	r.highestSmallID = min(idsPerRow*int64(room)+leastIDs, graph.MaxNodes-1)
	r.sources, r.targets = work.Uncleared[int32](job, nil, room), work.Uncleared[int32](job, nil, room)
	if layout.Weight >= 0 {
		r.weights = work.Uncleared[float64](job, nil, room)
	}
	for !r.readAll() {
		job.Check()
	}
	edges.Sources, edges.Targets = r.sources[:r.rows], r.targets[:r.rows]
	if r.hasNames {
		r.numberNames(job, &edges)
	} else {
		r.numberSmallIDs(job, &edges)
	}
	if layout.Weight >= 0 {
		edges.Weights = r.weights[:r.rows]
	}
	if r.hasSpellings {
		r.numberSpellings(job, &edges)
	}
	return edges, nil
}

func (r *pieceReader) numberNames(job *work.Job, edges *NumberedEdges) {
	n := r.names
	n.finish()
	var order []int32
	if edges.Integers, order = n.sortedAsIntegers(job, r.job); order == nil {
		order = n.sorted(r.job)
		edges.Names = n.joined(job, order)
	}
	n.rank(order, edges.Sources, edges.Targets)
}

func (r *pieceReader) numberSmallIDs(job *work.Job, edges *NumberedEdges) {
	columns := [][]int32{edges.Sources, edges.Targets}
	isPresent := work.Make[atomic.Uint64](r.job, int(r.highestSmallID)/64+1)
	eachStretch(r.job, columns, func(ids []int32) {
		for _, id := range ids {
			if word, bit := &isPresent[id>>6], uint64(1)<<(id&63); word.Load()&bit == 0 {
				word.Or(bit)
			}
		}
	})
	for at := range isPresent {
		job.Check()
		for word := isPresent[at].Load(); word != 0; word &= word - 1 {
			edges.Integers = work.Append(job, edges.Integers, int64(64*at+bits.TrailingZeros64(word)))
		}
	}
	count := len(edges.Integers)
	if count == 0 || edges.Integers[count-1] == int64(count-1) {
		return // The ids are their own numbers.
	}
	numbers := work.Uncleared[int32](r.job, nil, int(edges.Integers[count-1])+1)
	for number, id := range edges.Integers {
		numbers[id] = int32(number)
	}
	eachStretch(r.job, columns, func(ids []int32) {
		for i, id := range ids {
			ids[i] = numbers[id]
		}
	})
}

func (r *pieceReader) numberSpellings(job *work.Job, edges *NumberedEdges) {
	n, numbers := r.spellings, r.spelling[:r.rows]
	n.finish()
	n.rank(intsort.Identity(r.job, len(n.starts)), numbers)
	order, firstRows := byAppearance(r.job, numbers, len(n.starts))
	for row, number := range numbers {
		edges.Weights[row] = float64(number)
	}
	edges.Spellings, edges.SpellingLines = n.joined(job, order), work.Make[int64](job, len(order))
	for i, row := range firstRows {
		edges.SpellingLines[i] = r.lines[row]
	}
}

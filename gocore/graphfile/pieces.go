package graphfile

import (
	"bytes"
	"sync/atomic"

	"cliquecd/gocore/work"
)

// pieceBytes is the most text that one task reads. Tests turn it down.
var pieceBytes = 1 << 20

// piece is the rows of an edge list that start in one stretch of its lines.
//
// A line may lie inside a quoted field, which only the text before it can show. So pieces are read in parallel as if
// they began with a row, and one is read again if the piece before it turns out to have run on into it.
type piece struct {
	// from is where reading starts, and to where it ended, which is at or after limit.
	from, to position
	limit    int
	// The piece has room for a row on each of its lines, from firstRow on, and has filled so many.
	firstRow, room, rows int
	// Reading stops early at an error, or at a field that needs a wider form.
	err   error
	needs form
}

// position is the start of a line, and that line's number.
type position struct{ at, line int }

// form says what is kept as text. Reading starts with numbers, and starts again at the first field that is none.
type form struct{ hasNames, hasSpellings bool }

// pieceReader reads the pieces of one text.
type pieceReader struct {
	job    *work.Job
	text   []byte
	layout Layout
	pieces []piece
	// hasZeroByte says that fields must be checked for one.
	hasZeroByte atomic.Bool
	// Ids up to highestSmallID are kept as they are. Larger ones are numbered like names.
	highestSmallID int64
	form

	// The columns have so many rows. Under hasNames the ends are tags of names. Under hasSpellings, the tags of
	// spellings and the rows' lines stand in for the weights.
	rows                       int
	sources, targets, spelling []int32
	weights                    []float64
	lines                      []int64
	names, spellings           *numbering
	// The piece at position i of a wave has the batches 2i and 2i+1 of names, and i of spellings.
	nameBatches, spellingBatches []batch
}

// cut divides the text after the skipped lines into pieces, and returns the room that they need.
func (r *pieceReader) cut() (rows int) {
	s := newRowScanner(r.job, r.text, r.layout.Dialect)
	line, length := s.line, taskLength(r.job, len(r.text), pieceBytes)
	for !s.atEnd() {
		from := s.at
		s.at, s.reported = min(len(r.text), from+length), len(r.text)
		s.nextLine()
		r.pieces = work.Append(r.job, r.pieces, piece{from: position{at: from}, limit: s.at})
	}
	r.job.For(len(r.pieces), 1, func(_, i, _ int) {
		p := &r.pieces[i]
		lines := r.text[p.from.at:p.limit]
		p.room = lineCount(lines) - 1
		if bytes.IndexByte(lines, 0) >= 0 {
			r.hasZeroByte.Store(true)
		}
	})
	for i := range r.pieces {
		p := &r.pieces[i]
		if p.limit == len(r.text) {
			p.room++ // The last line need not be ended.
		}
		p.firstRow, p.from.line = rows, line+rows
		rows += p.room
	}
	return rows
}

// readAll fills the columns, unless it has to widen the form. It unwinds with the first error in the text.
func (r *pieceReader) readAll() (isDone bool) {
	r.job.Stage("reading", len(r.text))
	length := waveLength(r.job, len(r.pieces))
	r.rows, r.names, r.spellings = 0, newNumbering(r.job), newNumbering(r.job)
	r.nameBatches, r.spellingBatches = work.Resize(r.job, r.nameBatches, 2*length), work.Resize(r.job, r.spellingBatches, length)
	if r.hasSpellings {
		r.spelling, r.lines = work.Uncleared(r.job, r.spelling, len(r.sources)), work.Uncleared(r.job, r.lines, len(r.sources))
	}
	workerOf := work.PerWorker(r.job, func() *pieceWorker { return newPieceWorker(r) })
	for first := 0; first < len(r.pieces); first += length {
		wave := r.pieces[first:min(first+length, len(r.pieces))]
		r.job.For(len(wave), 1, func(worker, i, _ int) { workerOf(worker).read(&wave[i], i) })
		for i := range wave {
			p := &wave[i]
			if first+i > 0 && p.from != r.pieces[first+i-1].to {
				p.from = r.pieces[first+i-1].to
				workerOf(0).read(p, i)
			}
			if work.Must(p.needs, p.err) != r.form {
				r.form = p.needs
				return false
			}
			r.accept(p, i)
		}
		if r.hasNames {
			r.names.tag(r.nameBatches[:2*len(wave)])
		}
		if r.hasSpellings {
			r.spellings.tag(r.spellingBatches[:len(wave)])
		}
	}
	return true
}

// accept puts a piece's rows straight after those before it, or tells its batches to put their tags there.
func (r *pieceReader) accept(p *piece, inWave int) {
	if r.hasNames {
		r.nameBatches[2*inWave].tags, r.nameBatches[2*inWave+1].tags = r.sources[r.rows:], r.targets[r.rows:]
	} else {
		moveUp(r.sources, r.rows, p)
		moveUp(r.targets, r.rows, p)
	}
	if r.hasSpellings {
		r.spellingBatches[inWave].tags = r.spelling[r.rows:]
		moveUp(r.lines, r.rows, p)
	} else if r.layout.Weight >= 0 {
		moveUp(r.weights, r.rows, p)
	}
	r.rows += p.rows
}

func moveUp[T any](column []T, to int, p *piece) {
	if to < p.firstRow {
		copy(column[to:], column[p.firstRow:][:p.rows])
	}
}

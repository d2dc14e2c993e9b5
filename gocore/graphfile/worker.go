package graphfile

import "strconv"

// pieceWorker reads one piece after another, in buffers of its own.
type pieceWorker struct {
	*pieceReader
	scanner                           rowScanner
	ofSources, ofTargets, ofSpellings batcher
}

func newPieceWorker(r *pieceReader) *pieceWorker {
	empty := batcher{job: r.job}
	return &pieceWorker{r, rowScanner{Dialect: r.layout.Dialect}, empty, empty, empty}
}

// read leaves any error in the piece, since it may only come of a false start.
func (r *pieceWorker) read(p *piece, inWave int) {
	p.err = nil
	defer r.job.Scratch().Close(&p.err)
	s := &r.scanner
	s.scanner, s.limit = &scanner{job: r.job, text: r.text, at: p.from.at, line: p.from.line, reported: p.from.at}, p.limit
	r.ofSources.reset()
	r.ofTargets.reset()
	r.ofSpellings.reset()
	p.rows, p.needs = r.readRows(p.firstRow)
	p.to = position{s.at, s.line}
	r.ofSources.fill(&r.nameBatches[2*inWave])
	r.ofTargets.fill(&r.nameBatches[2*inWave+1])
	r.ofSpellings.fill(&r.spellingBatches[inWave])
}

func (r *pieceWorker) readRows(first int) (rows int, needs form) {
	s, layout, needs := &r.scanner, &r.layout, r.form
	isPlain := layout.Columns == 2 && layout.Source == 0 && !r.hasNames && layout.Weight < 0
	row := first
	for needs == r.form {
		if isPlain {
			row += s.plainPairs(r.sources[row:], r.targets[row:], r.highestSmallID)
		}
		if !s.next() {
			break
		}
		source, target := layout.ends(s)
		if layout.isHeader(source, target) {
			continue
		}
		if r.hasNames {
			r.add(&r.ofSources, source)
			r.add(&r.ofTargets, target)
		} else {
			r.sources[row], r.targets[row] = r.smallID(source), r.smallID(target)
			needs.hasNames = min(r.sources[row], r.targets[row]) < 0
		}
		if r.hasSpellings {
			r.add(&r.ofSpellings, s.fields[layout.Weight])
			r.lines[row] = int64(s.firstLine)
		} else if layout.Weight >= 0 {
			var err error
			r.weights[row], err = strconv.ParseFloat(string(s.fields[layout.Weight]), 64)
			needs.hasSpellings = err != nil
		}
		row++
	}
	return row - first, needs
}

func (r *pieceWorker) add(to *batcher, field []byte) {
	if r.hasZeroByte.Load() {
		checkName(r.scanner.firstLine, field)
	}
	to.add(field)
}

// smallID returns -1 for any other field.
func (r *pieceWorker) smallID(field []byte) int32 {
	if id, ok := plainInteger(field); ok && 0 <= id && id <= r.highestSmallID {
		return int32(id)
	}
	return -1
}

package graphfile

import (
	"bytes"

	"cliquecd/gocore/work"
)

// NumberNames takes names that each end with a zero byte. It returns the distinct ones in the same form, in the
// order of their bytes, and the position among those of each that was given.
func NumberNames(job *work.Job, text []byte) (numbers []int32, names []byte, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if len(text) > 0 && text[len(text)-1] != 0 {
		return nil, nil, work.InputErrorf("the last name must end with a zero byte")
	}
	var runs []nameRun
	for length := taskLength(job, len(text), pieceBytes); len(text) > 0; {
		job.Check()
		cut := min(len(text)-1, length)
		piece := text[:cut+bytes.IndexByte(text[cut:], 0)+1]
		text = text[len(piece):]
		runs = work.Append(scratch, runs, nameRun{bytes.Count(piece, []byte{0}), func(to *batcher) {
			for name := range bytes.SplitSeq(piece[:len(piece)-1], []byte{0}) {
				to.add(name)
			}
		}})
	}
	numbers, names = numberRuns(job, scratch, runs)
	return numbers, names, nil
}

// Strings is a column of texts as Apache Arrow lays it out: text i is Bytes[Offsets[i]:Offsets[i+1]].
type Strings struct {
	Offsets []int64
	Bytes   []byte
}

// NumberStrings is NumberNames for the texts of some columns, one after another. None may hold a zero byte.
func NumberStrings(job *work.Job, columns []Strings) (numbers []int32, names []byte, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	const longestRun = 1 << 16
	count := 0
	for _, column := range columns {
		count += len(column.Offsets)
	}
	namesPerRun := taskLength(job, count, longestRun)
	var runs []nameRun
	for _, column := range columns {
		for first := 0; first < len(column.Offsets)-1; first += namesPerRun {
			part := Strings{column.Offsets[first:min(first+namesPerRun+1, len(column.Offsets))], column.Bytes}
			runs = work.Append(scratch, runs, nameRun{len(part.Offsets) - 1, part.addAll})
		}
	}
	numbers, names = numberRuns(job, scratch, runs)
	return numbers, names, nil
}

func (s Strings) addAll(to *batcher) {
	last := len(s.Offsets) - 1
	for i := range last {
		start, end := s.Offsets[i], s.Offsets[i+1]
		if start < 0 || start > end || end > int64(len(s.Bytes)) {
			work.Abort(work.InputErrorf("a text cannot lie from %d to %d of %d bytes", start, end, len(s.Bytes)))
		}
		to.add(s.Bytes[start:end])
	}
	if bytes.IndexByte(s.Bytes[s.Offsets[0]:s.Offsets[last]], 0) >= 0 {
		work.Abort(work.InputErrorf("a text holds a zero byte"))
	}
}

// nameRun is so many consecutive names, which addAll hands over.
type nameRun struct {
	count  int
	addAll func(to *batcher)
}

func numberRuns(job, scratch *work.Job, runs []nameRun) (numbers []int32, names []byte) {
	starts := work.Make[int](scratch, len(runs)+1)
	for i, run := range runs {
		starts[i+1] = starts[i] + run.count
	}
	numbers = work.Uncleared[int32](job, nil, starts[len(runs)])
	n, batches := newNumbering(scratch), work.Make[batch](scratch, waveLength(job, len(runs)))
	batcherOf := work.PerWorker(scratch, func() *batcher { return &batcher{job: scratch} })
	job.Stage("numbering names", len(numbers))
	for first := 0; first < len(runs); first += len(batches) {
		wave := batches[:min(len(batches), len(runs)-first)]
		scratch.For(len(wave), 1, func(worker, i, _ int) {
			b := batcherOf(worker)
			b.reset()
			runs[first+i].addAll(b)
			b.fill(&wave[i])
			wave[i].tags = numbers[starts[first+i]:]
			job.Advance(runs[first+i].count)
		})
		n.tag(wave)
	}
	n.finish()
	order := n.sorted(scratch)
	n.rank(order, numbers)
	return numbers, n.joined(job, order)
}

package graphfile

import "cliquecd/gocore/work"

// Layout says where the parts of an edge list are. Columns count from 0.
type Layout struct {
	Dialect
	// Columns is the number of fields in a row. With a delimiter, a row may end after the last one that is
	// used, or go on with empty fields.
	Columns int `json:"columns"`
	Source  int `json:"source"`
	Target  int `json:"target"`
	// Weight is negative if there is none.
	Weight int `json:"weight"`
	// Header names the source and the target. Files that were joined end to end repeat it.
	Header [2]string `json:"header"`
	// SpellWeights keeps weights as text even if all read as numbers.
	SpellWeights bool `json:"spell_weights"`
	// Ragged lets any number of fields follow the last one that is used.
	Ragged bool `json:"ragged"`
}

// EdgeList is the rows of an edge list. Texts are distinct, in order of appearance, and each ends with a zero byte.
type EdgeList struct {
	// Ends holds each row's source and then its target. They are the ids themselves if all are
	// plain integers, and else positions in Names.
	Ends  []int64
	Names []byte
	// Weights holds numbers if all are spelt as in a program, and else positions in Spellings.
	// Each spelling is first seen on one of SpellingLines.
	Weights       []float64
	Spellings     []byte
	SpellingLines []int64
}

// ReadEdgeList is ReadNumberedEdges with the result in another form.
func ReadEdgeList(job *work.Job, text []byte, layout Layout) (list EdgeList, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	edges := work.Must(ReadNumberedEdges(scratch, text, layout))
	list.Ends = work.Make[int64](job, 2*len(edges.Sources))
	for row, source := range edges.Sources {
		job.Check()
		list.Ends[2*row], list.Ends[2*row+1] = int64(source), int64(edges.Targets[row])
	}
	if edges.Names == nil {
		for i, number := range list.Ends {
			list.Ends[i] = edges.Integers[number]
		}
	} else {
		names := textsIn(scratch, edges.Names)
		order, _ := byAppearance(scratch, list.Ends, len(names.starts))
		list.Names = names.joined(job, order)
	}
	list.Weights, list.Spellings, list.SpellingLines = keep(job, edges.Weights), keep(job, edges.Spellings), keep(job, edges.SpellingLines)
	return list, nil
}

// keep is work.Clone, but nil stays nil.
func keep[T any](job *work.Job, values []T) []T {
	if values == nil {
		return nil
	}
	return work.Clone(job, values)
}

// isHeader reports whether a row repeats the header. Where that is two integers, such a row is an edge like any other.
func (l *Layout) isHeader(source, target []byte) bool {
	if string(source) != l.Header[0] || string(target) != l.Header[1] {
		return false
	}
	_, isSourceInteger := plainInteger(source)
	_, isTargetInteger := plainInteger(target)
	return !isSourceInteger || !isTargetInteger
}

// ends checks the latest row's shape, and returns its source and target.
func (l *Layout) ends(r *rowScanner) (source, target []byte) {
	least, count := l.Columns, len(r.fields)
	if l.Delimiter != "" || l.Ragged {
		least = 1 + max(l.Source, l.Target, l.Weight)
		for count > l.Columns && len(r.fields[count-1]) == 0 {
			count--
		}
	}
	switch {
	case count < least:
		failAt(r.firstLine, "found %d of the %d fields that the other rows have", count, l.Columns)
	case count > l.Columns && !l.Ragged:
		failAt(r.firstLine, "found more than the %d fields that the other rows have; put a name that holds "+
			"the separator in double quotes", l.Columns)
	case len(r.fields[l.Source]) == 0:
		failAt(r.firstLine, "the source is empty")
	case len(r.fields[l.Target]) == 0:
		failAt(r.firstLine, "the target is empty")
	}
	return r.fields[l.Source], r.fields[l.Target]
}

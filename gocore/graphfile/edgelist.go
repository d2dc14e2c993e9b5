package graphfile

import (
	"strconv"

	"cliquecd/gocore/work"
)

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

// ReadEdgeList reads a row for each edge.
func ReadEdgeList(job *work.Job, text []byte, layout Layout) (list EdgeList, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if min(layout.Source, layout.Target) < 0 || layout.Source == layout.Target ||
		max(layout.Source, layout.Target, layout.Weight) >= layout.Columns {
		return list, work.InputErrorf("source, target and weight must be different columns below %d", layout.Columns)
	}
	rows := lineCount(text)
	list.Ends = work.Make[int64](job, 2*rows)
	if layout.Weight >= 0 {
		list.Weights = work.Make[float64](job, rows)
	}
	for areNames, areSpelt, isDone := false, layout.SpellWeights, false; !isDone; {
		isDone = list.read(job, newRowScanner(scratch, text, layout.Dialect), layout, &areNames, &areSpelt)
	}
	return list, nil
}

// read fills the list, unless it finds that ids or weights must be kept as text, and sets that flag.
func (list *EdgeList) read(job *work.Job, r *rowScanner, layout Layout, areNames, areSpelt *bool) bool {
	*list = EdgeList{list.Ends[:0], list.Names[:0], list.Weights[:0], list.Spellings[:0], list.SpellingLines[:0]}
	names, spellings := newDictionary(r.job), newDictionary(r.job)
	positionIn := func(d *dictionary, texts *[]byte, text []byte) (position int64, isNew bool) {
		number, isNew := d.number(text, d.hash(text))
		if isNew {
			checkName(r.firstLine, text)
			*texts = appendName(job, *texts, text)
		}
		return int64(number), isNew
	}
	isPlain := layout.Columns == 2 && layout.Source == 0 && !*areNames && layout.Weight < 0
	for {
		if isPlain {
			list.Ends = r.plainPairs(list.Ends)
		}
		if !r.next() {
			return true
		}
		ends := layout.ends(r)
		if string(ends[0]) == layout.Header[0] && string(ends[1]) == layout.Header[1] {
			continue
		}
		for _, end := range ends {
			var id int64
			var ok bool
			if *areNames {
				id, _ = positionIn(names, &list.Names, end)
			} else if id, ok = plainInteger(end); !ok {
				*areNames = true
				return false
			}
			list.Ends = append(list.Ends, id)
		}
		if layout.Weight < 0 {
			continue
		}
		if *areSpelt {
			position, isNew := positionIn(spellings, &list.Spellings, r.fields[layout.Weight])
			if list.Weights = append(list.Weights, float64(position)); isNew {
				list.SpellingLines = work.Append(job, list.SpellingLines, int64(r.firstLine))
			}
		} else if weight, err := strconv.ParseFloat(string(r.fields[layout.Weight]), 64); err == nil {
			list.Weights = append(list.Weights, weight)
		} else {
			*areSpelt = true
			return false
		}
	}
}

// ends checks the latest row's shape, and returns its source and target.
func (l *Layout) ends(r *rowScanner) [2][]byte {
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
	return [2][]byte{r.fields[l.Source], r.fields[l.Target]}
}

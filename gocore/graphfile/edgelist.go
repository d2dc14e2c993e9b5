package graphfile

import (
	"cliquecd/gocore/work"
)

// Layout says where the parts of an edge list are. Columns count from 0.
type Layout struct {
	// SkipLines is the number of lines before the edges, such as a header.
	SkipLines int `json:"skip_lines"`
	// Columns is the number of fields that every row must have.
	Columns int `json:"columns"`
	Source  int `json:"source"`
	Target  int `json:"target"`
	// Weight is negative if there is none.
	Weight int `json:"weight"`
	// TabsOnly lets fields hold spaces.
	TabsOnly bool `json:"tabs_only"`
}

// EdgeList is the rows of an edge list.
type EdgeList struct {
	// Ends holds each row's source and then its target. They are the ids themselves if all are
	// plain integers, and else positions in Names.
	Ends []int64
	// Names holds the distinct ids in order of appearance, each ended by \n. It is nil for integers.
	Names []byte
	// Weights is nil if the layout has none.
	Weights []float64
}

// ReadEdgeList reads rows of fields that are separated by blanks. It skips empty lines and those
// that start with # or %, and a comment that starts with # after the last column.
func ReadEdgeList(job *work.Job, text []byte, layout Layout) (list EdgeList, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if min(layout.Source, layout.Target) < 0 || layout.Source == layout.Target ||
		max(layout.Source, layout.Target, layout.Weight) >= layout.Columns {
		return list, work.InputErrorf("source, target and weight must be different columns below %d", layout.Columns)
	}
	s := newScanner(job, text, layout.TabsOnly)
	rows := s.lineCount()
	list.Ends = work.Make[int64](job, 2*rows)
	if layout.Weight >= 0 {
		list.Weights = work.Make[float64](job, rows)
	}
	if list.read(s, layout, plainInteger) {
		return list, nil
	}

	const bytesPerMapEntry = 64
	positions := map[string]int64{}
	list.read(newScanner(job, text, layout.TabsOnly), layout, func(name []byte) (int64, bool) {
		position, seen := positions[string(name)]
		if !seen {
			scratch.Reserve(bytesPerMapEntry + int64(len(name)))
			position = int64(len(positions))
			positions[string(name)] = position
			list.Names = append(append(work.Grow(job, list.Names, len(name)+1), name...), '\n')
		}
		return position, true
	})
	return list, nil
}

// read fills Ends and Weights, unless identify refuses an id.
func (list *EdgeList) read(s *scanner, layout Layout, identify func(id []byte) (int64, bool)) bool {
	list.Ends, list.Weights = list.Ends[:0], list.Weights[:0]
	for ; !s.atEnd(); s.nextLine() {
		if first := s.peek(); s.line <= layout.SkipLines || first == '\n' || first == '#' || first == '%' {
			continue
		}
		var source, target int64
		ok := true
		for column := 0; column < layout.Columns && ok; column++ {
			field := s.field()
			if field == nil {
				s.fail("found %d of the %d fields that the first row has", column, layout.Columns)
			}
			switch column {
			case layout.Source:
				source, ok = identify(field)
			case layout.Target:
				target, ok = identify(field)
			}
			if column == layout.Weight {
				list.Weights = append(list.Weights, s.weight(field, "; pass weight=None to ignore that column"))
			}
		}
		if !ok {
			return false
		}
		if next := s.peek(); next != '\n' && next != '#' {
			s.fail("found more than the %d fields that the first row has", layout.Columns)
		}
		list.Ends = append(list.Ends, source, target)
	}
	return true
}

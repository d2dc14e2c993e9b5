package graphfile

import (
	"strings"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// DIMACS is the rows of a DIMACS file. The file's node 1 is node 0.
type DIMACS struct {
	graph.Edges
	// HasArcs is true of a shortest-path problem, whose lines start with a.
	HasArcs bool
}

// ReadDIMACS builds the graph of ReadDIMACSRows. If every row has a mirror, each pair of them counts once.
func ReadDIMACS(job *work.Job, text []byte) (_ *graph.Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	return work.Must(graph.FromEdges(job, work.Must(ReadDIMACSRows(scratch, text)).Edges)).Graph, nil
}

// ReadDIMACSRows reads a line "p edge nodes edges" and then a line "e u v [weight]" for each edge, or
// "p sp nodes arcs" and lines "a u v weight". Lines that start with c are comments, and the node weights
// of n lines are skipped.
func ReadDIMACSRows(job *work.Job, text []byte) (_ DIMACS, err error) {
	kept := job.Scratch()
	defer kept.Close(&err)
	s := newScanner(job, text)
	edges := graph.Edges{Nodes: -1, MirrorsCountOnce: true}
	promised, rowMark := int64(0), "e"
	for ; !s.atEnd(); s.nextLine() {
		if first := s.peek(); first == 'c' || first == 'C' || first == '\n' {
			continue
		}
		switch kind := strings.ToLower(string(s.field())); {
		case kind == "p" && edges.Nodes < 0:
			if strings.EqualFold(string(s.field()), "sp") {
				rowMark = "a"
			}
			var nodes int64
			nodes, promised = s.sizes(unlistedNodes)
			edges.Nodes = int(nodes)
		case edges.Nodes < 0:
			s.fail(`the line "p edge nodes edges" must come before %.40q`, kind)
		case kind == rowMark:
			readDIMACSEdge(kept, s, &edges)
		case kind != "n":
			s.fail("after the p line, lines must start with %s, n or c, not %.40q", rowMark, kind)
		}
	}
	if edges.Nodes < 0 {
		return DIMACS{}, work.InputErrorf(`there is no line "p edge nodes edges"`)
	}
	// Of the files that list each edge in both directions, some promise the lines and some the edges.
	if rows := int64(len(edges.Sources)); rows != promised && (rows != 2*promised || !isMirrored(job, edges)) {
		return DIMACS{}, work.InputErrorf("the header promises %d edges, but the file lists %d", promised, rows)
	}
	job.Adopt(kept)
	return DIMACS{edges, rowMark == "a"}, nil
}

func isMirrored(job *work.Job, edges graph.Edges) (isSo bool) {
	job.Subtask(func(sub *work.Job) { isSo = work.Must(graph.FromEdges(sub, edges)).Unmirrored == nil })
	return isSo
}

func readDIMACSEdge(job *work.Job, s *scanner, edges *graph.Edges) {
	edges.Sources = work.Append(job, edges.Sources, s.node(s.field(), "end", edges.Nodes))
	edges.Targets = work.Append(job, edges.Targets, s.node(s.field(), "end", edges.Nodes))
	if field := s.field(); field != nil {
		edges.Weights = work.Append(job, edges.Weights, s.weight(field))
	}
	if s.field() != nil {
		s.fail("an edge has more than two ends and a weight")
	}
	if edges.Weights != nil && len(edges.Weights) != len(edges.Sources) {
		s.fail("some edges have a weight, and some have none")
	}
}

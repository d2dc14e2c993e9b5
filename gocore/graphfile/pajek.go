package graphfile

import (
	"bytes"
	"strings"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Pajek is the network in a Pajek file. The file's node 1 is node 0.
type Pajek struct {
	graph.Edges
	// Labels holds each node's label, ended by a zero byte. It is empty unless every node has one.
	Labels     []byte
	IsDirected bool
}

type pajekReader struct {
	*scanner
	Pajek
	labels     [][]byte
	hasWeights bool
	// cells counts the entries of a matrix so far.
	cells int64
}

// ReadPajek reads *Vertices, and then any *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix. It skips what
// describes the drawing, and the partitions and vectors of a project file.
func ReadPajek(job *work.Job, text []byte) (_ Pajek, err error) {
	defer job.Scratch().Close(&err)
	r := pajekReader{scanner: newScanner(job, text)}
	r.Nodes = -1
	section := ""
	for ; !r.atEnd(); r.nextLine() {
		switch first := r.peek(); first {
		case '\n', '%', '#':
		case '*':
			r.checkMatrix()
			section = r.enter(section)
		default:
			r.readLine(section)
		}
	}
	if r.checkMatrix(); r.Nodes < 0 {
		return Pajek{}, work.InputErrorf("there is no line *Vertices")
	}
	if !r.hasWeights {
		r.Weights = nil
	}
	for _, label := range r.labels {
		if label == nil {
			r.Labels = nil
			break
		}
		r.Labels = appendName(job, r.Labels, label)
	}
	return r.Pajek, nil
}

const skipped = "skipped"

func (r *pajekReader) enter(previous string) string {
	switch section := strings.ToLower(string(r.field())); section {
	case "*network":
		if r.Nodes >= 0 {
			r.fail("a second network starts here, and a file may hold only one")
		}
		return ""
	case "*vertices":
		if previous == skipped {
			return skipped
		}
		if r.Nodes >= 0 {
			r.fail("*Vertices comes a second time")
		}
		r.Nodes = r.nodeCount(r.field(), unlistedNodes)
		return section
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
		if r.Nodes < 0 {
			r.fail("*Vertices must come before %s", section)
		}
		return section
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		return skipped
	default:
		r.fail("%.40q is not a section of a Pajek file", section)
		return ""
	}
}

func (r *pajekReader) readLine(section string) {
	switch section {
	case "":
		r.fail("*Vertices must come before %.40q", r.field())
	case "*vertices":
		if r.labels == nil {
			r.labels = work.Make[[]byte](r.job, r.Nodes)
		}
		v := r.node(r.field(), "vertex", r.Nodes)
		r.labels[v] = r.field()
		checkName(r.line, r.labels[v])
	case "*edges", "*arcs":
		source, target, weight := r.node(r.field(), "end", r.Nodes), r.node(r.field(), "end", r.Nodes), 1.0
		// What describes the drawing starts with a letter.
		if field := r.field(); len(field) > 0 && (field[0] < 'A' || bytes.EqualFold(field, []byte("nan")) || bytes.EqualFold(field, []byte("inf"))) {
			weight, r.hasWeights = r.weight(field), true
		}
		r.add(source, target, weight, section == "*arcs")
	case "*edgeslist", "*arcslist":
		source := r.node(r.field(), "end", r.Nodes)
		for field := r.field(); field != nil; field = r.field() {
			r.add(source, r.node(field, "end", r.Nodes), 1, section == "*arcslist")
		}
	case "*matrix":
		for n, field := int64(r.Nodes), r.field(); field != nil; field = r.field() {
			if r.cells == n*n {
				r.fail("the matrix has more than %d by %d entries", n, n)
			}
			if weight := r.weight(field); weight != 0 {
				r.add(int32(r.cells/n), int32(r.cells%n), weight, false)
				r.hasWeights = r.hasWeights || weight != 1
			}
			r.cells++
		}
	}
}

func (r *pajekReader) checkMatrix() {
	if n := int64(r.Nodes); r.cells > 0 && r.cells != n*n {
		r.fail("the matrix ends after %d of its %d by %d entries", r.cells, n, n)
	}
	r.cells = 0
}

func (r *pajekReader) add(source, target int32, weight float64, isArc bool) {
	r.Sources, r.Targets = work.Append(r.job, r.Sources, source), work.Append(r.job, r.Targets, target)
	r.Weights, r.IsDirected = work.Append(r.job, r.Weights, weight), r.IsDirected || isArc
}

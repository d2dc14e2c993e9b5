package graphfile

import (
	"bytes"
	"cmp"
	"strings"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Pajek is the network in a Pajek file. The file's first node is node 0.
type Pajek struct {
	graph.Edges
	// Labels holds each node's label, ended by a zero byte. It is empty unless every node has one.
	Labels     []byte
	IsDirected bool
	// AreArcs runs beside Sources, with 1 for an arc or an entry of a square matrix, and 0 for an edge.
	AreArcs []uint8
	// HasSquareMatrix is true if some rows are the entries of an adjacency matrix.
	HasSquareMatrix bool
	// CountsFromZero is true if the file numbers its nodes from 0, as Infomap's may, and not from 1.
	CountsFromZero bool
}

type pajekReader struct {
	*scanner
	Pajek
	labels     [][]byte
	hasWeights bool
	// cells counts the entries of a matrix so far.
	cells int64
	// firstMode is the number of nodes on the first side of a two-mode network, or else 0.
	firstMode int64
}

// ReadPajek reads *Vertices, and then any *Edges, *Links, *Arcs, *Edgeslist, *Arcslist or *Matrix. It skips
// what describes the drawing, and the partitions and vectors of a project file.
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
		r.readSizes()
		return section
	case "*edges", "*links", "*arcs", "*edgeslist", "*arcslist", "*matrix":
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
		v := r.vertex(r.field(), "vertex")
		r.labels[v] = r.field()
		checkName(r.line, r.labels[v])
	case "*edges", "*links", "*arcs":
		source, target, weight := r.vertex(r.field(), "end"), r.vertex(r.field(), "end"), 1.0
		// What describes the drawing starts with a letter.
		if field := r.field(); len(field) > 0 && (field[0] < 'A' || bytes.EqualFold(field, []byte("nan")) || bytes.EqualFold(field, []byte("inf"))) {
			weight, r.hasWeights = r.weight(field), true
		}
		r.add(source, target, weight, section == "*arcs")
		r.IsDirected = r.IsDirected || section == "*arcs"
	case "*edgeslist", "*arcslist":
		source := r.vertex(r.field(), "end")
		for field := r.field(); field != nil; field = r.field() {
			r.add(source, r.vertex(field, "end"), 1, section == "*arcslist")
			r.IsDirected = r.IsDirected || section == "*arcslist"
		}
	case "*matrix":
		r.readMatrixLine()
	}
}

// readSizes reads the rest of the line *Vertices. Without a count, the lines below it give one.
func (r *pajekReader) readSizes() {
	count, firstMode := r.field(), r.field()
	listed := 0
	below := *r.scanner
	below.reported = len(below.text) // looking ahead is no progress
	for below.nextLine(); !below.atEnd() && below.peek() != '*' && (count == nil || listed == 0); below.nextLine() {
		r.job.Check()
		if first := below.peek(); first != '\n' && first != '%' && first != '#' {
			r.CountsFromZero = r.CountsFromZero || listed == 0 && string(below.field()) == "0"
			listed++
		}
	}
	r.Nodes = listed
	if count != nil || listed == 0 {
		r.Nodes = r.nodeCount(count, unlistedNodes)
	}
	if size, ok := plainInteger(firstMode); ok && 0 < size && size < int64(r.Nodes) {
		r.firstMode = size
	}
}

func (r *pajekReader) vertex(field []byte, role string) int32 {
	if !r.CountsFromZero {
		return r.node(field, role, r.Nodes)
	}
	number := r.count(field, "the "+role)
	if number >= int64(r.Nodes) {
		r.fail("the %s %d is not among the nodes 0 to %d", role, number, r.Nodes-1)
	}
	return int32(number)
}

// matrixShape has a row for each node of the first mode and a column for each of the second, if there are two.
func (r *pajekReader) matrixShape() (rows, columns int64) {
	n := int64(r.Nodes)
	return cmp.Or(r.firstMode, n), n - r.firstMode
}

func (r *pajekReader) readMatrixLine() {
	rows, columns := r.matrixShape()
	isSquare := r.firstMode == 0
	r.HasSquareMatrix = isSquare
	for field := r.field(); field != nil; field = r.field() {
		if r.cells == rows*columns {
			r.fail("the matrix has more than %d by %d entries", rows, columns)
		}
		if weight := r.weight(field); weight != 0 {
			r.add(int32(r.cells/columns), int32(r.firstMode+r.cells%columns), weight, isSquare)
			r.hasWeights = r.hasWeights || weight != 1
		}
		r.cells++
	}
}

func (r *pajekReader) checkMatrix() {
	if rows, columns := r.matrixShape(); r.cells > 0 && r.cells != rows*columns {
		r.fail("the matrix ends after %d of its %d by %d entries", r.cells, rows, columns)
	}
	r.cells = 0
}

func (r *pajekReader) add(source, target int32, weight float64, isArc bool) {
	r.Sources, r.Targets = work.Append(r.job, r.Sources, source), work.Append(r.job, r.Targets, target)
	r.Weights, r.AreArcs = work.Append(r.job, r.Weights, weight), work.Append(r.job, r.AreArcs, 0)
	if isArc {
		r.AreArcs[len(r.AreArcs)-1] = 1
	}
}

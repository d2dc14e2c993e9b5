package graphfile

import (
	"bytes"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestReadersKeepOnlyTheirResultAndObeyTheirJob(t *testing.T) {
	// One weighted edge takes three offsets, and a neighbour and a weight at each end.
	readEdge := func(read func(*work.Job, []byte) (*graph.Graph, error), text string) func(*work.Job) (int, error) {
		return func(job *work.Job) (int, error) {
			_, err := read(job, []byte(text))
			return 3*8 + 2*(4+8), err
		}
	}
	for name, method := range map[string]func(*work.Job) (int, error){
		"METIS":  readEdge(ReadMETIS, "2 1 1\n2 5\n1 5"),
		"DIMACS": readEdge(ReadDIMACS, "p edge 2 1\ne 1 2 5"),
		"Pajek": func(job *work.Job) (int, error) {
			_, err := ReadPajek(job, []byte("*Vertices 2\n*Edges\n1 2 5"))
			return 4 + 4 + 8 + 1, err
		},
		"DIMACS rows": func(job *work.Job) (int, error) {
			_, err := ReadDIMACSRows(job, []byte("p sp 2 1\na 1 2 5"))
			return 4 + 4 + 8, err
		},
		"rows": func(job *work.Job) (int, error) {
			rows, err := ReadRows(job, []byte("a b\nc"), Dialect{}, 0)
			return cap(rows.Fields) + 8*(cap(rows.Widths)+cap(rows.Lines)), err
		},
		"edge list": func(job *work.Job) (int, error) {
			list, err := ReadEdgeList(job, []byte("a b x\r\nb c y\rc d x\nd e x"), Layout{Columns: 3, Target: 1, Weight: 2})
			return 4*(8+8+8) + cap(list.Names) + cap(list.Spellings) + 8*cap(list.SpellingLines), err
		},
		"names": func(job *work.Job) (int, error) {
			numbers, names, err := NumberNames(job, []byte("b\x00a\x00b\x00"))
			return 4*len(numbers) + len(names), err
		},
	} {
		if err := testgraph.VerifyMethodObeysJob(method); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestReadersReportProgress(t *testing.T) {
	job := testgraph.Job()
	work.Must(ReadRows(job, bytes.Repeat([]byte("123 456\n"), 20_000), Dialect{}, 0))
	// A report follows each line that ends over 64 KiB after the last report.
	if got := testgraph.UncappedProgress(job); got != "reading 131088/160000" {
		t.Errorf("got %s", got)
	}
	_, _, err := NumberNames(job, make([]byte, 70))
	if got := testgraph.UncappedProgress(job); got != "numbering names 70/70" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

package graphfile

import (
	"bytes"
	"errors"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// FuzzReaders holds that any text gives a well-formed result or an input error, never a panic.
func FuzzReaders(f *testing.F) {
	for _, seed := range []string{
		"", "1 2\r\n2 3 # c\r", "a\t\"b c\"\t0.5\n", "\"a", "3 2\n2\n1 3\n2\n", "% c\n2 1 11 2\n1 1 2 5\n1 1 1 5\n",
		"a,\"b\"\"\n\" ,\"0,5\"\n,,\n", "*Vertices 2\n1 \"a\"\n2 b\n*Arcs\n1 2 3\n*Edgeslist\n1 2 2\n*Matrix\n0 1\n1 0\n",
		"p sp 3 2\na 1 2 3\na 2 1 3\n", "*Vertices\n0 a\n1 b\n*Links\n0 1\n", "*Vertices 3 1\n*Matrix\n1 2\n",
		"c x\np edge 3 2\nn 1 5\ne 1 2 3\ne 3 3 1\n", "9999999999 1\n", "1 0 111 99999999999\n1\n", "-9223372036854775808 9223372036854775808\n",
	} {
		f.Add([]byte(seed), uint8(0))
		f.Add([]byte(seed), uint8(11))
	}
	f.Fuzz(func(t *testing.T, text []byte, flags uint8) {
		job := work.New(work.Limits{})
		for _, read := range []func(*work.Job, []byte) (*graph.Graph, error){ReadMETIS, ReadDIMACS} {
			g, err := read(job, text)
			if errors.Is(err, work.ErrInput) {
				continue
			}
			if err := work.Must(g, err).Validate(job); err != nil {
				t.Fatal(err)
			}
		}
		if p, err := ReadPajek(job, text); !errors.Is(err, work.ErrInput) {
			work.Must(graph.FromEdges(job, work.Must(p, err).Edges))
		}

		layout := Layout{Columns: 2, Target: 1, Weight: -1}
		layout.Delimiter, layout.Hashtags = []string{"", "\t", ",", ";"}[flags>>2&3], flags&1 != 0
		for sample := range 2 {
			rows, err := ReadRows(job, text, layout.Dialect, 5*sample)
			fields := int64(0)
			for _, width := range rows.Widths {
				fields += width
			}
			if !errors.Is(err, work.ErrInput) && (err != nil || fields != int64(bytes.Count(rows.Fields, []byte{0}))) {
				t.Fatal(rows, err)
			}
		}
		if flags&2 != 0 {
			layout.Columns, layout.Weight = 3, 2
		}
		list, err := ReadEdgeList(job, text, layout)
		if err != nil && !errors.Is(err, work.ErrInput) {
			t.Fatal(err)
		}
		if err == nil && layout.Weight >= 0 && len(list.Ends) != 2*len(list.Weights) {
			t.Fatalf("%d ends for %d weights", len(list.Ends), len(list.Weights))
		}
	})
}

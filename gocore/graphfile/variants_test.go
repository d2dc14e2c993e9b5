package graphfile

import (
	"fmt"
	"strings"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestTheVariantsOfPajek(t *testing.T) {
	for text, want := range map[string]string{
		"*Vertices\n1 a\n% note\n\n2 b\n*Links\n2 1\n": "2 nodes [1]>[0] arcs [0] square false zero false",
		"*Vertices 3\n0 a\n*Edges\n0 2\n*Arcs\n1 0\n":  "3 nodes [0 1]>[2 0] arcs [0 1] square false zero true",
		"*Vertices 5 2\n*Matrix\n1 0 1\n0 1 0\n":       "5 nodes [0 0 1]>[2 4 3] arcs [0 0 0] square false zero false",
		"*Vertices 2 2\n*Matrix\n0 1\n0 0\n":           "2 nodes [0]>[1] arcs [1] square true zero false",
		"*Vertices 2\n*Edges\n0 1\n":                   "line 3: the end 0 is not among the nodes 1 to 2",
		"*Vertices 2\n0 a\n*Edges\n0 2\n":              "line 4: the end 2 is not among the nodes 0 to 1",
		"*Vertices 3 1\n*Matrix\n1 1 1\n":              "line 3: the matrix has more than 1 by 2 entries",
		"*Vertices 3 1\n*Matrix\n1\n":                  "line 4: the matrix ends after 1 of its 1 by 2 entries",
		"*Vertices\n*Edges\n":                          "line 1: the header's number of nodes is missing",
	} {
		p, err := ReadPajek(testgraph.Job(), []byte(text))
		got := fmt.Sprintf("%d nodes %v>%v arcs %v square %v zero %v", p.Nodes, p.Sources, p.Targets, p.AreArcs, p.HasSquareMatrix, p.CountsFromZero)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

func TestAShortestPathProblemHasArcs(t *testing.T) {
	d, err := ReadDIMACSRows(testgraph.Job(), []byte("c roads\np sp 3 2\na 1 2 7\nc more\na 3 2 9\n"))
	if got := fmt.Sprint(d.Nodes, d.Sources, d.Targets, d.Weights, d.HasArcs, err); got != "3 [0 2] [1 1] [7 9] true <nil>" {
		t.Error(got)
	}
	if _, err = ReadDIMACSRows(testgraph.Job(), []byte("p sp 2 1\ne 1 2\n")); err == nil || !strings.Contains(err.Error(), "start with a, n or c") {
		t.Error(err)
	}
}

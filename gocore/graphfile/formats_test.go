package graphfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// outcome is a result as text, or the message of an input error.
func outcome(result string, err error) string {
	switch {
	case err == nil:
		return strings.ReplaceAll(result, "\x00", "|")
	case errors.Is(err, work.ErrInput):
		return err.Error()
	}
	return "an error of another kind: " + err.Error()
}

// edgeText writes a graph as its number of nodes, and each edge with any weight.
func edgeText(g *graph.Graph, err error) string {
	if err != nil {
		return outcome("", err)
	}
	text := fmt.Sprintf("%d:", g.NodeCount())
	add := func(u, v int32, weights []float64, at int) {
		text += fmt.Sprintf(" %d-%d", u, v)
		if weights != nil {
			text += fmt.Sprintf("=%v", weights[at])
		}
	}
	for u := range int32(g.NodeCount()) {
		for i, v := range g.Adjacent(u) {
			if u < v {
				add(u, v, g.Weights, int(g.Offsets[u])+i)
			}
		}
	}
	for i, v := range g.Loops {
		add(v, v, g.LoopWeights, i)
	}
	return text
}

// checkReadings reads each text with each kind of line end.
func checkReadings(t *testing.T, read func(text []byte) string, wants map[string]string) {
	t.Helper()
	for text, want := range wants {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			text := strings.ReplaceAll(text, "\n", lineEnd)
			if got := read([]byte(text)); got != want {
				t.Errorf("%q\n got %s\nwant %s", text, got, want)
			}
		}
	}
}

func TestMETISFilesGiveTheirGraphOrTheirFault(t *testing.T) {
	checkReadings(t, func(text []byte) string { return edgeText(ReadMETIS(testgraph.Job(), text)) }, map[string]string{
		"% c\n\n3 2\n2\n% c\n1\t3\n 02 \n\n\n": "3: 0-1 1-2",
		"4 1\n\n3\n2":                          "4: 1-2",
		"0 0":                                  "0:",
		"65543 0":                              "65543:",
		"2 1 1\n2 0.5\n1 0.5":                  "2: 0-1=0.5",
		"2 1 1\n2 1e999\n1 1e999":              "2: 0-1=+Inf",
		"2 1 10\n9 2\n0 1":                     "2: 0-1",
		"2 1 10 0\n9 2\n9 1":                   "2: 0-1",
		"2 1 100 3\n9 2\n9 1":                  "2: 0-1",
		"2 1 111 2\n9 8 7 2 5\n9 8 7 1 5":      "2: 0-1=5",
		"2 1\n1 2\n1 2":                        "2: 0-1 0-0 1-1",
		"2 3\n1 2\n1 2":                        "2: 0-1 0-0 1-1",

		"":                     "line 1: the header's number of nodes is missing",
		"3":                    "line 1: the header's number of edges is missing",
		"-1 0":                 `line 1: the header's number of nodes must be a whole number, not "-1"`,
		"65544 0":              "line 1: the header promises 65544 nodes, too many for a file of 7 bytes",
		"2 4":                  "line 1: the header promises 4 edges, too many for a file of 3 bytes",
		"2 3":                  "the header promises 3 edges, each listed from both ends, but 0 lines list 0 ends",
		"2 0\n2\n1":            "the header promises 0 edges, each listed from both ends, but 2 lines list 2 ends",
		"2 4\n1 2\n1 2":        "the header promises 4 edges, each listed from both ends, but 2 lines list 4 ends",
		"2 1\n2":               "the header promises 1 edges, each listed from both ends, but 1 lines list 1 ends",
		"2 1 2":                `line 1: the header's format code "2" is not up to three digits of 0 or 1`,
		"2 1 0001":             `line 1: the header's format code "0001" is not up to three digits of 0 or 1`,
		"2 1 1 1 1":            "line 1: the header has more than four fields",
		"2 1\n2\n1\n\n1":       "line 5: the header promises 2 nodes, but there are more lines",
		"2 1\n3":               "line 2: the neighbour 3 is not among the nodes 1 to 2",
		"2 1\n0":               "line 2: the neighbour 0 is not among the nodes 1 to 2",
		"2 1\n2x":              `line 2: the neighbour must be a whole number, not "2x"`,
		"2 1 1\n2":             "line 2: the neighbour 2 has no weight",
		"2 1 1\n2 x":           `line 2: the weight "x" is not a number`,
		"2 1 10\n\n1":          "line 2: a node's size or weight is missing",
		"3 1 1\n\n3 1\n2 2":    "the lines of nodes 2 and 3 disagree about the edge between them",
		"2 1\n\"2\"x\n\"1\"\n": "line 2: text follows a closing double quote",
	})
}

func TestDIMACSFilesGiveTheirGraphOrTheirFault(t *testing.T) {
	checkReadings(t, func(text []byte) string { return edgeText(ReadDIMACS(testgraph.Job(), text)) }, map[string]string{
		"c x\nC y\n\np edge 4 2\nn 1 5\ne 01 2\nE 3 3\n": "4: 0-1 2-2",
		"p edge 0 0\nn 1 1":             "0:",
		"P col 2 1\ne 1 2 3\ne 2 1 3":   "2: 0-1=3",
		"p edge 2 2\ne 1 2 3\ne 2 1 3":  "2: 0-1=3",
		"p edge 2 2\ne 1 2 3\ne 1 2 .5": "2: 0-1=3.5",

		"c x":                        `there is no line "p edge nodes edges"`,
		"e 1 2":                      `line 1: the line "p edge nodes edges" must come before "e"`,
		"p edge 0 0\np edge 1 0":     `line 2: after the p line, lines must start with e, n or c, not "p"`,
		"p edge 16777234 0":          "line 1: the header promises 16777234 nodes, too many for a file of 17 bytes",
		"p edge 2 1\ne 1":            "line 2: the end is missing",
		"p edge 2 1\ne 1 2 3 4":      "line 2: an edge has more than two ends and a weight",
		"p edge 2 2\ne 1 2\ne 2 1 3": "line 3: some edges have a weight, and some have none",
		"p edge 2 2\ne 1 2 3\ne 2 1": "line 3: some edges have a weight, and some have none",
		"p edge 3 1\ne 1 2\ne 2 3":   "the header promises 1 edges, but the file lists 2",
		"p edge 3 3\ne 1 2\ne 2 1":   "the header promises 3 edges, but the file lists 2",
	})
}

func TestPajekFilesGiveTheirNetworkOrTheirFault(t *testing.T) {
	checkReadings(t, func(text []byte) string {
		p, err := ReadPajek(testgraph.Job(), text)
		return outcome(fmt.Sprintf("%d %v %v %v [%s] %v", p.Nodes, p.Sources, p.Targets, p.Weights, p.Labels, p.IsDirected), err)
	}, map[string]string{
		"*Network n\n% c\n# c\n\n*Vertices 2\n2 \"b c\" 0.1\n1 a\n*Edges\n1 2 c Red": "2 [0] [1] [] [a|b c|] false",
		"*Vertices 1\n*Partition p\n*Vertices 1\n5\n*Vector v\n*Vertices 1\n0.5":     "1 [] [] [] [] false",

		"*vertices 0\n*edges":                              "0 [] [] [] [] false",
		"*Vertices 3\n1 a\n3 c":                            "3 [] [] [] [] false",
		"*Vertices 3\n*Arcs\n1 2 3\n*Edges\n3 1\n1 3 A":    "3 [0 2 0] [1 0 2] [3 1 1] [] true",
		"*Vertices 2\n*Edges\n1 2 NaN\n2 1 Inf\n2 2 -1":    "2 [0 1 1] [1 0 1] [NaN +Inf -1] [] false",
		"*Vertices 3\n*Edgeslist\n1 2 3\n2\n*Edges\n2 3 5": "3 [0 0 1] [1 2 2] [1 1 5] [] false",
		"*Vertices 3\n*Arcslist\n3 1":                      "3 [2] [0] [] [] true",
		"*Vertices 2\n*Matrix\n0 1 0\n1":                   "2 [0 1] [1 1] [] [] false",
		"*Vertices 3\n*Matrix\n0 2 0\n0 0 0\n1 0 0":        "3 [0 2] [1 0] [2 1] [] false",
		"*Vertices 1\n*Matrix\n2\n*Matrix\n3":              "1 [0 0] [0 0] [2 3] [] false",

		"":                                "there is no line *Vertices",
		"1 2":                             `line 1: *Vertices must come before "1"`,
		"*Network\n1 2":                   `line 2: *Vertices must come before "1"`,
		"*Arcs":                           "line 1: *Vertices must come before *arcs",
		"*Other":                          `line 1: "*other" is not a section of a Pajek file`,
		"*Vertices 0\n*Network":           "line 2: a second network starts here, and a file may hold only one",
		"*Vertices 0\n*Vertices 1":        "line 2: *Vertices comes a second time",
		"*Vertices 1\n2 a":                "line 2: the vertex 2 is not among the nodes 1 to 1",
		"*Vertices 1\n*Matrix\n0 0":       "line 3: the matrix has more than 1 by 1 entries",
		"*Vertices 2\n*Matrix\n0\n*Edges": "line 4: the matrix ends after 1 of its 2 by 2 entries",
		"*Vertices 2\n*Matrix\n0 0 0":     "line 4: the matrix ends after 3 of its 2 by 2 entries",
	})
}

package graphfile

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/work"
)

func readInPieces(text string, layout Layout, length int) (NumberedEdges, error) {
	defer func(usual int) { pieceBytes = usual }(pieceBytes)
	pieceBytes = length
	return ReadNumberedEdges(work.New(work.Limits{Threads: 3}), []byte(text), layout)
}

func TestWhereTheTextIsCutChangesNoResultAndNoError(t *testing.T) {
	field := rapid.SampledFrom([]string{"1", "2", "30", "30", "7", "-4", "99999999999", "a", "0.5", `"x"`, "\"1,2,3\n4,5,6\n\"", "\"\r\n#\"\"\n\""})
	damage := rapid.SampledFrom([]string{"\n", "# \"\n", `"`, ",", "\x00", "s,t,w\n"})
	rapid.Check(t, func(t *rapid.T) {
		layout := Layout{Dialect: Dialect{Delimiter: ",", SkipLines: rapid.IntRange(0, 1).Draw(t, "skip")}, Target: 1, Header: [2]string{"s", "t"}}
		layout.Columns = rapid.IntRange(2, 3).Draw(t, "columns")
		layout.Weight = []int{-1, 2}[layout.Columns-2]
		lineBreak, text := rapid.SampledFrom([]string{"\n", "\r\n", "\r"}).Draw(t, "break"), ""
		for range rapid.IntRange(0, 12).Draw(t, "rows") {
			if rapid.IntRange(0, 9).Draw(t, "is damaged") == 9 {
				text += damage.Draw(t, "damage")
			}
			text += strings.Join(rapid.SliceOfN(field, layout.Columns, layout.Columns).Draw(t, "row"), ",") + lineBreak
		}
		if rapid.Bool().Draw(t, "is unended") {
			text = strings.TrimSuffix(text, lineBreak)
		}
		want := fmt.Sprint(readInPieces(text, layout, 1000))
		for _, length := range []int{0, 3, 8, 20} {
			if got := fmt.Sprint(readInPieces(text, layout, length)); got != want {
				t.Fatalf("%q in pieces of %d gives %s, and whole %s", text, length, got, want)
			}
		}
	})
}

func TestPiecesReadWhatTheStandardLibraryWrote(t *testing.T) {
	ids := map[string]*rapid.Generator[string]{
		"names":  rapid.StringMatching(`[aé]([a,"\n é]{0,20}b)?`),
		"small":  rapid.Map(rapid.IntRange(0, 300), strconv.Itoa),
		"sparse": rapid.Map(rapid.Int64(), func(id int64) string { return strconv.FormatInt(id, 10) }),
	}
	for kind, id := range ids {
		rapid.Check(t, func(t *rapid.T) {
			rows := rapid.SliceOfN(rapid.SliceOfN(id, 2, 2), 1, 60).Draw(t, "rows")
			var text strings.Builder
			if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
				t.Fatal(err)
			}
			layout := Layout{Dialect: Dialect{Delimiter: ","}, Columns: 2, Target: 1, Weight: -1}
			edges := work.Must(readInPieces(text.String(), layout, rapid.IntRange(0, 90).Draw(t, "length")))
			nodes := strings.Split(strings.TrimSuffix(string(edges.Names), "\x00"), "\x00")
			isSorted := slices.IsSorted(nodes)
			if kind != "names" {
				nodes, isSorted = strings.Fields(strings.Trim(fmt.Sprint(edges.Integers), "[]")), slices.IsSorted(edges.Integers)
			}
			distinct := slices.Compact(slices.Sorted(slices.Values(slices.Concat(rows...))))
			if !isSorted || len(nodes) != len(distinct) || len(edges.Sources) != len(rows) {
				t.Fatalf("the nodes are %q, in %d rows", nodes, len(edges.Sources))
			}
			for i, row := range rows {
				if got := []string{nodes[edges.Sources[i]], nodes[edges.Targets[i]]}; !slices.Equal(got, row) {
					t.Fatalf("row %d is %q, not %q", i, got, row)
				}
			}
		})
	}
}

func TestAnErrorNamesItsLineWhereverTheTextIsCut(t *testing.T) {
	layout := Layout{Dialect: Dialect{Delimiter: ",", SkipLines: 1}, Columns: 2, Target: 1, Weight: -1}
	for length := range 40 {
		_, err := readInPieces("s,t\n1,2\r\n\n\"a\nb\",c\n# d\n3,4\n5,\n6,7\n", layout, length)
		if got := fmt.Sprint(err); got != "line 8: the target is empty" {
			t.Errorf("in pieces of %d: %s", length, got)
		}
	}
}

func TestAnEdgeThatEqualsAHeaderOfIntegersIsKept(t *testing.T) {
	layout := Layout{Dialect: Dialect{Delimiter: ",", SkipLines: 1}, Columns: 3, Target: 1, Weight: 2, Header: [2]string{"0", "1"}}
	if edges := work.Must(readInPieces("0,1,2\n0,1,5\n1,2,5\n", layout, 1000)); len(edges.Sources) != 2 {
		t.Errorf("got %v", edges)
	}
}

func TestMoreThreadsNeedLittleMoreMemory(t *testing.T) {
	var text []byte
	for row := range 200_000 {
		text = fmt.Appendf(text, "user%d,user%d\n", row%9973, row%7919)
	}
	for _, threads := range []int{1, 8} {
		job := work.New(work.Limits{Threads: threads})
		work.Must(ReadNumberedEdges(job, text, Layout{Dialect: Dialect{Delimiter: ","}, Columns: 2, Target: 1, Weight: -1}))
		if peak := job.PeakMemory(); peak > 2*int64(len(text)) {
			t.Errorf("%d threads need %d bytes for a text of %d", threads, peak, len(text))
		}
	}
}

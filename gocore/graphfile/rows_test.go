package graphfile

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

// rowReader writes rows as their fields, widths and lines.
func rowReader(dialect Dialect, sample int) func([]byte) string {
	return func(text []byte) string {
		rows, err := ReadRows(testgraph.Job(), text, dialect, sample)
		fields := strings.NewReplacer("\r\n", "/", "\r", "/", "\n", "/").Replace(string(rows.Fields))
		return outcome(fmt.Sprintf("%s %v %v", fields, rows.Widths, rows.Lines), err)
	}
}

// listReader writes an edge list as its ends and names, and then any weights.
func listReader(layout Layout) func([]byte) string {
	return func(text []byte) string {
		list, err := ReadEdgeList(testgraph.Job(), text, layout)
		result := fmt.Sprintf("%v%s", list.Ends, list.Names)
		if list.Weights != nil {
			result += fmt.Sprintf(" %v%s %v", list.Weights, list.Spellings, list.SpellingLines)
		}
		return outcome(result, err)
	}
}

func TestBlanksSeparateFieldsUnlessQuoted(t *testing.T) {
	checkReadings(t, rowReader(Dialect{}, 0), map[string]string{
		"# c\n a \t b\n\n%c\nc\n":     "a|b|c| [2 1] [2 5]",
		"a #b #c\nd e %f":             "a|#b|d|e|%f| [2 3] [1 2]",
		"\"a b\" \"\" \"c\"\"d\"\"\"": `a b||c"d"| [3] [1]`,
		"\"\"\na\x01b c\"":            "a\x01b|c\"| [2] [2]",
		"a\n\"b\nc\"":                 "line 2: a double quote is not closed",
		"\"a\"\"":                     "line 1: a double quote is not closed",
		"\"a\"!":                      "line 1: text follows a closing double quote",
	})
	checkReadings(t, rowReader(Dialect{Hashtags: true}, 0), map[string]string{
		"#a %b #c # d\n# c\n## c\n%% c\n#\n%e\n#": "#a|%b|#c|%e| [3 1] [1 6]",
	})
	checkReadings(t, rowReader(Dialect{SkipLines: 2}, 0), map[string]string{"a\n\"\nb": "b| [1] [3]", "a": " [] []"})
}

func TestADelimiterSeparatesFieldsAsInRFC4180(t *testing.T) {
	checkReadings(t, rowReader(Dialect{Delimiter: ","}, 0), map[string]string{
		" a b ,,c #d,\n,,\n # c\n,e": "a b||c #d|||e| [4 2] [1 4]",
		" \t\"a,\"\"b\" ,\"c\"":      `a,"b|c| [2] [1]`,
		"\"a\n\nb\",c\nd, ":          "a//b|c|d|| [2 2] [1 4]",
		"a\n\"b\" c,d":               "line 2: text follows a closing double quote",
		"a,\"b\nc":                   "line 1: a double quote is not closed",
	})
	checkReadings(t, rowReader(Dialect{Delimiter: "\t"}, 0), map[string]string{"\ta b\t\t \"c\"": "|a b||c| [4] [1]"})
	for _, delimiter := range []string{",,", `"`, " ", "\r", "\n"} {
		checkReadings(t, rowReader(Dialect{Delimiter: delimiter}, 0), map[string]string{"": fmt.Sprintf("%q cannot be a delimiter", delimiter)})
	}
}

func TestASampleIsShortAndForgivesMisplacedQuotes(t *testing.T) {
	checkReadings(t, rowReader(Dialect{}, 3), map[string]string{"\"a\"b\nc\n\"\nd": "c| [0 1 0] [1 2 3]"})
	checkReadings(t, rowReader(Dialect{}, 1), map[string]string{"a\nb": "a| [1] [1]", "\"": " [0] [1]"})
}

func TestRaggedRowsNeedOnlyTheFieldsThatAreUsed(t *testing.T) {
	for _, delimiter := range []string{"", ","} {
		read := listReader(Layout{Dialect: Dialect{Delimiter: delimiter}, Columns: 3, Target: 1, Weight: -1, Ragged: true})
		for text, want := range map[string]string{"1 2\n3 4 x y z\n5 6 7": "[1 2 3 4 5 6]", "1 2 x\n3": "line 2"} {
			if delimiter != "" {
				text = strings.ReplaceAll(text, " ", delimiter)
			}
			if got := read([]byte(text)); !strings.HasPrefix(got, want) {
				t.Errorf("%q gives %q, not %q", text, got, want)
			}
		}
	}
}

func TestIdsAreNumbersOnlyIfAllArePlainIntegers(t *testing.T) {
	checkReadings(t, listReader(Layout{Columns: 2, Target: 1, Weight: -1, Header: [2]string{"from", "to"}}), map[string]string{
		"":                             "[]",
		"19 0\n3\t4\n# c\n5  -6\n7 8":  "[19 0 3 4 5 -6 7 8]",
		"from to\n1 2\nfrom to\n3 4\n": "[1 2 3 4]",
		"from a\na to":                 "[0 1 1 2]from|a|to|",
		"7 8\n8 07\n":                  "[0 1 1 2]7|8|07|",
		"7 8\n8 9:\n":                  "[0 1 1 2]7|8|9:|",
		"9223372036854775807 1\n":      "[9223372036854775807 1]",
		"9223372036854775808 1\n":      "[0 1]9223372036854775808|1|",
		"1 2\n3 4\n5\n":                "line 3: found 1 of the 2 fields that the other rows have",
		"1,2\n":                        "line 1: found 1 of the 2 fields that the other rows have",
		"1 \n":                         "line 1: found 1 of the 2 fields that the other rows have",
		"1 2\n1 2 3\n":                 "line 2: found more than the 2 fields that the other rows have; put a name that holds the separator in double quotes",
		"1 2 \"\"":                     "line 1: found more than the 2 fields that the other rows have; put a name that holds the separator in double quotes",
	})
	checkReadings(t, listReader(Layout{Columns: 2, Source: 1, Weight: -1}), map[string]string{"1 2\n": "[2 1]"})
	checkReadings(t, listReader(Layout{Columns: 3, Target: 1, Weight: -1}), map[string]string{
		"1 2 x\n1 2\n": "line 2: found 2 of the 3 fields that the other rows have",
	})
}

func TestWeightsAreNumbersOnlyIfAllParse(t *testing.T) {
	layout := Layout{Dialect: Dialect{Delimiter: ";"}, Columns: 4, Source: 2, Target: 1, Weight: 0}
	checkReadings(t, listReader(layout), map[string]string{
		"0.5;1;2\n1e3;3;4;x;;":          "[2 1 4 3] [0.5 1000] []",
		"1;a;b\n\n0,5;b;c\n1;a;c\n;a;b": "[0 1 2 0 2 1 0 1]b|a|c| [0 1 0 2]1|0,5|| [1 3 5]",
		"x;1;2\ny;1;a":                  "[0 1 2 1]2|1|a| [0 1]x|y| [1 2]",
		"1;2":                           "line 1: found 2 of the 4 fields that the other rows have",
		"1;2;":                          "line 1: the source is empty",
		"1;;3":                          "line 1: the target is empty",
		"1;2;3;;5;":                     "line 1: found more than the 4 fields that the other rows have; put a name that holds the separator in double quotes",
	})
	layout.SpellWeights = true
	checkReadings(t, listReader(layout), map[string]string{"5;1;2": "[2 1] [0]5| [1]"})
}

func TestColumnsMustBeDifferentAndPresent(t *testing.T) {
	for _, columns := range [][3]int{{-1, 1, 2}, {0, -1, 2}, {1, 1, 2}, {3, 1, 2}, {0, 3, 2}, {0, 1, 3}} {
		read := listReader(Layout{Columns: 3, Source: columns[0], Target: columns[1], Weight: columns[2]})
		checkReadings(t, read, map[string]string{"": "source, target and weight must be different columns below 3"})
	}
}

func TestTheFastPathTakesPlainPairsAndStopsAtAnyOtherLine(t *testing.T) {
	for delimiter, wants := range map[string]map[string]string{
		"":  {"0 19\n99\t4\n5  6\n": "[0 99] [19 4] 3", "1 2": "[] [] 1", "1 100\n": "[] [] 1"},
		",": {"1,2\n3 4\n": "[1] [2] 2", "1\t2\n": "[] [] 1", ",2\n": "[] [] 1", "01,2\n": "[] [] 1"},
	} {
		checkReadings(t, func(text []byte) string {
			r := newRowScanner(testgraph.Job(), text, Dialect{Delimiter: delimiter})
			var sources, targets [4]int32
			count := r.plainPairs(sources[:], targets[:], 99)
			return fmt.Sprint(sources[:count], targets[:count], r.line)
		}, wants)
	}
}

func TestAPlainIntegerIsOneThatPrintsAsItIsSpelt(t *testing.T) {
	for _, text := range []string{
		"", "0", "9", "00", "01", "10", "+1", "-0", "-01", "-12", "-", "1.0", "1/", "1:",
		"999999999999999999", "9999999999999999999", "-9223372036854775808", "-9223372036854775809",
	} {
		want, _ := strconv.ParseInt(text, 10, 64)
		if got, ok := plainInteger([]byte(text)); ok != (fmt.Sprint(want) == text) || ok && got != want {
			t.Errorf("%q gives %d, %v", text, got, ok)
		}
	}
}

package track

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// sequenceOf reads windows that are parted by bars, in which each word is a group of the nodes a to z.
func sequenceOf(text string) Sequence {
	s, groups := Sequence{Nodes: 26, Starts: []int64{0}}, [][]int32{}
	for window := range strings.SplitSeq(text, "|") {
		for word := range strings.FieldsSeq(window) {
			var group []int32
			for _, letter := range word {
				group = append(group, letter-'a')
			}
			groups = append(groups, group)
		}
		s.Starts = append(s.Starts, int64(len(groups)))
	}
	s.Groups = testgraph.CoverAsListed(groups...)
	return s
}

// told lists the numbers, and the events after the first window.
func told(s Sequence) string {
	history := work.Must(Follow(testgraph.Job(), s, 0.3))
	text := fmt.Sprint(history.Numbers)
	for _, e := range history.Events {
		if e.Window > 0 {
			kind := []string{"birth", "death", "growth", "contraction", "merge", "split", "return"}[e.Kind]
			text += strings.TrimSuffix(fmt.Sprintf(", %d %s %d %d", e.Window, kind, e.Community, e.Other), " -1")
		}
	}
	return text
}

func TestEachKindOfEvent(t *testing.T) {
	for windows, want := range map[string]string{
		"abcd cdef abc | abcd cdef abc":  "[0 1 2 0 1 2]",
		"abc def | def xyz":              "[0 1 1 2], 1 death 0, 1 birth 2",
		"abcd | abcde | abcdefg | abcde": "[0 0 0 0], 2 growth 0, 3 contraction 0",
		"abcdefghij | abcdefghijkl":      "[0 0]",
		"abcd efg | abcdefg":             "[0 1 0], 1 merge 0 1",
		"abcdefg | abcd efg":             "[0 0 1], 1 split 0 1",
		"abcdefgh | ab cd ef gh":         "[0 1 2 3 4], 1 split 0 1, 1 split 0 2, 1 split 0 3, 1 split 0 4",
		"abc | | abc":                    "[0 0], 2 return 0",
		"abc | | xyz":                    "[0 1], 1 death 0, 2 birth 1",
		"ab | abcdefghij":                "[0 1], 1 death 0, 1 birth 1",
		"abcd efg | abcdefg | abc defg":  "[0 1 0 0 1], 1 merge 0 1, 2 split 0 1",
		"abc def |" + strings.Repeat("abcdef |", 20) + "def abc": "[0 1" + strings.Repeat(" 0", 20) + " 1 0], 1 merge 0 1, 21 split 0 1",
	} {
		if got := told(sequenceOf(windows)); got != want {
			t.Errorf("%s: got %s, want %s", windows, got, want)
		}
	}
}

func TestAPartIsOverHalfInItsWholeAndATenthOfIt(t *testing.T) {
	const eighteen = "abcdefghijklmnopqr"
	for _, c := range []struct{ part, whole, forwards, backwards string }{
		{"yz", eighteen + "yz", "[0 1 0], 1 merge 0 1", "[0 0 1], 1 split 0 1"},
		{"yz", eighteen + "syz", "[0 1 0], 1 death 1", "[0 0 1], 1 birth 1"},
		{"xyz", eighteen + "yz", "[0 1 0], 1 merge 0 1", "[0 0 1], 1 split 0 1"},
		{"wxyz", eighteen + "yz", "[0 1 0], 1 death 1", "[0 0 1], 1 birth 1"},
	} {
		apart := eighteen + " " + c.part
		for windows, want := range map[string]string{apart + "|" + c.whole: c.forwards, c.whole + "|" + apart: c.backwards} {
			if got := told(sequenceOf(windows)); got != want {
				t.Errorf("%s: got %s, want %s", windows, got, want)
			}
		}
	}
}

func TestOfTwoEqualWholesThatWithTheLowestSharedNodeSplits(t *testing.T) {
	if got, want := told(sequenceOf("cdgh abef | cdgh abef abcd")), "[0 1 0 1 2], 1 split 1 2"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAGroupFollowsOnlyWhatItMay(t *testing.T) {
	s := sequenceOf("abc | abd | abc")
	s.Before, s.After = []int32{0, 0, 1}, []int32{0, 0, 0}
	if got, want := told(s), "[0 0 1], 2 death 0, 2 birth 1"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestFollowObeysItsJobAndRefusesWrongInput(t *testing.T) {
	s := sequenceOf("abcd efg | abcdefg | abc defg")
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		history, err := Follow(job, s, 0.3)
		return testgraph.BytesOfSlices(history.Numbers, history.Events), err
	}); err != nil {
		t.Error(err)
	}
	short := s
	short.Starts = s.Starts[:2]
	for overlap, wrong := range map[float64]Sequence{0: s, 0.3: short} {
		if _, err := Follow(testgraph.Job(), wrong, overlap); !errors.Is(err, work.ErrInput) {
			t.Errorf("got %v", err)
		}
	}
}

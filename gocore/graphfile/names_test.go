package graphfile

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestNamesAreNumberedInSortedOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		given := rapid.SliceOfN(rapid.StringMatching(`(shared start)?[abé]{0,9}`), rapid.IntRange(1, 400).Draw(t, "least"), 400).Draw(t, "names")
		want := slices.Compact(slices.Sorted(slices.Values(given)))
		numbers, names, err := NumberNames(testgraph.Job(), []byte(strings.Join(given, "\x00")+"\x00"))
		if err != nil || string(names) != strings.Join(want, "\x00")+"\x00" || len(numbers) != len(given) {
			t.Fatalf("got %q and the error %v", names, err)
		}
		for i, number := range numbers {
			if want[number] != given[i] {
				t.Fatalf("%q has the number of %q", given[i], want[number])
			}
		}
	})
}

func TestTheLastNameMustBeEnded(t *testing.T) {
	checkReadings(t, func(text []byte) string {
		_, names, err := NumberNames(testgraph.Job(), text)
		return outcome(string(names), err)
	}, map[string]string{"": "", "\x00": "|", "a": "the last name must end with a zero byte", "a\x00b": "the last name must end with a zero byte"})
}

func TestTextsWithOneHashAreToldApart(t *testing.T) {
	d := newDictionary(testgraph.Job())
	for round := range 2 {
		for want, text := range []string{"ab", "a", "abc", "", "b"} {
			if got, isNew := d.number([]byte(text), 1<<64-1); int(got) != want || isNew != (round == 0) {
				t.Errorf("round %d: %q gives %d, %v", round, text, got, isNew)
			}
		}
	}
}

func TestADictionaryDoublesWhenOverHalfFullAndCountsItsMemory(t *testing.T) {
	const limit = 1 << 20
	job := work.New(work.Limits{Memory: limit})
	d := newDictionary(job)
	for count := 1; count < 300; count++ {
		text := []byte(strconv.Itoa(count))
		d.number(text, d.hash(text))
		if slots := len(d.slots); slots < 2*count || slots > 64 && slots >= 4*count {
			t.Fatalf("%d texts have %d slots", count, slots)
		}
		if held := limit - job.FreeMemory(); held != int64(8*cap(d.slots)+8*cap(d.starts)+cap(d.store)) {
			t.Fatalf("%d texts hold %d bytes", count, held)
		}
	}
}

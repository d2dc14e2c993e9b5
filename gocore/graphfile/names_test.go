package graphfile

import (
	"errors"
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

func packed(text string) ([]uint64, uint64) { return appendPacked(nil, []byte(text)) }

func TestTextsWithOneHashAreToldApart(t *testing.T) {
	d := newDictionary(testgraph.Job())
	texts := []string{"ab", "a", "abc", "", "abcdefg", "abcdefgh", "abcdefghi", "abcdefghabcdefgh"}
	for round := range 2 {
		for want, text := range texts {
			name, _ := packed(text)
			if got := d.number(name, 1<<64-1); int(got) != want {
				t.Errorf("round %d: %q gives %d", round, text, got)
			}
		}
	}
	if got := string(d.appendNames(nil)); got != strings.Join(texts, "\x00")+"\x00" {
		t.Errorf("it holds %q", got)
	}
}

func TestADictionaryDoublesWhenOverHalfFullAndCountsItsMemory(t *testing.T) {
	const limit = 1 << 20
	job := work.New(work.Limits{Memory: limit})
	d := newDictionary(job)
	for count := 1; count < 300; count++ {
		d.number(packed(strconv.Itoa(count)))
		if slots := len(d.slots); slots < 2*count || slots > 16 && slots >= 4*count || d.number(packed("1")) != 0 {
			t.Fatalf("%d texts have %d slots", count, slots)
		}
		if held := limit - job.FreeMemory(); held != int64(8*cap(d.slots)+8*cap(d.store)) {
			t.Fatalf("%d texts hold %d bytes", count, held)
		}
	}
}

func TestSimilarNamesFillTheBucketsEvenly(t *testing.T) {
	for _, prefix := range []string{"", "user", "http://example.org/people/"} {
		var counts [bucketCount]int
		for i := range 400 * bucketCount {
			_, hash := packed(prefix + strconv.Itoa(i))
			counts[hash%bucketCount]++
		}
		if fullest := slices.Max(counts[:]); fullest > 600 {
			t.Errorf("%q: a bucket has %d names", prefix, fullest)
		}
	}
}

func TestColumnsOfStringsAreNumberedAsOneList(t *testing.T) {
	r := testgraph.Rand(0)
	var columns []Strings
	var given []string
	for _, length := range []int{5, 0, 1<<17 + 1, 1} {
		// A slice of an array starts in the middle of its bytes.
		column := Strings{[]int64{3}, []byte("\x00ab")}
		for range length {
			given = append(given, strings.Repeat("é", r.IntN(9))+strconv.Itoa(r.IntN(5000))[1:])
			column.Bytes = append(column.Bytes, given[len(given)-1]...)
			column.Offsets = append(column.Offsets, int64(len(column.Bytes)))
		}
		columns = append(columns, column)
	}
	want := slices.Compact(slices.Sorted(slices.Values(given)))
	numbers, names, err := NumberStrings(work.New(work.Limits{Threads: 3}), columns)
	if err != nil || string(names) != strings.Join(want, "\x00")+"\x00" ||
		!slices.EqualFunc(numbers, given, func(number int32, name string) bool { return want[number] == name }) {
		t.Errorf("got %d numbers and the error %v", len(numbers), err)
	}
}

func TestDamagedStringsAreRefused(t *testing.T) {
	for _, offsets := range [][]int64{{-1, 1}, {2, 1}, {0, 5}, {0, 1, 4}} {
		if _, _, err := NumberStrings(testgraph.Job(), []Strings{{offsets, []byte("ab\x00c")}}); !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gives %v", offsets, err)
		}
	}
}

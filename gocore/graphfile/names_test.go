package graphfile

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/internal/testgraph"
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

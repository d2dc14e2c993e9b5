package prefetch

import (
	"slices"
	"testing"
	"unsafe"
)

func upTo(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

// readsOutOfRange shows which indices a call looks up, as a prefetch itself leaves no trace.
func readsOutOfRange(call func()) (did bool) {
	defer func() { did = recover() != nil }()
	call()
	return false
}

func TestWindowIsClippedToItsItems(t *testing.T) {
	for _, c := range []struct {
		start, length int
		want          []int32
	}{{0, 2, []int32{0, 1}}, {1, 3, []int32{1, 2, 3}}, {3, 9, []int32{3, 4}}, {2, 0, nil}, {5, 1, nil}, {9, 1, nil}} {
		if got := Window(upTo(5), c.start, c.length); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestOnlyLargeTablesAreWorthIt(t *testing.T) {
	table := make([]int64, 1<<14)
	if base, size, isWorthIt := describe(table); base != unsafe.Pointer(&table[0]) || size != 8 || isWorthIt != isSupported {
		t.Errorf("128 KiB have elements of %d bytes, and the verdict %v", size, isWorthIt)
	}
	if _, _, isWorthIt := describe(table[1:]); isWorthIt {
		t.Error("less than 128 KiB is worth it")
	}
}

func TestAnyIndexIsSafeAndNothingIsWritten(t *testing.T) {
	table := upTo(leastBytes / 4)
	One(&table[7])
	for _, indices := range [][]int32{nil, {3}, {-1 << 31, -1, 1<<31 - 1}} {
		Each(table, indices)
		Through(table, indices, upTo(len(indices)))
		Rows(table, []int64{-1 << 50, 0, 1 << 50}, upTo(len(indices)))
	}
	if !slices.Equal(table, upTo(len(table))) {
		t.Error("the table has changed")
	}
}

func TestEveryIndexOfABatchIsLookedUpForALargeTableOnly(t *testing.T) {
	large, labels, starts := make([]byte, leastBytes), make([]int32, 200), make([]int64, 200)
	for name, call := range map[string]func(table []byte, indices []int32){
		"Through": func(table []byte, indices []int32) { Through(table, labels, indices) },
		"Rows":    func(table []byte, indices []int32) { Rows(table, starts, indices) },
	} {
		for _, count := range []int{1, bufferLength, bufferLength + 1, 200} {
			call(large, upTo(count))
			for at := range count {
				indices := upTo(count)
				indices[at] = -1
				if readsOutOfRange(func() { call(large, indices) }) != isSupported || readsOutOfRange(func() { call(large[1:], indices) }) {
					t.Fatalf("%s is wrong about index %d of %d", name, at, count)
				}
			}
		}
	}
}

func TestAWalkPrefetchesTheNextBatchOfRowsOnceABatch(t *testing.T) {
	neighbors, offsets := make([]int32, leastBytes/4), make([]int64, 101)
	for _, at := range []int{0, 1, WalkBatch} {
		for marked := at + 5; marked < 100; marked++ {
			order := upTo(100)
			order[marked] = -1
			want := isSupported && at != 1 && marked/WalkBatch == at/WalkBatch+1
			if readsOutOfRange(func() { Walk(neighbors, offsets, order, at) }) != want {
				t.Fatalf("step %d is wrong about the row of step %d", at, marked)
			}
		}
	}
}

func TestAWalkReturnsTheStartOfTheRowFourStepsAhead(t *testing.T) {
	neighbors, offsets := upTo(110), []int64{0, 1, 3, 6, 6, 10, 110}
	order := []int32{0, 1, 3, 4, 2, 5, 1}
	for at, want := range [][]int32{{3, 4, 5}, neighbors[10:74], {1, 2}, {1, 2}} {
		if got := Walk(neighbors, offsets, order, at); !slices.Equal(got, want) {
			t.Errorf("step %d gives %v", at, got)
		}
	}
}

package work

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestTheBudgetCanBeSpentToTheLastByte(t *testing.T) {
	job := New(Limits{Memory: 100})
	job.Reserve(60)
	job.Reserve(40)
	job.Release(30)
	job.Reserve(10)
	if job.FreeMemory() != 20 || job.PeakMemory() != 100 {
		t.Fatalf("%d bytes are free after a peak of %d", job.FreeMemory(), job.PeakMemory())
	}
	err := guarded(job, func(scratch *Job) { scratch.Reserve(21) })
	if !errors.Is(err, ErrLimit) || !strings.HasPrefix(err.Error(), "this needs at least 101 bytes, and the memory limit is 100 bytes") {
		t.Errorf("got %v", err)
	}
	job.Close(&err)
	if job.FreeMemory() != 100 {
		t.Errorf("%d bytes are free at the end", job.FreeMemory())
	}
}

func TestAdoptedMemoryLastsAsLongAsItsNewOwner(t *testing.T) {
	job := New(Limits{Memory: 100})
	err := guarded(job, func(scratch *Job) {
		scratch.Reserve(30)
		job.Adopt(scratch)
		scratch.Reserve(5)
	})
	if err != nil || job.FreeMemory() != 70 {
		t.Fatalf("%d bytes are free after %v", job.FreeMemory(), err)
	}
	job.Close(&err)
	if job.FreeMemory() != 100 {
		t.Errorf("%d bytes are free at the end", job.FreeMemory())
	}
}

func TestGarbageIsCollectedOnlyWhenItCouldBreakTheBudget(t *testing.T) {
	forcedCollections := func() uint32 {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.NumForcedGC
	}
	const megabyte = 1 << 20
	for _, c := range []struct {
		garbage, leftFree int64
		want              uint32
	}{
		{32*megabyte - 1, 0, 0},
		{32 * megabyte, 0, 1},
		{40 * megabyte, 40 * megabyte, 0},
		{40 * megabyte, 40*megabyte - 1, 1},
	} {
		job := New(Limits{Memory: 100 * megabyte})
		job.Reserve(c.garbage)
		job.Release(c.garbage)
		before := forcedCollections()
		job.Reserve(100*megabyte - c.leftFree)
		job.Reserve(0) // the same garbage is not collected twice
		if got := forcedCollections() - before; got != c.want {
			t.Errorf("%+v: %d collections", c, got)
		}
	}
}

func TestSlicesAreCountedByTheirCapacity(t *testing.T) {
	const limit = 1000
	job := New(Limits{Memory: limit})
	check := func(step string, got, want []int32, capacity int) {
		t.Helper()
		held := limit - job.FreeMemory()
		if !slices.Equal(got, want) || cap(got) != capacity || held != int64(4*capacity) {
			t.Fatalf("%s gives %v with room for %d, and %d bytes are held", step, got, cap(got), held)
		}
	}
	s := Make[int32](job, 3)
	check("Make", s, []int32{0, 0, 0}, 3)
	Free(job, s[:1])
	s = Filled[int32](job, 2, 7)
	check("Filled", s, []int32{7, 7}, 2)
	s = Append(job, s, 8)
	check("Append to a full slice", s, []int32{7, 7, 8}, 4)
	s = Grow(job, s, 1)
	check("Grow within the capacity", s, []int32{7, 7, 8}, 4)
	s = Append(job, s, 9)
	check("Append with room", s, []int32{7, 7, 8, 9}, 4)
	s = Grow(job, s[:3], 2)
	check("Grow by a little", s, []int32{7, 7, 8}, 8)
	s = Grow(job, s, 20)
	check("Grow by a lot", s, []int32{7, 7, 8}, 23)
	s = Resize(job, s, 23)
	check("Resize within the capacity", s[:2], []int32{7, 7}, 23)
	s = Resize(job, s, 50)
	check("Resize beyond it", s[:0], nil, 50)
	if len(s) != 50 {
		t.Errorf("Resize gives a length of %d", len(s))
	}
	Free(job, s)
	original := []int32{1, 2, 3}
	s = Clone(job, original)
	original[0] = 9
	check("Clone", s, []int32{1, 2, 3}, 3)
}

func TestGrowingALongSliceKeepsEveryElement(t *testing.T) {
	job := New(Limits{})
	s := Make[int32](job, 2*elementsPerCheck+5)
	for i := range s {
		s[i] = int32(i + 1)
	}
	if !slices.Equal(Grow(job, s, 1), s) {
		t.Error("the copy differs")
	}
}

func TestLimitsAreWrittenInDecimalUnits(t *testing.T) {
	for bytes, want := range map[int64]string{
		999: "999 bytes", 1000: "1 kB", 1_234_567: "1.235 MB", 2e9: "2 GB", 3e12: "3 TB", 4e15: "4000 TB",
	} {
		if got := New(Limits{Memory: bytes}).MemoryLimit(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

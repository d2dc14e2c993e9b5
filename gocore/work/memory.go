package work

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"unsafe"
)

// minCollectable is the least garbage that is worth a forced collection.
const minCollectable = 32 << 20

// elementsPerCheck keeps the first touch of a huge slice from holding up a cancellation.
const elementsPerCheck = 1 << 18

type budget struct {
	sync.Mutex
	limit, used, peak int64
	// garbage was released, but may not have been collected yet.
	garbage int64
}

func (b *budget) take(bytes int64) error {
	b.Lock()
	defer b.Unlock()
	if bytes > b.limit-b.used {
		return LimitErrorf("this needs at least %s, and the memory limit is %s; "+
			"raise memory_limit, or use a smaller graph",
			formatBytes(float64(b.used)+float64(bytes)), formatBytes(float64(b.limit)))
	}
	b.used += bytes
	b.peak = max(b.peak, b.used)
	if b.garbage >= minCollectable && b.garbage > b.limit-b.used {
		runtime.GC()
		b.garbage = 0
	}
	return nil
}

// Reserve counts bytes that are about to be allocated, and unwinds if they exceed the budget.
func (j *Job) Reserve(bytes int64) {
	j.Check()
	if err := j.run.budget.take(bytes); err != nil {
		Abort(err)
	}
	j.held.Add(bytes)
}

// Release returns reserved bytes to the budget.
func (j *Job) Release(bytes int64) {
	j.held.Add(-bytes)
	b := &j.run.budget
	b.Lock()
	defer b.Unlock()
	b.used -= bytes
	b.garbage += bytes
}

// Adopt takes over the memory of a scratch job, so that it outlives that job's Close.
func (j *Job) Adopt(scratch *Job) { j.held.Add(scratch.held.Swap(0)) }

// FreeMemory is the number of bytes that may still be reserved.
func (j *Job) FreeMemory() int64 {
	b := &j.run.budget
	b.Lock()
	defer b.Unlock()
	return b.limit - b.used
}

// MemoryLimit describes the budget, for a message.
func (j *Job) MemoryLimit() string { return formatBytes(float64(j.run.budget.limit)) }

// PeakMemory is the most bytes that were reserved at one time.
func (j *Job) PeakMemory() int64 {
	b := &j.run.budget
	b.Lock()
	defer b.Unlock()
	return b.peak
}

func sizeOf[T any](n int) int64 {
	var element T
	return int64(n) * int64(unsafe.Sizeof(element))
}

// Make is the built-in make, counted against the job's budget.
func Make[T any](j *Job, n int) []T {
	bytes := sizeOf[T](n)
	j.Reserve(bytes)
	s := make([]T, n)
	adviseHugePages(unsafe.Pointer(unsafe.SliceData(s)), bytes)
	return s
}

// Clone is slices.Clone, counted like Make.
func Clone[T any](j *Job, s []T) []T { return append(Make[T](j, len(s))[:0], s...) }

// Filled is Make with every element set to value.
func Filled[T any](j *Job, n int, value T) []T {
	s := Make[T](j, n)
	for i := range s {
		if s[i] = value; i%elementsPerCheck == 0 {
			j.Check()
		}
	}
	return s
}

// Free returns a slice from Make or Grow to the budget. The caller must drop it.
func Free[T any](j *Job, s []T) { j.Release(sizeOf[T](cap(s))) }

// Grow returns s with room for extra more elements. s is nil, or came from Make or Grow on j.
func Grow[T any](j *Job, s []T, extra int) []T {
	if extra <= cap(s)-len(s) {
		return s
	}
	return reallocate(j, s, extra)
}

func reallocate[T any](j *Job, s []T, extra int) []T {
	grown := Make[T](j, max(len(s)+extra, 2*cap(s)))[:len(s)]
	for start := 0; start < len(s); start += elementsPerCheck {
		j.Check()
		copy(grown[start:], s[start:min(start+elementsPerCheck, len(s))])
	}
	Free(j, s)
	return grown
}

// Append is the built-in append, counted like Grow.
func Append[T any](j *Job, s []T, value T) []T {
	if len(s) == cap(s) {
		s = Grow(j, s, 1)
	}
	return append(s, value)
}

// Resize returns a buffer of length n with unspecified contents, reusing s where it is large enough.
func Resize[T any](j *Job, s []T, n int) []T { return Grow(j, s[:0], n)[:n] }

// Uncleared is Resize for a buffer of numbers that workers will fill, or fill in part. A new one is not set to zero,
// which one thread would have to do, and which would make the system back all of it.
func Uncleared[T byte | uint16 | int32 | uint32 | int64 | uint64 | float64](j *Job, s []T, n int) []T {
	const leastBytes = 1 << 15
	bytes := sizeOf[T](n)
	if n <= cap(s) || bytes < leastBytes {
		return Resize(j, s, n)
	}
	Free(j, s)
	j.Reserve(bytes)
	// This is the one allocation in the standard library that skips the clearing. Its string is dropped.
	var builder strings.Builder
	builder.Grow(int(bytes))
	builder.WriteByte(0)
	start := unsafe.Pointer(unsafe.StringData(builder.String()))
	adviseHugePages(start, bytes)
	return unsafe.Slice((*T)(start), n)
}

func formatBytes(bytes float64) string {
	unit := "bytes"
	for _, larger := range []string{"kB", "MB", "GB", "TB"} {
		if bytes < 1000 {
			break
		}
		bytes, unit = bytes/1000, larger
	}
	return fmt.Sprintf("%.4g %s", bytes, unit)
}

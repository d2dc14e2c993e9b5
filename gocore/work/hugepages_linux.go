package work

import (
	"syscall"
	"unsafe"
)

// adviseHugePages asks for 2 MB pages under a large array. Graph kernels jump about in such
// arrays, so page faults and TLB misses would otherwise take much of their time.
func adviseHugePages(start unsafe.Pointer, bytes int64) {
	const hugePage = 2 << 20
	skip := int64(-uintptr(start) % hugePage)
	if length := (bytes - skip) / hugePage * hugePage; length > 0 {
		// Only a hint: a kernel without huge pages refuses it.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Add(start, skip)), length), syscall.MADV_HUGEPAGE)
	}
}

package work

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"unsafe"
)

const hugePageBytes = 2 << 20

// isAdvised reports whether the kernel was asked for huge pages at an address.
func isAdvised(t *testing.T, address *byte) bool {
	t.Helper()
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	at, isInside := uintptr(unsafe.Pointer(address)), false
	for line := range strings.Lines(string(mappings)) {
		var lo, hi uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &lo, &hi); err == nil {
			isInside = lo <= at && at < hi
		}
		if isInside && strings.HasPrefix(line, "VmFlags:") {
			return slices.Contains(strings.Fields(line), "hg")
		}
	}
	return false
}

func TestOnlyWholeHugePagesInsideAnArrayAreAdvised(t *testing.T) {
	region := Must(syscall.Mmap(-1, 0, 6*hugePageBytes, syscall.PROT_READ, syscall.MAP_PRIVATE|syscall.MAP_ANON))
	defer func() { Must(0, syscall.Munmap(region)) }()
	pages := region[-uintptr(unsafe.Pointer(&region[0]))%hugePageBytes:]
	probe := pages[4*hugePageBytes:]
	if syscall.Madvise(probe, syscall.MADV_HUGEPAGE) != nil || !isAdvised(t, &probe[0]) {
		t.Skip("this kernel has no huge pages")
	}
	adviseHugePages(unsafe.Pointer(&pages[100]), 3*hugePageBytes-101)
	for at, want := range map[int]bool{hugePageBytes - 1: false, hugePageBytes: true, 2*hugePageBytes - 1: true, 2 * hugePageBytes: false} {
		if isAdvised(t, &pages[at]) != want {
			t.Errorf("the advice at byte %d is not %v", at, want)
		}
	}
	if large := Make[byte](New(Limits{}), 32*hugePageBytes); !isAdvised(t, &large[len(large)/2]) {
		t.Error("Make gives no advice")
	}
}

package bitset

import (
	"slices"
	"testing"

	"github.com/klauspost/cpuid/v2"
)

func TestEveryKernelThatTheProcessorRunsCanBeChosen(t *testing.T) {
	want := []string{"portable"}
	if cpuid.CPU.Supports(cpuid.AVX2) {
		want = append(want, "avx2")
	}
	if cpuid.CPU.Supports(cpuid.AVX512VL, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VPOPCNTDQ) {
		want = append(want, "avx512")
	}
	if got := SupportedKernels(); !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	// The last is the default, and so is restored.
	for _, name := range want {
		if err := LimitKernel(name); err != nil || LimitKernel("unknown") == nil || Kernel() != name {
			t.Errorf("choosing %s gives %s, %v", name, Kernel(), err)
		}
	}
}

func TestOnlyLongRowsGoToTheKernel(t *testing.T) {
	defer func(usual kernel) { active = usual }(active)
	calls := 0
	active.subtract = func(_, _ []uint64) { calls++ }
	active.intersect = func(_, _, _ []uint64) int {
		calls++
		return 0
	}
	for words, want := range map[int]int{1: 0, 2: 0, 4: 0, 8: 2} {
		calls = 0
		set := make(Set, words)
		set.Intersect(set, set)
		set.Subtract(set)
		if calls != want {
			t.Errorf("rows of %d words make %d calls, want %d", words, calls, want)
		}
	}
}

func TestAKernelThatTheProcessorLacksGivesTheBestThatItHas(t *testing.T) {
	defer func(all []kernel, usual kernel) { supported, active = all, usual }(supported, active)
	supported = supported[:1]
	if err := LimitKernel("avx512"); err != nil || Kernel() != "portable" {
		t.Errorf("got %s, %v", Kernel(), err)
	}
}

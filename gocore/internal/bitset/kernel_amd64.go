package bitset

import "github.com/klauspost/cpuid/v2"

//go:generate go run -C asmgen . -pkg bitset -out ../vector_amd64.s -stubs ../vector_amd64.go

func vectorKernels() []kernel {
	if !cpuid.CPU.Supports(cpuid.AVX, cpuid.AVX2) {
		return nil
	}
	// AVX2 has no population count, so it counts triangles with the portable code.
	kernels := []kernel{{"avx2", countRowsAVX2, intersectAVX2, subtractAVX2, trianglesAcrossPortable}}
	if cpuid.CPU.Supports(cpuid.AVX512F, cpuid.AVX512VL, cpuid.AVX512BW, cpuid.AVX512DQ, cpuid.AVX512VPOPCNTDQ) {
		kernels = append(kernels, kernel{"avx512", countRowsAVX512, intersectAVX512, subtractAVX512, trianglesAcrossAVX512})
	}
	return kernels
}

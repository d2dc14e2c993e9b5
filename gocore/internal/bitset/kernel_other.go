//go:build !amd64

package bitset

func vectorKernels() []kernel { return nil }

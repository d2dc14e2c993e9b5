//go:build !amd64

package prefetch

import "unsafe"

const isSupported = false

func at(unsafe.Pointer) {}

func at32(unsafe.Pointer, uintptr, *int32, int) {}

func lineAt64(unsafe.Pointer, uintptr, *int64, int) {}

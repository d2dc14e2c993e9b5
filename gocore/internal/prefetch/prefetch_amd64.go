package prefetch

import "unsafe"

const isSupported = true

//go:noescape
func at(address unsafe.Pointer)

//go:noescape
func at32(base unsafe.Pointer, size uintptr, indices *int32, count int)

//go:noescape
func lineAt64(base unsafe.Pointer, size uintptr, indices *int64, count int)

package main

// #include "exports.h"
import "C"

import (
	"runtime/debug"
	"time"
	"unsafe"

	"cliquecd/gocore/work"
)

// minReturnedMemory is the size of job after which freed memory goes back to the system at once.
// The Go runtime would otherwise keep it for minutes.
const minReturnedMemory = 64 << 20

func find(handle C.cliquecd_job) *task {
	value, _ := tasks.Load(handle)
	t, _ := value.(*task)
	return t
}

//export cliquecd_job_wait
func cliquecd_job_wait(handle C.cliquecd_job, timeoutMs C.int32_t) C.int32_t {
	t := find(handle)
	if t == nil {
		return C.CLIQUECD_BAD_INPUT
	}
	var timeout <-chan time.Time
	if timeoutMs >= 0 {
		timeout = time.After(time.Duration(timeoutMs) * time.Millisecond)
	}
	t.batch.Store(nil)
	select {
	case batch := <-t.batches:
		t.batch.Store(&batch)
		return C.CLIQUECD_BATCH
	case <-t.ended:
	case <-timeout:
	}
	return t.status()
}

//export cliquecd_job_progress
func cliquecd_job_progress(handle C.cliquecd_job, progress *C.cliquecd_progress) C.int32_t {
	t := find(handle)
	if t == nil || progress == nil {
		return C.CLIQUECD_BAD_INPUT
	}
	stage, done, total := t.job.Progress()
	progress.done, progress.total = C.int64_t(done), C.int64_t(total)
	copyText(&progress.stage[0], len(progress.stage), stage)
	return C.CLIQUECD_OK
}

//export cliquecd_job_cancel
func cliquecd_job_cancel(handle C.cliquecd_job) C.int32_t {
	t := find(handle)
	if t == nil {
		return C.CLIQUECD_BAD_INPUT
	}
	t.cancel()
	return C.CLIQUECD_OK
}

//export cliquecd_job_error
func cliquecd_job_error(handle C.cliquecd_job, buffer *C.char, capacity C.int64_t) C.int64_t {
	t := find(handle)
	if t == nil {
		return -1
	}
	message := ""
	if t.hasEnded() && t.err != nil {
		message = t.err.Error()
	}
	copyText(buffer, int(capacity), message)
	return C.int64_t(len(message))
}

//export cliquecd_job_result
func cliquecd_job_result(handle C.cliquecd_job, index C.int32_t, kind *C.int32_t, buffer unsafe.Pointer, capacity C.int64_t) C.int64_t {
	t := find(handle)
	if t == nil {
		return -1
	}
	available := t.available()
	if index < 0 || int(index) >= len(available) {
		return -1
	}
	result := available[index]
	if kind != nil {
		*kind = result.kind
	}
	if buffer != nil && int(capacity) >= len(result.bytes) {
		copyInParallel(t.job.Threads(), unsafe.Slice((*byte)(buffer), len(result.bytes)), result.bytes)
	}
	return C.int64_t(result.length)
}

// copyInParallel spreads the page faults of a new buffer, which take longer than the copy. It has a job of its own,
// since results can still be read after a cancellation.
func copyInParallel(threads int, to, from []byte) {
	const bytesPerTask = 4 << 20
	if len(from) <= bytesPerTask {
		copy(to, from)
		return
	}
	work.New(work.Limits{Threads: threads}).For(len(from), bytesPerTask, func(_, lo, hi int) { copy(to[lo:hi], from[lo:hi]) })
}

//export cliquecd_job_free
func cliquecd_job_free(handle C.cliquecd_job) C.int32_t {
	t := find(handle)
	if t == nil {
		return C.CLIQUECD_BAD_INPUT
	}
	t.cancel()
	<-t.ended
	tasks.Delete(handle)
	if t.job.PeakMemory() >= minReturnedMemory {
		go debug.FreeOSMemory()
	}
	return C.CLIQUECD_OK
}

func copyText(buffer *C.char, capacity int, text string) {
	if buffer != nil && capacity > 0 {
		out := unsafe.Slice((*byte)(unsafe.Pointer(buffer)), min(capacity, len(text)+1))
		out[copy(out[:len(out)-1], text)] = 0
	}
}

package work

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// The kinds of error that a kernel returns. Test for them with errors.Is.
var (
	// ErrCancelled follows Job.Cancel.
	ErrCancelled = errors.New("the job was cancelled")
	// ErrInput marks an argument that the caller must correct.
	ErrInput = errors.New("bad input")
	// ErrLimit marks work that does not fit the memory budget or an index type.
	ErrLimit = errors.New("limit reached")
	// ErrPanic marks a recovered panic.
	ErrPanic = errors.New("panic")
)

type kindedError struct {
	kind    error
	message string
}

func (e kindedError) Error() string { return e.message }
func (e kindedError) Unwrap() error { return e.kind }

// InputErrorf returns an error of the kind ErrInput.
func InputErrorf(format string, args ...any) error {
	return kindedError{ErrInput, fmt.Sprintf(format, args...)}
}

// LimitErrorf returns an error of the kind ErrLimit.
func LimitErrorf(format string, args ...any) error {
	return kindedError{ErrLimit, fmt.Sprintf(format, args...)}
}

type abort struct{ err error }

// Abort unwinds to the nearest Job.Close, which returns err.
func Abort(err error) { panic(abort{err}) }

// Must returns the value of a call from one entry point to another, or unwinds with its error.
func Must[T any](value T, err error) T {
	if err != nil {
		Abort(err)
	}
	return value
}

// asError must run while the stack is still unwinding, so that the trace shows the fault.
func asError(cause any) error {
	if a, ok := cause.(abort); ok {
		return a.err
	}
	return kindedError{ErrPanic, fmt.Sprintf("Go panic: %v\n%s", cause, debug.Stack())}
}

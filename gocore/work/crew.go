package work

import (
	"runtime/debug"
	"sync/atomic"
)

// crew is the goroutines that help with a job's loops. After a loop, each waits a moment for the next, which may be
// shorter than it takes to wake a thread. It ends if none comes, so a job has nothing to shut down.
type crew struct {
	// idle counts the helpers that wait and have not been claimed. Each claim is followed by one of seats.
	idle  atomic.Int32
	seats chan seat
}

// seat is a helper's place in a loop.
type seat struct {
	loop   *loop
	worker int
}

func (c *crew) call(s seat) {
	if c.claim() {
		c.seats <- s
	} else {
		go c.serve(s)
	}
}

func (c *crew) claim() bool {
	for idle := c.idle.Load(); idle > 0; idle = c.idle.Load() {
		if c.idle.CompareAndSwap(idle, idle-1) {
			return true
		}
	}
	return false
}

func (c *crew) serve(s seat) {
	debug.SetPanicOnFault(true)
	for isCalled := true; isCalled; s, isCalled = c.await() {
		s.loop.help(s.worker)
	}
}

func (c *crew) await() (s seat, isCalled bool) {
	c.idle.Add(1)
	isCalled = spinUntil(func() bool {
		select {
		case s = <-c.seats:
			return true
		default:
			return false
		}
	})
	// A helper ends by claiming itself. If that fails, a seat is on its way.
	if isCalled || c.claim() {
		return s, isCalled
	}
	return <-c.seats, true
}

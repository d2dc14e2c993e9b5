// Package track follows communities through a sequence of windows, and says what happens to them.
package track

import (
	"cmp"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// Sequence holds the communities of all windows, in one numbering of the nodes.
type Sequence struct {
	Nodes int
	// Groups lists them window by window, and Starts has the first of each window, and then their count.
	Groups graph.Cover
	Starts []int64
	// Before and After may be nil. Otherwise a group can follow one of the window before only if its Before is that
	// one's After.
	Before, After []int32
}

// History is what Follow finds.
type History struct {
	// Numbers gives each group the number that its community keeps for life. They count up from 0.
	Numbers []int32
	// Events are in the order of their windows.
	Events []Event
}

const none = -1

// Follow numbers the communities of each window in turn. Pairs of a group and an earlier one are taken by falling
// Jaccard index, down to minOverlap, and the group takes the other's number if that is still free. The earlier one may be
// of any window, as long as its nodes remember it.
func Follow(job *work.Job, s Sequence, minOverlap float64) (_ History, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	s.check(minOverlap)
	count := s.Groups.Count()
	f := &follower{Sequence: s, job: scratch, minOverlap: minOverlap, shared: tally.New(scratch, count)}
	f.numbers, f.latest = work.Filled[int32](job, count, none), work.Make[int32](scratch, count)[:0]
	f.previous, f.next = work.Filled[int32](scratch, count, none), work.Filled[int32](scratch, count, none)
	f.holders, f.memory = newHolders(scratch, s), newMemory(scratch, s.Nodes)
	f.overlaps = work.Make[overlap](scratch, count)
	job.Stage("matching communities", len(s.Starts)-1)
	for window := range len(s.Starts) - 1 {
		f.enter(window)
		job.Advance(1)
	}
	return History{f.numbers, work.Clone(job, f.withoutPauses())}, nil
}

func (s Sequence) check(minOverlap float64) {
	count := s.Groups.Count()
	switch {
	case !(0 < minOverlap && minOverlap <= 1):
		work.Abort(work.InputErrorf("min_overlap must be above 0 and at most 1, not %v", minOverlap))
	case len(s.Starts) == 0 || s.Starts[0] != 0 || s.Starts[len(s.Starts)-1] != int64(count) || !slices.IsSorted(s.Starts):
		work.Abort(work.InputErrorf("the starts of the windows must rise from 0 to the number of groups"))
	case (s.Before != nil || s.After != nil) && (len(s.Before) != count || len(s.After) != count):
		work.Abort(work.InputErrorf("before and after must both have an entry for each group"))
	}
}

type follower struct {
	Sequence
	job        *work.Job
	minOverlap float64
	// The groups from last to first are of the window before, and those from first to end of this one.
	window, last, first, end int32

	numbers []int32
	// latest holds the last group that had each number.
	latest []int32
	// previous and next hold the group with the same number in the neighbouring window, or none.
	previous, next []int32
	events         []Event

	holders *holders
	memory  *memory
	// shared counts the nodes that the group in hand shares with groups from before the last window.
	shared *tally.Tally
	// overlaps does so for the last window, met lists the groups that it has counts for, and members is in search order.
	overlaps []overlap
	met      []int32
	members  []member
	// adjacent has the close links with the window before, and candidates the links that could give a number.
	adjacent, candidates []link
}

func (f *follower) size(group int32) float64 { return float64(len(f.Groups.Group(int(group)))) }

func (f *follower) enter(window int) {
	f.window, f.last, f.first, f.end = int32(window), f.first, int32(f.Starts[window]), int32(f.Starts[window+1])
	f.adjacent, f.candidates = f.adjacent[:0], f.candidates[:0]
	for group := f.first; group < f.end; group++ {
		f.linkToLastWindow(group)
		f.linkToOlderWindows(group)
	}
	known := int32(len(f.latest))
	f.number()
	f.describe(known)
	f.holders.reset(f.last, f.first, f.end)
	for group := f.first; group < f.end; group++ {
		f.job.Check()
		f.memory.add(f.Groups.Group(int(group)), group, f.repeated(group))
	}
}

// number gives each group of the window an old number, or a new one.
func (f *follower) number() {
	slices.SortFunc(f.candidates, func(a, b link) int {
		// Among equals, the window before comes first, and then the larger groups.
		return cmp.Or(cmp.Compare(b.jaccard, a.jaccard), cmp.Compare(min(b.earlier, f.last), min(a.earlier, f.last)),
			cmp.Compare(a.earlier, b.earlier), cmp.Compare(a.later, b.later))
	})
	for _, l := range f.candidates {
		number := f.numbers[l.earlier]
		heir := f.latest[number]
		if f.numbers[l.later] != none || heir >= f.first {
			continue
		}
		f.numbers[l.later], f.latest[number] = number, l.later
		if heir >= f.last {
			f.previous[l.later], f.next[heir] = heir, l.later
		}
	}
	for group := f.first; group < f.end; group++ {
		if f.numbers[group] == none {
			f.numbers[group], f.latest = int32(len(f.latest)), append(f.latest, group)
		}
	}
}

// repeated returns the group of the window before that a group nearly repeats, or none. That one need not be remembered.
func (f *follower) repeated(group int32) int32 {
	const nearly = 0.8
	at, _ := slices.BinarySearchFunc(f.adjacent, group, func(l link, later int32) int { return cmp.Compare(l.later, later) })
	for ; at < len(f.adjacent) && f.adjacent[at].later == group; at++ {
		if l := f.adjacent[at]; l.earlier == f.previous[group] && l.jaccard >= nearly {
			return l.earlier
		}
	}
	return none
}

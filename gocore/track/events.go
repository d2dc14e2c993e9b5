package track

import (
	"cmp"
	"slices"

	"cliquecd/gocore/work"
)

// Kind is what happens to a community.
type Kind int32

// The kinds of event.
const (
	// Birth: a new number that did not split from another.
	Birth Kind = iota
	// Death: a number is gone for good, and neither merged nor split.
	Death
	// Growth and Contraction: the size changes by over a fifth, and by two nodes or more, without a merge or a split.
	Growth
	Contraction
	// Merge: Other is gone, and has gone into Community.
	Merge
	// Split: Other was not there in the window before, and has come out of Community.
	Split
	// Return: a number is back after a window or more without it, other than by a merge or a split.
	Return
)

// Event belongs to the later of the two windows that it lies between. A merge or split has one for each Other.
type Event struct {
	Window int32
	Kind   Kind
	// Community and Other are numbers. Other is -1 unless the Kind names it.
	Community, Other int32
}

// describe adds the events of the window. known is how many numbers there were before it.
func (f *follower) describe(known int32) {
	start := len(f.events)
	add := func(kind Kind, community, other int32) {
		f.events = work.Append(f.job, f.events, Event{f.window, kind, community, other})
	}
	// hasRegrouped marks the groups of both windows that take part in a merge or a split, counted from the last.
	hasRegrouped := work.Make[bool](f.job, int(f.end-f.last))
	defer work.Free(f.job, hasRegrouped)
	for kind, ends := range map[Kind]func(link) (part, whole int32){
		Merge: func(l link) (int32, int32) { return l.earlier, l.later },
		Split: func(l link) (int32, int32) { return l.later, l.earlier },
	} {
		f.eachPart(ends, func(part, whole int32) {
			add(kind, f.numbers[whole], f.numbers[part])
			hasRegrouped[part-f.last], hasRegrouped[whole-f.last] = true, true
		})
	}
	for group := f.last; group < f.first; group++ {
		if f.next[group] == none && !hasRegrouped[group-f.last] {
			add(Death, f.numbers[group], none)
		}
	}
	for group := f.first; group < f.end; group++ {
		number, before := f.numbers[group], f.previous[group]
		switch {
		case hasRegrouped[group-f.last]:
		case before == none && number < known:
			add(Return, number, none)
		case before == none:
			add(Birth, number, none)
		case hasRegrouped[before-f.last]:
		case isClearChange(f.size(group)-f.size(before), f.size(before)):
			add(Growth, number, none)
		case isClearChange(f.size(before)-f.size(group), f.size(before)):
			add(Contraction, number, none)
		}
	}
	slices.SortFunc(f.events[start:], func(a, b Event) int {
		return cmp.Or(cmp.Compare(a.Community, b.Community), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Other, b.Other))
	})
}

func isClearChange(change, size float64) bool { return change >= 2 && 5*change > size }

// isClose says whether a group shares enough nodes with another to count as a part of it. The tenth keeps a giant
// community from absorbing every small one that ends.
func (f *follower) isClose(shared, part, whole float64) bool {
	return jaccard(shared, part, whole) >= f.minOverlap || 2*shared > part && 10*shared >= whole
}

// eachPart visits the parts of merges, or of splits. A part is a group whose number is missing from the other window, and
// its whole is the close group there that shares most nodes with it. The whole must go on under its number, or have
// several parts.
func (f *follower) eachPart(ends func(link) (part, whole int32), visit func(part, whole int32)) {
	goesOn := func(group int32) bool {
		return group >= f.first && f.previous[group] != none || group < f.first && f.next[group] != none
	}
	best, parts := work.Make[link](f.job, int(f.end-f.last)), work.Make[int32](f.job, int(f.end-f.last))
	defer work.Free(f.job, best)
	defer work.Free(f.job, parts)
	for _, l := range f.adjacent {
		part, whole := ends(l)
		if f.isClose(l.shared, f.size(part), f.size(whole)) && !goesOn(part) && l.shared > best[part-f.last].shared {
			best[part-f.last] = l
		}
	}
	chosen := slices.DeleteFunc(best, func(l link) bool { return l.shared == 0 })
	for _, l := range chosen {
		_, whole := ends(l)
		parts[whole-f.last]++
	}
	for _, l := range chosen {
		if part, whole := ends(l); goesOn(whole) || parts[whole-f.last] > 1 {
			visit(part, whole)
		}
	}
}

// withoutPauses drops the deaths of the communities that return.
func (f *follower) withoutPauses() []Event {
	return slices.DeleteFunc(f.events, func(e Event) bool {
		return e.Kind == Death && int64(f.latest[e.Community]) >= f.Starts[e.Window]
	})
}

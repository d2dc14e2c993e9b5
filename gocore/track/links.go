package track

import (
	"cmp"
	"slices"

	"cliquecd/gocore/work"
)

// link is the overlap of a group with an earlier one.
type link struct {
	earlier, later int32
	shared         float64
	jaccard        float64
}

func jaccard(shared, a, b float64) float64 { return shared / (a + b - shared) }

func (f *follower) newLink(earlier, later int32, shared float64) link {
	return link{earlier, later, shared, jaccard(shared, f.size(earlier), f.size(later))}
}

// member is a node of the group in hand, with the number of groups that hold it in the last window.
type member struct{ node, holders int32 }

// overlap counts the nodes that two groups share, and keeps the lowest.
type overlap struct{ shared, lowest int32 }

// linkToLastWindow finds the groups of the last window that are close to a group, as its part or as its whole.
//
// It uses the prefix filter of set similarity joins. Nodes are taken from the rarest to the commonest, and a group that
// is first met with r nodes left shares at most r. So the many groups of a hub are skipped, unless the hub alone would
// make them close.
func (f *follower) linkToLastWindow(group int32) {
	f.members, f.met = f.members[:0], f.met[:0]
	for _, v := range f.Groups.Group(int(group)) {
		if count := len(f.holders.of(v, group)); count > 0 {
			f.members = work.Append(f.job, f.members, member{v, int32(count)})
		}
	}
	slices.SortFunc(f.members, func(a, b member) int { return cmp.Compare(a.holders, b.holders) })
	for i, m := range f.members {
		f.job.Check()
		holders, left := f.holders.of(m.node, group), float64(len(f.members)-i)
		// The holders grow in size, so after one that is too large to be close, all are.
		for len(holders) > 0 && f.isCloseEitherWay(left, max(left, f.size(holders[0])), f.size(group)) {
			f.countShared(holders[0], m.node)
			holders = holders[1:]
		}
		f.countSharedIfMet(holders, m.node)
	}
	// This order breaks ties between the wholes of a split.
	slices.SortFunc(f.met, func(a, b int32) int {
		return cmp.Or(cmp.Compare(f.overlaps[a].lowest, f.overlaps[b].lowest), cmp.Compare(b, a))
	})
	for _, earlier := range f.met {
		l := f.newLink(earlier, group, float64(f.overlaps[earlier].shared))
		f.overlaps[earlier] = overlap{}
		if f.isCloseEitherWay(l.shared, f.size(earlier), f.size(group)) {
			f.adjacent = work.Append(f.job, f.adjacent, l)
			f.addCandidate(l)
		}
	}
}

func (f *follower) isCloseEitherWay(shared, a, b float64) bool {
	return f.isClose(shared, a, b) || f.isClose(shared, b, a)
}

func (f *follower) countShared(earlier, v int32) {
	o := &f.overlaps[earlier]
	if o.shared == 0 {
		f.met, o.lowest = work.Append(f.job, f.met, earlier), v
	}
	o.shared, o.lowest = o.shared+1, min(o.lowest, v)
}

// countSharedIfMet counts v for those of its holders that have been met. It walks the shorter of the two lists.
func (f *follower) countSharedIfMet(holders []int32, v int32) {
	if len(holders) <= len(f.met) {
		for _, earlier := range holders {
			if f.overlaps[earlier].shared > 0 {
				f.countShared(earlier, v)
			}
		}
		return
	}
	for _, earlier := range f.met {
		if _, isHolder := slices.BinarySearchFunc(holders, earlier, f.holders.compare); isHolder {
			f.countShared(earlier, v)
		}
	}
}

// linkToOlderWindows finds the groups from before the last window that the nodes of a group remember.
func (f *follower) linkToOlderWindows(group int32) {
	for _, v := range f.Groups.Group(int(group)) {
		f.job.Check()
		f.memory.addTo(f.shared, v, f.last)
	}
	for _, earlier := range f.shared.Drain() {
		l := f.newLink(earlier, group, f.shared.Take(earlier))
		if heir := f.latest[f.numbers[earlier]]; heir < f.last || f.mayFollow(heir, group) {
			f.addCandidate(l)
		}
	}
}

func (f *follower) mayFollow(earlier, later int32) bool {
	return f.Before == nil || f.After[earlier] == f.Before[later]
}

func (f *follower) addCandidate(l link) {
	if l.jaccard >= f.minOverlap {
		f.candidates = work.Append(f.job, f.candidates, l)
	}
}

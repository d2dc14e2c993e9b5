package graph

import (
	"cmp"
	"slices"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// projection is the graph of the members who share a group, before any of it is worked out.
type projection struct {
	incidence *Graph
	nodes     int32
	weighting Weighting
	// least is the weight that an edge needs.
	least float64
}

// refuseHugeGroups unwinds at once where the sizes of the groups alone show that the work cannot be done.
func (p projection) refuseHugeGroups(job *work.Job) {
	largest, meetings := int64(0), 0.0
	for group := p.nodes; int(group) < p.incidence.NodeCount(); group++ {
		size := int64(p.incidence.Degree(group))
		largest, meetings = max(largest, size), meetings+float64(size*(size-1))
	}
	if p.least <= 0 || p.weighting == SharedCount && p.least <= 1 {
		requireRoom(job, largest*(largest-1))
	}
	if meetings > mostMeetings {
		meetings = 0
		joiner := &rowJoiner{projection: p, job: job}
		for v := range p.nodes {
			job.Tick(int(v))
			meetings += float64(joiner.meetings(v))
		}
	}
	if meetings > mostMeetings {
		work.Abort(work.LimitErrorf("the groups hold %.3g pairs of members, and at most %.3g can be joined", meetings/2, float64(mostMeetings/2)))
	}
}

// rowJoiner is one worker's buffers.
type rowJoiner struct {
	projection
	job    *work.Job
	sorter *intsort.Sorter[int32]
	// sums is made on first use.
	sums *tally.Tally
	// The latest node's groups: those whose members are listed, and those in which the listed ones are only looked up.
	listed, lookedUp []int32
	bySize           []int32
	// The latest row.
	neighbors []int32
	weights   []float64
	// untold counts the entries that the other workers have not heard of.
	untold int64
}

// fewMeetings are sorted sooner than they are looked up in a table of all nodes.
const fewMeetings = 128

// meetings divides v's groups into listed and lookedUp, and counts the other members of each listed one.
//
// It is the prefix filter of similarity joins: if sharing all of v's largest groups
// would not weigh enough, every neighbour is in one of its other groups.
func (j *rowJoiner) meetings(v int32) (count int64) {
	j.listed, j.lookedUp = j.incidence.Adjacent(v), nil
	for _, group := range j.listed {
		count += int64(j.incidence.Degree(group) - 1)
	}
	if j.weighting != SharedNewman && (j.least <= 0 || count <= fewMeetings) {
		return count
	}
	// With Newman's shares, both ends of an edge then add the same ones in the same order.
	groups := append(work.Grow(j.job, j.bySize[:0], len(j.listed)), j.listed...)
	slices.SortFunc(groups, func(a, b int32) int { return cmp.Compare(j.incidence.Degree(a), j.incidence.Degree(b)) })
	j.bySize, j.listed = groups, groups
	const costOfLookup, aboveRounding = 4, 1 + 1e-9
	rest, leastCost, mostWeight := count, count, 0.0
	for cut := len(groups) - 1; cut >= 0; cut-- {
		mostWeight += j.shareOf(groups[cut])
		bound := mostWeight
		if j.weighting == SharedJaccard {
			bound /= float64(len(groups))
		}
		if bound*aboveRounding >= j.least {
			break
		}
		rest -= int64(j.incidence.Degree(groups[cut]) - 1)
		if cost := rest * int64(1+costOfLookup*(len(groups)-cut)); cost < leastCost {
			count, leastCost = rest, cost
			j.listed, j.lookedUp = groups[:cut], groups[cut:]
		}
	}
	return count
}

// shareOf is what a group adds to the sum of each pair in it.
func (p projection) shareOf(group int32) float64 {
	if p.weighting == SharedNewman {
		return 1 / float64(max(p.incidence.Degree(group)-1, 1))
	}
	return 1
}

// row returns v's neighbours, rising, and leaves their weights in j.weights.
func (j *rowJoiner) row(v int32) []int32 {
	j.prefetchAfter(v)
	meetings := j.meetings(v)
	room := int(min(meetings, max(fewMeetings, int64(j.nodes))))
	j.neighbors, j.weights = work.Grow(j.job, j.neighbors[:0], room), work.Grow(j.job, j.weights[:0], room)
	if meetings <= fewMeetings && j.weighting != SharedNewman {
		j.countBySorting(v)
	} else {
		j.sumInTable(v)
	}
	return j.neighbors
}

// prefetchAfter asks for what the next nodes will read: their groups' places, and then their members.
func (j *rowJoiner) prefetchAfter(v int32) {
	const longest = 32
	if in := j.incidence; v+3 < j.nodes {
		prefetch.Each(in.Offsets, prefetch.Window(in.Adjacent(v+3), 0, longest))
		prefetch.Rows(in.Neighbors, in.Offsets, prefetch.Window(in.Adjacent(v+2), 0, longest))
	}
}

func (j *rowJoiner) countBySorting(v int32) {
	met := j.neighbors
	for _, group := range j.listed {
		for _, u := range j.incidence.Adjacent(group) {
			if u != v {
				met = append(met, u)
			}
		}
	}
	j.sorter.Sort(met, 0)
	// The row is written over the part of met that has been read.
	for start, end := 0, 1; start < len(met); start, end = end, end+1 {
		for end < len(met) && met[end] == met[start] {
			end++
		}
		j.add(v, met[start], float64(end-start))
	}
}

func (j *rowJoiner) sumInTable(v int32) {
	if j.sums == nil {
		j.sums = tally.New(j.job, int(j.nodes))
	}
	for _, group := range j.listed {
		j.job.Check()
		share := j.shareOf(group)
		for _, u := range j.incidence.Adjacent(group) {
			j.sums.Add(u, share)
		}
	}
	met := j.sums.Drain()
	j.sorter.Sort(met, 0)
	for _, u := range met {
		if shared := j.sums.Take(u); u != v {
			j.add(v, u, shared)
		}
	}
}

// add puts u in the row of v, if what they share weighs enough. shared is their sum over the listed groups.
func (j *rowJoiner) add(v, u int32, shared float64) {
	for _, group := range j.lookedUp {
		if j.incidence.HasEdge(u, group) {
			shared += j.shareOf(group)
		}
	}
	weight := shared
	if j.weighting == SharedJaccard {
		weight /= float64(j.incidence.Degree(v)+j.incidence.Degree(u)) - shared
	}
	if weight >= j.least {
		j.neighbors, j.weights = append(j.neighbors, u), append(j.weights, weight)
	}
}

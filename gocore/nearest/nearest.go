// Package nearest makes a graph of points whose nearest neighbours are known. It does not search for those.
package nearest

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Table is what a search among the distinct places of some points has found.
type Table struct {
	// PlaceOf gives each point its place. Equal points share one.
	PlaceOf []int32
	// Places is their number.
	Places int
	// Nearest has a row of equal length for each place, with other places from the nearest on. An entry that is
	// negative, or is the place itself, is passed over.
	Nearest []int32
}

// Options control Graph.
type Options struct {
	// K is how many neighbours each point chooses.
	K int `json:"k"`
	// Jaccard weighs an edge by the share of their neighbours that its ends have in common, where each point counts
	// among its own (Jarvis and Patrick, 1973; Levine and others, 2015).
	Jaccard bool `json:"jaccard"`
}

// Graph joins each point to its K nearest, or to all that the table offers if those are fewer. Of the points in one
// place, the first are taken. So equal points choose alike, however many they are.
func Graph(job *work.Job, table Table, options Options) (_ *graph.Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	table.check(options.K)
	chosen := table.choose(scratch, options.K)
	sources := work.Make[int32](scratch, len(chosen.Members))
	for v := range chosen.Count() {
		for i := chosen.Offsets[v]; i < chosen.Offsets[v+1]; i++ {
			sources[i] = int32(v)
		}
	}
	g := work.Must(graph.FromEdges(job, graph.Edges{Nodes: chosen.Count(), Sources: sources, Targets: chosen.Members})).Graph
	if options.Jaccard {
		g.Weights = jaccardIndices(job, scratch, g, chosen)
	}
	return g, nil
}

func (t Table) check(k int) {
	if k < 1 {
		work.Abort(work.InputErrorf("k must be at least 1, not %d", k))
	}
	if t.Places < 0 || t.Places > len(t.PlaceOf) || len(t.Nearest)%max(1, t.Places) != 0 {
		work.Abort(work.InputErrorf("%d points cannot have %d places with %d neighbours", len(t.PlaceOf), t.Places, len(t.Nearest)))
	}
	for v, place := range t.PlaceOf {
		if place < 0 || int(place) >= t.Places {
			work.Abort(work.InputErrorf("point %d has the place %d, but places lie in [0, %d)", v, place, t.Places))
		}
	}
	for _, place := range t.Nearest {
		if int(place) >= t.Places {
			work.Abort(work.InputErrorf("a neighbour is at the place %d, but places lie in [0, %d)", place, t.Places))
		}
	}
}

// choose returns each point's neighbours as a group, nearest first.
func (t Table) choose(job *work.Job, k int) graph.Cover {
	n, width := len(t.PlaceOf), len(t.Nearest)/max(1, t.Places)
	k = max(0, min(k, n-1))
	residents := graph.GroupByLabel(job, t.Places, nil, t.PlaceOf)
	chosen := graph.Cover{Offsets: work.Make[int64](job, n+1), Members: work.Make[int32](job, n*k)[:0]}
	// seenBy holds one more than the last point that took from each place, since a row may name one twice.
	seenBy := work.Make[int32](job, t.Places)
	for v, own := range t.PlaceOf {
		job.Tick(v)
		end := len(chosen.Members) + k
		take := func(place int32) {
			if place < 0 || seenBy[place] == int32(v+1) {
				return
			}
			seenBy[place] = int32(v + 1)
			for _, u := range residents.Group(int(place)) {
				if len(chosen.Members) == end {
					return
				}
				if int(u) != v {
					chosen.Members = append(chosen.Members, u)
				}
			}
		}
		take(own)
		for _, place := range t.Nearest[int(own)*width:][:width] {
			take(place)
		}
		chosen.Offsets[v+1] = int64(len(chosen.Members))
	}
	return chosen
}

// jaccardIndices runs beside the neighbours of g, and is counted against job.
func jaccardIndices(job, scratch *work.Job, g *graph.Graph, chosen graph.Cover) []float64 {
	const pointsPerTask = 1 << 8
	weights := work.Make[float64](job, len(g.Neighbors))
	marksOf := work.PerWorker(scratch, func() *[]uint8 {
		marks := work.Make[uint8](scratch, g.NodeCount())
		return &marks
	})
	job.Stage("counting shared neighbours", g.NodeCount())
	scratch.For(g.NodeCount(), pointsPerTask, func(worker, lo, hi int) {
		marks := *marksOf(worker)
		mark := func(v int, value uint8) {
			marks[v] = value
			for _, u := range chosen.Group(v) {
				marks[u] = value
			}
		}
		for v := lo; v < hi; v++ {
			job.Check()
			mark(v, 1)
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				u := g.Neighbors[i]
				theirs, shared := chosen.Group(int(u)), int(marks[u])
				for _, w := range theirs {
					shared += int(marks[w])
				}
				weights[i] = float64(shared) / float64(len(chosen.Group(v))+len(theirs)+2-shared)
			}
			mark(v, 0)
		}
		job.Advance(hi - lo)
	})
	return weights
}

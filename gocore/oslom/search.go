package oslom

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/orderstat"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// search finds the significant groups of one network. A group is a rising list of nodes.
type search struct {
	job      *work.Job
	w        *network
	coverage float64
	draws    random.Source
	workerOf func(worker int) *worker
}

type worker struct {
	cleaner
	// position is scratch space for network.induced.
	position []int32
}

func newSearch(job *work.Job, w *network, options Options, draws random.Source) *search {
	test := orderstat.NewTest(options.Tolerance)
	return &search{job, w, options.Coverage, draws, work.PerWorker(job, func() *worker {
		return &worker{cleaner{group: group{job: job}, test: test}, work.Make[int32](job, w.NodeCount())}
	})}
}

// each runs n tasks in parallel, and gathers the groups that they return. A task has draws of its own, and
// a job for memory that it needs no longer than itself.
func (s *search) each(stage string, n int, task func(k *worker, scratch *work.Job, i int, draws random.Source) [][]int32) (groups [][]int32) {
	if n == 0 {
		return nil
	}
	s.job.Stage(stage, n)
	found, draws := work.Make[[][]int32](s.job, n), s.draws.Next()
	defer work.Free(s.job, found)
	s.job.For(n, 1, func(worker, i, _ int) {
		s.job.Subtask(func(scratch *work.Job) { found[i] = task(s.workerOf(worker), scratch, i, draws.At(uint64(i))) })
		s.job.Advance(1)
	})
	for _, some := range found {
		for _, group := range some {
			if group != nil {
				groups = work.Append(s.job, groups, group)
			}
		}
	}
	return groups
}

// seeds returns the groups that quick local moves find: the finest level of Louvain.
func seeds(job, scratch *work.Job, g *graph.Graph, resolution float64, draws random.Source) [][]int32 {
	levels := work.Must(louvain.Louvain(scratch, g, nil, louvain.Options{Resolution: resolution, Seed: uint64(draws)}))
	return startsIn(job, levels[0])
}

// startsIn returns the parts that are large enough to be groups.
func startsIn(job *work.Job, parts graph.Partition) (groups [][]int32) {
	cover := work.Must(parts.Cover(job))
	for c := range cover.Count() {
		if group := cover.Group(c); len(group) >= leastSize {
			groups = work.Append(job, groups, group)
		}
	}
	return groups
}

// run pools the significant groups of several runs, and keeps those that have no structure inside and
// do not repeat each other. Every second run is seeded at twice the resolution.
func (s *search) run(runs int, resolution float64) [][]int32 {
	groups := s.cleanAll(s.seedAll(runs, resolution))
	// At a high resolution, seeds may be too small to grow. Larger ones then fill the gaps, down to a resolution of 1.
	for resolution > 1 {
		resolution = max(1, min(resolution/4, math.Sqrt(resolution)))
		groups = append(groups, s.cleanAll(s.inGaps(s.seedAll(min(runs, 2), resolution), groups))...)
	}
	if s.w.surprise != nil {
		groups = append(groups, s.cleanAll(s.inGaps(s.wholeSeeds(), groups))...)
	}
	groups = s.poolTwins(s.minimal(s.poolTwins(groups)))
	return s.w.beyondSearch(s.job, s.resolveSimilar(s.poolTwins(s.cleanLocally(groups))))
}

// runWithFallback is run, but turns to the edges alone if the strengths leave most nodes out and the edges leave fewer.
// Strengths that say little weaken every score, which loses the groups that are only just significant. A group that only
// the strengths show then stays if it rules out chance.
func (s *search) runWithFallback(runs int, resolution float64) [][]int32 {
	// The copy has the draws that a graph without strengths would get.
	plain := *s
	groups := s.run(runs, resolution)
	covered := s.countCovered(groups)
	if s.w.surprise == nil || 2*covered >= s.w.NodeCount() {
		return groups
	}
	plain.w = s.w.withoutStrengths()
	byEdges := plain.run(runs, resolution)
	if s.countCovered(byEdges) <= covered {
		return groups
	}
	return append(byEdges, s.inGaps(s.w.unlikely(s.job, groups, 1, 0), byEdges)...)
}

// seedAll adds, in every second run, seeds that ignore the strengths, since a few heavy edges would pull every seed their
// way. Those must be significant as they are, or they would be mere noise where only the strengths have structure.
func (s *search) seedAll(runs int, resolution float64) [][]int32 {
	return s.each("seeding groups", runs, func(_ *worker, scratch *work.Job, run int, draws random.Source) [][]int32 {
		own := min(resolution*float64(1+run%2), math.MaxFloat64)
		starts := seeds(s.job, scratch, s.w.Graph, own, draws)
		if s.w.surprise == nil || run%2 == 0 {
			return starts
		}
		plain := seeds(s.job, scratch, s.w.withoutStrengths().Graph, own, draws)
		return append(starts, s.w.unlikely(scratch, plain, 1, 0)...)
	})
}

// wholeSeeds returns a finished partition. Local moves alone stop at clumps of heavy edges, which may be too small to grow.
func (s *search) wholeSeeds() [][]int32 {
	return s.each("seeding groups", 1, func(_ *worker, scratch *work.Job, _ int, draws random.Source) [][]int32 {
		options := louvain.Options{Resolution: 1, Seed: uint64(draws)}
		return startsIn(s.job, work.Must(louvain.Detect(scratch, s.w.Graph, 1, options)))
	})
}

// markCovered returns 1 for each node that is in some group, and 0 for the others.
func (s *search) markCovered(groups [][]int32) []int32 {
	covered := work.Make[int32](s.job, s.w.NodeCount())
	for _, group := range groups {
		s.job.Check()
		for _, v := range group {
			covered[v] = 1
		}
	}
	return covered
}

// countCovered counts the nodes that are in some group.
func (s *search) countCovered(groups [][]int32) (count int) {
	covered := s.markCovered(groups)
	defer work.Free(s.job, covered)
	for _, mark := range covered {
		count += int(mark)
	}
	return count
}

// inGaps keeps the starts that lie mostly outside all the groups.
func (s *search) inGaps(starts, groups [][]int32) [][]int32 {
	covered := s.markCovered(groups)
	defer work.Free(s.job, covered)
	return slices.DeleteFunc(starts, func(start []int32) bool {
		count := 0
		for _, v := range start {
			count += int(covered[v])
		}
		return 2*count >= len(start)
	})
}

func (s *search) cleanAll(starts [][]int32) [][]int32 {
	starts = slices.CompactFunc(sortGroups(s.job, starts), slices.Equal)
	return s.each("cleaning groups", len(starts), func(k *worker, _ *work.Job, i int, draws random.Source) [][]int32 {
		return [][]int32{k.clean(s.job, s.w, starts[i], true, draws)}
	})
}

// sortGroups puts the largest first, and equal ones together.
func sortGroups(job *work.Job, groups [][]int32) [][]int32 {
	slices.SortFunc(groups, func(a, b []int32) int {
		job.Check()
		if order := cmp.Compare(len(b), len(a)); order != 0 {
			return order
		}
		return slices.Compare(a, b)
	})
	return groups
}

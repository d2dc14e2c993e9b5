// Package louvain finds communities by moving single nodes: Louvain, Leiden, label propagation, and
// the recipe behind Detect.
//
// Results depend on the seed, and not on the number of threads. An edge of weight zero counts as no edge.
package louvain

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Options are those of every method here that optimises modularity. Start from DefaultOptions.
type Options struct {
	// Resolution above 1 favours smaller communities.
	Resolution float64 `json:"resolution"`
	Seed       uint64  `json:"seed"`
	// ConstantPotts optimises Potts in place of Modularity: each pair of nodes in a community costs Resolution.
	// The packages cbla and oslom refuse it.
	ConstantPotts bool `json:"-"`
}

// DefaultOptions maximises plain modularity.
func DefaultOptions() Options { return Options{Resolution: 1} }

// Louvain is the method of Blondel, Guillaume, Lambiotte and Lefebvre (2008), with moves on the way back
// down the levels too. It starts from initial unless that is nil, and returns nested partitions, finest
// first; the last is the result.
func Louvain(job *work.Job, g *graph.Graph, initial *graph.Partition, options Options) (_ []graph.Partition, err error) {
	return Problem{Graph: g, Initial: initial, Options: options}.Louvain(job)
}

// Louvain is the function of that name, for any objective and limits.
func (p Problem) Louvain(job *work.Job) (_ []graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	p.refuseMap("louvain")
	s := p.prepare(job, scratch)
	s.mover.batchesOnlyLarge = true
	job.Stage("moving nodes", 2)
	s.climb(s.whole, s.labels, wholeCommunities)
	job.Advance(1)
	s.mayOpen = false // a new community would have no place in the levels above
	s.descend(func(l, above *level) {
		s.mover.run(l, s.goal, s.random.Next())
		s.adoptStrays(l, above)
	})
	return s.nestedLevels(job, s.absorbSmall), nil
}

// Counts of iterations for Leiden.
const (
	DefaultIterations = 2
	// UntilStable iterates until nothing improves. No single node can then gain by moving.
	UntilStable = 0
	// Most small graphs are stable after so many iterations.
	iterationsWithoutSettling = 8
)

// Leiden is the method of Traag, Waltman and van Eck (2019), with a greedy refinement. Every community is
// connected. The other arguments and the result are as for Louvain.
func Leiden(job *work.Job, g *graph.Graph, initial *graph.Partition, iterations int, options Options) (_ []graph.Partition, err error) {
	return Problem{Graph: g, Initial: initial, Options: options}.Leiden(job, iterations)
}

// Leiden is the function of that name, for any objective and limits. Where a community is not connected, each of its
// pieces holds a fixed node.
func (p Problem) Leiden(job *work.Job, iterations int) (_ []graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if iterations < 0 {
		return nil, work.InputErrorf("iterations cannot be negative, but is %d", iterations)
	}
	p.refuseMap("leiden")
	s := p.prepare(job, scratch)
	job.Stage("moving nodes", iterations)
	first := 1
	if iterations != 1 && s.startSmall(p, s.iterate) {
		first++
		job.Advance(1)
	}
	for done := first; ; done++ {
		changes := s.iterate(s.whole, s.labels)
		job.Advance(1)
		switch {
		case done == iterations:
			return s.nestedLevels(job, s.absorbSmall), nil
		case iterations == UntilStable && changes == 0:
			return s.nestedLevels(job, s.absorbUntilStable), nil
		case iterations == UntilStable:
			job.Stage("moving nodes", done+1)
			job.Advance(done)
			if done >= iterationsWithoutSettling {
				s.settleBorders()
			}
		}
	}
}

// Detect returns connected communities of high modularity. Each unit of effort above 1 adds a member
// to an ensemble. It repeats the work of every lower effort first, so its modularity is never lower.
func Detect(job *work.Job, g *graph.Graph, effort int, options Options) (_ graph.Partition, err error) {
	return Problem{Graph: g, Options: options}.Detect(job, effort)
}

// Detect is the function of that name, for any objective and limits.
func (p Problem) Detect(job *work.Job, effort int) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if effort < 1 {
		return graph.Partition{}, work.InputErrorf("effort must be at least 1, not %d", effort)
	}
	s := p.prepare(job, scratch)
	job.Stage("moving nodes", 2)
	if s.kind == MapEquation {
		s.shortenCode(p)
	} else {
		s.twoCycles(p)
	}
	if effort > 1 {
		job.Stage("combining runs", effort-1)
		runs := newEnsemble(s.engine, s.whole, s.labels)
		for range effort - 1 {
			runs.step()
			job.Advance(1)
		}
	}
	s.absorbSmall(s.labels)
	return s.ofGraph(job, work.Must(graph.NewPartition(job, s.labels))), nil
}

// twoCycles is Detect at an effort of 1, for the objectives with charges.
func (s *search) twoCycles(p Problem) {
	hasStartedSmall := s.startSmall(p, s.cycle)
	isWorthAnother := !hasStartedSmall && s.firstCycle(p.Initial != nil)
	s.job.Advance(1)
	if hasStartedSmall {
		s.cycle(s.whole, s.labels)
	} else if isWorthAnother {
		s.secondCycle()
	}
	s.job.Advance(1)
	s.reconnect(s.whole, s.labels)
}

// firstCycle reports whether a second is likely to pay. That gains a fraction of what the first gained on its way down,
// which is next to nothing where communities are clear. A given start that gains little has had its first cycle already.
func (s *search) firstCycle(isFromStart bool) (isWorthAnother bool) {
	const (
		// These are on the scale of modularity, but for the share, which is of what the way up gained.
		littleFromStart, littleDown, littleShare = 0.005, 0.001, 0.002
	)
	s.mover.gained = 0
	l := s.start(s.whole, s.labels)
	if isFromStart || !s.moveCautiously(l) {
		s.mover.run(l, s.goal, s.random.Next())
	}
	s.climbAbove(l, connectedParts)
	up := 2 * s.mover.gained / s.whole.total
	s.descendMoving()
	down := 2*s.mover.gained/s.whole.total - up
	isDone := down < min(littleDown, littleShare*up) || isFromStart && up+down < littleFromStart
	return !isDone || s.whole.bulk() < tinyBulk
}

// moveCautiously makes the first moves at a higher resolution, and reports whether there were any. Around hubs, they
// would otherwise build large communities by chance, which later levels cannot take apart. Those levels still join what
// belongs together. The Potts model does not charge by strength, and a tiny network has a second cycle in any case.
func (s *search) moveCautiously(l *level) bool {
	const caution = 1.25
	if s.kind == Potts || l.bulk() < tinyBulk {
		return false
	}
	cautious := s.goal
	cautious.objective = s.at(min(caution*s.resolution, math.MaxFloat64))
	return s.mover.run(l, cautious, s.random.Next()) > 0
}

// secondCycle follows the first, which ended with moves on the lowest level. Only a tiny network is worth reading again
// for the few that they missed.
func (s *search) secondCycle() {
	if s.whole.bulk() < tinyBulk {
		s.cycle(s.whole, s.labels)
		return
	}
	s.climbAbove(s.start(s.whole, s.labels), connectedParts)
	s.descendMoving()
}

// Refine finishes another method's result with two iterations of Leiden, so modularity never falls.
// With keepCount the number of communities stays the same, and they fall into no more connected parts
// than before.
func Refine(job *work.Job, g *graph.Graph, initial graph.Partition, keepCount bool, options Options) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	s := Problem{Graph: g, Initial: &initial, Options: options}.prepare(job, scratch)
	job.Stage("refining", DefaultIterations)
	for range DefaultIterations {
		if keepCount {
			s.iterateKeepingCount(s.whole, s.labels)
		} else {
			s.iterate(s.whole, s.labels)
		}
		job.Advance(1)
	}
	return graph.NewPartition(job, s.labels)
}

// iterateKeepingCount drops an iteration that cuts a community in two, since splitting it would change the count.
func (e *engine) iterateKeepingCount(w *network, labels []int32) {
	e.mayOpen, e.mayClose = false, false
	trial, parts := work.Make[int32](e.job, len(labels)), work.Make[int32](e.job, len(labels))
	copy(trial, labels)
	if e.iterate(w, trial); e.split(w, trial, parts) <= e.split(w, labels, parts) {
		copy(labels, trial)
	}
}

// PropagateLabels is the asynchronous method of Raghavan, Albert and Kumara (2007). A node takes the
// label with the most weight among its neighbours, at random among equals, and keeps its own in a tie.
// Each change raises the weight inside communities, so it ends. Communities are connected.
func PropagateLabels(job *work.Job, g *graph.Graph, seed uint64) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	// At a resolution of 0, a node's gain is just its weight to a label.
	s := Problem{Graph: g, Options: Options{Resolution: 0, Seed: seed}}.prepare(job, scratch)
	s.mover.batchesOnlyLarge = true
	job.Stage("propagating labels", 1)
	for l := s.start(s.whole, s.labels); s.mover.run(l, s.goal, s.random.Next()) > 0; {
		job.Check()
	}
	s.connect(s.whole, s.labels)
	return graph.NewPartition(job, s.labels)
}

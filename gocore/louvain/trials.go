package louvain

import (
	"math"

	"cliquecd/gocore/work"
)

// trials runs Detect at several resolutions on one network. A scale is a multiple of the neutral resolution: 1 for
// modularity, and for the Potts model the density of the whole graph, which means the same if all nodes are alike.
type trials struct {
	*search
	describer *describer
	// neutral is in the engine's units, and perUnit is what a resolution of 1 is in those.
	neutral, perUnit float64
	// The progress of a search whose length is not known.
	stage string
	done  int
}

// newTrials leaves out the Problem's resolution, start and limits.
func (p Problem) newTrials(job *work.Job, stage string) *trials {
	p.refuseMapAndSigns(stage)
	plain := Problem{Graph: p.Graph, Directed: p.Directed, Options: p.Options, NodeWeights: p.NodeWeights, Objective: p.Objective}
	plain.Resolution = 1
	s := plain.prepare(job, job)
	t := &trials{search: s, describer: newDescriber(job, s.whole), neutral: 1, perUnit: s.resolution, stage: stage}
	if size := sum(s.whole.masses); s.kind == Potts && size > 0 {
		t.neutral = s.whole.total / size / size
	}
	return t
}

// resolutionAt returns a scale as the Resolution of a Problem.
func (t *trials) resolutionAt(scale float64) float64 {
	return min(t.neutral*scale/t.perUnit, math.MaxFloat64)
}

func (t *trials) setScale(scale float64) {
	t.objective = t.at(min(t.neutral*scale, highestResolution(t.whole.masses)))
}

// run returns connected communities, numbered from 0, and their count. They last until the next run.
func (t *trials) run(scale float64) (labels []int32, count int) {
	const usualRuns = 8
	t.job.Stage(t.stage, max(usualRuns, t.done+2))
	t.job.Advance(t.done)
	t.done++
	t.setScale(scale)
	setSingletons(t.labels)
	if t.firstCycle(false) {
		t.secondCycle()
	}
	t.reconnect(t.whole, t.labels)
	return t.labels, t.renumber(t.labels)
}

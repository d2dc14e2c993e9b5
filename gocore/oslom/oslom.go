// Package oslom finds groups that are more tightly tied than chance allows, by the order statistics local
// optimization method of Lancichinetti, Radicchi, Ramasco and Fortunato (2011).
//
// Groups may overlap. Self-loops play no part, and an edge of weight zero counts as no edge. The finest level
// uses only the ranks of weights.
package oslom

import (
	"math"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/work"
)

// Options control Levels. Start from DefaultOptions.
type Options struct {
	// Tolerance is the chance that the test accepts what is random. It lies in (0, 1).
	Tolerance float64 `json:"tolerance"`
	// Runs is the number of seedings whose groups are pooled.
	Runs int `json:"runs"`
	// Coverage, in [0, 1], is the share of their union that two similar groups must hold to stay apart.
	Coverage float64 `json:"coverage"`
	// AssignHomeless places the nodes that are in no significant group.
	AssignHomeless bool   `json:"assign_homeless"`
	Seed           uint64 `json:"seed"`
}

// DefaultOptions are the paper's.
func DefaultOptions() Options {
	return Options{Tolerance: 0.1, Runs: 10, Coverage: 0.5, AssignHomeless: true}
}

// Check refuses options that have no meaning.
func (o Options) Check() error {
	switch {
	case !(0 < o.Tolerance && o.Tolerance < 1):
		return work.InputErrorf("tolerance must lie between 0 and 1, not %v", o.Tolerance)
	case o.Runs < 1:
		return work.InputErrorf("runs must be at least 1, not %d", o.Runs)
	case !(0 <= o.Coverage && o.Coverage <= 1):
		return work.InputErrorf("coverage must lie from 0 to 1, not %v", o.Coverage)
	}
	return nil
}

// Levels returns the significant groups, and then the groups of those, for as long as that leaves fewer.
func Levels(job *work.Job, g *graph.Graph, options Options) (levels []graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = work.Must(graph.Linked(scratch, work.Must(g, options.Check())))
	draws := random.Source(options.Seed).At(0)
	levels = []graph.Cover{work.Must(finest(job, g, options, 1, draws.Next()))}
	for isShrinking := true; isShrinking; {
		inner := scratch.Scratch()
		func() {
			defer inner.Close(&err)
			var level graph.Cover
			if level, isShrinking = coarser(job, inner, g, levels[len(levels)-1], options, draws.Next()); isShrinking {
				levels = append(levels, level)
			}
		}()
		work.Must(levels, err)
	}
	return levels, nil
}

// LevelsOfCliques is Levels on the unweighted maximal clique graph (Sabour and Moeini, 2019). Each group
// becomes the union of its cliques, which have at least minSize nodes.
func LevelsOfCliques(job *work.Job, g *graph.Graph, minSize int, options Options) (levels []graph.Cover, err error) {
	return levelsOfCliques(job, g, minSize, false, options)
}

// LevelsOfWeightedCliques is LevelsOfCliques where two cliques are tied by the number of their shared nodes.
func LevelsOfWeightedCliques(job *work.Job, g *graph.Graph, minSize int, options Options) ([]graph.Cover, error) {
	return levelsOfCliques(job, g, minSize, true, options)
}

func levelsOfCliques(job *work.Job, g *graph.Graph, minSize int, isWeighted bool, options Options) (levels []graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	overlaps, cliques, err := clique.Graph(scratch, work.Must(g, options.Check()), minSize, isWeighted)
	for _, level := range work.Must(Levels(scratch, work.Must(overlaps, err), options)) {
		united := work.Must(graph.Unite(job, cliques, level))
		if len(levels) == 0 || united.Count() < levels[len(levels)-1].Count() {
			levels = append(levels, united)
		}
	}
	return levels, nil
}

// Detect is a quick form of Levels: the finest level alone, from two runs for each
// unit of effort. The resolution is that of the groups that the runs start from. Every node is placed.
func Detect(job *work.Job, g *graph.Graph, effort int, starts louvain.Options) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if effort < 1 {
		return graph.Cover{}, work.InputErrorf("effort must be at least 1, not %d", effort)
	}
	if starts.ConstantPotts {
		return graph.Cover{}, work.InputErrorf("overlapping communities cannot take the constant Potts model")
	}
	g = work.Must(graph.Linked(scratch, work.Must(g, graph.CheckResolution(starts.Resolution))))
	options := DefaultOptions()
	options.Runs = 2 * min(effort, math.MaxInt32)
	return finest(job, g, options, starts.Resolution, random.Source(starts.Seed).At(0))
}

func finest(job *work.Job, g *graph.Graph, options Options, resolution float64, draws random.Source) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	s := newSearch(scratch, newRankedNetwork(scratch, g), options, draws)
	groups := s.runWithFallback(options.Runs, resolution)
	m := listMemberships(scratch, groups)
	if options.AssignHomeless {
		s.assignHomeless(groups, &m)
	}
	return graph.NewCover(job, m.nodes, m.groups)
}

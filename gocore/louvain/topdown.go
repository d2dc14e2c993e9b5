package louvain

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// Hierarchy runs Detect, and again on the subgraph of each community of more than leafSize nodes, until it fits or will
// not split. It returns nested partitions, finest first. Under the Potts model a subgraph has the same optimum as in the
// whole, so there the resolution doubles until the community splits. The Problem may have no start, limits or node weights.
func (p Problem) Hierarchy(job *work.Job, leafSize int) (levels []graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if leafSize < 1 {
		return nil, work.InputErrorf("max_community must be at least 1, not %d", leafSize)
	}
	if p.Initial != nil || p.Fixed != nil || p.NodeWeights != nil || p.MinCommunity != 0 || p.MaxCommunity != 0 {
		return nil, work.InputErrorf("a hierarchy takes no initial, fixed, node_weight or min_community")
	}
	p.refuseMapAndSigns("a hierarchy")
	level := work.Must(p.Detect(job, 1))
	d := &divider{Problem: p, job: scratch, leafSize: leafSize}
	d.resolutions = work.Filled(scratch, len(level.Labels), p.Resolution)
	d.finderOf = work.PerWorker(scratch, func() *interior.Finder { return interior.New(scratch, p.Graph) })
	for {
		levels = append(levels, level)
		finer := work.Must(graph.NewPartition(job, d.divide(job, level)))
		if finer.Count == level.Count {
			work.Free(job, finer.Labels)
			slices.Reverse(levels)
			return levels, nil
		}
		level = finer
	}
}

// willNotSplit is the resolution of a community that is left as it is.
const willNotSplit = -1

type divider struct {
	Problem
	job      *work.Job
	leafSize int
	// resolutions holds, for each node, the resolution at which its community was found.
	resolutions []float64
	finderOf    func(worker int) *interior.Finder
}

// divide returns the labels of the next level, counted against job. Each is a node of the community that it came from.
func (d *divider) divide(job *work.Job, level graph.Partition) []int32 {
	labels := work.Make[int32](job, len(level.Labels))
	groups := work.Must(level.Cover(d.job))
	defer work.Free(d.job, groups.Members)
	defer work.Free(d.job, groups.Offsets)
	d.job.Stage("splitting communities", groups.Count())
	d.job.For(groups.Count(), 1, func(worker, c, _ int) {
		group := groups.Group(c)
		for _, v := range group {
			labels[v] = group[0]
		}
		if resolution := d.resolutions[group[0]]; len(group) > d.leafSize && resolution != willNotSplit {
			d.job.Subtask(func(sub *work.Job) {
				parts, next := d.split(sub, d.subgraph(sub, d.finderOf(worker), group), resolution)
				for i, v := range group {
					d.resolutions[v] = next
					if next != willNotSplit {
						labels[v] = group[parts.Labels[i]]
					}
				}
			})
		}
		d.job.Advance(1)
	})
	return labels
}

func (d *divider) subgraph(job *work.Job, finder *interior.Finder, group []int32) *graph.Graph {
	if d.Directed {
		group = work.Grow(job, work.Clone(job, group), len(group))
		for _, v := range group {
			group = append(group, v+int32(len(d.resolutions)))
		}
	}
	finder.Select(group)
	return finder.Subgraph(job)
}

// split returns the parts of a community, and the resolution that gave them. Single nodes are no split.
func (d *divider) split(job *work.Job, g *graph.Graph, resolution float64) (graph.Partition, float64) {
	p := d.Problem
	p.Graph, p.Resolution = g, resolution
	for isPotts := p.objective() == Potts; ; {
		if isPotts {
			p.Resolution = min(max(2*p.Resolution, leastToSplit(g)), math.MaxFloat64)
		}
		parts := work.Must(p.Detect(job, 1))
		if parts.Count > 1 && parts.Count < len(parts.Labels) {
			return parts, p.Resolution
		}
		if parts.Count > 1 || !isPotts || p.Resolution == math.MaxFloat64 {
			return parts, willNotSplit
		}
		work.Free(job, parts.Labels)
	}
}

// leastToSplit is a Potts resolution below which no cut of a connected graph can pay for an edge.
func leastToSplit(g *graph.Graph) float64 {
	lightest := math.MaxFloat64
	for i := range g.Neighbors {
		if weight := g.Weight(int64(i)); weight > 0 {
			lightest = min(lightest, weight)
		}
	}
	n := float64(g.NodeCount())
	return max(lightest/(n*n), math.SmallestNonzeroFloat64)
}

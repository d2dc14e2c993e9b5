package overlap

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// stepsPerEdge bounds the search for a region's maximal cliques, in which a branch or a clique is a step. Where cliques
// are the graph's building blocks, they are fewer than the edges. A dense random block has exponentially many.
const stepsPerEdge = 8

// pairsPerStep is how many pairs of a root's neighbours are read in the time of a step.
const pairsPerStep = 64

// unmarkCostly clears the mark of each region whose cliques exceed its budget, which bounds the work of percolation on the
// rest. A clique is charged to the region of its root in the whole graph, so cutting a dense block up hides none.
func unmarkCostly(job *work.Job, g *graph.Graph, regions graph.Partition, isMarked []bool) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	o := work.Must(oriented.Core(scratch, g, 2))
	isComplete := o.CompleteRoots(scratch)
	regionOfRoot := work.Make[int32](scratch, o.NodeCount())
	for root, v := range o.Original {
		regionOfRoot[root] = regions.Labels[v]
	}
	roots := graph.GroupByLabel(scratch, regions.Count, nil, regionOfRoot)
	listerOf := work.PerWorker(scratch, func() *rooted.Lister { return rooted.NewLister(scratch, o, 0, math.MaxInt32) })
	isCostly := work.Make[bool](scratch, regions.Count)
	scratch.For(regions.Count, 1, func(worker, region, _ int) {
		isCostly[region] = isMarked[region] && !isAffordable(scratch, listerOf(worker), o, roots.Group(region), isComplete)
	})
	for region := range isCostly {
		if !isCostly[region] {
			continue
		}
		isMarked[region] = false
		// Regions may cut through a dense block. Those that share the widest neighbourhood follow, to keep it whole.
		widest := slices.MaxFunc(roots.Group(region), func(a, b int32) int { return len(o.Below(a)) - len(o.Below(b)) })
		for _, v := range o.Below(widest) {
			isMarked[regionOfRoot[v]] = false
		}
	}
	return nil
}

// isAffordable lists the cliques of some roots, and gives up once that has taken stepsPerEdge for each of their edges.
func isAffordable(job *work.Job, lister *rooted.Lister, o *oriented.Graph, roots []int32, isComplete []bool) bool {
	lister.Steps = 1
	lister.Pause = func() int64 { return 0 }
	for _, root := range roots {
		lister.Steps += stepsPerEdge * int64(len(o.Below(root)))
	}
	for _, root := range roots {
		job.Check()
		if isComplete[root] || !lister.LoadRoot(root, nil) {
			continue
		}
		width := int64(len(lister.Members))
		lister.Count = 0
		lister.List()
		lister.Steps -= lister.Count + width*width/pairsPerStep
		if lister.Steps <= 0 {
			return false
		}
	}
	return true
}

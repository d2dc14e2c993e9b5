package clique

import (
	"math"
	"slices"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Maximum returns a largest clique, rising. It can take exponential time.
func Maximum(job *work.Job, g *graph.Graph) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	// A larger clique has only nodes with as many neighbours as this one has nodes, and often those are few.
	best := cliqueOfBusyNodes(scratch, g)
	nodes := withDegree(scratch, g, len(best))
	if !isSmallPart(g, nodes) {
		best = largerClique(scratch, g, best)
	} else if larger := largerClique(scratch, work.Must(graph.Subgraph(scratch, g, nodes)), best); len(larger) > len(best) {
		best = renamed(larger, nodes)
	}
	slices.Sort(best)
	return work.Clone(job, best), nil
}

// cliqueOfBusyNodes looks greedily among the nodes of the highest degrees, if they hold a small part of the edges.
func cliqueOfBusyNodes(job *work.Job, g *graph.Graph) []int32 {
	// No clique is larger than the most nodes that each have about as many neighbours.
	counts := work.Make[int32](job, int(math.Sqrt(float64(len(g.Neighbors))))+2)
	for v := range int32(g.NodeCount()) {
		counts[min(g.Degree(v), len(counts)-1)]++
	}
	largest := len(counts) - 1
	for busier := int(counts[largest]); busier < largest; busier += int(counts[largest]) {
		largest--
	}
	nodes := withDegree(job, g, 3*largest/4)
	if !isSmallPart(g, nodes) {
		return nil
	}
	busy := work.Must(graph.Subgraph(job, g, nodes))
	return renamed(cliqueOfTheCore(job, busy, work.Must(oriented.Core(job, busy, 0))), nodes)
}

func withDegree(job *work.Job, g *graph.Graph, least int) (nodes []int32) {
	for v := range int32(g.NodeCount()) {
		if g.Degree(v) >= least {
			nodes = work.Append(job, nodes, v)
		}
	}
	return nodes
}

// isSmallPart reports whether copying the subgraph on some nodes takes much less than peeling the whole.
func isSmallPart(g *graph.Graph, nodes []int32) bool {
	ends := 0
	for _, v := range nodes {
		ends += g.Degree(v)
	}
	return 4*ends < len(g.Neighbors)
}

func renamed(clique, names []int32) []int32 {
	for i, v := range clique {
		clique[i] = names[v]
	}
	return clique
}

// largerClique returns a largest clique of g if that has more nodes than known, and else known.
func largerClique(job *work.Job, g *graph.Graph, known []int32) []int32 {
	o := work.Must(oriented.Core(job, g, len(known)))
	best := known
	offer := func(clique []int32) {
		if len(clique) > len(best) {
			best = work.Clone(job, clique)
		}
	}
	offer(cliqueOfTheCore(job, g, o))
	searchOf := work.PerWorker(job, func() *rootSearch { return newRootSearch(job, o) })
	found := make([][]int32, rootsPerBound)
	var steps atomic.Int64
	hasWalked := false
	inRounds(job, o, func(root int32) bool { return len(o.Below(root)) >= len(best) }, func(worker, i int, root int32) {
		s, members := searchOf(worker), o.Below(root)
		s.Load(members)
		found[i] = found[i][:0]
		for size := len(best); size <= len(members); size++ {
			bound := s.find(len(members), size)
			steps.Add(s.steps)
			if bound < size {
				break
			}
			found[i] = work.Resize(job, found[i], size+1)
			s.copyClique(found[i], root)
		}
	}, func(count int) {
		for _, clique := range found[:count] {
			offer(clique)
		}
		// A search that proves hard is worth a better start.
		if !hasWalked && steps.Load() > stepsBeforeWalk {
			hasWalked = true
			offer(walk(job, o))
		}
	})
	return best
}

// rootsPerBound is how many roots start from the same best clique. It is fixed, so that the result does not depend on threads.
const rootsPerBound = 32

// inRounds searches the roots that may win, a round at a time in parallel, and then gathers their count of results.
// The innermost go first: their subproblems are small, and soon raise the bound for the others.
func inRounds(job *work.Job, o *oriented.Graph, mayWin func(root int32) bool, search func(worker, i int, root int32), gather func(count int)) {
	roots := make([]int32, 0, rootsPerBound)
	job.Stage("searching for the largest clique", o.NodeCount())
	for next := int32(0); int(next) < o.NodeCount(); {
		first := next
		for roots = roots[:0]; int(next) < o.NodeCount() && len(roots) < rootsPerBound; next++ {
			if mayWin(next) {
				roots = append(roots, next)
			}
		}
		job.For(len(roots), 1, func(worker, i, _ int) { search(worker, i, roots[i]) })
		gather(len(roots))
		job.Advance(int(next - first))
	}
}

// cliqueOfTheCore takes nodes greedily from the densest core outward. It has room for any clique.
func cliqueOfTheCore(job *work.Job, g *graph.Graph, o *oriented.Graph) []int32 {
	clique := work.Make[int32](job, o.Width()+1)[:0]
	for v, original := range o.Original {
		job.Check()
		if len(o.Below(int32(v))) >= len(clique) && !slices.ContainsFunc(clique, func(u int32) bool { return !g.HasEdge(u, original) }) {
			clique = append(clique, original)
		}
	}
	return clique
}

// Large returns a large maximal clique, rising, in polynomial time. From each node it grows one
// clique by always adding the candidate of highest degree, and returns the first of the largest.
func Large(job *work.Job, g *graph.Graph) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if g.NodeCount() == 0 {
		return nil, nil
	}
	p := newPacking(scratch, g, nil)
	degrees := degreesOf(scratch, g)
	sizes := p.estimateSizes(degrees)
	largest := slices.Max(sizes)
	grower := newGrower(job, g)
	for root := int32(0); len(grower.clique) < int(largest); root++ {
		if sizes[root] == largest {
			grower.start(root, p.free)
			grower.finishByDegree(degrees)
		}
	}
	slices.Sort(grower.clique)
	return grower.clique, nil
}

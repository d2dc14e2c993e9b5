package clique

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Maximum returns a largest clique, rising. It can take exponential time.
func Maximum(job *work.Job, g *graph.Graph) (_ []int32, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	o := work.Must(oriented.Core(scratch, g, 0))
	best := cliqueOfTheCore(job, g, o)
	searchOf := work.PerWorker(scratch, func() *rootSearch { return newRootSearch(scratch, o) })

	// The roots of one round all start from the same best, so the result does not depend on threads.
	// The innermost go first: their subproblems are small, and soon raise the bound for the others.
	const rootsPerRound = 32
	found := make([][]int32, rootsPerRound)
	roots := make([]int32, 0, rootsPerRound)
	job.Stage("searching for the largest clique", o.NodeCount())
	for next := int32(0); int(next) < o.NodeCount(); {
		first := next
		for roots = roots[:0]; int(next) < o.NodeCount() && len(roots) < rootsPerRound; next++ {
			if len(o.Below(next)) >= len(best) {
				roots = append(roots, next)
			}
		}
		scratch.For(len(roots), 1, func(worker, i, _ int) {
			s, members := searchOf(worker), o.Below(roots[i])
			s.Load(members)
			found[i] = found[i][:0]
			for size := len(best); size <= len(members) && s.find(len(members), size) == size; size++ {
				found[i] = work.Resize(scratch, found[i], size+1)
				s.copyClique(found[i], roots[i])
			}
		})
		for _, clique := range found[:len(roots)] {
			if len(clique) > len(best) {
				best = append(best[:0], clique...)
			}
		}
		job.Advance(int(next - first))
	}
	slices.Sort(best)
	return best, nil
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

package oslom

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/internal/orderstat"
	"cliquecd/gocore/work"
)

// Significance returns, for each group, the chance that a set of its size and sum of degrees has at least its inner edges
// in the configuration model, times the number of sets of that size, and at most 1. The product allows for the search:
// it bounds the expected number of such sets in a random graph. Weights count by their ranks, as they do in the search.
func Significance(job *work.Job, g *graph.Graph, groups graph.Cover) (chances []float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	w := newRankedNetwork(scratch, work.Must(graph.Linked(scratch, g)))
	chances = work.Make[float64](job, groups.Count())
	in := interior.New(scratch, w.Graph)
	in.EachGroup(groups, func(c int, group []int32) {
		chances[c] = min(1, math.Exp(w.logChance(in, group)+w.logSets(len(group))))
	})
	return chances, nil
}

// logSets is the logarithm of the number of sets of a size.
func (w *network) logSets(size int) float64 {
	f, n := orderstat.Factorials(), int64(w.NodeCount())
	return f.Of(n) - f.Of(int64(size)) - f.Of(n-int64(size))
}

// logChance is the logarithm of the chance that a given group, which is selected in a finder, is so well tied inside.
func (w *network) logChance(in *interior.Finder, group []int32) float64 {
	var ends, volume int64
	surprise := 0.0
	for _, v := range group {
		volume += w.degrees[v]
		for _, i := range in.EdgesOf(v) {
			ends += w.count(i)
			if w.surprise != nil {
				surprise += w.surprise[i] / 2
			}
		}
	}
	chance := logInnerTail(ends/2, volume, w.stubs/2)
	if edges := float64(ends / 2); surprise > edges {
		// Chernoff's bound on a sum of exponential variables, combined as in Fisher's method.
		both := chance + edges - surprise + edges*math.Log(surprise/edges)
		chance = min(chance, both+math.Log1p(-both))
	}
	return chance
}

// logInnerTail is the logarithm of the chance that some stubs form at least so many edges among themselves, when those of
// a graph are paired at random. The chance of exactly x is
//
//	2^(volume-2x) edges! volume! (2 edges - volume)! / (x! (volume-2x)! (edges-volume+x)! (2 edges)!)
//
// It is 0 up to the likeliest x, where the chance is about a half or more.
func logInnerTail(inner, volume, edges int64) float64 {
	rise := func(x int64) float64 {
		return float64(volume-2*x) * float64(volume-2*x-1) / (4 * float64(x+1) * float64(edges-volume+x+1))
	}
	if inner == 0 || inner == volume-edges || rise(inner-1) >= 1 {
		return 0
	}
	sum := 1.0
	for x, term := inner, 1.0; term > negligible*sum; x++ {
		term *= rise(x)
		sum += term
	}
	f := orderstat.Factorials()
	return float64(volume-2*inner)*math.Ln2 + f.Of(edges) + f.Of(volume) + f.Of(2*edges-volume) + math.Log(sum) -
		f.Of(inner) - f.Of(volume-2*inner) - f.Of(edges-volume+inner) - f.Of(2*edges)
}

// beyondSearch keeps the groups that a search of a random graph would hardly find. The test of single nodes cannot tell:
// in dense noise, some sets hold together by it. A greedy search gains up to about three quarters of logSets there. The
// allowance keeps the weak groups of tiny graphs, where there is little to search.
func (w *network) beyondSearch(job *work.Job, groups [][]int32) [][]int32 {
	const searchedShare, allowance = 0.9, 9
	return w.unlikely(job, groups, searchedShare, allowance)
}

// unlikely keeps the groups whose logChance outweighs a share of logSets, less an allowance.
func (w *network) unlikely(job *work.Job, groups [][]int32, share, allowance float64) [][]int32 {
	finderOf := work.PerWorker(job, func() *interior.Finder { return interior.New(job, w.Graph) })
	job.For(len(groups), 64, func(worker, lo, hi int) {
		for i, in := lo, finderOf(worker); i < hi; i++ {
			in.Select(groups[i])
			if -w.logChance(in, groups[i]) < share*w.logSets(len(groups[i]))-allowance {
				groups[i] = nil
			}
		}
	})
	return slices.DeleteFunc(groups, func(group []int32) bool { return group == nil })
}

package percolation

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// intensityTolerance lets a clique pass whose intensity equals the threshold but for rounding.
const intensityTolerance = 1e-12

// weighted percolates the k-cliques that are intense enough. A maximal clique then no longer stands for its
// subsets, so each k-clique is weighed, as a sum of logarithms, and joins its faces.
type weighted struct {
	graph *oriented.Graph
	// logs holds the logarithm of each edge's weight, and heaviest the largest of those at each node.
	logs, heaviest          []float64
	lightest, heaviestOfAll float64
}

func keepIntenseEdges(job *work.Job, g *graph.Graph, intensity *float64) *graph.Graph {
	if intensity == nil {
		return g
	}
	return atLeastWeight(job, g, *intensity*(1-intensityTolerance))
}

func newWeighted(job *work.Job, g *graph.Graph, o *oriented.Graph) *weighted {
	w := &weighted{graph: o, logs: work.Make[float64](job, len(o.Lower)), heaviest: work.Filled(job, o.NodeCount(), math.Inf(-1)),
		lightest: math.Inf(1), heaviestOfAll: math.Inf(-1)}
	job.For(o.NodeCount(), 256, func(_, lo, hi int) {
		for root := lo; root < hi; root++ {
			u := o.Original[root]
			for edge := o.Offsets[root]; edge < o.Offsets[root+1]; edge++ {
				at, _ := slices.BinarySearch(g.Adjacent(u), o.Original[o.Lower[edge]])
				w.logs[edge] = logOf(g.Weight(g.Offsets[u] + int64(at)))
			}
		}
	})
	for root := range int32(o.NodeCount()) {
		job.Check()
		for i, v := range o.Below(root) {
			log := w.logs[o.Offsets[root]+int64(i)]
			w.heaviest[root], w.heaviest[v], w.lightest = max(w.heaviest[root], log), max(w.heaviest[v], log), min(w.lightest, log)
		}
		w.heaviestOfAll = max(w.heaviestOfAll, w.heaviest[root])
	}
	return w
}

// logOf is math.Log, which on some processors is wrong for the numbers below 2^-1022.
func logOf(weight float64) float64 {
	fraction, exponent := math.Frexp(weight)
	return math.Log(fraction) + float64(float64(exponent)*math.Ln2)
}

// leastLog is the least mean logarithm that passes.
func leastLog(intensity float64) float64 { return logOf(max(intensity, 0)) - intensityTolerance }

// passesAll reports whether weights play no part at a threshold.
func (w *weighted) passesAll(intensity float64) bool { return w.lightest >= leastLog(intensity) }

// percolate passes each threshold's index to found, with a function that returns its communities. The
// thresholds are positive and rise. One pass over the cliques serves as many of them as fit in memory: a
// clique joins its faces at the highest that it passes, and the sets are then merged from there down
// (after Kumpula, Kivelä, Kaski and Saramäki, 2008).
func (w *weighted) percolate(job *work.Job, k int, thresholds []float64, found func(int, func(*work.Job) graph.Cover)) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	sums := work.Make[float64](scratch, len(thresholds))
	for i, intensity := range thresholds {
		sums[i] = float64(pairs(k)) * leastLog(intensity)
	}
	f := listFaces(scratch, w, k, sums[0])
	isJoined := work.Make[bool](scratch, f.count)
	sets := make([]unionfind.Sets, max(1, min(int64(len(sums)), scratch.FreeMemory()/(8*int64(f.count)+1))))
	for first := 0; first < len(sums); first += len(sets) {
		batch := sums[first:min(len(sums), first+len(sets))]
		for i := range batch {
			work.Free(scratch, sets[i])
			sets[i] = unionfind.New(scratch, f.count)
		}
		f.join(batch, sets)
		clear(isJoined)
		merged := sets[len(batch)-1]
		for i := len(batch) - 1; i >= 0; i-- {
			for face, parent := range sets[i] {
				if job.Check(); parent != int32(face) {
					merged.Union(parent, int32(face))
					isJoined[parent], isJoined[face] = true, true
				}
			}
			found(first+i, func(job *work.Job) graph.Cover { return work.Must(f.communities(job, merged, isJoined)) })
		}
	}
	return nil
}

func pairs(n int) int { return n * (n - 1) / 2 }

package clique

import (
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// OfSize returns every clique of k nodes, maximal or not, in an order that depends on the graph alone.
func OfSize(job *work.Job, g *graph.Graph, k int, admit Admission) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if k < 2 {
		return graph.Cover{}, work.InputErrorf("k must be at least 2, not %d", k)
	}
	o := work.Must(oriented.Truss(scratch, g, min(k, g.NodeCount()+2)))
	admit = admit.orMemory(job)
	work.Must(o, admitLargestClique(scratch, o, k, admit))
	const rootsPerTask = 16
	searchOf := work.PerWorker(scratch, func() *sizeSearch { return &sizeSearch{job: scratch, o: o, k: k} })
	return collect(job, scratch, (o.NodeCount()+rootsPerTask-1)/rootsPerTask, admit, func(worker, task int, s *sink) {
		search := searchOf(worker)
		for root := task * rootsPerTask; root < min(o.NodeCount(), (task+1)*rootsPerTask); root++ {
			search.chosen = work.Append(scratch, search.chosen[:0], o.Original[root])
			search.extend(o.Below(int32(root)), s)
		}
		scratch.Advance(1)
	}), nil
}

// admitLargestClique refuses at once the subsets of a huge clique, which are too many even to count.
func admitLargestClique(job *work.Job, o *oriented.Graph, k int, admit Admission) error {
	largest := 0
	for root, isComplete := range o.CompleteRoots(job) {
		if isComplete {
			largest = max(largest, len(o.Below(int32(root)))+1)
		}
	}
	if largest < k {
		return nil
	}
	subsets := combin.GeneralizedBinomial(float64(largest), float64(k)) * (1 - 1e-9)
	return admit(subsets, subsets*float64(k))
}

type sizeSearch struct {
	job *work.Job
	o   *oriented.Graph
	k   int
	// chosen is in the caller's numbering, and candidates holds a buffer for each of its lengths.
	chosen     []int32
	candidates [][]int32
}

// extend reports the ways to complete the chosen nodes from candidates, which rise.
func (z *sizeSearch) extend(candidates []int32, s *sink) {
	z.job.Check()
	depth := len(z.chosen)
	if depth == z.k-1 {
		if s.isCounting {
			s.count(len(candidates), z.k)
			return
		}
		for _, v := range candidates {
			members := append(append(s.members, z.chosen...), z.o.Original[v])
			slices.Sort(members[len(members)-z.k:])
			s.end(members)
		}
		return
	}
	if depth > len(z.candidates) {
		z.candidates = work.Append(z.job, z.candidates, nil)
	}
	for i := z.k - depth - 1; i < len(candidates); i++ {
		common := appendCommon(work.Grow(z.job, z.candidates[depth-1][:0], i), candidates[:i], z.o.Below(candidates[i]))
		z.candidates[depth-1] = common
		z.chosen = work.Append(z.job, z.chosen[:depth], z.o.Original[candidates[i]])
		z.extend(common, s)
	}
}

// appendCommon intersects rising lists.
func appendCommon(common, a, b []int32) []int32 {
	for len(a) > 0 && len(b) > 0 {
		x, y := a[0], b[0]
		if x == y {
			common = append(common, x)
		}
		if x <= y {
			a = a[1:]
		}
		if y <= x {
			b = b[1:]
		}
	}
	return common
}

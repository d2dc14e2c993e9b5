package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// BestMatches returns, for each of some groups of n nodes, its highest Jaccard index with any of the others: the nodes
// in both over the nodes in either. Hennig (2007) measures the stability of a cluster so.
func BestMatches(job *work.Job, n int, groups, others graph.Cover) (indices []float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	indices = work.Make[float64](job, groups.Count())
	eachPossibleMatch(scratch, n, groups, others, func(i int, hits, shared []int32) {
		for _, j := range hits {
			either := len(groups.Group(i)) + len(others.Group(int(j))) - int(shared[j])
			indices[i] = max(indices[i], float64(shared[j])/float64(either))
		}
	})
	return indices, nil
}

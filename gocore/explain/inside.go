package explain

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// EdgesInside lists the edges inside each group in turn, each once. Their ends are positions in the groups' Members.
func EdgesInside(job *work.Job, g *graph.Graph, groups graph.Cover) (firsts, seconds []int64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	in := interior.New(scratch, g)
	in.EachGroup(groups, func(c int, group []int32) {
		for first, u := range group {
			for _, i := range in.EdgesOf(u) {
				if second, _ := slices.BinarySearch(group, g.Neighbors[i]); first < second {
					firsts = work.Append(job, firsts, groups.Offsets[c]+int64(first))
					seconds = work.Append(job, seconds, groups.Offsets[c]+int64(second))
				}
			}
		}
	})
	return firsts, seconds, nil
}

package score

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// interior finds the edges inside one group at a time.
type interior struct {
	job      *work.Job
	g        *graph.Graph
	group    []int32
	isMember []uint8
	edges    []int64
}

func newInterior(job *work.Job, g *graph.Graph) *interior {
	return &interior{job: job, g: g, isMember: work.Make[uint8](job, g.NodeCount())}
}

// eachGroup calls visit with each group, during which edgesOf refers to that group.
func (in *interior) eachGroup(groups graph.Cover, visit func(c int, group []int32)) {
	in.job.Stage("scoring", groups.Count())
	for c := range groups.Count() {
		in.job.Tick(c)
		in.group = groups.Group(c)
		in.edges = work.Resize(in.job, in.edges, len(in.group)+1)
		for _, v := range in.group {
			in.isMember[v] = 1
		}
		visit(c, in.group)
		for _, v := range in.group {
			in.isMember[v] = 0
		}
	}
}

// edgesOf returns the positions in Neighbors of the edges from u into the group, rising.
func (in *interior) edgesOf(u int32) []int64 {
	in.job.Check()
	adjacent, start, found := in.g.Adjacent(u), in.g.Offsets[u], 0
	// A hub may be in very many small groups, and must not be read whole for each.
	const searchCost = 16
	if len(adjacent) > searchCost*len(in.group) {
		for _, v := range in.group {
			if i, ok := slices.BinarySearch(adjacent, v); ok {
				in.edges[found] = start + int64(i)
				found++
			}
		}
		return in.edges[:found]
	}
	for i, v := range adjacent {
		in.edges[found] = start + int64(i)
		found += int(in.isMember[v])
	}
	return in.edges[:found]
}

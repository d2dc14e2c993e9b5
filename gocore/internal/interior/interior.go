// Package interior finds the edges inside groups of nodes.
package interior

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Finder works on one group at a time.
type Finder struct {
	job      *work.Job
	g        *graph.Graph
	group    []int32
	isMember []uint8
	edges    []int64
	// asked counts the calls of EdgesOf, which usually go through the group in order.
	asked int
	// These are the buffers of Subgraph.
	place, neighbors []int32
	weights          []float64
}

// New returns a Finder with no group selected.
func New(job *work.Job, g *graph.Graph) *Finder {
	return &Finder{job: job, g: g, isMember: work.Make[uint8](job, g.NodeCount())}
}

// Select makes EdgesOf refer to a group, whose nodes rise and stay unchanged until the next Select.
func (in *Finder) Select(group []int32) {
	for _, v := range in.group {
		in.isMember[v] = 0
	}
	in.group, in.edges = group, work.Resize(in.job, in.edges, len(group)+1)
	in.asked = 0
	for _, v := range group {
		in.isMember[v] = 1
	}
}

// EachGroup selects each group in turn and calls visit with it, as the job's stage of scoring.
func (in *Finder) EachGroup(groups graph.Cover, visit func(c int, group []int32)) {
	in.job.Stage("scoring", groups.Count())
	for c := range groups.Count() {
		in.job.Tick(c)
		in.Select(groups.Group(c))
		visit(c, in.group)
	}
}

// EdgesOf returns the positions in Neighbors of the edges from u into the group, rising, in a buffer
// that the next call reuses.
func (in *Finder) EdgesOf(u int32) []int64 {
	if in.job.Check(); in.asked < len(in.group) {
		prefetch.Each(in.isMember, prefetch.Walk(in.g.Neighbors, in.g.Offsets, in.group, in.asked))
		in.asked++
	}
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

// Subgraph returns the edges and self-loops inside the selected group, whose node i is the group's node i. Its time
// does not grow with the nodes outside. It is counted against job.
func (in *Finder) Subgraph(job *work.Job) *graph.Graph {
	g := in.g
	in.place = work.Resize(in.job, in.place, g.NodeCount())
	for i, v := range in.group {
		in.place[v] = int32(i)
	}
	sub := &graph.Graph{Offsets: work.Make[int64](job, len(in.group)+1)}
	in.neighbors, in.weights = in.neighbors[:0], in.weights[:0]
	for place, v := range in.group {
		edges := in.EdgesOf(v)
		in.neighbors = work.Grow(in.job, in.neighbors, len(edges))
		for _, i := range edges {
			in.neighbors = append(in.neighbors, in.place[g.Neighbors[i]])
			if g.Weights != nil {
				in.weights = work.Append(in.job, in.weights, g.Weights[i])
			}
		}
		sub.Offsets[place+1] = int64(len(in.neighbors))
		if i, hasLoop := slices.BinarySearch(g.Loops, v); hasLoop {
			sub.Loops, sub.LoopWeights = work.Append(job, sub.Loops, int32(place)), work.Append(job, sub.LoopWeights, g.LoopWeight(i))
		}
	}
	sub.Neighbors = work.Clone(job, in.neighbors)
	if g.Weights != nil {
		sub.Weights = work.Clone(job, in.weights)
	}
	return sub
}

// Meet reports whether two rising lists have an item in common. For the groups of an edge's ends, that means that the
// edge lies inside a group. The longer list is only searched, because a hub may be in every group.
func Meet(a, b []int32) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return slices.ContainsFunc(a, func(item int32) bool {
		_, isFound := slices.BinarySearch(b, item)
		return isFound
	})
}

package explain

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// CountInside adds 1 to the count of each edge whose ends have a group in common. The counts run beside g.Neighbors.
// If isDirected, g holds n nodes in 2n rows, and the arc from u to v is an edge between u and n + v.
func CountInside(job *work.Job, g *graph.Graph, isDirected bool, groups graph.Cover, counts []float64) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	n := g.NodeCount()
	if isDirected {
		n = directed.NodeCount(g)
	}
	checkLength(g, counts)
	// firsts holds each row's first group, or a negative number of its own. Few rows need more than that.
	byNode, firsts := groups.ByNode(scratch, n), work.Make[int32](scratch, g.NodeCount())
	isShared, hasShared := work.Make[bool](scratch, g.NodeCount()), false
	for row := range firsts {
		own := byNode.Group(row % n)
		firsts[row], isShared[row] = int32(-1-row%n), len(own) > 1
		if len(own) > 0 {
			firsts[row] = own[0]
		}
		hasShared = hasShared || isShared[row]
	}
	job.For(len(firsts), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
				u := g.Neighbors[i]
				if firsts[u] == firsts[v] || hasShared && (isShared[u] || isShared[v]) && interior.Meet(byNode.Group(int(u)%n), byNode.Group(v%n)) {
					counts[i]++
				}
			}
		}
	})
	return nil
}

func checkLength(g *graph.Graph, values []float64) {
	if len(values) != len(g.Neighbors) {
		work.Abort(work.InputErrorf("there are %d values for %d ends of edges", len(values), len(g.Neighbors)))
	}
}

// MeanInside averages values, which run beside g.Neighbors, over the edges inside each group, and over those of each
// member, in the order of groups.Members. Without such an edge the mean is 0.
func MeanInside(job *work.Job, g *graph.Graph, groups graph.Cover, values []float64) (ofGroups, ofMembers []float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	checkLength(g, values)
	ofGroups, ofMembers = work.Make[float64](job, groups.Count()), work.Make[float64](job, len(groups.Members))[:0]
	in := interior.New(scratch, g)
	in.EachGroup(groups, func(c int, group []int32) {
		total, ends := 0.0, 0
		for _, v := range group {
			edges, sum := in.EdgesOf(v), 0.0
			for _, i := range edges {
				sum += values[i]
			}
			ofMembers = append(ofMembers, sum/float64(max(1, len(edges))))
			total, ends = total+sum, ends+len(edges)
		}
		ofGroups[c] = total / float64(max(1, ends))
	})
	return ofGroups, ofMembers, nil
}

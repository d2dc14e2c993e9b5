package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Separation says how well groups match a graph's edges, whatever their weights. Two nodes are
// together if some group holds both. A share of nothing is 1.
type Separation struct {
	// Coverage is the share of edges whose ends are together. A self-loop is such an edge.
	Coverage float64
	// MirrorCoverage is the share of non-adjacent pairs that are apart.
	MirrorCoverage float64
	// Performance is the share of pairs that are adjacent and together, or neither.
	Performance float64
}

// Separate measures a cover's Separation.
func Separate(job *work.Job, g *graph.Graph, groups graph.Cover) (_ Separation, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	n := g.NodeCount()
	pairs, edges, loops := int64(n)*int64(n-1)/2, int64(g.EdgeCount()), int64(len(g.Loops))
	var inside, apart int64
	if labels := labelsOf(scratch, n, groups); labels != nil {
		inside = int64(weightInside(scratch, &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors}, labels)) / 2
		apart = pairs - pairsInside(groups)/2
	} else {
		inside = edgesInsideShared(scratch, g, groups)
		apart = countPairs(scratch, n, groups, graph.Cover{Offsets: []int64{0}}).inFirst[0] / 2
	}
	strangers := apart - (edges - inside)
	return Separation{share(inside+loops, edges+loops), share(strangers, pairs-edges), share(inside+strangers, pairs)}, nil
}

func edgesInsideShared(job *work.Job, g *graph.Graph, groups graph.Cover) (inside int64) {
	n := g.NodeCount()
	groupsOf := groups.ByNode(job, n)
	holder := work.Make[int32](job, groups.Count()) // one more than the latest node that was marked in each
	job.Stage("scoring", n)
	for u := range int32(n) {
		job.Tick(int(u))
		for _, c := range groupsOf.Group(int(u)) {
			holder[c] = u + 1
		}
		for _, v := range g.Adjacent(u) {
			// Read the shorter list of groups: a hub may be in very many.
			theirs, ours := groupsOf.Group(int(v)), groupsOf.Group(int(u))
			if len(theirs) > len(ours) || len(theirs) == len(ours) && v > u {
				continue
			}
			for _, c := range theirs {
				if holder[c] == u+1 {
					inside++
					break
				}
			}
		}
	}
	return inside
}

func share(part, whole int64) float64 {
	if whole == 0 {
		return 1
	}
	return float64(part) / float64(whole)
}

package testgraph

import "cliquecd/gocore/graph"

// CoverAsListed keeps the groups in their order, empty and equal ones too. The nodes of each must rise.
func CoverAsListed(groups ...[]int32) graph.Cover {
	cover := graph.Cover{Offsets: []int64{0}}
	for _, group := range groups {
		cover.Members = append(cover.Members, group...)
		cover.Offsets = append(cover.Offsets, int64(len(cover.Members)))
	}
	return cover
}

// BytesHeldBy is the memory that a graph holds.
func BytesHeldBy(g *graph.Graph) int {
	return 8*(cap(g.Offsets)+cap(g.Weights)+cap(g.LoopWeights)) + 4*(cap(g.Neighbors)+cap(g.Loops))
}

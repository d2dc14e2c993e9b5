package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// Summary describes each group of a cover by counts of edges, whatever their weights.
type Summary struct {
	// Internal counts the edges with both ends in the group, without self-loops.
	Internal []int64
	// Cut counts the edges with one end in the group.
	Cut []int64
	// Density is the share of the group's pairs that are edges, and 0 for a single node.
	Density []float64
	// Conductance is Cut over the smaller of the group's volume and the rest's, and 0 without a
	// cut. A volume is a sum of degrees, to which a self-loop adds 2.
	Conductance []float64
}

// Summarize describes each group.
func Summarize(job *work.Job, g *graph.Graph, groups graph.Cover) (s Summary, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	count := groups.Count()
	s = Summary{
		work.Make[int64](job, count), work.Make[int64](job, count),
		work.Make[float64](job, count), work.Make[float64](job, count),
	}
	loopEnds := work.Make[uint8](scratch, g.NodeCount())
	for _, v := range g.Loops {
		loopEnds[v] = 2
	}
	totalVolume := int64(len(g.Neighbors) + 2*len(g.Loops))
	in := interior.New(scratch, g)
	in.EachGroup(groups, func(c int, group []int32) {
		var ends, endsInside, volume int64
		for _, u := range group {
			endsInside += int64(len(in.EdgesOf(u)))
			ends += int64(g.Degree(u))
			volume += int64(g.Degree(u)) + int64(loopEnds[u])
		}
		s.Internal[c], s.Cut[c] = endsInside/2, ends-endsInside
		if size := float64(len(group)); size > 1 {
			s.Density[c] = float64(endsInside) / (size * (size - 1))
		}
		if s.Cut[c] > 0 {
			s.Conductance[c] = float64(s.Cut[c]) / float64(min(volume, totalVolume-volume))
		}
	})
	return s, nil
}

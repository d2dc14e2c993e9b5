package graph

import (
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Contract returns the graph with a node for each group of p. The weights between two groups add
// up to one edge, and those inside a group to a self-loop, so modularity is kept.
func Contract(job *work.Job, g *Graph, p Partition) (_ *Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	job.Stage("contracting", p.Count)
	groups := GroupByLabel(scratch, p.Count, nil, p.Labels)

	inside := work.Make[float64](scratch, p.Count)
	for i, v := range g.Loops {
		inside[p.Labels[v]] += g.LoopWeight(i)
	}
	lower := rows{
		offsets: work.Make[int64](scratch, p.Count+1),
		columns: work.Make[uint32](scratch, g.EdgeCount()),
		weights: work.Make[float64](scratch, g.EdgeCount()),
	}
	// position[b] is one past b's latest entry in lower, so it is in this row if above rowStart.
	position := work.Make[int64](scratch, p.Count)
	end := int64(0)
	for a := range int32(p.Count) {
		job.Tick(int(a))
		rowStart := end
		for at := groups.Offsets[a]; at < groups.Offsets[a+1]; at++ {
			job.Check()
			u := groups.Members[at]
			prefetch.Each(p.Labels, prefetch.Walk(g.Neighbors, g.Offsets, groups.Members, int(at)))
			for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
				v := g.Neighbors[i]
				switch b := p.Labels[v]; {
				case b < a:
					if position[b] <= rowStart {
						lower.columns[end] = uint32(b)
						end++
						position[b] = end
					}
					lower.weights[position[b]-1] += g.Weight(i)
				case b == a && v < u:
					inside[a] += g.Weight(i)
				}
			}
		}
		lower.offsets[a+1] = end
	}

	out := symmetric(job, lower)
	out.Loops, out.LoopWeights = work.Make[int32](job, p.Count)[:0], work.Make[float64](job, p.Count)[:0]
	for a, weight := range inside {
		if weight != 0 {
			out.Loops, out.LoopWeights = append(out.Loops, int32(a)), append(out.LoopWeights, weight)
		}
	}
	return out, nil
}

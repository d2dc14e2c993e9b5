package cbla

import (
	"cmp"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// muteDiffuseHubs bounds the work on the factors. A hub whose cliques lie in thousands of groups joins
// every two of those, each by a sliver of an edge. The costliest such hubs lose their edges until the
// rest are affordable. Every node keeps its strength.
func (p *pieces) muteDiffuseHubs(nodes graph.Partition) {
	const alwaysAffordable, timesTheInput = 1 << 27, 128
	job, g := p.job, p.g
	costs, excess := p.costs(nodes), -max(alwaysAffordable, timesTheInput*float64(len(p.Members)+len(g.Neighbors)))
	for _, cost := range costs {
		excess += cost
	}
	if excess <= 0 {
		return
	}
	order := intsort.Identity(job, g.NodeCount())
	slices.SortFunc(order, func(u, v int32) int {
		job.Check()
		return cmp.Or(cmp.Compare(costs[v], costs[u]), cmp.Compare(u, v))
	})
	isMuted := work.Make[bool](job, g.NodeCount())
	for ; excess > 0; order = order[1:] {
		isMuted[order[0]] = true
		excess -= costs[order[0]]
	}

	muted := *g
	muted.Weights, p.inert = work.Make[float64](job, len(g.Neighbors)), work.Make[float64](job, g.NodeCount())
	for v := range g.NodeCount() {
		job.Check()
		if isMuted[v] {
			p.inert[v], p.diagonal[v] = p.diagonal[v], 0
		}
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			if isMuted[v] || isMuted[g.Neighbors[i]] {
				p.inert[v] += g.Weight(i)
			} else {
				muted.Weights[i] = g.Weight(i)
			}
		}
	}
	p.g = work.Must(graph.KeepEdges(job, &muted, func(weight float64) bool { return weight > 0 }))
}

// costs estimates the work that each node causes in a round of moves: its cliques read a weight for each
// group around it, and its neighbours store one for each group that it is in.
func (p *pieces) costs(nodes graph.Partition) []float64 {
	const storingOverReading = 8
	costs := work.Make[float64](p.job, p.g.NodeCount())
	p.job.For(len(costs), rowsPerBlock, func(worker, lo, hi int) {
		t := p.tallyOf(worker)
		distinct := func(items, labels []int32) int {
			t.AddRow(items, nil, labels)
			met := t.Drain()
			for _, label := range met {
				t.Take(label)
			}
			return len(met)
		}
		for v := lo; v < hi; v++ {
			cliques, neighbors := p.holding.Group(v), p.g.Adjacent(int32(v))
			costs[v] = float64(len(cliques)*distinct(neighbors, nodes.Labels) + storingOverReading*len(neighbors)*distinct(cliques, p.group))
		}
	})
	return costs
}

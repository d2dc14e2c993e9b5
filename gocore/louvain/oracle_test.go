package louvain

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

const tolerance = 1e-9

func isNear(a, b float64) bool { return math.Abs(a-b) <= tolerance }

// sample has weak blocks, a self-loop and an isolated node. By turns its weights are absent, whole or fractions.
func sample(seed, blocks int) *graph.Graph {
	r := testgraph.Rand(seed)
	b := testgraph.NoisyBlocks(r, blocks, 10, 0.3, 10*blocks)
	b.Add(2, 2)
	b.Nodes++
	switch seed % 3 {
	case 1:
		b.Weigh(func() float64 { return float64(1 + r.IntN(4)) })
	case 2:
		b.Weigh(r.Float64)
	}
	return b.Graph()
}

func randomPartition(seed, n, count int) graph.Partition {
	r := testgraph.Rand(seed)
	labels := make([]int32, n)
	for v := range labels {
		labels[v] = int32(min(v, count-1))
		if v >= count {
			labels[v] = r.Int32N(int32(count))
		}
	}
	return graph.Partition{Labels: labels, Count: count}
}

func final(levels []graph.Partition) graph.Partition { return levels[len(levels)-1] }

// gainsOf returns, for each label, v's weight to the other nodes that have it, less what is expected of those pairs.
func gainsOf(g *graph.Graph, labels []int32, v int32, expected func(u, v int32) float64) []float64 {
	gains := make([]float64, len(labels))
	for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
		gains[labels[g.Neighbors[i]]] += g.Weight(i)
	}
	for u, label := range labels {
		if int32(u) != v {
			gains[label] -= expected(int32(u), v)
		}
	}
	return gains
}

// pairCharge gives the weight that the options charge for a pair of nodes in one community.
func pairCharge(g *graph.Graph, options Options) func(u, v int32) float64 {
	strengths, total := g.Strengths(testgraph.Job())
	return func(u, v int32) float64 {
		if options.ConstantPotts {
			return options.Resolution
		}
		return options.Resolution * strengths[u] * strengths[v] / total
	}
}

// restlessNode returns a node that would gain in another community or alone, or -1.
func restlessNode(g *graph.Graph, labels []int32, options Options) int {
	expected := pairCharge(g, options)
	for v, own := range labels {
		gains := gainsOf(g, labels, int32(v), expected)
		if gains[own] < max(0, slices.Max(gains))-tolerance {
			return v
		}
	}
	return -1
}

// connectedLabels numbers the connected parts of the communities by a depth-first search.
func connectedLabels(g *graph.Graph, labels []int32) (parts []int32, count int) {
	parts = slices.Repeat([]int32{-1}, len(labels))
	var visit func(v int32)
	visit = func(v int32) {
		parts[v] = int32(count)
		for _, u := range g.Adjacent(v) {
			if parts[u] < 0 && labels[u] == labels[v] {
				visit(u)
			}
		}
	}
	for v := range parts {
		if parts[v] < 0 {
			visit(int32(v))
			count++
		}
	}
	return parts, count
}

func countParts(g *graph.Graph, labels []int32) int {
	_, count := connectedLabels(g, labels)
	return count
}

// isNested reports whether nodes that share a fine label also share a coarse one.
func isNested(fine, coarse []int32) bool {
	above := map[int32]int32{}
	for v, label := range fine {
		if known, isKnown := above[label]; isKnown && known != coarse[v] {
			return false
		}
		above[label] = coarse[v]
	}
	return true
}

func prepare(job, scratch *work.Job, g *graph.Graph, initial *graph.Partition, options Options) (*engine, *network, []int32) {
	s := Problem{Graph: g, Initial: initial, Options: options}.prepare(job, scratch)
	return s.engine, s.whole, s.labels
}

func (e *engine) modularity(w *network, labels []int32) float64 {
	quality, _ := e.quality(w, labels)
	return quality
}

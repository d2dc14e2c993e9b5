package score

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

// groupList is a cover as the oracles read it.
type groupList [][]int32

func (l groupList) cover() graph.Cover { return testgraph.CoverAsListed(l...) }

// holding counts the groups that hold both nodes, which may be the same.
func (l groupList) holding(u, v int32) (count int) {
	for _, group := range l {
		if slices.Contains(group, u) && slices.Contains(group, v) {
			count++
		}
	}
	return count
}

// completed gives each node in no group one of its own.
func (l groupList) completed(n int) groupList {
	all := slices.Clone(l)
	for v := range int32(n) {
		if l.holding(v, v) == 0 {
			all = append(all, []int32{v})
		}
	}
	return all
}

// disjointGroups may leave nodes out and groups empty.
func disjointGroups(r *rand.Rand, n, count int) groupList {
	groups, choices := make(groupList, count), count+r.IntN(2)
	for v := range int32(n) {
		if c := r.IntN(max(choices, 1)); c < count {
			groups[c] = append(groups[c], v)
		}
	}
	return groups
}

// randomGroups are disjoint half of the time, and else of any size from no nodes to all.
func randomGroups(r *rand.Rand, n int) groupList {
	if r.IntN(2) == 0 {
		return disjointGroups(r, n, r.IntN(6))
	}
	groups := make(groupList, r.IntN(7))
	for c := range groups {
		share := 1.1 * math.Pow(r.Float64(), 2)
		for v := range int32(n) {
			if r.Float64() < share {
				groups[c] = append(groups[c], v)
			}
		}
	}
	return groups
}

// eachSmallCase calls check with graphs that have self-loops, and by turns weights, of which some are zero.
func eachSmallCase(check func(seed int, g *graph.Graph, groups groupList)) {
	for seed := range 400 {
		r := testgraph.Rand(seed)
		n := seed % 15
		b := testgraph.NoisyBlocks(r, 1, n, r.Float64(), r.IntN(n+1))
		if seed%2 == 1 {
			b.Weigh(func() float64 { return float64(r.IntN(8)) / 16 })
		}
		check(seed, b.Graph(), randomGroups(r, n))
	}
}

// matrixOf returns the adjacency matrix, in which a self-loop counts twice, its row sums and their total.
func matrixOf(g *graph.Graph) (matrix [][]float64, sums []float64, total float64) {
	for u := range int32(g.NodeCount()) {
		row := make([]float64, g.NodeCount())
		for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
			row[g.Neighbors[i]] = g.Weight(i)
		}
		if i := slices.Index(g.Loops, u); i >= 0 {
			row[u] = 2 * g.LoopWeight(i)
		}
		sum := 0.0
		for _, weight := range row {
			sum += weight
		}
		matrix, sums = append(matrix, row), append(sums, sum)
		total += sum
	}
	return matrix, sums, total
}

func withoutWeights(g *graph.Graph) *graph.Graph {
	return &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Loops: g.Loops}
}

func requireClose(t *testing.T, seed int, name string, got, want float64) {
	t.Helper()
	if isClose := math.Abs(got-want) <= 1e-10; !isClose {
		t.Fatalf("seed %d: %s is %v, want %v", seed, name, got, want)
	}
}

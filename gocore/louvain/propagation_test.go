package louvain

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestPropagationLeavesEveryNodeAHeaviestLabel(t *testing.T) {
	for seed := range 12 {
		g := sample(seed, 12)
		p := work.Must(PropagateLabels(testgraph.Job(), g, uint64(seed)))
		if v := restlessNode(g, p.Labels, Options{}); v >= 0 {
			t.Errorf("seed %d: node %d has a heavier label beside it", seed, v)
		}
	}
}

// colourClasses is the greedy colouring in falling order of degree, in which a self-loop counts twice.
func colourClasses(g *graph.Graph) (classes [][]int32) {
	degrees := make([]int, g.NodeCount())
	for v := range degrees {
		degrees[v] = g.Degree(int32(v))
	}
	for _, v := range g.Loops {
		degrees[v] += 2
	}
	order := setSingletons(make([]int32, g.NodeCount()))
	slices.SortStableFunc(order, func(a, b int32) int { return degrees[b] - degrees[a] })
	for _, v := range order {
		colour := slices.IndexFunc(classes, func(class []int32) bool {
			return !slices.ContainsFunc(class, func(u int32) bool { return g.HasEdge(u, v) })
		})
		if colour < 0 {
			colour = len(classes)
			classes = append(classes, nil)
		}
		classes[colour] = append(classes[colour], v)
	}
	return classes
}

// propagateNaively counts every node's votes in every sweep.
func propagateNaively(g *graph.Graph) []int32 {
	order := slices.Concat(colourClasses(g)...)
	labels := setSingletons(make([]int32, g.NodeCount()))
	for before := []int32(nil); !slices.Equal(before, labels); {
		before = slices.Clone(labels)
		for _, v := range order {
			votes := make([]int, len(labels))
			for _, u := range g.Adjacent(v) {
				votes[labels[u]]++
			}
			if slices.Contains(g.Loops, v) {
				votes[labels[v]]++
			}
			most := slices.Max(votes)
			for label := len(votes) - 1; votes[labels[v]] < most; label-- {
				labels[v] = int32(label)
			}
		}
	}
	return labels
}

func TestPropagationByColoursFollowsItsDefinition(t *testing.T) {
	for seed := range 60 {
		r, job := testgraph.Rand(seed), testgraph.Job()
		b := testgraph.NoisyBlocks(r, 1+seed%8, 8, 1-float64(seed)/70, seed)
		for range seed % 10 {
			v := r.IntN(b.Nodes)
			b.Add(v, v)
		}
		g := b.Weigh(r.Float64).Graph()
		got, want := work.Must(PropagateByColours(job, g)), work.Must(graph.NewPartition(job, propagateNaively(g)))
		if !slices.Equal(got.Labels, want.Labels) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

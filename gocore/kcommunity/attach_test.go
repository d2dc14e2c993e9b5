package kcommunity

import (
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
)

func attacherFor(g *graph.Graph) *attacher {
	strengths, _ := g.Strengths(testgraph.Job())
	return newAttacher(testgraph.Job(), g, strengths)
}

func TestAttachedNodesJoinTheClusterWithMostWeightToThem(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		p, a := newPeeler(testgraph.Job(), g, false), attacherFor(g)
		for level := p.highest(); level >= 0; level-- {
			p.peel(level)
		}
		for level := range p.highest() + 1 {
			labels := a.attach(p, level)
			volumes := make([]float64, len(labels))
			for v, label := range labels {
				votes := make([]float64, len(labels))
				for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
					if other := labels[g.Neighbors[i]]; other != free {
						votes[other] += g.Weight(i)
					}
				}
				var isRight bool
				switch {
				case p.labels[v] != free && int(p.levels[v]) >= level:
					isRight = label == p.labels[v]
				case slices.Max(votes) == 0:
					isRight = label == free
				default:
					isRight = label != free && votes[label] == slices.Max(votes)
				}
				if !isRight {
					t.Fatalf("seed %d, level %d: node %d has the label %d and the votes %v", seed, level, v, label, votes)
				}
				if label != free {
					volumes[label] += a.strengths[v]
				}
			}
			if !slices.Equal(a.volumes, volumes) {
				t.Fatalf("seed %d, level %d: the volumes are %v, want %v", seed, level, a.volumes, volumes)
			}
			if !slices.Equal(labels, attacherFor(g).attach(p, level)) {
				t.Fatalf("seed %d, level %d: an earlier call left a trace", seed, level)
			}
		}
	})
}

func TestATieGoesToTheLightestCluster(t *testing.T) {
	// Node 2 lies between the clusters 0 and 1, and a self-loop makes one of them heavier.
	for heavier := range 2 {
		g := testgraph.Of([2]int{0, 2}, [2]int{1, 2}, [2]int{heavier, heavier}).Graph()
		p := &peeler{labels: []int32{0, 1, free}, levels: make([]int32, 3)}
		if labels := attacherFor(g).attach(p, 0); int(labels[2]) != 1-heavier {
			t.Errorf("with the cluster %d heavier, the labels are %v", heavier, labels)
		}
	}
}

func TestNodesChooseAgainForEightPasses(t *testing.T) {
	// Every node of a path first joins the cluster 0. The cluster 1 then takes the path over from its high end,
	// against the order of a pass, and so by one node in each.
	const last = 14
	b := testgraph.Of([2]int{1, last})
	b.Weights = []float64{1000}
	for v := 2; v < last; v++ {
		b.Add(0, v)
		b.Add(v, v+1)
		b.Weights = append(b.Weights, 1, float64(10*v))
	}
	p := &peeler{labels: slices.Repeat([]int32{free}, last+1), levels: make([]int32, last+1)}
	p.labels[0], p.labels[1] = 0, 1
	if labels := attacherFor(b.Graph()).attach(p, 0); !slices.Equal(labels[2:], []int32{0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1}) {
		t.Errorf("got %v", labels)
	}
}

// Package testgraph makes graphs for tests and benchmarks.
package testgraph

import (
	"math/rand/v2"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Job returns a job without limits.
func Job() *work.Job { return work.New(work.Limits{}) }

// Builder collects edges.
type Builder struct{ graph.Edges }

// Add appends an edge, and makes room for its ends.
func (b *Builder) Add(u, v int) {
	b.Sources, b.Targets = append(b.Sources, int32(u)), append(b.Targets, int32(v))
	b.Nodes = max(b.Nodes, u+1, v+1)
}

// Remove drops the edge at position i.
func (b *Builder) Remove(i int) {
	b.Sources, b.Targets = slices.Delete(b.Sources, i, i+1), slices.Delete(b.Targets, i, i+1)
}

// Weigh gives every edge a weight from draw.
func (b *Builder) Weigh(draw func() float64) *Builder {
	b.Weights = make([]float64, len(b.Sources))
	for i := range b.Weights {
		b.Weights[i] = draw()
	}
	return b
}

// Graph builds the graph.
func (b *Builder) Graph() *graph.Graph { return work.Must(graph.FromEdges(Job(), b.Edges)).Graph }

// Of returns the given edges.
func Of(edges ...[2]int) *Builder {
	b := &Builder{}
	for _, edge := range edges {
		b.Add(edge[0], edge[1])
	}
	return b
}

// Rand returns a seeded generator.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Random joins each two of n nodes with probability p.
func Random(r *rand.Rand, n int, p float64) *Builder {
	b := &Builder{graph.Edges{Nodes: n}}
	for u := range n {
		for v := range u {
			if r.Float64() < p {
				b.Add(u, v)
			}
		}
	}
	return b
}

// Wide returns a graph whose roots have up to about width lower neighbours, but whose cliques are
// small: a nearly complete bipartite graph, with a matching and a few random edges within each side.
func Wide(r *rand.Rand, width int) *Builder {
	b := &Builder{}
	for u := range width {
		for v := range width {
			if r.IntN(width) > 0 {
				b.Add(u, width+v)
			}
		}
		b.Add(2*u, 2*u+1)
	}
	for range 12 {
		b.Add(r.IntN(width/4), r.IntN(width/4))
		b.Add(width+r.IntN(width/2), width+r.IntN(width/2))
	}
	return b
}

// NearlyComplete returns a clique of n nodes less a few edges, and more nodes with random edges to it.
func NearlyComplete(r *rand.Rand, n, missing, extra int) *Builder {
	b := Random(r, n, 1)
	for range missing {
		b.Remove(r.IntN(len(b.Sources)))
	}
	for v := n; v < n+extra; v++ {
		for range r.IntN(2 * n) {
			b.Add(v, r.IntN(v))
		}
	}
	return b
}

// Preferential joins each of n nodes to up to links earlier ones, chosen by degree.
func Preferential(r *rand.Rand, n, links int) *Builder {
	b := Of([2]int{0, 1})
	for v := 2; v < n; v++ {
		edges := len(b.Sources)
		for range links {
			ends := [2][]int32{b.Sources, b.Targets}[r.IntN(2)]
			b.Add(v, int(ends[r.IntN(edges)]))
		}
	}
	return b
}

// Hubs joins each of the leaves to each of the hubs with probability p.
func Hubs(r *rand.Rand, hubs, leaves int, p float64) *Builder {
	b := &Builder{graph.Edges{Nodes: hubs + leaves}}
	for leaf := range leaves {
		for hub := range hubs {
			if r.Float64() < p {
				b.Add(hub, hubs+leaf)
			}
		}
	}
	return b
}

// Multipartite returns the complete multipartite graph, which has size^parts maximal cliques.
func Multipartite(parts, size int) *Builder {
	b := &Builder{}
	for u := range parts * size {
		for v := range u - u%size {
			b.Add(u, v)
		}
	}
	return b
}

// Cliques returns the union of count random cliques of up to largest of n nodes, like a graph of co-authors.
func Cliques(r *rand.Rand, n, count, largest int) *Builder {
	b := &Builder{graph.Edges{Nodes: n}}
	for range count {
		members := r.Perm(n)[:1+r.IntN(largest)]
		for i, u := range members {
			for _, v := range members[:i] {
				b.Add(u, v)
			}
		}
	}
	return b
}

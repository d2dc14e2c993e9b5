package cbla

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

func sample(seed int) (*graph.Graph, *pieces) {
	r, job := testgraph.Rand(seed), testgraph.Job()
	b := testgraph.Cliques(r, 40, 16, 6)
	b.Add(3, 3)
	if seed%2 == 1 {
		b.Weigh(r.Float64)
	}
	g := b.Graph()
	return g, newPieces(job, g, findCliques(job, g, Options{K: 3, Cliques: Cliques(seed / 2 % 2)}))
}

func adjacency(g *graph.Graph) *mat.Dense {
	a := mat.NewDense(g.NodeCount(), g.NodeCount(), nil)
	for v := range g.NodeCount() {
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			a.Set(v, int(g.Neighbors[i]), g.Weight(i))
		}
	}
	for i, v := range g.Loops {
		a.Set(int(v), int(v), 2*g.LoopWeight(i))
	}
	return a
}

func TestProductEqualsDenseMultiplication(t *testing.T) {
	for seed := range 8 {
		g, p := sample(seed)
		s := mat.NewDense(g.NodeCount(), p.Count(), nil)
		for piece := range p.Count() {
			for _, v := range p.Group(piece) {
				s.Set(int(v), piece, 1)
			}
		}
		for v := range g.NodeCount() {
			row := s.RowView(v).(*mat.VecDense)
			row.ScaleVec(1/mat.Sum(row), row)
		}
		var want mat.Dense
		want.Product(s.T(), adjacency(g), s)
		p.groupAlone()
		product, _ := p.product()
		if got := adjacency(product); !mat.EqualApprox(got, &want, 1e-12) || math.Abs(mat.Sum(got)-p.total) > 1e-9 {
			t.Errorf("seed %d: the product is wrong", seed)
		}
	}
}

func TestMovesOnTheFactorsAgreeWithTheProduct(t *testing.T) {
	const resolution = 1.3
	for seed := range 8 {
		g, p := sample(seed)
		p.groupAlone()
		product, _ := p.product()
		modularity := func(labels []int32) float64 {
			groups := work.Must(graph.NewPartition(p.job, slices.Clone(labels)))
			return work.Must(score.Modularity(p.job, product, work.Must(groups.Cover(p.job)), resolution))
		}
		nodes := graph.Partition{Labels: make([]int32, g.NodeCount()), Count: 3}
		for v := range nodes.Labels {
			nodes.Labels[v] = int32(v % 3)
		}
		p.groupBy(nodes)
		m, start := newMover(p, resolution), modularity(p.group)
		if got := m.choose(); math.Abs(got-start) > 1e-12 {
			t.Errorf("seed %d: modularity %v, want %v", seed, got, start)
		}
		for piece, choice := range m.choice {
			after := func(group int32) float64 {
				labels := slices.Clone(p.group)
				labels[piece] = group
				return modularity(labels)
			}
			touched := map[int32]bool{p.group[piece]: true}
			for _, v := range p.Group(piece) {
				for _, e := range m.links.row(v) {
					touched[e.column] = true
				}
			}
			chosen := after(choice)
			for group := range touched {
				if after(group) > chosen+1e-12 {
					t.Fatalf("seed %d: piece %d chose %d over %d", seed, piece, choice, group)
				}
			}
		}
		if got := m.move(0); got <= start || math.Abs(got-modularity(p.group)) > 1e-12 {
			t.Errorf("seed %d: from %v to %v, reported as %v", seed, start, modularity(p.group), got)
		}
	}
}

func TestBothRoutesFindOverlappingBlocks(t *testing.T) {
	r, b := testgraph.Rand(0), &testgraph.Builder{}
	var want [][]int32
	for first := 0; first < 110; first += 11 {
		var block []int32
		for u := first; u < first+12; u++ {
			block = append(block, int32(u))
			for v := first; v < u; v++ {
				if r.Float64() < 0.85 {
					b.Add(u, v)
				}
			}
		}
		want = append(want, block)
	}
	for _, affordable := range []float64{0, math.Inf(1)} {
		got := testgraph.Groups(work.Must(communities(testgraph.Job(), b.Graph(), DefaultOptions(), affordable)))
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("with %v affordable, got %v", affordable, got)
		}
	}
}

func TestMutingAHubKeepsEveryStrength(t *testing.T) {
	const blades = 4000
	job, b := testgraph.Job(), &testgraph.Builder{}
	nodes := graph.Partition{Labels: make([]int32, 2*blades+1), Count: blades}
	for blade := range blades {
		b.Add(0, 2*blade+1)
		b.Add(0, 2*blade+2)
		b.Add(2*blade+1, 2*blade+2)
		nodes.Labels[2*blade+1], nodes.Labels[2*blade+2] = int32(blade), int32(blade)
	}
	g := b.Graph()
	p := newPieces(job, g, findCliques(job, g, DefaultOptions()))
	p.groupBy(nodes)
	p.muteDiffuseHubs(nodes)
	product, _ := p.product()
	strengths, _ := product.Strengths(job)
	if product.EdgeCount() != 0 || math.Abs(slices.Min(strengths)-6) > 1e-9 || math.Abs(slices.Max(strengths)-6) > 1e-9 {
		t.Errorf("%d edges, and strengths from %v to %v", product.EdgeCount(), slices.Min(strengths), slices.Max(strengths))
	}
}

func TestThePottsModelIsRefused(t *testing.T) {
	options := DefaultOptions()
	options.ConstantPotts = true
	if _, err := Communities(testgraph.Job(), testgraph.Of([2]int{0, 1}).Graph(), options); !errors.Is(err, work.ErrInput) {
		t.Errorf("got %v", err)
	}
}

package graph_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// edgeWeights lists each edge from its lower end, and each self-loop.
func edgeWeights(g *graph.Graph) map[[2]int32]float64 {
	weights := map[[2]int32]float64{}
	for v := range int32(g.NodeCount()) {
		for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
			if v < g.Neighbors[i] {
				weights[[2]int32{v, g.Neighbors[i]}] = g.Weight(i)
			}
		}
	}
	for i, v := range g.Loops {
		weights[[2]int32{v, v}] = g.LoopWeight(i)
	}
	return weights
}

func TestEachChoiceOfRepeats(t *testing.T) {
	for name, want := range map[string][2]string{
		"count": {"[4 4]", "[4 4]"}, "sum": {"[12 12]", "[4 4]"}, "mean": {"[3 3]", "[]"}, "max": {"[5 5]", "[]"}, "min": {"[1 1]", "[]"},
	} {
		edges := edgesOf(2, row{0, 1, 5}, row{1, 0, 5}, row{0, 1, 1}, row{1, 0, 1})
		edges.MirrorsCountOnce = true
		if err := edges.Repeats.UnmarshalText([]byte(name)); err != nil {
			t.Fatal(err)
		}
		for _, weights := range want {
			if got := fmt.Sprint(work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph.Weights); got != weights {
				t.Errorf("%s of %v gives %s", name, edges.Weights, got)
			}
			edges.Weights = nil
		}
	}
}

func TestRepeatsKeepEqualWeightsExactAndANaN(t *testing.T) {
	for _, weights := range [][]float64{{0.1, 0.1, 0.1}, {1, math.NaN(), 2}} {
		for _, repeats := range []graph.Repeats{graph.MeanOfRepeats, graph.MaxOfRepeats, graph.MinOfRepeats} {
			edges := graph.Edges{Nodes: 2, Sources: []int32{0, 0, 0}, Targets: []int32{1, 1, 1}, Weights: weights, Repeats: repeats}
			if got := work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph.Weights[0]; fmt.Sprint(got) != fmt.Sprint(weights[1]) {
				t.Errorf("choice %d of %v gives %v", repeats, weights, got)
			}
		}
	}
}

func TestMirrorsMayDifferWithinTheTolerance(t *testing.T) {
	edges := edgesOf(3, row{0, 1, 8}, row{1, 0, 9}, row{1, 2, -16}, row{2, 1, -18})
	edges.MirrorsCountOnce = true
	for tolerance, want := range map[float64][]float64{0.125: {9, 9, -16, -16}, 0.12: {17, 17, -34, -34}} {
		edges.MirrorTolerance = tolerance
		if got := work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph.Weights; !slices.Equal(got, want) {
			t.Errorf("a tolerance of %v gives %v", tolerance, got)
		}
	}
	for _, edges.MirrorTolerance = range []float64{-0.1, 1, math.NaN()} {
		if _, err := graph.FromEdges(testgraph.Job(), edges); !errors.Is(err, work.ErrInput) {
			t.Errorf("a tolerance of %v gives %v", edges.MirrorTolerance, err)
		}
	}
}

func TestSubgraphsKeepTheEdgesAmongTheirNodes(t *testing.T) {
	r := testgraph.Rand(1)
	builder := testgraph.Random(r, 30, 0.3)
	for v := range 6 {
		builder.Add(v, v)
	}
	nodes := []int32{0, 3, 4, 9, 10, 17, 29}
	for _, g := range []*graph.Graph{builder.Graph(), builder.Weigh(r.Float64).Graph()} {
		want := map[[2]int32]float64{}
		for pair, weight := range edgeWeights(g) {
			if u, v := slices.Index(nodes, pair[0]), slices.Index(nodes, pair[1]); min(u, v) >= 0 {
				want[[2]int32{int32(u), int32(v)}] = weight
			}
		}
		got := work.Must(graph.Subgraph(testgraph.Job(), g, nodes))
		if got.Validate(testgraph.Job()) != nil || !maps.Equal(edgeWeights(got), want) || (got.Weights == nil) != (g.Weights == nil) {
			t.Errorf("got %v, want %v", got, want)
		}
		for _, wrong := range [][]int32{{-1}, {30}, {2, 2}, {3, 1}} {
			if _, err := graph.Subgraph(testgraph.Job(), g, wrong); !errors.Is(err, work.ErrInput) {
				t.Errorf("the nodes %v give %v", wrong, err)
			}
		}
	}
}

func TestOnlyNegativeWeightsAreDropped(t *testing.T) {
	edges := edgesOf(3, row{0, 1, -1}, row{1, 2, 0}, row{0, 2, 0}, row{0, 0, -2}, row{2, 2, 3})
	edges.Weights[2] = math.NaN()
	g := work.Must(graph.WithoutNegative(testgraph.Job(), work.Must(graph.FromEdges(testgraph.Job(), edges)).Graph))
	if got := fmt.Sprint(edgeWeights(g)); got != "map[[0 2]:NaN [1 2]:0 [2 2]:3]" {
		t.Error(got)
	}
}

// sharedWeights works out every pair's weight from the definitions.
func sharedWeights(m graph.Memberships, weighting graph.Weighting) map[[2]int32]float64 {
	groups, counts := make([][]int32, m.Groups), make([]float64, m.Nodes)
	for i, group := range m.GroupNumbers {
		if !slices.Contains(groups[group], m.Members[i]) {
			groups[group] = append(groups[group], m.Members[i])
			counts[m.Members[i]]++
		}
	}
	slices.SortFunc(groups, func(a, b []int32) int { return len(a) - len(b) })
	weights := map[[2]int32]float64{}
	for _, members := range groups {
		for i, u := range members {
			for _, v := range members[:i] {
				share := 1.0
				if weighting == graph.SharedNewman {
					share = 1 / float64(len(members)-1)
				}
				weights[[2]int32{min(u, v), max(u, v)}] += share
			}
		}
	}
	if weighting == graph.SharedJaccard {
		for pair, shared := range weights {
			weights[pair] = shared / (counts[pair[0]] + counts[pair[1]] - shared)
		}
	}
	return weights
}

func TestFromGroupsFollowsTheDefinitionsOnAnyThreads(t *testing.T) {
	r, m := testgraph.Rand(2), graph.Memberships{Nodes: 900, Groups: 1500}
	for range 6000 {
		group := r.IntN(m.Groups)
		if r.IntN(30) == 0 {
			group = 1000 // so that some rows are long
			m.Members, m.GroupNumbers = append(m.Members, r.Int32N(900)), append(m.GroupNumbers, int32(group))
		}
		m.Members, m.GroupNumbers = append(m.Members, int32(group/2+r.IntN(12))), append(m.GroupNumbers, int32(group))
	}
	for name, least := range map[string]float64{"count": 2, "newman": 0.5, "jaccard": 0.25} {
		var options graph.GroupOptions
		if err := options.Weighting.UnmarshalText([]byte(name)); err != nil {
			t.Fatal(err)
		}
		want := sharedWeights(m, options.Weighting)
		for range 2 {
			job := work.New(work.Limits{Threads: 4})
			got := work.Must(graph.FromGroups(job, m, options))
			alone := work.Must(graph.FromGroups(work.New(work.Limits{Threads: 1}), m, options))
			if got.Validate(job) != nil || !maps.Equal(edgeWeights(got), want) || !reflect.DeepEqual(got, alone) {
				t.Errorf("%s with %v is wrong", name, options.MinWeight)
			}
			options.MinWeight = &least
			maps.DeleteFunc(want, func(_ [2]int32, weight float64) bool { return weight < least })
		}
	}
}

func oneGroup(size int) graph.Memberships {
	m := graph.Memberships{Nodes: size, Groups: 1, Members: make([]int32, size), GroupNumbers: make([]int32, size)}
	for v := range m.Members {
		m.Members[v] = int32(v)
	}
	return m
}

func TestStreamedPiecesMakeTheSameGraph(t *testing.T) {
	// Two groups of 700 share 400 members, and two nodes are in neither.
	m := graph.Memberships{Nodes: 1002, Groups: 2}
	for v := range int32(700) {
		m.Members, m.GroupNumbers = append(m.Members, v, v+300), append(m.GroupNumbers, 0, 1)
	}
	want := work.Must(graph.FromGroups(testgraph.Job(), m, graph.GroupOptions{}))
	for budget, wantMost := range map[int64]int{0: 600*699 + 400*1002, 30 << 20: len(want.Neighbors)} {
		got, most, pieces := graph.Graph{Offsets: []int64{0}}, 0, 0
		var pending []int32
		err := graph.StreamFromGroups(work.New(work.Limits{Threads: 3, Memory: budget}), m, graph.GroupOptions{}, func(entries int) error {
			most = entries
			return nil
		}, func(p graph.Piece) error {
			// The last piece must have stayed whole while this one was filled.
			got.Neighbors, got.Weights = append(got.Neighbors, pending...), append(got.Weights, p.Weights...)
			for _, degree := range p.Degrees {
				got.Offsets = append(got.Offsets, got.Offsets[len(got.Offsets)-1]+degree)
			}
			pending = p.Neighbors
			pieces++
			return nil
		})
		got.Neighbors = append(got.Neighbors, pending...)
		if err != nil || pieces != 4 || most != wantMost || !reflect.DeepEqual(&got, want) {
			t.Errorf("under %d: %d pieces, at most %d entries, %v", budget, pieces, most, err)
		}
	}
}

func TestAHugeGroupIsRefusedBeforeAnyPairIsMet(t *testing.T) {
	tiny, one := 1e-9, 1.0
	for size, options := range map[int]graph.GroupOptions{
		5000: {}, 5001: {MinWeight: &one}, 600_000: {MinWeight: &tiny, Weighting: graph.SharedNewman},
	} {
		job := work.New(work.Limits{Memory: 100 << 20})
		_, err := graph.FromGroups(job, oneGroup(size), options)
		if stage, _, _ := job.Progress(); !errors.Is(err, work.ErrLimit) || stage != "building the graph" {
			t.Errorf("a group of %d gives %v while %s", size, err, stage)
		}
	}
}

func TestThePairsOfAHugeGroupAreNotMetIfItAloneWeighsTooLittle(t *testing.T) {
	// Meeting them all would be refused.
	m := oneGroup(600_000)
	m.Groups = 3
	m.Members, m.GroupNumbers = append(m.Members, 5, 7, 7, 9), append(m.GroupNumbers, 1, 1, 2, 2)
	for weighting, least := range map[graph.Weighting]float64{graph.SharedCount: 2, graph.SharedNewman: 0.5} {
		g := work.Must(graph.FromGroups(work.New(work.Limits{Memory: 100 << 20}), m, graph.GroupOptions{Weighting: weighting, MinWeight: &least}))
		want := 2.0
		if weighting == graph.SharedNewman {
			want = 1 + 1.0/599_999
		}
		if got := edgeWeights(g); !maps.Equal(got, map[[2]int32]float64{{5, 7}: want, {7, 9}: want}) {
			t.Errorf("weighting %d gives %v", weighting, got)
		}
	}
}

func TestManyGroupsAreRefusedWhileTheyAreCounted(t *testing.T) {
	m := oneGroup(20_000)
	for m.Groups = 0; m.Groups < 200; m.Groups++ {
		for i := range 100 {
			m.GroupNumbers[100*m.Groups+i] = int32(m.Groups)
		}
	}
	job := work.New(work.Limits{Threads: 1, Memory: 4 << 20})
	_, err := graph.FromGroups(job, m, graph.GroupOptions{})
	if _, done, _ := job.Progress(); !errors.Is(err, work.ErrLimit) || done == 0 || done > 10_000 {
		t.Errorf("got %v after %d nodes", err, done)
	}
}

func TestBadMembershipsAreRefused(t *testing.T) {
	for _, m := range []graph.Memberships{
		{Nodes: -1}, {Groups: -1}, {Nodes: 1, Groups: 1, Members: []int32{0}},
		{Nodes: 1, Groups: 1, Members: []int32{1}, GroupNumbers: []int32{0}},
		{Nodes: 1, Groups: 1, Members: []int32{0}, GroupNumbers: []int32{1}},
		{Nodes: 1, Groups: 1, Members: []int32{0}, GroupNumbers: []int32{-1}},
	} {
		if _, err := graph.FromGroups(testgraph.Job(), m, graph.GroupOptions{}); !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gives %v", m, err)
		}
	}
}

package louvain

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// tiny is a Problem with its arcs or edges in a plain matrix, which holds each once.
type tiny struct {
	Problem
	weights [][]float64
}

// drawTiny turns on one option for each of the low bits of the seed.
func drawTiny(seed int) tiny {
	r := testgraph.Rand(seed)
	n := 6 + r.IntN(14)
	p := tiny{Problem: Problem{Directed: seed&1 != 0, Options: Options{Resolution: 1, Seed: uint64(seed)}}}
	b := &testgraph.Builder{}
	b.Nodes, p.weights = n, make([][]float64, n)
	if p.Directed {
		b.Nodes = 2 * n
	}
	for u := range n {
		p.weights[u] = make([]float64, n)
		for v := range n {
			if (p.Directed || v <= u) && r.Float64() < 0.2 {
				p.weights[u][v] = 0.1 + r.Float64()
				b.Add(u, v+b.Nodes-n)
				b.Weights = append(b.Weights, p.weights[u][v])
			}
		}
	}
	p.Graph = b.Graph()
	if seed&2 != 0 {
		p.ConstantPotts, p.Resolution = true, 0.08
	}
	if seed&4 != 0 {
		p.MaxCommunity = 5
	}
	if seed&8 != 0 {
		p.MinCommunity = 4
	}
	if seed&16 != 0 {
		initial := randomPartition(seed, n, 2)
		p.Initial, p.Fixed = &initial, []int32{0, 1, int32(n - 1)}
	}
	p.NodeWeights = slices.Repeat([]float64{1}, n)
	for v := range n * (seed >> 5 & 1) {
		p.NodeWeights[v] = float64(r.IntN(5)) / 2
	}
	return p
}

// score is the objective, straight from its definition.
func (p tiny) score(labels []int32) (sum float64) {
	out, in, total := make([]float64, len(labels)), make([]float64, len(labels)), 0.0
	for u, row := range p.weights {
		for v, weight := range row {
			out[u], in[v], total = out[u]+weight, in[v]+weight, total+weight
		}
	}
	for u, row := range p.weights {
		for v, weight := range row {
			var charge float64
			switch {
			case labels[u] != labels[v] || total == 0:
				continue
			case p.ConstantPotts && p.Directed:
				charge = p.NodeWeights[u] * p.NodeWeights[v]
			case p.ConstantPotts:
				charge = p.NodeWeights[u] * p.NodeWeights[v] / 2
			case p.Directed:
				charge = out[u] * in[v] / total
			default:
				charge = (out[u] + in[u]) * (out[v] + in[v]) / (4 * total)
			}
			sum += weight - p.Resolution*charge
		}
	}
	return sum
}

func (p tiny) areLinked(u, v int) bool {
	isFixed := slices.Contains(p.Fixed, int32(u)) && slices.Contains(p.Fixed, int32(v))
	return p.weights[u][v]+p.weights[v][u] > 0 || isFixed && p.Initial.Labels[u] == p.Initial.Labels[v]
}

// pieces labels the connected parts of communities, in which fixed nodes that stay together count as linked.
func (p tiny) pieces(labels []int32) []int32 {
	pieces := setSingletons(make([]int32, len(labels)))
	for range labels {
		for u := range labels {
			for v := range labels {
				if labels[u] == labels[v] && p.areLinked(u, v) {
					pieces[u] = min(pieces[u], pieces[v])
				}
			}
		}
	}
	return pieces
}

func (p tiny) sizeAround(labels []int32, v int) (size float64, count int) {
	for u, label := range labels {
		if label == labels[v] {
			size, count = size+p.NodeWeights[u], count+1
		}
	}
	return size, count
}

// isAllowed checks max_community and fixed.
func (p tiny) isAllowed(labels []int32) bool {
	for v := range labels {
		if size, count := p.sizeAround(labels, v); p.MaxCommunity > 0 && size > p.MaxCommunity && count > 1 {
			return false
		}
	}
	for _, u := range p.Fixed {
		for _, v := range p.Fixed {
			if (labels[u] == labels[v]) != (p.Initial.Labels[u] == p.Initial.Labels[v]) {
				return false
			}
		}
	}
	return true
}

// canAbsorb reports whether a small community could still join a neighbour.
func (p tiny) canAbsorb(labels []int32) bool {
	for u := range labels {
		size, _ := p.sizeAround(labels, u)
		for v := range labels {
			joined := slices.Clone(labels)
			for w, label := range labels {
				if label == labels[u] {
					joined[w] = labels[v]
				}
			}
			if size < p.MinCommunity && labels[u] != labels[v] && p.areLinked(u, v) && p.isAllowed(joined) {
				return true
			}
		}
	}
	return false
}

// leavesSmallPiece reports whether the move of v that turns before into after leaves a small piece at either end.
func (p tiny) leavesSmallPiece(before, after []int32, v int) bool {
	pieces := p.pieces(after)
	for u := range after {
		size, count := p.sizeAround(pieces, u)
		if size < p.MinCommunity && before[u] == before[v] && (u != v || count == 1) {
			return true
		}
	}
	return false
}

func TestNoAllowedMoveImprovesStableLeiden(t *testing.T) {
	for seed := range 64 * 6 {
		p := drawTiny(seed)
		labels := final(work.Must(p.Leiden(testgraph.Job(), UntilStable))).Labels
		for v := range labels {
			for target := range int32(len(labels) + 1) {
				moved := slices.Clone(labels)
				moved[v] = target
				if p.score(moved) > p.score(labels)+tolerance && p.isAllowed(moved) && !p.leavesSmallPiece(labels, moved, v) {
					t.Fatalf("seed %d: in %v, node %d gains in %d", seed, labels, v, target)
				}
			}
		}
	}
}

var problemMethods = map[string]func(Problem, *work.Job) ([]graph.Partition, error){
	"louvain": Problem.Louvain,
	"leiden":  func(p Problem, job *work.Job) ([]graph.Partition, error) { return p.Leiden(job, 2) },
	"stable":  func(p Problem, job *work.Job) ([]graph.Partition, error) { return p.Leiden(job, UntilStable) },
	"ensemble": func(p Problem, job *work.Job) ([]graph.Partition, error) {
		found, err := p.Detect(job, 3)
		return []graph.Partition{found}, err
	},
}

func TestEveryMethodKeepsEveryLimit(t *testing.T) {
	for name, method := range problemMethods {
		for seed := range 64 * 4 {
			p := drawTiny(seed)
			levels := work.Must(method(p.Problem, testgraph.Job()))
			labels := final(levels).Labels
			if !p.isAllowed(labels) || p.canAbsorb(labels) || name != "louvain" && !isNested(labels, p.pieces(labels)) {
				t.Fatalf("%s, seed %d: %v", name, seed, labels)
			}
			for i, level := range levels[1:] {
				if !isNested(levels[i].Labels, level.Labels) || level.Count >= levels[i].Count {
					t.Fatalf("%s, seed %d: the levels are %v", name, seed, levels)
				}
			}
		}
		p := drawTiny(63)
		if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			levels, err := method(p.Problem, job)
			return testgraph.BytesOfPartitions(levels...), err
		}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestQualityFollowsTheObjective(t *testing.T) {
	for seed := range 16 {
		p, job := drawTiny(seed&3|seed>>2<<5), testgraph.Job()
		s := p.prepare(job, job)
		labels := randomPartition(seed, len(s.labels), 3).Labels
		alone, _ := s.quality(s.whole, s.labels)
		grouped, _ := s.quality(s.whole, labels)
		if got, want := (grouped-alone)*s.whole.total/2, p.score(labels)-p.score(s.labels); !isNear(got, want) {
			t.Errorf("seed %d: grouping gains %v, want %v", seed, got, want)
		}
	}
}

func TestASmallCommunityJoinsWhereThatCostsLeast(t *testing.T) {
	// The pair 6-7 hangs on two triangles, by a heavy edge on the second.
	b := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{0, 2}, [2]int{3, 4}, [2]int{4, 5}, [2]int{3, 5}, [2]int{6, 7}, [2]int{0, 6}, [2]int{3, 7})
	b.Weights = []float64{5, 5, 5, 5, 5, 5, 5, 0.1, 0.2}
	found := work.Must(Problem{Graph: b.Graph(), Options: DefaultOptions(), MinCommunity: 3}.Detect(testgraph.Job(), 1))
	if want := []int32{0, 0, 0, 1, 1, 1, 1, 1}; !slices.Equal(found.Labels, want) {
		t.Errorf("got %v", found.Labels)
	}
}

func TestThePottsResolutionHasTheUnitsOfTheWeights(t *testing.T) {
	for _, exponent := range []int{-900, 900} {
		p := Problem{Graph: sample(2, 10), Options: Options{Resolution: 0.05, ConstantPotts: true}}
		want := work.Must(p.Detect(testgraph.Job(), 1))
		for _, weights := range [][]float64{p.Graph.Weights, p.Graph.LoopWeights} {
			for i := range weights {
				weights[i] = math.Ldexp(weights[i], exponent)
			}
		}
		p.Resolution = math.Ldexp(p.Resolution, exponent)
		if got := work.Must(p.Detect(testgraph.Job(), 1)); !slices.Equal(got.Labels, want.Labels) {
			t.Errorf("scaling by 2^%d changes the result", exponent)
		}
	}
}

func TestLimitsHoldWhereMovesAreBatched(t *testing.T) {
	p := Problem{Graph: local(largeSize), Options: DefaultOptions(), MaxCommunity: 40, MinCommunity: 5}
	one := work.Must(p.Detect(work.New(work.Limits{Threads: 1}), 1))
	if several := work.Must(p.Detect(work.New(work.Limits{Threads: 3}), 1)); !slices.Equal(one.Labels, several.Labels) {
		t.Error("threads change the result")
	}
	if largest := len(work.Must(one.Cover(testgraph.Job())).Group(0)); largest != 40 {
		t.Errorf("the largest community has %d nodes", largest)
	}
}

func TestProblemsThatMakeNoSenseAreRefused(t *testing.T) {
	g := testgraph.Of([2]int{0, 1}, [2]int{1, 2}).Graph()
	together := &graph.Partition{Labels: []int32{0, 0, 0}, Count: 1}
	for i, p := range []Problem{
		{Directed: true}, {MinCommunity: 3, MaxCommunity: 2}, {MaxCommunity: math.NaN()}, {Fixed: []int32{0}},
		{Initial: together, Fixed: []int32{3}}, {Initial: together, Fixed: []int32{0, 2}, MaxCommunity: 1},
		{MaxCommunity: 2, NodeWeights: []float64{1, -1, 1}},
	} {
		p.Graph = g
		if _, err := p.Detect(testgraph.Job(), 1); !errors.Is(err, work.ErrInput) {
			t.Errorf("problem %d gives %v", i, err)
		}
	}
}

func TestEachLevelOfAHierarchyIsDetectOnTheSubgraphs(t *testing.T) {
	const leafSize = 6
	for seed := range 3 {
		p, job := Problem{Graph: sample(seed, 30), Options: Options{Resolution: 1, Seed: 5}}, testgraph.Job()
		levels := work.Must(p.Hierarchy(job, leafSize))
		if len(levels) < 3 || !slices.Equal(final(levels).Labels, work.Must(p.Detect(job, 1)).Labels) {
			t.Fatalf("seed %d: there are %d levels, or the top is not Detect's", seed, len(levels))
		}
		for i, level := range levels {
			for _, group := range testgraph.Groups(work.Must(level.Cover(job))) {
				want := work.Must(Detect(job, work.Must(graph.Subgraph(job, p.Graph, group)), 1, p.Options)).Labels
				if len(group) <= leafSize || int(slices.Max(want)) == len(group)-1 {
					clear(want)
				}
				var got []int32
				for _, v := range group {
					got = append(got, levels[max(i-1, 0)].Labels[v])
				}
				if !isNested(got, want) || !isNested(want, got) {
					t.Fatalf("seed %d: %v splits as %v, want %v", seed, group, got, want)
				}
			}
		}
		if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			levels, err := p.Hierarchy(job, leafSize)
			return testgraph.BytesOfPartitions(levels...), err
		}); err != nil {
			t.Error(err)
		}
	}
}

func TestAPottsHierarchyRaisesTheResolutionUntilOnlyCliquesAreLeft(t *testing.T) {
	b := testgraph.NoisyBlocks(testgraph.Rand(0), 4, 5, 1, 0)
	for block := range 3 {
		b.Add(5*block, 5*block+6)
	}
	levels := work.Must(Problem{Graph: b.Graph(), Options: Options{ConstantPotts: true}}.Hierarchy(testgraph.Job(), 2))
	if levels[0].Count != 4 || final(levels).Count != 1 {
		t.Errorf("the levels are %v", levels)
	}
}

func TestASecondCycleIsLeftOutOnlyWhereItWouldGainLittle(t *testing.T) {
	distinct := testgraph.NoisyBlocks(testgraph.Rand(0), 30, 80, 0.5, 500).Graph()
	vague := testgraph.Preferential(testgraph.Rand(0), 10_000, 3).Graph()
	for g, want := range map[*graph.Graph]bool{distinct: false, vague: true, sample(0, 3): true} {
		job := testgraph.Job()
		s := Problem{Graph: g, Options: DefaultOptions()}.prepare(job, job)
		before, _ := s.quality(s.whole, s.labels)
		got := s.firstCycle(false)
		after, _ := s.quality(s.whole, s.labels)
		// A batch counts the least that its moves gain.
		uncounted := after - before - 2*s.mover.gained/s.whole.total
		if got != want || uncounted < -1e-6 || s.whole.bulk() < tinyBulk && uncounted > 1e-6 {
			t.Errorf("%d nodes: another is %v, and moves from %v to %v gained %v", g.NodeCount(), got, before, after, s.mover.gained)
		}
	}
}

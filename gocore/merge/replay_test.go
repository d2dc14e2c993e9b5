package merge

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// referee scores every pair of communities from nothing, straight from the rules' definitions.
type referee struct {
	g       *graph.Graph
	members []int32
	options Options
	labels  []int32
}

func newReferee(g *graph.Graph, members []int32, options Options) *referee {
	r := &referee{g, members, options, make([]int32, g.NodeCount())}
	for v := range r.labels {
		r.labels[v] = int32(v)
	}
	return r
}

func (r *referee) unite(a, b int32) {
	for v, label := range r.labels {
		if label == b {
			r.labels[v] = a
		}
	}
}

func (r *referee) partition() graph.Partition {
	return work.Must(graph.NewPartition(testgraph.Job(), slices.Clone(r.labels)))
}

type candidate struct {
	a, b        int32
	firstEdge   int
	gain, score float64
}

type standings struct {
	adjacent []candidate
	strength []float64
	total    float64
}

func (r *referee) standings() standings {
	n := len(r.labels)
	s := standings{adjacent: make([]candidate, 0, r.g.EdgeCount()), strength: make([]float64, n)}
	members, neighbours := make([]float64, n), make([]float64, n)
	// position holds one more than the place in adjacent of each pair of labels.
	position := make([]int16, n*n)
	var weights []float64
	for i, v := range r.g.Loops {
		s.strength[r.labels[v]] += 2 * r.g.LoopWeight(i)
		s.total += 2 * r.g.LoopWeight(i)
	}
	for u, a := range r.labels {
		members[a] += float64(r.members[u])
		for i := r.g.Offsets[u]; i < r.g.Offsets[u+1]; i++ {
			s.strength[a] += r.g.Weight(i)
			s.total += r.g.Weight(i)
			b := r.labels[r.g.Neighbors[i]]
			if a == b || int(r.g.Neighbors[i]) < u {
				continue
			}
			key := int(min(a, b))*n + int(max(a, b))
			if position[key] == 0 {
				weights = append(weights, 0)
				position[key] = int16(len(weights))
				s.adjacent = append(s.adjacent, candidate{a: min(a, b), b: max(a, b), firstEdge: int(i)})
				neighbours[a]++
				neighbours[b]++
			}
			weights[position[key]-1] += r.g.Weight(i)
		}
	}
	for i := range s.adjacent {
		c := &s.adjacent[i]
		c.gain = s.total*weights[i] - r.options.Resolution*s.strength[c.a]*s.strength[c.b]
		switch r.options.Rule {
		case CNM:
			c.score = c.gain
		case DDA, DDAM1, DDAM2:
			c.score = c.gain / min(s.strength[c.a], s.strength[c.b])
		case LY:
			c.score = c.gain / max(neighbours[c.a], neighbours[c.b])
		case HE, HEPrime:
			c.score = c.gain * min(neighbours[c.a], neighbours[c.b]) / max(neighbours[c.a], neighbours[c.b])
		case HN:
			c.score = c.gain * min(members[c.a], members[c.b]) / max(members[c.a], members[c.b])
		}
	}
	return s
}

// allowed returns the pairs that the rule chooses from, with the best in front.
func (r *referee) allowed(s standings) []candidate {
	nominee := make([]*candidate, len(r.labels))
	for i := range s.adjacent {
		c := &s.adjacent[i]
		for _, end := range []int32{c.a, c.b} {
			if old := nominee[end]; old == nil || c.gain > old.gain {
				nominee[end] = c
			}
		}
	}
	nomineesOnly := r.options.Rule == DDAM1 || r.options.Rule == LY || r.options.Rule == HEPrime
	var allowed []candidate
	for i := range s.adjacent {
		if c := &s.adjacent[i]; c.gain > 0 && (!nomineesOnly || nominee[c.a] == c || nominee[c.b] == c) {
			allowed = append(allowed, *c)
		}
	}
	for i, c := range allowed {
		if cmp.Or(cmp.Compare(allowed[0].score, c.score), c.firstEdge-allowed[0].firstEdge) < 0 {
			allowed[0], allowed[i] = c, allowed[0]
		}
	}
	return allowed
}

// checkLeastLoss checks a merge that was made when no gain was positive.
func (r *referee) checkLeastLoss(t *testing.T, s standings, a, b int32, adjacentOnly bool) {
	t.Helper()
	gains := map[[2]int32]float64{}
	if !adjacentOnly {
		live := slices.Compact(slices.Sorted(slices.Values(r.labels)))
		for i, d := range live {
			for _, c := range live[:i] {
				gains[[2]int32{c, d}] = -r.options.Resolution * s.strength[c] * s.strength[d]
			}
		}
	}
	for _, c := range s.adjacent {
		gains[[2]int32{c.a, c.b}] = c.gain
	}
	made, allowed := gains[[2]int32{a, b}]
	if !allowed {
		t.Fatalf("merged %d and %d, which are not adjacent", a, b)
	}
	for ends, gain := range gains {
		if gain > made+1e-9*math.Abs(made) {
			t.Fatalf("merged %d and %d for %v, but %v gives %v", a, b, made, ends, gain)
		}
	}
}

func countComponents(g *graph.Graph) int {
	seen, count := make([]bool, g.NodeCount()), 0
	var visit func(v int32)
	visit = func(v int32) {
		if !seen[v] {
			seen[v] = true
			for _, u := range g.Adjacent(v) {
				visit(u)
			}
		}
	}
	for v := range seen {
		if !seen[v] {
			count++
			visit(int32(v))
		}
	}
	return count
}

// replayMerges checks every merge, and that merging stops where it should. With whole weights
// the arithmetic is exact, so it checks the tie rule too.
func replayMerges(t *testing.T, g *graph.Graph, members []int32, options Options) {
	t.Helper()
	exact := !slices.ContainsFunc(g.Weights, func(w float64) bool { return w != math.Trunc(w) })
	r := newReferee(g, members, options)
	var merges [][2]int32
	run(testgraph.Job(), g, members, options, func(keep, gone int32) { merges = append(merges, [2]int32{keep, gone}) })
	for step, ends := range merges {
		a, b := min(r.labels[ends[0]], r.labels[ends[1]]), max(r.labels[ends[0]], r.labels[ends[1]])
		s := r.standings()
		allowed := r.allowed(s)
		switch rank := slices.IndexFunc(allowed, func(c candidate) bool { return c.a == a && c.b == b }); {
		case allowed == nil && options.Communities == 0:
			t.Fatalf("step %d merged %d and %d without a gain", step, a, b)
		case allowed == nil:
			r.checkLeastLoss(t, s, a, b, countComponents(g) <= options.Communities)
		case rank < 0, rank > 0 && (exact || allowed[rank].score < allowed[0].score*(1-1e-12)):
			t.Fatalf("step %d merged %d and %d, want %+v", step, a, b, allowed[0])
		}
		r.unite(a, b)
	}
	if options.Communities > 0 {
		if left := g.NodeCount() - len(merges); left != options.Communities {
			t.Fatalf("ended with %d communities, want %d", left, options.Communities)
		}
	} else if allowed := r.allowed(r.standings()); allowed != nil {
		t.Fatalf("stopped before %+v", allowed[0])
	}
}

// The shapes with hubs outgrow the plain scans, both of the forests and of the nominees.
var shapes = []struct {
	name  string
	runs  int
	build func(r *rand.Rand) *testgraph.Builder
}{
	{"small", 60, func(r *rand.Rand) *testgraph.Builder { return testgraph.Random(r, 2+r.IntN(24), r.Float64()/2) }},
	{"dense", 6, func(r *rand.Rand) *testgraph.Builder { return testgraph.Random(r, 70, 0.5) }},
	{"preferential", 12, func(r *rand.Rand) *testgraph.Builder { return testgraph.Preferential(r, 160, 1+r.IntN(4)) }},
	{"hubs", 12, func(r *rand.Rand) *testgraph.Builder {
		b := testgraph.Hubs(r, 1+r.IntN(5), 120, 0.3+r.Float64())
		for range r.IntN(100) {
			b.Add(r.IntN(b.Nodes), r.IntN(b.Nodes))
		}
		return b
	}},
}

func TestEveryMergeHasTheHighestScore(t *testing.T) {
	for rule, ruleName := range ruleNames {
		for _, shape := range shapes {
			t.Run(fmt.Sprint(ruleName, "/", shape.name), func(t *testing.T) {
				t.Parallel()
				for seed := range shape.runs {
					r := testgraph.Rand(seed)
					b := shape.build(r)
					switch seed % 3 {
					case 1:
						b.Weigh(func() float64 { return float64(1 + r.IntN(4)) })
					case 2:
						b.Weigh(func() float64 { return math.Exp(r.NormFloat64()) })
					}
					g := b.Graph()
					members := make([]int32, g.NodeCount())
					for v := range members {
						members[v] = 1 + int32(r.IntN(1+seed%4))
					}
					options := Options{Rule: Rule(rule), Resolution: []float64{1, 1, 1, 0.5, 2, 0}[r.IntN(6)]}
					if r.IntN(3) == 0 {
						options.Communities = 1 + r.IntN(min(g.NodeCount(), 5))
					}
					replayMerges(t, g, members, options)
				}
			})
		}
	}
}

package louvain

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

// drawn has weak blocks and a self-loop. As arcs, it has them in 2n rows.
func drawn(seed, blocks int, isDirected bool, negativeShare float64) *graph.Graph {
	r := testgraph.Rand(seed)
	b := testgraph.NoisyBlocks(r, blocks, 10, 0.3, 10*blocks)
	b.Add(2, 2)
	b.Nodes = 10*blocks + 1
	if seed%2 == 1 || negativeShare > 0 {
		b.Weigh(func() float64 { return math.Copysign(float64(1+r.IntN(3)), r.Float64()-negativeShare) })
	}
	if isDirected {
		for i := range b.Sources {
			if r.IntN(2) == 0 {
				b.Sources[i], b.Targets[i] = b.Targets[i], b.Sources[i]
			}
			b.Targets[i] += int32(b.Nodes)
		}
		b.Nodes *= 2
	}
	return b.Graph()
}

// newObjectives has a Problem of each kind. scoreOf measures those by another route than the engine's.
func newObjectives(seed, blocks int) map[string]Problem {
	options := Options{Resolution: []float64{1, 0.6, 1.7}[seed%3], Seed: uint64(seed)}
	potts := Options{Resolution: 0.1, Seed: uint64(seed)}
	return map[string]Problem{
		"map":          {Graph: drawn(seed, blocks, false, 0), Options: options, Objective: MapEquation},
		"map of arcs":  {Graph: drawn(seed, blocks, true, 0), Options: options, Objective: MapEquation, Directed: true},
		"signed":       {Graph: drawn(seed, blocks, false, 0.4), Options: options, Signed: true},
		"signed arcs":  {Graph: drawn(seed, blocks, true, 0.4), Options: options, Signed: true, Directed: true},
		"signed Potts": {Graph: drawn(seed, blocks, false, 0.3), Options: potts, Signed: true, Objective: Potts},
		"layers": {Options: options, layers: []Layer{
			{drawn(seed, blocks, false, 0), false, 1}, {drawn(seed+1, blocks, true, 0), true, 0.5}, {drawn(seed+2, blocks, false, 0), false, 0.2},
		}},
	}
}

// scoreOf is on the scale of the engine's gains, up to a constant.
func scoreOf(p Problem, w *network, labels []int32) (value float64) {
	job := testgraph.Job()
	cover := work.Must(work.Must(graph.NewPartition(job, slices.Clone(labels))).Cover(job))
	switch {
	case p.Objective == MapEquation:
		return -work.Must(score.Codelength(job, p.Graph, p.Directed, cover, p.Resolution)) * math.Ln2 * sum(w.masses) * p.Resolution
	case p.Objective == Potts:
		return work.Must(score.Potts(job, p.Graph, cover, score.PottsOptions{Resolution: p.Resolution, Signed: true}))
	case p.Signed:
		return work.Must(score.SignedModularity(job, p.Graph, p.Directed, cover, p.Resolution)) * w.total / 2
	}
	for _, l := range p.layers {
		value += l.Weight / 2 * work.Must(score.SignedModularity(job, l.Graph, l.Directed, cover, p.Resolution))
	}
	return value
}

func TestTheGainsOfAllMovesAddUpToTheChangeOfTheScore(t *testing.T) {
	for seed := range 12 {
		for name, p := range newObjectives(seed, 8) {
			s := p.prepare(testgraph.Job(), testgraph.Job())
			before := scoreOf(p, s.whole, s.labels)
			qualityBefore, _ := s.quality(s.whole, s.labels)
			s.cycle(s.whole, s.labels)
			change := scoreOf(p, s.whole, s.labels) - before
			// Where the top level has no edge inside a community, it is parted without a move.
			if !(change > 0) || s.mover.gained > change*(1+1e-9) || s.mover.gained < change*(1-1e-5) {
				t.Errorf("%s, seed %d: moves gained %v, but the score rose by %v", name, seed, s.mover.gained, change)
			}
			quality, _ := s.quality(s.whole, s.labels)
			scale := s.whole.total / 2
			if p.Objective == MapEquation {
				scale *= 2
			}
			if math.Abs((quality-qualityBefore)*scale/change-1) > 1e-7 {
				t.Errorf("%s, seed %d: quality rose by %v, but the score by %v", name, seed, (quality-qualityBefore)*scale, change)
			}
		}
	}
}

// This also shows that the bound which prunes modules is never too low.
func TestANodeChoosesTheBestOfItsNeighboursCommunities(t *testing.T) {
	for seed := range 6 {
		for name, p := range newObjectives(seed, 3) {
			start := randomPartition(seed, 31, []int{4, 25}[seed%2])
			p.Initial = &start
			s := p.prepare(testgraph.Job(), testgraph.Job())
			m, before := s.moverOver(s.labels), scoreOf(p, s.whole, s.labels)
			if p.Objective == MapEquation {
				m.books.open(s.job, s.whole, p.Resolution, s.labels, m.slack)
			}
			for v := range int32(31) {
				best, moved := 0.0, slices.Clone(s.labels)
				for _, u := range s.whole.adjacent(v) {
					moved[v] = s.labels[u]
					best = max(best, scoreOf(p, s.whole, moved)-before)
				}
				moved[v] = -1
				best = max(best, scoreOf(p, s.whole, moved)-before)
				if _, _, improvement := m.choose(s.tallyOf(0), v); math.Abs(improvement-best) > 1e-5 {
					t.Errorf("%s, seed %d: node %d gains %v, but could gain %v", name, seed, v, improvement, best)
				}
			}
		}
	}
}

func TestNodesWithTheSameEnemiesGather(t *testing.T) {
	g := testgraph.Multipartite(3, 20).Weigh(func() float64 { return -1 }).Graph()
	found := work.Must(Problem{Graph: g, Options: DefaultOptions(), Signed: true}.Detect(testgraph.Job(), 1))
	if found.Count != 3 || countParts(g, found.Labels) != 60 {
		t.Errorf("the three sides became %v", found.Labels)
	}
}

func detectAny(job *work.Job, p Problem, effort int) (graph.Partition, error) {
	if p.layers != nil {
		return DetectLayers(job, p.layers, effort, p.Options)
	}
	return p.Detect(job, effort)
}

func TestNewObjectivesObeyTheJobAndIgnoreThreads(t *testing.T) {
	for name, p := range newObjectives(0, 10) {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			found, err := detectAny(job, p, 2)
			return testgraph.BytesOfPartitions(found), err
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for name, p := range newObjectives(1, 1500) {
		one, three := work.New(work.Limits{Threads: 1}), work.New(work.Limits{Threads: 3})
		if !slices.Equal(work.Must(detectAny(one, p, 1)).Labels, work.Must(detectAny(three, p, 1)).Labels) {
			t.Errorf("%s depends on the number of threads", name)
		}
	}
}

func TestLightGroupsAreFoundBesideHeavyOnes(t *testing.T) {
	b := &testgraph.Builder{}
	for first := 0; first < 40; first += 5 {
		for u := first; u < first+5; u++ {
			for v := first; v < u; v++ {
				b.Add(u, v)
			}
		}
		b.Add(first, first/20*20+(first+6)%20)
	}
	b.Weigh(func() float64 { return 1 })
	for i, u := range b.Sources {
		if u >= 20 {
			b.Weights[i] = 1e-20
		}
	}
	found := work.Must(Problem{Graph: b.Graph(), Options: DefaultOptions(), Objective: MapEquation}.Detect(testgraph.Job(), 1))
	// Beside so busy an index, the light component is best off as one module.
	if found.Count != 5 || found.Labels[20] != found.Labels[39] {
		t.Errorf("the modules are %v", found.Labels)
	}
}

func TestWhatAnObjectiveCannotDoIsRefused(t *testing.T) {
	job, all := testgraph.Job(), newObjectives(0, 3)
	capped, unknown, both, unsigned := all["map"], all["map"], all["map"], all["signed"]
	capped.MaxCommunity, unknown.Objective, both.ConstantPotts, unsigned.Signed = 5, "surprise", true, false
	layer := all["layers"].layers[0]
	for name, err := range map[string]error{
		"map with a limit":    second(capped.Detect(job, 1)),
		"an unknown name":     second(unknown.Detect(job, 1)),
		"two objectives":      second(both.Detect(job, 1)),
		"negative weights":    second(unsigned.Detect(job, 1)),
		"map by Leiden":       second(all["map"].Leiden(job, 1)),
		"map by Louvain":      second(all["map"].Louvain(job)),
		"a signed hierarchy":  second(all["signed"].Hierarchy(job, 5)),
		"a signed resolution": second(all["signed"].ChooseResolution(job)),
		"no layers":           second(DetectLayers(job, nil, 1, DefaultOptions())),
		"unequal layers":      second(DetectLayers(job, []Layer{layer, {sample(0, 2), false, 1}}, 1, DefaultOptions())),
		"a negative layer":    second(DetectLayers(job, []Layer{layer, {layer.Graph, false, -1}}, 1, DefaultOptions())),
	} {
		if !errors.Is(err, work.ErrInput) {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func second[T any](_ T, err error) error { return err }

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

var resolutions = []float64{1, 0.5, 2, 4}

type method func(job *work.Job, g *graph.Graph, options Options) ([]graph.Partition, error)

func oneLevel(p graph.Partition, err error) ([]graph.Partition, error) {
	return []graph.Partition{p}, err
}

var methods = map[string]method{
	"louvain": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return Louvain(job, g, nil, o)
	},
	"leiden": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return Leiden(job, g, nil, DefaultIterations, o)
	},
	"stable leiden": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return Leiden(job, g, nil, UntilStable, o)
	},
	"detect": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return oneLevel(Detect(job, g, 1, o))
	},
	"ensemble": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return oneLevel(Detect(job, g, 3, o))
	},
	"refine": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return oneLevel(Refine(job, g, randomPartition(0, g.NodeCount(), 3), false, o))
	},
	"refine keeping count": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return oneLevel(Refine(job, g, randomPartition(0, g.NodeCount(), 3), true, o))
	},
	"propagation": func(job *work.Job, g *graph.Graph, o Options) ([]graph.Partition, error) {
		return oneLevel(PropagateLabels(job, g, o.Seed))
	},
	"colours": func(job *work.Job, g *graph.Graph, _ Options) ([]graph.Partition, error) {
		return oneLevel(PropagateByColours(job, g))
	},
}

func TestEveryMethodFindsSeparateCliques(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 3, 4, 1, 0).Graph()
	want := []int32{0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2}
	for name, run := range methods {
		if got := final(work.Must(run(testgraph.Job(), g, DefaultOptions()))); !slices.Equal(got.Labels, want) {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestEdgesOfWeightZeroJoinNothing(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 5, 1).Weigh(func() float64 { return 0 }).Graph()
	for _, name := range []string{"louvain", "leiden", "ensemble", "refine", "propagation"} {
		for _, isPotts := range []bool{false, true} {
			levels := work.Must(methods[name](testgraph.Job(), g, Options{Resolution: 1, ConstantPotts: isPotts}))
			if len(levels) != 1 || levels[0].Count != 5 {
				t.Errorf("%s: %v", name, levels)
			}
		}
	}
}

func TestLevelsAreNestedAndDistinct(t *testing.T) {
	for seed := range 12 {
		options := Options{Resolution: resolutions[seed%4], Seed: uint64(seed)}
		for _, name := range []string{"louvain", "leiden"} {
			levels := work.Must(methods[name](testgraph.Job(), sample(seed, 30), options))
			if len(levels) < 2 {
				t.Errorf("%s, seed %d: only %d levels", name, seed, len(levels))
			}
			for i, coarse := range levels[1:] {
				if coarse.Count >= levels[i].Count || !isNested(levels[i].Labels, coarse.Labels) {
					t.Errorf("%s, seed %d: level %d does not unite groups of the one below", name, seed, i+1)
				}
			}
		}
	}
}

func TestCommunitiesAreConnected(t *testing.T) {
	for seed := range 8 {
		g := sample(seed, 15)
		for _, name := range []string{"leiden", "detect", "ensemble", "refine", "propagation"} {
			p := final(work.Must(methods[name](testgraph.Job(), g, Options{Resolution: resolutions[seed%4]})))
			if parts := countParts(g, p.Labels); parts != p.Count {
				t.Errorf("%s, seed %d: %d communities in %d parts", name, seed, p.Count, parts)
			}
		}
	}
}

func TestNoNodeCanGainAfterStableLeiden(t *testing.T) {
	for seed := range 24 {
		g := sample(seed, 12)
		options := Options{Resolution: resolutions[seed%4], Seed: uint64(seed)}
		if seed >= 12 {
			options.ConstantPotts = true
			options.Resolution /= 10
		}
		p := final(work.Must(Leiden(testgraph.Job(), g, nil, UntilStable, options)))
		if v := restlessNode(g, p.Labels, options); v >= 0 {
			t.Errorf("%+v: node %d can gain", options, v)
		}
	}
}

func TestAGoodStartIsNeitherChangedNorMadeWorse(t *testing.T) {
	for seed := range 6 {
		job, g, options := testgraph.Job(), sample(seed, 15), DefaultOptions()
		start := work.Must(Detect(job, g, 2, options))
		before := slices.Clone(start.Labels)
		for name, p := range map[string]graph.Partition{
			"louvain": final(work.Must(Louvain(job, g, &start, options))),
			"leiden":  final(work.Must(Leiden(job, g, &start, 1, options))),
			"refine":  work.Must(Refine(job, g, start, false, options)),
		} {
			if modularityOf(g, p.Labels, 1) < modularityOf(g, before, 1)-tolerance {
				t.Errorf("%s, seed %d: modularity fell", name, seed)
			}
		}
		if !slices.Equal(start.Labels, before) {
			t.Errorf("seed %d: the caller's partition changed", seed)
		}
	}
}

func TestRefiningCanKeepTheCountWithoutCuttingCommunities(t *testing.T) {
	for seed := range 60 {
		job, g := testgraph.Job(), testgraph.Preferential(testgraph.Rand(seed), 60, 1+seed%2).Graph()
		start := randomPartition(seed, g.NodeCount(), 2+seed/2)
		if seed%3 > 0 {
			start = work.Must(Detect(job, g, 1, Options{Resolution: resolutions[seed%4] / 3}))
		}
		p := work.Must(Refine(job, g, start, true, DefaultOptions()))
		if p.Count != start.Count || countParts(g, p.Labels) > countParts(g, start.Labels) {
			t.Errorf("seed %d: from %v to %v", seed, start, p)
		}
		if modularityOf(g, p.Labels, 1) < modularityOf(g, start.Labels, 1)-tolerance {
			t.Errorf("seed %d: modularity fell", seed)
		}
	}
}

func TestMoreEffortNeverLowersModularity(t *testing.T) {
	g := sample(0, 30)
	var found []float64
	for effort := 1; effort <= 4; effort++ {
		found = append(found, modularityOf(g, work.Must(Detect(testgraph.Job(), g, effort, DefaultOptions())).Labels, 1))
	}
	if !slices.IsSorted(found) || found[0] == found[1] {
		t.Errorf("modularity by effort: %v", found)
	}
}

func TestEveryMethodObeysItsJob(t *testing.T) {
	g := sample(1, 6)
	for name, run := range methods {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			levels, err := run(job, g, DefaultOptions())
			return testgraph.BytesOfPartitions(levels...), err
		})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestProgressCountsTheStepsOfTheLastStage(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 64, 4, 1, 0).Graph()
	for name, want := range map[string]string{
		"louvain":       "moving nodes 1/2",
		"leiden":        "moving nodes 2/2",
		"stable leiden": "moving nodes 2/2",
		"detect":        "moving nodes 2/2",
		"ensemble":      "combining runs 2/2",
		"refine":        "refining 2/2",
		"propagation":   "propagating labels 0/1",
		"colours":       "propagating labels 256/256",
	} {
		job := testgraph.Job()
		work.Must(methods[name](job, g, DefaultOptions()))
		if got := testgraph.ProgressLine(job); got != want {
			t.Errorf("%s: %q, want %q", name, got, want)
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	job, g, options := testgraph.Job(), sample(0, 2), DefaultOptions()
	errorOf := func(_ any, err error) error { return err }
	short, long := randomPartition(0, g.NodeCount()-1, 2), randomPartition(0, g.NodeCount()+1, 2)
	negative := testgraph.Of([2]int{0, 1}).Graph()
	negative.Weights = []float64{-1, -1}
	for name, err := range map[string]error{
		"negative resolution": errorOf(Louvain(job, g, nil, Options{Resolution: -1})),
		"NaN resolution":      errorOf(Detect(job, g, 1, Options{Resolution: math.NaN()})),
		"short start":         errorOf(Louvain(job, g, &short, options)),
		"long start":          errorOf(Refine(job, g, long, false, options)),
		"negative iterations": errorOf(Leiden(job, g, nil, -1, options)),
		"no effort":           errorOf(Detect(job, g, 0, options)),
		"negative weight":     errorOf(PropagateLabels(job, negative, 0)),
	} {
		if !errors.Is(err, work.ErrInput) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

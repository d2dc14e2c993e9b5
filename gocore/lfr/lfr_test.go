package lfr

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// usual returns options that are easy to meet, after some changes.
func usual(change func(*Options)) Options {
	o := DefaultOptions()
	o.Nodes, o.Mu = 1024, 0.3
	o.AverageDegree, o.MaxDegree = 10, 30
	o.MinCommunity, o.MaxCommunity = 15, 50
	if change != nil {
		change(&o)
	}
	return o
}

// cramped returns random options for a small graph, of which many are hard or impossible to meet.
func cramped(seed int) Options {
	r := testgraph.Rand(seed)
	o := Options{Nodes: 4 + r.IntN(60), Mu: float64(r.IntN(9)) / 8, Tau1: float64(r.IntN(4)), Tau2: float64(r.IntN(3)), Seed: uint64(seed)}
	o.MaxDegree = 2 + r.IntN(o.Nodes/2)
	o.AverageDegree = float64(o.MaxDegree) * float64(3+r.IntN(6)) / 8
	o.MaxCommunity = 2 + r.IntN(o.Nodes/2)
	o.MinCommunity = 1 + r.IntN(o.MaxCommunity)
	if r.IntN(3) == 0 {
		o.OverlappingNodes, o.OverlappingMemberships = r.IntN(o.Nodes/2), 2+r.IntN(3)
	}
	return o
}

func newGenerator(o Options) *generator {
	return &generator{Options: o, job: testgraph.Job(), r: rand.New(rand.NewPCG(o.Seed, 0))}
}

// requireBounds checks what holds exactly, however hard the options are.
func requireBounds(t *testing.T, o Options, b Benchmark) {
	t.Helper()
	job := testgraph.Job()
	if err := errors.Join(b.Graph.Validate(job), b.Communities.Validate(job, o.Nodes)); err != nil || b.Graph.NodeCount() != o.Nodes || len(b.Graph.Loops) > 0 {
		t.Fatalf("%+v: %d nodes, the loops %v, %v", o, b.Graph.NodeCount(), b.Graph.Loops, err)
	}
	for c := range b.Communities.Count() {
		if size := len(b.Communities.Group(c)); size < o.MinCommunity || size > o.MaxCommunity {
			t.Fatalf("%+v: a community has %d nodes", o, size)
		}
	}
	byNode, overlapping := b.Communities.ByNode(job, o.Nodes), 0
	for v := range o.Nodes {
		count, degree := len(byNode.Group(v)), b.Graph.Degree(int32(v))
		if count != 1 && count != o.OverlappingMemberships || degree > o.MaxDegree {
			t.Fatalf("%+v: node %d has %d communities and the degree %d", o, v, count, degree)
		}
		if count > 1 {
			overlapping++
		}
	}
	if overlapping != o.OverlappingNodes {
		t.Fatalf("%+v: %d nodes overlap", o, overlapping)
	}
}

func mixingOf(b Benchmark) float64 {
	byNode, across := b.Communities.ByNode(testgraph.Job(), b.Graph.NodeCount()), 0
	for _, edge := range testgraph.EdgePairs(b.Graph) {
		ours, theirs := byNode.Group(int(edge[0])), byNode.Group(int(edge[1]))
		if !slices.ContainsFunc(ours, func(c int32) bool { return slices.Contains(theirs, c) }) {
			across++
		}
	}
	return float64(across) / float64(b.Graph.EdgeCount())
}

func TestGraphsHaveTheDegreeAndMixingAskedFor(t *testing.T) {
	for _, change := range []func(*Options){
		nil,
		func(o *Options) { o.Mu = 0 },
		func(o *Options) { o.Mu = 1 },
		func(o *Options) { o.Tau1, o.Tau2 = 3, 2 },
		func(o *Options) { o.MinCommunity, o.MaxCommunity = 16, 16 },
		func(o *Options) { o.MinCommunity, o.Tau2 = 3, 3 },
		func(o *Options) { o.OverlappingNodes, o.OverlappingMemberships = 200, 3 },
		func(o *Options) { o.OverlappingNodes = o.Nodes },
	} {
		o := usual(change)
		b := work.Must(Generate(testgraph.Job(), o))
		requireBounds(t, o, b)
		degree := 2 * float64(b.Graph.EdgeCount()) / float64(o.Nodes)
		if math.Abs(degree-o.AverageDegree) > 0.05 || math.Abs(mixingOf(b)-o.Mu) > 0.003 {
			t.Errorf("%+v: the mean degree is %v, and the mixing %v", o, degree, mixingOf(b))
		}
	}
}

func TestCrampedOptionsEndWithAGraphOrAnInputError(t *testing.T) {
	graphs := 0
	for seed := range 600 {
		o := cramped(seed)
		b, err := Generate(testgraph.Job(), o)
		if err == nil {
			requireBounds(t, o, b)
			graphs++
		} else if !errors.Is(err, work.ErrInput) {
			t.Fatalf("%+v: %v", o, err)
		}
	}
	if graphs < 200 {
		t.Errorf("only %d gave a graph", graphs)
	}
}

func TestErrorsNameTheOptionsAtFault(t *testing.T) {
	for _, c := range []struct {
		message string
		change  func(*Options)
	}{
		{"n must be at least 2", func(o *Options) { o.Nodes = 1 }},
		{"mu must", func(o *Options) { o.Mu = -0.01 }},
		{"mu must", func(o *Options) { o.Mu = 1.01 }},
		{"mu must", func(o *Options) { o.Mu = math.NaN() }},
		{"tau1 (-0.1)", func(o *Options) { o.Tau1 = -0.1 }},
		{"tau1 (30.1)", func(o *Options) { o.Tau1 = 30.1 }},
		{"tau2 (-0.1)", func(o *Options) { o.Tau2 = -0.1 }},
		{"tau2 (30.1)", func(o *Options) { o.Tau2 = 30.1 }},
		{"average_degree (0.9) must", func(o *Options) { o.AverageDegree = 0.9 }},
		{"average_degree (30.1) must", func(o *Options) { o.AverageDegree = 30.1 }},
		{"max_degree (1024) must be below", func(o *Options) { o.MaxDegree = 1024 }},
		{"must not fall", func(o *Options) { o.MinCommunity = 0 }},
		{"must not fall", func(o *Options) { o.MinCommunity = 51 }},
		{"must not fall", func(o *Options) { o.MaxCommunity = 1025 }},
		{"overlapping_nodes (-1) must", func(o *Options) { o.OverlappingNodes = -1 }},
		{"overlapping_nodes (1025) must", func(o *Options) { o.OverlappingNodes = 1025 }},
		{"overlapping_memberships must", func(o *Options) { o.OverlappingNodes, o.OverlappingMemberships = 1, 1 }},
		{"add up to the 1024 memberships", func(o *Options) { o.MinCommunity = 50 }},
		{"(74) exceeds the 73 communities", func(o *Options) { o.OverlappingNodes, o.OverlappingMemberships = 1, 74 }},
		{"max_community (7) is too small", func(o *Options) { o.MinCommunity, o.MaxCommunity = 5, 7 }},
		{"is below the 15.5 that tau1", func(o *Options) { o.Tau1 = 0 }},
		{"too few nodes lie outside", func(o *Options) { o.MinCommunity, o.MaxCommunity = 1024, 1024 }},
	} {
		if _, err := Generate(testgraph.Job(), usual(c.change)); !errors.Is(err, work.ErrInput) || !strings.Contains(err.Error(), c.message) {
			t.Errorf("got %v, want %q", err, c.message)
		}
	}
	huge := usual(func(o *Options) { o.Nodes, o.OverlappingNodes = math.MaxInt32-3, 2 })
	if err := huge.check(); !errors.Is(err, work.ErrLimit) {
		t.Errorf("too many memberships give %v", err)
	}
}

func TestOptionsAtTheirBoundsPassTheCheck(t *testing.T) {
	for _, o := range []Options{
		{Nodes: 2, AverageDegree: 1, MaxDegree: 1, MinCommunity: 1, MaxCommunity: 2},
		usual(func(o *Options) { o.Tau1, o.Tau2 = 30, 30 }),
		usual(func(o *Options) { o.OverlappingMemberships = 1000 }),
		usual(func(o *Options) { o.OverlappingNodes, o.OverlappingMemberships = 1, 73 }),
		usual(func(o *Options) { o.Nodes, o.OverlappingNodes = math.MaxInt32-4, 2 }),
	} {
		if err := o.check(); err != nil {
			t.Errorf("%+v: %v", o, err)
		}
	}
}

func TestGenerateObeysItsJobAndReportsProgress(t *testing.T) {
	err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		b, err := Generate(job, usual(nil))
		if err != nil {
			return 0, err
		}
		return testgraph.BytesHeldBy(b.Graph) + testgraph.BytesOfCovers(b.Communities), nil
	})
	if err != nil {
		t.Error(err)
	}
	// The job stops in its first stage, where no communities are found.
	job := testgraph.Job()
	_, err = Generate(job, Options{Nodes: 256, AverageDegree: 150, MaxDegree: 150, MinCommunity: 100, MaxCommunity: 160})
	if got := testgraph.ProgressLine(job); got != "planting communities 256/256" || err == nil || !strings.Contains(err.Error(), "no communities") {
		t.Errorf("the progress is %q, with %v", got, err)
	}
}

// A seed stands for a graph in users' experiments. Change the digests only along with a deliberate change of the generator.
func TestPinnedSeedsGiveTheSameGraphs(t *testing.T) {
	digestOf := func(o Options) string {
		b, err := Generate(work.New(work.Limits{Threads: 1 + int(o.Seed%4)}), o)
		if err != nil {
			return "refused"
		}
		return testgraph.ResultDigest(b.Graph.Offsets, b.Graph.Neighbors, b.Communities)
	}
	if got := digestOf(usual(func(o *Options) { o.Seed = 3 })); got != "a17beacf" {
		t.Errorf("the digest of the usual graph is %s", got)
	}
	var digests []any
	for seed := range 600 {
		digests = append(digests, digestOf(cramped(seed)))
	}
	if got := testgraph.ResultDigest(digests...); got != "06506964" {
		t.Errorf("the digest of the cramped graphs is %s", got)
	}
}

package kcommunity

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

// bestTry attaches at every level within the bounds, and keeps the first of the best.
func bestTry(g *graph.Graph, options Options) (best graph.Partition, k int) {
	job := testgraph.Job()
	best, k = work.Must(graph.NewPartition(job, slices.Repeat([]int32{free}, g.NodeCount()))), options.MinK
	p, highest := newPeeler(job, g, options.Cores), math.Inf(-1)
	for level := p.highest(); level >= options.MinK; level-- {
		if p.peel(level); level > options.MaxK {
			continue
		}
		try := work.Must(graph.NewPartition(job, attacherFor(g).attach(p, level)))
		if modularity := work.Must(score.Modularity(job, g, work.Must(try.Cover(job)), options.Resolution)); modularity > highest {
			best, k, highest = try, level, modularity
		}
	}
	return best, k
}

func TestClusterReturnsTheBestTryOnAnyThreads(t *testing.T) {
	eachGraph(func(seed int, g *graph.Graph) {
		for _, options := range []Options{
			DefaultOptions(), {Cores: true, MaxK: 8, Resolution: 3}, {MinK: 1, MaxK: 2, Resolution: 0.5}, {MinK: 3, MaxK: 3, Resolution: 1}, {MaxK: 8},
		} {
			want, wantK := bestTry(g, options)
			for _, threads := range []int{1, 4} {
				got, k, err := Cluster(work.New(work.Limits{Threads: threads}), g, options)
				if err != nil || k != wantK || got.Count != want.Count || !slices.Equal(got.Labels, want.Labels) {
					t.Fatalf("seed %d, %+v, %d threads: got %v at k = %d, %v; want %v at k = %d", seed, options, threads, got, k, err, want, wantK)
				}
			}
		}
	})
}

func TestTriesThatRunSideBySideAgreeWithOneThread(t *testing.T) {
	g := testgraph.Cliques(testgraph.Rand(0), 3000, 700, 10).Graph()
	want, wantK := bestTry(g, DefaultOptions())
	got, k, err := Cluster(work.New(work.Limits{Threads: 4}), g, DefaultOptions())
	if err != nil || k != wantK || !slices.Equal(got.Labels, want.Labels) {
		t.Errorf("got %d clusters at k = %d, %v; want %d at k = %d", got.Count, k, err, want.Count, wantK)
	}
}

func TestAnEdgeOfWeightZeroJoinsNothing(t *testing.T) {
	b := testgraph.Of([2]int{0, 1}, [2]int{1, 2}, [2]int{0, 2}, [2]int{2, 3})
	b.Weights = []float64{1, 1, 1, 0}
	if p, k, err := Cluster(testgraph.Job(), b.Graph(), DefaultOptions()); err != nil || k != 1 || !slices.Equal(p.Labels, []int32{0, 0, 0, 1}) {
		t.Errorf("got %v at k = %d, %v", p, k, err)
	}
}

func TestTheDefaultsAreThePapers(t *testing.T) {
	if got := DefaultOptions(); got != (Options{MinK: 0, MaxK: 8, Resolution: 1}) {
		t.Errorf("got %+v", got)
	}
}

func TestClusterRefusesBadOptions(t *testing.T) {
	// Without edges there is no try, whose scoring would refuse the resolution too.
	for _, options := range []Options{{MinK: -1}, {MinK: 3, MaxK: 2}, {Resolution: -1}} {
		if _, _, err := Cluster(testgraph.Job(), testgraph.Of().Graph(), options); !errors.Is(err, work.ErrInput) {
			t.Errorf("%+v gives %v", options, err)
		}
	}
}

func TestBothMethodsObeyTheirJob(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 8, 8, 0.6, 40).Graph()
	err := errors.Join(
		testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			cover, err := Communities(job, g, 1)
			return testgraph.BytesOfCovers(cover), err
		}),
		testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			p, _, err := Cluster(job, g, DefaultOptions())
			return testgraph.BytesOfPartitions(p), err
		}),
	)
	if err != nil {
		t.Error(err)
	}
}

// Users rely on getting the same clusters again. Change the digest only along with a deliberate change of the method.
func TestPinnedClustersStayTheSame(t *testing.T) {
	var results []any
	eachGraph(func(_ int, g *graph.Graph) {
		p, k, err := Cluster(testgraph.Job(), g, Options{MinK: 2, MaxK: 2, Resolution: 1})
		results = append(results, work.Must(p, err), k)
	})
	if got := testgraph.ResultDigest(results...); got != "1caf3283" {
		t.Errorf("the digest is %s", got)
	}
}

func TestStepsThatAllocateNothingNoticeACancellation(t *testing.T) {
	g := testgraph.Multipartite(3, 1).Graph()
	p, a := newPeeler(testgraph.Job(), g, false), attacherFor(g)
	p.peel(1)
	if !testgraph.StopsOnceCancelled(p.job, func() { p.peel(0) }) {
		t.Error("dropping candidates goes on")
	}
	if !testgraph.StopsOnceCancelled(a.job, func() { a.favourite(0) }) {
		t.Error("voting goes on")
	}
	if !testgraph.StopsOnceCancelled(a.job, func() { a.notifyNeighbours(0) }) {
		t.Error("notifying goes on")
	}
}

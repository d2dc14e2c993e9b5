package louvain

import (
	"math"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// ringOfCliques has one edge from each clique to the next.
func ringOfCliques(count, size int) *testgraph.Builder {
	b := &testgraph.Builder{}
	for first := 0; first < count*size; first += size {
		for u := first; u < first+size; u++ {
			for v := first; v < u; v++ {
				b.Add(u, v)
			}
		}
		b.Add(first+1, (first+size)%(count*size))
	}
	return b
}

func TestTheChosenResolutionPartsARingIntoItsCliques(t *testing.T) {
	for _, count := range []int{5, 30, 1000} {
		for _, isPotts := range []bool{false, true} {
			p := Problem{Graph: ringOfCliques(count, 5).Graph(), Options: Options{ConstantPotts: isPotts}}
			p.Resolution = work.Must(p.ChooseResolution(testgraph.Job())).Resolution
			if found := work.Must(p.Detect(testgraph.Job(), 1)); found.Count != count {
				t.Errorf("%d cliques give %d communities at %v; Potts: %v", count, found.Count, p.Resolution, isPotts)
			}
		}
	}
}

func TestNoiseAndGraphsWithoutEdgesKeepTheNeutralResolution(t *testing.T) {
	for i, b := range []*testgraph.Builder{
		testgraph.Random(testgraph.Rand(0), 500, 0.03), testgraph.Multipartite(8, 1), {Edges: graph.Edges{Nodes: 3}}, {},
	} {
		choice := work.Must(Problem{Graph: b.Graph()}.ChooseResolution(testgraph.Job()))
		if choice != (ResolutionChoice{Resolution: 1, Neutral: 1}) {
			t.Errorf("graph %d: %+v", i, choice)
		}
	}
}

func TestABrieferDescriptionIsNotChosenWhereRunsDisagreeOnIt(t *testing.T) {
	// Any cut of a lattice into patches describes it briefly, and no two runs make the same.
	const side = 40
	b := &testgraph.Builder{}
	for v := range side * side {
		b.Add(v, v/side*side+(v+1)%side)
		b.Add(v, (v+side)%(side*side))
	}
	if choice := work.Must(Problem{Graph: b.Graph()}.ChooseResolution(testgraph.Job())); choice.Briefest <= 1 || choice.Resolution != 1 {
		t.Errorf("%+v", choice)
	}
}

func TestTheDescriptionOfTwoTrianglesIsAsWorkedByHand(t *testing.T) {
	g := testgraph.Of([2]int{0, 1}, [2]int{0, 2}, [2]int{1, 2}, [2]int{3, 4}, [2]int{3, 5}, [2]int{4, 5}, [2]int{2, 3}, [2]int{0, 0})
	g.Nodes++
	job := testgraph.Job()
	d := Problem{Graph: g.Graph()}.newTrials(job, "").describer
	// The squares of the degrees add to 34, of the two volumes to 98, and of the whole to 196.
	inside, chance := 6.0/7, (98.0-34)/(196-34)
	poisson := 7 * (inside*math.Log(inside/chance) + (1-inside)*math.Log((1-inside)/(1-chance)))
	// Edges fill 6 of 6 pairs inside, 1 of 9 between, and 7 of 15 in all.
	evidence := poisson + 8*math.Log(8.0/9) - 8*math.Log(8.0/15)
	// There are 20 labellings with these sizes, 5 pairs of sizes, and 8 numbers of edges inside.
	cost := math.Log(20 * 5 * 8)
	if got := d.describe([]int32{0, 0, 0, 1, 1, 1, 2}, 3); !isNear(got.evidence, evidence) || !isNear(got.length, cost-evidence) || got.largestShare != 0.5 {
		t.Errorf("got %+v, want an evidence of %v at a cost of %v", got, evidence, cost)
	}
	if got := d.describe(make([]int32, 7), 1); got != (description{largestShare: 1}) {
		t.Errorf("one community gives %+v", got)
	}
}

func TestChoosingObeysItsJobAndNotItsThreads(t *testing.T) {
	p := Problem{Graph: ringOfCliques(100, 5).Graph()}
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		_, err := p.ChooseResolution(job)
		return 0, err
	}); err != nil {
		t.Error(err)
	}
	p.Graph = sample(2, 3000)
	if one, four := work.Must(p.ChooseResolution(work.New(work.Limits{Threads: 1}))),
		work.Must(p.ChooseResolution(work.New(work.Limits{Threads: 4}))); one != four {
		t.Errorf("one thread gives %+v, and four give %+v", one, four)
	}
}

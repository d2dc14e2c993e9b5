package percolation

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// diamond is two triangles on the edge 1-2, and a tail from 0. The edge 2-3 weighs less than the others.
func diamond(light float64) *graph.Graph {
	b := testgraph.Of([][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {0, 4}}...)
	b.Weights = []float64{2, 2, 2, 2, light, 2}
	return b.Graph()
}

func TestLightEdgesAreDroppedBeforePercolatingAndAssigning(t *testing.T) {
	for _, c := range []struct {
		least  float64
		assign Assignment
		want   string
	}{{1, Unassigned, "[[0 1 2 3]]"}, {2, Unassigned, "[[0 1 2]]"}, {3, Unassigned, "[]"}, {2, ByPropagation, "[[0 1 2 3 4]]"}} {
		options := Options{MinWeight: &c.least, Assign: c.assign}
		job, g := testgraph.Job(), diamond(1)
		facts := work.Must(Resolve(job, work.Must(Summarise(job, g, 3, options, nil, 1))[0]))
		for _, cover := range []graph.Cover{work.Must(Communities(job, g, 3, options)), work.Must(Assemble(job, g, facts, options))} {
			if got := fmt.Sprint(testgraph.Groups(cover)); got != c.want {
				t.Errorf("%+v: got %s", c, got)
			}
		}
	}
}

func TestLevelsAreDistinctAndRise(t *testing.T) {
	for want, ks := range map[string][]int{
		"[]":                        {},
		"[{2 {[0 5] [0 1 2 3 4]}}]": {2, 2},
		"[{3 {[0 4] [0 1 2 3]}}]":   nil,
		"[{3 {[0 4] [0 1 2 3]}} {4 {[0] []}} {9 {[0] []}}]": {9, 3, 4, 3},
	} {
		if got := fmt.Sprint(work.Must(Levels(testgraph.Job(), diamond(1), ks))); got != want {
			t.Errorf("%v: got %s", ks, got)
		}
	}
	if got := work.Must(Levels(testgraph.Job(), testgraph.Multipartite(5, 1).Graph(), nil)); len(got) != 3 {
		t.Errorf("a clique of five has the levels %v", got)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsNamed(t *testing.T) {
	job, g, least := testgraph.Job(), diamond(1), 0.0
	_, _, planError := PlanShards(job, g, 1, Options{}, 2)
	for want, err := range map[string]error{
		"k must be at least 2, not 1":     errorOf(Communities(job, g, 1, Options{})),
		"at least 2, not 1":               planError,
		"edge (2, 3) has weight NaN":      errorOf(Communities(job, diamond(math.NaN()), 3, Options{MinWeight: &least})),
		"there is no assignment number 3": errorOf(Communities(job, g, 3, Options{Assign: 3})),
		"assign must be one of":           new(Assignment).UnmarshalText([]byte("all")),
		"not 2 and 1":                     errorOf(Summarise(job, g, 2, Options{}, nil, 1)),
		"not 3 and 0":                     errorOf(Summarise(job, g, 3, Options{}, nil, 0)),
		"not 3 and 1048577":               errorOf(Summarise(job, g, 3, Options{}, nil, 1<<20+1)),
		"the shard [0 5]":                 errorOf(Summarise(job, g, 3, Options{}, &[2]int{0, 5}, 1)),
		"the facts hold 5,":               errorOf(Assemble(job, g, []Fact{{0, 0, 5, isMember}}, Options{})),
		"the facts hold -1,":              errorOf(Assemble(job, g, []Fact{{0, 0, -1, isMember}}, Options{})),
	} {
		if !errors.Is(err, work.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEveryEntryPointKeepsOnlyItsResultAndObeysItsJob(t *testing.T) {
	g := diamond(1)
	tape := work.Must(Summarise(testgraph.Job(), g, 3, Options{}, nil, 1))[0]
	facts := work.Must(Resolve(testgraph.Job(), tape))
	sizedFacts := func(facts []Fact, err error) (int, error) { return 16 * cap(facts), err }
	level := func(k int, how strategy) func(*work.Job) (int, error) {
		return func(job *work.Job) (int, error) {
			found, err := levels(job, g, []int{k}, how)
			if err != nil {
				return 0, err
			}
			return testgraph.BytesOfCovers(found[0].Communities), nil
		}
	}
	assigned := func(assign Assignment) func(*work.Job) (int, error) {
		return func(job *work.Job) (int, error) {
			cover, err := Assemble(job, g, facts, Options{Assign: assign})
			// The community of four nodes from before the assignment stays counted.
			return testgraph.BytesOfCovers(cover) + 2*8 + 4*4, err
		}
	}
	for name, c := range map[string]struct {
		progress string
		method   func(*work.Job) (int, error)
	}{
		"components":  {"finding components 0/5", level(2, cheapest)},
		"cliques":     {"percolating 9/9", level(3, byMaximalCliques)},
		"links":       {"percolating 7/7", level(3, byLinks)},
		"eigenvector": {"assigning nodes 1/1", assigned(ByEigenvector)},
		"propagation": {"assigning nodes 0/5", assigned(ByPropagation)},
		"Resolve":     {"joining summaries", func(job *work.Job) (int, error) { return sizedFacts(Resolve(job, tape)) }},
		"Reduce":      {"joining summaries", func(job *work.Job) (int, error) { return sizedFacts(Reduce(job, facts)) }},
		"Communities": {"finding components", func(job *work.Job) (int, error) {
			least := 2.0
			cover, err := Communities(job, g, 2, Options{MinWeight: &least})
			return testgraph.BytesOfCovers(cover), err
		}},
		"PlanShards": {"planning 3/3", func(job *work.Job) (int, error) {
			bounds, costs, err := PlanShards(job, g, 3, Options{}, 2)
			return 8 * (cap(bounds) + cap(costs)), err
		}},
		"Summarise": {"summarising cliques 3/3", func(job *work.Job) (int, error) {
			_, err := Summarise(job, g, 3, Options{}, nil, 1)
			return 24 + 4*len(tape), err
		}},
	} {
		if err := testgraph.VerifyMethodObeysJob(c.method); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		job := testgraph.Job()
		work.Must(c.method(job))
		if got := testgraph.UncappedProgress(job); !strings.HasPrefix(got, c.progress) {
			t.Errorf("%s ends at %s", name, got)
		}
	}
}

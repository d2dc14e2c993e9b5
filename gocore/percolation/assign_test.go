package percolation

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// plainLeaders adds to each community the left-out neighbours of its most central members.
func plainLeaders(g *graph.Graph, cover graph.Cover) (groups [][]int32) {
	for c := range cover.Count() {
		group := slices.Clone(cover.Group(c))
		scores := newCentrality(testgraph.Job(), g).within(group)
		for i, leader := range cover.Group(c) {
			for _, v := range g.Adjacent(leader) {
				if scores[i] >= 0.99*slices.Max(scores) && !slices.Contains(cover.Members, v) && !slices.Contains(group, v) {
					group = append(group, v)
				}
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// plainPropagation has every left-out node count its neighbours in each community, until nothing changes.
func plainPropagation(g *graph.Graph, cover graph.Cover) (groups [][]int32) {
	for c := range cover.Count() {
		groups = append(groups, slices.Clone(cover.Group(c)))
	}
	for {
		placed, joins := slices.Concat(groups...), map[int32]int{}
		for v := range int32(g.NodeCount()) {
			most := 0
			for c, group := range groups {
				votes := len(slices.DeleteFunc(slices.Clone(group), func(u int32) bool { return !g.HasEdge(u, v) }))
				if votes > most && !slices.Contains(placed, v) {
					most, joins[v] = votes, c
				}
			}
		}
		if len(joins) == 0 {
			return groups
		}
		for v, c := range joins {
			groups[c] = append(groups[c], v)
		}
	}
}

func TestAssignmentsFollowTheirDefinitionsOnAnyThreads(t *testing.T) {
	for seed := range 30 {
		g, k := testgraph.Cliques(testgraph.Rand(seed), 70, 45, 5).Graph(), 3+seed%3
		cover := work.Must(Communities(testgraph.Job(), g, k, Options{}))
		for assign, want := range map[Assignment][][]int32{ByEigenvector: plainLeaders(g, cover), ByPropagation: plainPropagation(g, cover)} {
			for _, group := range want {
				slices.Sort(group)
			}
			slices.SortFunc(want, slices.Compare)
			for _, threads := range []int{1, 4} {
				got := work.Must(Communities(work.New(work.Limits{Threads: threads}), g, k, Options{Assign: assign}))
				if !reflect.DeepEqual(testgraph.Groups(got), want) {
					t.Fatalf("seed %d, assignment %d, %d threads: got %v, want %v", seed, assign, threads, testgraph.Groups(got), want)
				}
			}
		}
	}
}

func TestAssignmentsAreReadByName(t *testing.T) {
	for name, want := range map[string]Assignment{"none": Unassigned, "eigenvector": ByEigenvector, "propagation": ByPropagation} {
		got := Assignment(-1)
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s: got %d, %v", name, got, err)
		}
	}
}

func TestTheTridiagonalSolverMatchesTheFormulaForAPath(t *testing.T) {
	const n = 9
	c := &centrality{job: testgraph.Job(), offsets: make([]int64, n+1), diagonal: slices.Repeat([]float64{1}, n), beside: slices.Repeat([]float64{2}, n)}
	if got := c.solveTridiagonal(); !(math.Abs(got-1-4*math.Cos(math.Pi/(n+1))) < 1e-12) {
		t.Errorf("the eigenvalue is %v", got)
	}
	for i, got := range c.ritz {
		if want := math.Sqrt(2.0/(n+1)) * math.Sin(float64(i+1)*math.Pi/(n+1)); !(math.Abs(got-want) < 1e-12) {
			t.Errorf("entry %d is %v, want %v", i, got, want)
		}
	}
}

func TestLanczosStopsOnceItHasConverged(t *testing.T) {
	r := testgraph.Rand(0)
	for mostSteps, b := range map[int]*testgraph.Builder{1: testgraph.Random(r, 30, 1), 2: testgraph.Hubs(r, 1, 30, 1), 14: testgraph.Random(r, 100, 0.3)} {
		g := b.Graph()
		members := work.Must(Communities(testgraph.Job(), g, 2, Options{})).Members
		c := newCentrality(testgraph.Job(), g)
		c.within(members)
		if len(c.diagonal) > mostSteps {
			t.Errorf("%d steps were taken where %d suffice", len(c.diagonal), mostSteps)
		}
	}
}

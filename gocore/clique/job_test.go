package clique

import (
	"errors"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestEveryEntryPointKeepsOnlyItsResultAndObeysItsJob(t *testing.T) {
	g := testgraph.Multipartite(3, 2).Graph()
	sized := func(c graph.Cover, err error) (int, error) { return testgraph.BytesOfCovers(c), err }
	disjoint := func(method Method) func(*work.Job) (int, error) {
		return func(job *work.Job) (int, error) {
			p, err := Disjoint(job, g, method)
			return testgraph.BytesOfPartitions(p), err
		}
	}
	for name, c := range map[string]struct {
		progress string
		method   func(*work.Job) (int, error)
	}{
		"MACH":    {"finding cliques 6/6", disjoint(MACH)},
		"BKD":     {"finding cliques 6/6", disjoint(BKD)},
		"TOMD":    {"finding cliques 6/6", disjoint(TOMD)},
		"Exact":   {"finding cliques 6/6", disjoint(Exact)},
		"Maximal": {"listing cliques 1/1", func(job *work.Job) (int, error) { return sized(Maximal(job, g, Sizes{}, nil)) }},
		"OfSize":  {"listing cliques 1/1", func(job *work.Job) (int, error) { return sized(OfSize(job, g, 3, nil)) }},
		"EachMaximal": {"listing cliques 1/1", func(job *work.Job) (int, error) {
			return 0, EachMaximal(job, g, Sizes{}, func(graph.Cover) error { return nil })
		}},
		"CountMaximal": {"listing cliques 1/1", func(job *work.Job) (int, error) {
			_, err := CountMaximal(job, g, Sizes{})
			return 0, err
		}},
		"Maximum": {"searching for the largest clique 6/6", func(job *work.Job) (int, error) {
			return 4 * 3, errorOf(Maximum(job, g))
		}},
		"Large": {"sizing cliques 6/6", func(job *work.Job) (int, error) {
			clique, err := Large(job, g)
			// The grower that holds the clique has three such lists, and two sets.
			return 3*4*cap(clique) + 2*8, err
		}},
		"PlanShards": {"planning 1/1", func(job *work.Job) (int, error) {
			bounds, costs, err := PlanShards(job, g, Sizes{}, 2, 0)
			return 8 * (cap(bounds) + cap(costs)), err
		}},
		"FindOverlaps": {"listing cliques 1/1", func(job *work.Job) (int, error) {
			o, err := FindOverlaps(job, g, 1, func(float64) error { return nil })
			return testgraph.BytesOfCovers(o.Cliques, o.ByNode), err
		}},
		"Graph": {"building the clique graph 8/8", func(job *work.Job) (int, error) {
			_, cliques, err := Graph(job, g, 1, true)
			// Each of the eight triangles meets six others.
			return 9*8 + 8*6*(4+8) + testgraph.BytesOfCovers(cliques), err
		}},
	} {
		if err := testgraph.VerifyMethodObeysJob(c.method); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		job := testgraph.Job()
		work.Must(c.method(job))
		if got := testgraph.UncappedProgress(job); got != c.progress {
			t.Errorf("%s ends at %s", name, got)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadOptionsAreNamed(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Multipartite(3, 2).Graph()
	for want, err := range map[string]error{
		"min_size is -1":             errorOf(CountMaximal(job, g, Sizes{Min: -1})),
		"min_size is 4":              errorOf(CountMaximal(job, g, Sizes{Min: 4, Max: 3})),
		"the shard [0 2]":            errorOf(CountMaximal(job, g, Sizes{Shard: &[2]int{0, 2}})),
		"at least 2, not 1":          errorOf(OfSize(job, g, 1, nil)),
		"no clique method number 4":  errorOf(Disjoint(job, g, 4)),
		"'tomd', 'exact', not 'all'": new(Method).UnmarshalText([]byte("all")),
	} {
		if !errors.Is(err, work.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if got := work.Must(CountMaximal(job, g, Sizes{Min: 3, Max: 3})); got != 8 {
		t.Errorf("equal bounds give %d cliques", got)
	}
	if got := work.Must(OfSize(job, g, 1<<40, nil)); got.Count() != 0 {
		t.Errorf("a huge k gives %v", got)
	}
}

func TestMethodsAreReadByName(t *testing.T) {
	for name, want := range map[string]Method{"mach": MACH, "bkd": BKD, "tomd": TOMD, "exact": Exact} {
		got := Method(-1)
		if err := got.UnmarshalText([]byte(name)); err != nil || got != want {
			t.Errorf("%s: got %d, %v", name, got, err)
		}
	}
}

func TestStagesOfManyTasksCountEachStepOnce(t *testing.T) {
	job, g := work.New(work.Limits{Threads: 4}), testgraph.Hubs(testgraph.Rand(0), 1, 299, 1).Graph()
	dense := testgraph.Random(testgraph.Rand(0), 300, 0.1).Graph()
	for want, run := range map[string]func() error{
		"sizing cliques 300/300":                   func() error { return errorOf(Large(job, g)) },
		"searching for the largest clique 300/300": func() error { return errorOf(Maximum(job, dense)) },
		"listing cliques 19/19":                    func() error { return errorOf(OfSize(job, g, 2, nil)) },
		"building the clique graph 299/299": func() error {
			_, _, err := Graph(job, g, 1, false)
			return err
		},
	} {
		if err := run(); err != nil || testgraph.UncappedProgress(job) != want {
			t.Errorf("got %s, %v; want %s", testgraph.UncappedProgress(job), err, want)
		}
	}
}

func TestStepsThatAllocateNothingCanBeCancelled(t *testing.T) {
	job, g := testgraph.Job(), testgraph.Multipartite(4, 2).Graph()
	o := work.Must(FindOverlaps(job, g, 1, func(float64) error { return nil }))
	shared, everyone := tally.New(job, o.Cliques.Count()), newPacking(job, g, nil).free
	pivots := pivotSearch{grower: newGrower(job, g), local: make([]int32, g.NodeCount())}
	s := solverOf(g)
	s.job = job
	s.find(8, 4)
	pivots.start(0, everyone)
	pivots.finish()
	pivots.start(0, everyone)
	for name, step := range map[string]func(){
		"growing":   func() { pivots.add(2) },
		"loading":   pivots.loadMatrix,
		"pivoting":  pivots.finishOnMatrix,
		"peeling":   func() { s.peel(s.candidates(0), 0) },
		"branching": func() { s.extend(8, 1) },
		"tallying":  func() { o.tallyShared(job, 0, shared) },
		"counting":  func() { (&sizeSearch{job: job, k: 1}).extend(nil, &sink{}) },
	} {
		if !testgraph.StopsOnceCancelled(job, step) {
			t.Errorf("%s goes on", name)
		}
	}
}

func TestAStreamReservesItsBatchesBeforeItSearches(t *testing.T) {
	streaming, counting := work.New(work.Limits{Threads: 1}), work.New(work.Limits{Threads: 1})
	g := testgraph.Multipartite(5, 1).Graph()
	work.Must(0, EachMaximal(streaming, g, Sizes{}, func(graph.Cover) error { return nil }))
	work.Must(CountMaximal(counting, g, Sizes{}))
	// One task has four batches open, each of which may overrun by a clique of up to five nodes.
	if got, want := streaming.PeakMemory()-counting.PeakMemory(), int64(4*(12*membersPerBatch+4*5)); got != want {
		t.Errorf("a stream takes %d bytes more than a count, want %d", got, want)
	}
}

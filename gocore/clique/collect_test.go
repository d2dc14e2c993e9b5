package clique

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestStoredCliquesEqualTheOracles(t *testing.T) {
	for seed := range 12 {
		g := testgraph.Random(testgraph.Rand(seed), 40, 0.05*float64(seed)).Graph()
		maximal := testgraph.MaximalCliques(g)
		if got := testgraph.Groups(work.Must(Maximal(testgraph.Job(), g, Sizes{}, nil))); !slices.EqualFunc(got, maximal, slices.Equal) {
			t.Errorf("seed %d: the maximal cliques differ", seed)
		}
		for k := 2; k < 7; k++ {
			var want [][]int32
			for _, clique := range maximal {
				if len(clique) < k {
					continue
				}
				for _, positions := range combin.Combinations(len(clique), k) {
					subset := make([]int32, k)
					for i, at := range positions {
						subset[i] = clique[at]
					}
					want = append(want, subset)
				}
			}
			slices.SortFunc(want, slices.Compare)
			got := testgraph.Groups(work.Must(OfSize(testgraph.Job(), g, k, nil)))
			if !slices.EqualFunc(got, slices.CompactFunc(want, slices.Equal), slices.Equal) {
				t.Errorf("seed %d: the cliques of %d differ", seed, k)
			}
		}
	}
}

func TestTooManyCliquesAreRefusedBeforeAnyIsStored(t *testing.T) {
	const limit = 4 << 20
	job := work.New(work.Limits{Memory: limit})
	if _, err := Maximal(job, testgraph.Multipartite(30, 3).Graph(), Sizes{}, nil); !errors.Is(err, work.ErrLimit) {
		t.Errorf("3^30 maximal cliques gave %v", err)
	}
	if _, err := OfSize(job, testgraph.Multipartite(200, 1).Graph(), 150, nil); !errors.Is(err, work.ErrLimit) {
		t.Errorf("the subsets of a large clique gave %v", err)
	}
	if job.PeakMemory() > limit/4 {
		t.Errorf("%d bytes were used", job.PeakMemory())
	}
}

func TestStoredCliquesComeInOneOrderOnAnyThreads(t *testing.T) {
	g, one, four := mixedGraph(), work.New(work.Limits{Threads: 1}), work.New(work.Limits{Threads: 4})
	stored := work.Must(Maximal(four, g, Sizes{}, nil))
	if !slices.Equal(stored.Members, slices.Concat(listMaximal(g, Sizes{}, 1)...)) {
		t.Error("the maximal cliques are not in the order of the stream")
	}
	if !slices.Equal(work.Must(OfSize(one, g, 3, nil)).Members, work.Must(OfSize(four, g, 3, nil)).Members) {
		t.Error("the order of the triangles depends on the threads")
	}
}

func TestWithinMemoryAdmitsExactlyWhatFitsAndCanBeNumbered(t *testing.T) {
	job := work.New(work.Limits{Memory: 1000})
	job.Reserve(100)
	small, unlimited := WithinMemory(job, 30, 2, "go"), WithinMemory(testgraph.Job(), 1, 1, "go")
	usual := Admission(nil).orMemory(job)
	for i, c := range []struct {
		err  error
		want string
	}{
		{small(10, 300), "<nil>"},
		{small(10, 301), "there are at least 10 cliques, and the memory limit is 1 kB; raise memory_limit, or go"},
		{unlimited(1<<31-1, 0), "<nil>"},
		{unlimited(1<<31, 0), "there are over 2147483647 cliques, too many to number; go"},
		{usual(100, 25), "<nil>"},
		{usual(100, 26), "there are at least 100 cliques, and the memory limit is 1 kB; raise memory_limit, or ask for fewer cliques"},
	} {
		if fmt.Sprint(c.err) != c.want {
			t.Errorf("case %d: got %v", i, c.err)
		}
	}
}

func TestAnAdmissionHearsTheRunningTotals(t *testing.T) {
	var told []string
	admit := func(cliques, members float64) error {
		told = append(told, fmt.Sprintf("%.0f/%.0f", cliques, members))
		return nil
	}
	job := work.New(work.Limits{Threads: 1})
	// The subsets of the largest clique are told before any is counted.
	work.Must(OfSize(job, testgraph.Multipartite(6, 1).Graph(), 4, admit))
	work.Must(OfSize(job, testgraph.Multipartite(4, 1).Graph(), 4, admit))
	if want := []string{"15/60", "15/60", "1/4", "1/4"}; !slices.Equal(told, want) {
		t.Errorf("cliques of one size: got %v", told)
	}
	told = nil
	work.Must(Maximal(job, testgraph.Multipartite(8, 4).Graph(), Sizes{}, admit))
	if !slices.Contains(told, "8192/65536") || told[len(told)-1] != "65536/524288" {
		t.Errorf("maximal cliques: got %v", told)
	}
}

package unionfind

import (
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"

	"cliquecd/gocore/work"
)

func newSets(n int) Sets { return New(work.New(work.Limits{}), n) }

// relabel joins two sets of a plain table that holds the lowest item in each item's set.
func relabel(lowest []int32, a, b int32) {
	from, to := max(lowest[a], lowest[b]), min(lowest[a], lowest[b])
	for x := range lowest {
		if lowest[x] == from {
			lowest[x] = to
		}
	}
}

func TestSetsAgreeWithAPlainTable(t *testing.T) {
	const n = 40
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 0))
		plain, shared := newSets(n), newSets(n)
		want := make([]int32, n)
		for x := range want {
			want[x] = int32(x)
		}
		for range n {
			a, b := r.Int32N(n), r.Int32N(n)
			if wereApart := want[a] != want[b]; plain.Union(a, b) != wereApart {
				t.Fatalf("seed %d: Union(%d, %d) is not %v", seed, a, b, wereApart)
			}
			relabel(want, a, b)
			// A root that was once current is a valid answer only when a is the parent of b.
			isParent := shared[b] == a
			if root := shared.UnionShared(a, b); root != want[a] && (!isParent || root != a) {
				t.Fatalf("seed %d: UnionShared(%d, %d) is %d, want %d", seed, a, b, root, want[a])
			}
			// Copies are searched, so that long paths survive.
			for x := range int32(n) {
				if slices.Clone(plain).Find(x) != want[x] || slices.Clone(shared).FindShared(x) != want[x] {
					t.Fatalf("seed %d: %d does not lead to %d in %v and %v", seed, x, want[x], plain, shared)
				}
			}
		}
		plain.Flatten()
		if !slices.Equal(plain, want) {
			t.Fatalf("seed %d: flattened to %v, want %v", seed, plain, want)
		}
	}
}

func TestFindingHalvesThePath(t *testing.T) {
	for name, find := range map[string]func(Sets, int32) int32{"Find": Sets.Find, "FindShared": Sets.FindShared} {
		chain := Sets{0, 0, 1, 2, 3, 4, 5}
		if root := find(chain, 6); root != 0 || !slices.Equal(chain, Sets{0, 0, 0, 2, 2, 4, 4}) {
			t.Errorf("%s gives %d and leaves %v", name, root, chain)
		}
	}
}

func TestConcurrentUnionsAreAllKept(t *testing.T) {
	const n, workers = 20_000, 4
	sets := newSets(n)
	var running sync.WaitGroup
	for worker := range int32(workers) {
		// Each union hangs the root of all the even items under a lower one, so the workers contend for it.
		running.Go(func() {
			for x := n - 2 - 2*worker; x >= 0; x -= 2 * workers {
				sets.UnionShared(n-2, x)
				if x%512 < 2*workers {
					runtime.Gosched()
				}
			}
		})
	}
	running.Wait()
	for x := range int32(n) {
		if got, want := sets.Find(x), x*(x%2); got != want {
			t.Fatalf("%d leads to %d, want %d", x, got, want)
		}
	}
}

func TestSetsCountAgainstTheBudget(t *testing.T) {
	job := work.New(work.Limits{})
	if sets := New(job, 100); len(sets) != 100 || job.PeakMemory() != 400 {
		t.Errorf("%d items take %d bytes", len(sets), job.PeakMemory())
	}
}

package scoda

import (
	"slices"
	"testing"

	"cliquecd/gocore/clique"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestTheStreamHoldsEachEdgeOfTheCliqueGraphOnce(t *testing.T) {
	for seed := range 20 {
		job := work.New(work.Limits{Threads: 3})
		g := testgraph.Cliques(testgraph.Rand(seed), 10+10*seed, 12*seed, 6).Graph()
		want, _, err := clique.Graph(job, g, 1, false)
		work.Must(want, err)
		seen := map[edge]bool{}
		overlaps := work.Must(clique.FindOverlaps(job, g, 1, func(float64) error { return nil }))
		cliqueStream(job, overlaps, uint64(seed)).each(func(batch []edge) {
			for _, e := range batch {
				key := edge{min(e[0], e[1]), max(e[0], e[1])}
				if seen[key] || !want.HasEdge(e[0], e[1]) {
					t.Errorf("seed %d: %v is repeated, or no edge", seed, e)
				}
				seen[key] = true
			}
		})
		if len(seen) != want.EdgeCount() {
			t.Errorf("seed %d: %d edges, not %d", seed, len(seen), want.EdgeCount())
		}
	}
}

func TestEverySlotFindsItsOwnerThroughATableAsSmallAsTheNodes(t *testing.T) {
	for seed := range 60 {
		r := testgraph.Rand(seed)
		n, starts := 1+r.IntN(20), []int64{0}
		var owners []int32
		for v := range int32(n) {
			owners = append(owners, slices.Repeat([]int32{v}, r.IntN(2)*r.IntN(2+seed))...)
			starts = append(starts, int64(len(owners)))
		}
		s := newStream(testgraph.Job(), starts, 0, nil)
		for slot, want := range owners {
			if got := s.owner(int64(slot)); got != want {
				t.Fatalf("seed %d: slot %d belongs to %d, not %d", seed, slot, want, got)
			}
		}
		isFinest := s.shift == 0 || len(owners)>>(s.shift-1) > n
		if len(s.ownerAt) > n+2 || !isFinest {
			t.Errorf("seed %d: %d entries for %d nodes and %d slots", seed, len(s.ownerAt), n, len(owners))
		}
	}
}

func TestSlotsComeOnceInCountedBatchesAndInARandomOrderAndDirection(t *testing.T) {
	for slots, progress := range map[int64]string{8192: "streaming edges 2/2", 8193: "streaming edges 3/3"} {
		job := work.New(work.Limits{Threads: 3})
		s := newStream(job, []int64{0, slots}, 0, func(_ int32, slot int64) (int32, int32, bool) { return -1, int32(slot), true })
		before := job.PeakMemory()
		edges := collect(s)
		seen, flips, rises := map[int32]bool{}, 0, 0
		for i, e := range edges {
			slot := max(e[0], e[1])
			seen[slot] = true
			if slot == e[0] {
				flips++
			}
			if i > 0 && slot > slices.Max(edges[i-1][:]) {
				rises++
			}
		}
		if len(edges) != int(slots) || len(seen) != int(slots) || min(flips, rises) < 3900 || max(flips, rises) > 4300 {
			t.Errorf("%d slots: %d edges, %d distinct, %d flipped and %d rising", slots, len(edges), len(seen), flips, rises)
		}
		if got := testgraph.ProgressLine(job); got != progress {
			t.Errorf("progress %q, want %q", got, progress)
		}
		// All edges may wait at once here, and a few spare batches are counted too.
		if counted := job.PeakMemory() - before; counted < 8*slots || counted > 40*slots {
			t.Errorf("%d slots: %d bytes are counted", slots, counted)
		}
	}
}

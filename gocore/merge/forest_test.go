package merge

import (
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestForestMatchesAScan(t *testing.T) {
	const trees, items = 3, 400
	for seed := range 10 {
		r := testgraph.Rand(seed)
		f := newForest(testgraph.Job(), trees, items)
		var lines [items]line
		treeOf := map[int32]int32{}
		x := 0.0
		for range 3000 {
			item, tree := r.Int32N(items), r.Int32N(trees)
			switch action := r.IntN(1000); {
			case action == 0:
				f.fell(tree)
				for item, holder := range treeOf {
					if holder == tree {
						delete(treeOf, item)
					}
				}
			case action < 200:
				f.remove(item)
				delete(treeOf, item)
			case action < 300:
				x += float64(r.IntN(3)) / 4
			default:
				// Tangents of a parabola, so that each slope has its turn and many lines tie.
				slope := float64(r.IntN(40))
				lines[item], treeOf[item] = line{80*slope - slope*slope - float64(r.IntN(3)), slope, item}, tree
				f.put(tree, lines[item])
			}
			want := noLine
			for item, holder := range treeOf {
				if l := lines[item]; holder == tree && (l.at(x) > want.at(x) || l.at(x) == want.at(x) && item < want.item) {
					want = l
				}
			}
			if got := f.highest(tree, x); got != want {
				t.Fatalf("seed %d at %v: got %v, want %v", seed, x, got, want)
			}
		}
	}
}

// fan returns a forest whose first tree has count lines. Line i is highest from x = 2i-1 to 2i+1.
func fan(job *work.Job, count int32) *forest {
	f := newForest(job, 2, int(count))
	for i := range count {
		f.put(0, line{height: -float64(i * i), slope: float64(count - i), item: i})
	}
	return f
}

func TestAMatchLastsUntilJustBeforeItsWinnerIsCaught(t *testing.T) {
	f := fan(testgraph.Job(), 64)
	for i := range int32(63) {
		x := float64(2 * i)
		winner := f.highest(0, x)
		if expiry := (*f.trees[0].matches)[1].expiry; winner.item != i || expiry >= x+1 || expiry < x+0.999 {
			t.Fatalf("at %v, line %d wins until %v", x, winner.item, expiry)
		}
		winner = f.highest(0, x+1)
		if expiry := (*f.trees[0].matches)[1].expiry; winner.item != i || expiry != math.Nextafter(x+1, math.Inf(1)) {
			t.Fatalf("in the tie at %v, line %d wins until %v", x+1, winner.item, expiry)
		}
	}
}

func TestOnlyATreeOfMoreThanTwoBlocksHasMatches(t *testing.T) {
	for count, want := range map[int32]bool{2 * blockSize: false, 2*blockSize + 1: true} {
		f := fan(testgraph.Job(), count)
		f.highest(0, 0)
		if got := f.trees[0].matches != nil; got != want {
			t.Errorf("%d lines have matches: %v", count, got)
		}
	}
}

func TestAFelledTreesMemoryServesTheNext(t *testing.T) {
	job := testgraph.Job()
	f := fan(job, 100)
	var free []int64
	for round := range int32(4) {
		f.highest(round%2, 0)
		lines := slices.Clone(f.trees[round%2].lines)
		f.fell(round % 2)
		free = append(free, job.FreeMemory())
		for _, l := range lines {
			f.put(1-round%2, l)
		}
	}
	if slices.Min(free) != slices.Max(free) {
		t.Errorf("the free memory changes: %v", free)
	}
}

func TestReservedTreesFillWithoutAllocating(t *testing.T) {
	job := testgraph.Job()
	f := newForest(job, 2, 5)
	f.reserve([]int32{2, 3})
	free := job.FreeMemory()
	for item := range int32(5) {
		f.put(1-item%2, line{item: item})
	}
	if job.FreeMemory() != free || f.highest(0, 0).item != 1 || f.highest(1, 0).item != 0 {
		t.Errorf("%d more bytes, and the trees %+v", free-job.FreeMemory(), f.trees)
	}
}

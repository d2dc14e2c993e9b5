package merge

import (
	"testing"

	"cliquecd/gocore/internal/testgraph"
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

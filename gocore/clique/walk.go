package clique

import (
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// stepsBeforeWalk is about as long as a walk takes, so a search that ends soon after it is at most twice as slow.
const stepsBeforeWalk = 50_000

// walk returns a large clique of the innermost nodes, in the original numbering, by local search. It adds a node that is
// adjacent to the whole clique, or else swaps in one that misses a single member, or else forces in any. A node that
// leaves may not come back at once.
func walk(job *work.Job, o *oriented.Graph) (best []int32) {
	const mostNodes, moves, pause = 1024, 10_000, 7
	n := min(o.NodeCount(), mostNodes)
	h := rooted.NewNeighborhood(job, o)
	h.Load(intsort.Identity(job, n))
	newSet := func() bitset.Set { return work.Make[uint64](job, h.Matrix.Words()) }
	clique, missNone, missOne, barred := newSet(), newSet(), newSet(), newSet()
	members, choices, draws := work.Make[int32](job, n), work.Make[int32](job, n), random.Source(0).At(0)
	var left [pause]int32
	for move := range moves {
		job.Check()
		members = clique.AppendTo(members[:0])
		if len(members) > len(best) {
			best = work.Clone(job, members)
		}
		missNone.Fill(n)
		missNone.Subtract(clique)
		missNone.Subtract(barred)
		clear(missOne)
		for _, v := range members {
			for i, word := range h.Matrix.Row(v) {
				missNone[i], missOne[i] = missNone[i]&word, missOne[i]&word|missNone[i]&^word
			}
		}
		if choices = missNone.AppendTo(choices[:0]); len(choices) == 0 {
			choices = missOne.AppendTo(choices)
		}
		entering := int32(draws.Next().Below(n))
		if len(choices) > 0 {
			entering = choices[draws.Next().Below(len(choices))]
		}
		barred.Remove(left[move%pause])
		for _, v := range members {
			if h.Matrix.Row(entering).Bit(v) == 0 {
				left[move%pause] = v
			}
		}
		barred.Add(left[move%pause])
		clique.Intersect(clique, h.Matrix.Row(entering))
		clique.Add(entering)
	}
	return renamed(best, o.Original)
}

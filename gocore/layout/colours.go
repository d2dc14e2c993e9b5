package layout

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// Colours gives each group one of count colours, in turn. A group avoids the colours of those that it shares nodes with,
// then of those that it nearly touches in the drawing, then of those that it has edges to, and last the colours most used.
// Each group is drawn as the disc at its centre and radius.
func Colours(job *work.Job, g *graph.Graph, groups graph.Cover, centres []complex128, radii []float64, count int) (_ []int32, err error) {
	const forSharing, forTouching, forNearness, forEdges = 1e9, 1e7, 1e4, 1e5
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if count < 1 || len(centres) != groups.Count() || len(radii) != groups.Count() {
		return nil, work.InputErrorf("colouring needs a colour, and a centre and radius for each group")
	}
	checkPoints(centres)
	clashes := graph.Edges{Nodes: groups.Count()}
	add := func(a, b int, weight float64) {
		clashes.Sources, clashes.Targets = work.Append(scratch, clashes.Sources, int32(a)), work.Append(scratch, clashes.Targets, int32(b))
		clashes.Weights = work.Append(scratch, clashes.Weights, weight)
	}
	addAll := func(pairs *graph.Graph, weight float64) {
		totals, _ := pairs.Strengths(scratch)
		for a := range groups.Count() {
			for i := pairs.Offsets[a]; i < pairs.Offsets[a+1] && int(pairs.Neighbors[i]) < a; i++ {
				add(a, int(pairs.Neighbors[i]), weight*(0.2+pairs.Weight(i)/totals[a]))
			}
		}
	}
	addAll(sharedNodes(scratch, groups.ByNode(scratch, g.NodeCount()), groups.Count()), forSharing)
	links, _ := linksBetween(scratch, scratch, g, groups)
	addAll(links, forEdges)
	// In a tangle everything is near, and no colouring could heed it all.
	const mostNear = 64
	wide, near := func(c int) float64 { return 2 * radii[c] }, work.Make[int32](scratch, len(radii))
	eachNearPair(scratch, centres, wide, intsort.Identity(scratch, len(radii)), func(a, b int) {
		if near[max(a, b)] == mostNear {
			return
		}
		near[max(a, b)]++
		if length(centres[a]-centres[b]) < 1.35*(radii[a]+radii[b]) {
			add(a, b, forTouching)
		} else {
			add(a, b, forNearness)
		}
	})

	rivals := work.Must(graph.FromEdges(scratch, clashes)).Graph
	colours, uses, costs := work.Make[int32](job, groups.Count()), work.Make[float64](scratch, count), work.Make[float64](scratch, count)
	for c := range colours {
		job.Check()
		copy(costs, uses)
		for i := rivals.Offsets[c]; i < rivals.Offsets[c+1] && int(rivals.Neighbors[i]) < c; i++ {
			costs[colours[rivals.Neighbors[i]]] += rivals.Weight(i)
		}
		colours[c] = int32(slices.Index(costs, slices.Min(costs)))
		uses[colours[c]]++
	}
	return colours, nil
}

// Package layout arranges communities for drawing: each is a disc, with its nodes spread evenly inside.
// Neighbouring nodes stand about two units apart.
package layout

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/work"
)

// Drawing has a disc for each group, and one more for the nodes in none. Points are complex numbers.
type Drawing struct {
	Centres []complex128
	// Radii is zero for a disc that is not drawn.
	Radii []float64
	// Links counts the edges between discs.
	Links *graph.Graph
	// Nodes is nil in an overview.
	Nodes []complex128
}

// Arrange puts each node in the last group that holds it. An overview places no nodes and has no disc for
// those in no group, and its discs are as large as their whole groups. Weights play no part.
// Its discs never overlap; Place lets them.
func Arrange(job *work.Job, g *graph.Graph, groups graph.Cover, isOverview bool) (d Drawing, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	rest := groups.Count()
	links, homes := linksBetween(job, scratch, g, groups)
	residents := graph.GroupByLabel(scratch, homes.Count, nil, homes.Labels)
	d.Radii = work.Make[float64](job, homes.Count)
	for c := range d.Radii {
		if size := len(residents.Group(c)); !isOverview && size > 0 {
			d.Radii[c] = math.Sqrt(float64(size)) + 0.5
		} else if isOverview && c < rest {
			d.Radii[c] = math.Sqrt(float64(len(groups.Group(c))))
		}
	}
	d.Links, d.Centres = links, packDiscs(job, scratch, links, d.Radii)
	if !isOverview {
		d.Nodes = work.Make[complex128](job, g.NodeCount())
		s := &seating{job: scratch, g: g, points: d.Nodes, centres: d.Centres, radii: d.Radii, residents: residents}
		s.byNode = residents.ByNode(scratch, g.NodeCount())
		s.seat()
	}
	return d, nil
}

// PlaceDiscs returns the centre of a disc for each node of links. Discs keep apart, and heavy edges draw them together.
func PlaceDiscs(job *work.Job, links *graph.Graph, radii []float64) (_ []complex128, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	links = work.Must(graph.Linked(scratch, links))
	return packDiscs(job, scratch, links, nodeweight.OrOnes(scratch, radii, links.NodeCount())), nil
}

// linksBetween counts the edges between the homes of nodes, in a graph that is counted against job. A node's home is its
// last group, or one more for those in none.
func linksBetween(job, scratch *work.Job, g *graph.Graph, groups graph.Cover) (*graph.Graph, graph.Partition) {
	homes := graph.Partition{Labels: work.Filled(scratch, g.NodeCount(), int32(groups.Count())), Count: groups.Count() + 1}
	for c := range groups.Count() {
		job.Check()
		for _, v := range groups.Group(c) {
			homes.Labels[v] = int32(c)
		}
	}
	return work.Must(graph.Contract(job, &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors}, homes)), homes
}

// packDiscs places the discs that have a radius, with a quarter of it and half a unit free around each.
func packDiscs(job, scratch *work.Job, links *graph.Graph, radii []float64) []complex128 {
	const margin = 0.25
	var drawn []int32
	var sizes []float64
	for c, radius := range radii {
		if radius > 0 {
			drawn, sizes = work.Append(scratch, drawn, int32(c)), work.Append(scratch, sizes, radius)
		}
	}
	placed := placeDiscs(scratch, scratch, sizes, work.Must(graph.Subgraph(scratch, links, drawn)), nil, margin)
	// What overlap is left goes by stretching the whole.
	stretch, reach := 1.0, func(c int) float64 { return (1+margin)*sizes[c] + 0.5 }
	eachNearPair(scratch, placed, reach, intsort.Identity(scratch, len(drawn)), func(a, b int) {
		stretch = max(stretch, (reach(a)+reach(b))/length(placed[a]-placed[b]))
	})
	centres := work.Make[complex128](job, len(radii))
	for i, c := range drawn {
		centres[c] = scaled(placed[i], stretch)
	}
	return centres
}

// Package layout arranges communities for drawing: each is a disc, with its nodes spread evenly inside.
// Neighbouring nodes stand about two units apart.
package layout

import (
	"math"
	"math/cmplx"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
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

const goldenAngle = 2.399963229728653

// sunflower returns point i of a spiral that fills the plane evenly, with an area of π for each.
func sunflower(i int) complex128 {
	return cmplx.Rect(math.Sqrt(float64(i)+0.5), goldenAngle*float64(i))
}

// Arrange puts each node in the last group that holds it. An overview places no nodes and has no disc for
// those in no group, and its discs are as large as their whole groups. Weights play no part.
// Its time grows with the square of the number of groups.
func Arrange(job *work.Job, g *graph.Graph, groups graph.Cover, isOverview bool) (d Drawing, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	rest := groups.Count()
	homes := graph.Partition{Labels: work.Filled(scratch, g.NodeCount(), int32(rest)), Count: rest + 1}
	for c := range rest {
		job.Check()
		for _, v := range groups.Group(c) {
			homes.Labels[v] = int32(c)
		}
	}
	residents := graph.GroupByLabel(scratch, homes.Count, nil, homes.Labels)
	d.Radii = work.Make[float64](job, homes.Count)
	for c := range d.Radii {
		if size := len(residents.Group(c)); !isOverview && size > 0 {
			d.Radii[c] = math.Sqrt(float64(size)) + 0.5
		} else if isOverview && c < rest {
			d.Radii[c] = math.Sqrt(float64(len(groups.Group(c))))
		}
	}
	d.Links = work.Must(graph.Contract(job, &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors}, homes))
	if d.Centres = packDiscs(job, d.Links, d.Radii); !isOverview {
		d.Nodes = seatNodes(job, g, residents, d.Centres)
	}
	return d, nil
}

// packDiscs gives each disc in turn the free place nearest to the discs that it is linked to.
func packDiscs(job *work.Job, links *graph.Graph, radii []float64) []complex128 {
	const rounds, spacing = 3, 1.25
	centres, isPlaced := work.Make[complex128](job, len(radii)), work.Make[bool](job, len(radii))
	defer work.Free(job, isPlaced)
	blocker := 0
	isFree := func(at complex128, radius float64) bool {
		// The disc that blocked the last place is likely to block this one.
		for range radii {
			gap, least := at-centres[blocker], spacing*(radius+radii[blocker])+1
			if isPlaced[blocker] && real(gap)*real(gap)+imag(gap)*imag(gap) < least*least {
				return false
			}
			blocker = (blocker + 1) % len(radii)
		}
		return true
	}
	job.Stage("placing communities", rounds*len(radii))
	for range rounds {
		for c, radius := range radii {
			if job.Advance(1); radius == 0 {
				continue
			}
			wasPlaced := isPlaced[c]
			isPlaced[c] = false
			aim, total := complex128(0), 0.0
			for i := links.Offsets[c]; i < links.Offsets[c+1]; i++ {
				if other := links.Neighbors[i]; isPlaced[other] {
					aim, total = aim+centres[other]*complex(links.Weight(i), 0), total+links.Weight(i)
				}
			}
			aim *= complex(0.7/max(total, 1), 0) // a pull to the middle keeps the whole compact
			for i := 0; ; i++ {
				job.Check()
				// The search coarsens as it goes outward.
				step := sunflower(i) * complex(radius/4*(1+float64(i)/1000), 0)
				if wasPlaced && length(step) >= length(centres[c]-aim) {
					break
				}
				if isFree(aim+step, radius) {
					centres[c] = aim + step
					break
				}
			}
			isPlaced[c] = true
		}
	}
	return centres
}

// seatNodes gives each node a point of its disc's spiral, and swaps nodes of one disc where that shortens edges.
func seatNodes(job *work.Job, g *graph.Graph, residents graph.Cover, centres []complex128) []complex128 {
	const rounds, mostEdgesRead = 400, 64
	points := work.Make[complex128](job, g.NodeCount())
	for c, centre := range centres {
		for i, v := range residents.Group(c) {
			if points[v] = centre; len(residents.Group(c)) > 1 {
				points[v] += sunflower(i)
			}
		}
	}
	// stretch is how much longer the edges of v become at the place of other.
	stretch := func(v, other int32) (change float64) {
		row := g.Adjacent(v)
		step := 1 + len(row)/mostEdgesRead
		for i := 0; i < len(row); i += step {
			if u := row[i]; u != other {
				change += length(points[u]-points[other]) - length(points[u]-points[v])
			}
		}
		return change * float64(step)
	}
	draws := random.Source(0).At(0)
	job.Stage("placing nodes", rounds)
	for range rounds {
		for c := range centres {
			group := residents.Group(c)
			for _, v := range group {
				job.Check()
				if u := group[draws.Next().Below(len(group))]; stretch(v, u)+stretch(u, v) < 0 {
					points[u], points[v] = points[v], points[u]
				}
			}
		}
		job.Advance(1)
	}
	return points
}

func length(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

package lfr

import (
	"math"

	"cliquecd/gocore/work"
)

// drawDegrees samples a power law up to MaxDegree whose lower end gives the mean. One draw from each
// of n equal slices of the distribution keeps the sample's mean close to it.
func (g *generator) drawDegrees() {
	// A node's internal edges must fit in the largest community.
	highest := g.MaxDegree
	if room := float64(g.MaxCommunity - 1); (1-g.Mu)*float64(highest) > room {
		highest = int(room / (1 - g.Mu))
	}
	if g.AverageDegree > float64(highest) {
		work.Abort(work.InputErrorf("max_community (%d) is too small for the internal edges of average_degree (%v) at mu (%v)",
			g.MaxCommunity, g.AverageDegree, g.Mu))
	}
	weights := work.Make[float64](g.job, highest+1)
	mass, excess := 0.0, 0.0 // excess is the weighted sum of the degrees' distances above the mean
	for degree := highest; ; degree-- {
		if degree == 0 {
			if excess < 1e-9*mass {
				break
			}
			work.Abort(work.InputErrorf("average_degree (%v) is below the %.3g that tau1 (%v) gives from degree 1 to max_degree (%d)",
				g.AverageDegree, g.AverageDegree+excess/mass, g.Tau1, highest))
		}
		weight, distance := math.Pow(float64(degree), -g.Tau1), float64(degree)-g.AverageDegree
		if excess+float64(weight*distance) < 0 {
			weights[degree] = excess / -distance
			mass += weights[degree]
			break
		}
		weights[degree], mass, excess = weight, mass+weight, excess+float64(weight*distance)
	}

	g.degrees = work.Make[int32](g.job, g.Nodes)
	degree, reached := 1, weights[1]
	for v := range g.degrees {
		for quantile := (float64(v) + g.r.Float64()) / float64(g.Nodes) * mass; reached <= quantile && degree < highest; {
			degree++
			reached += weights[degree]
		}
		g.degrees[v] = int32(degree)
	}
	g.shuffle(g.degrees)
}

// splitDegrees chooses the overlapping nodes, and shares each node's internal edges among its
// memberships. Rounding errors carry over from node to node, so the overall mixing is exact.
func (g *generator) splitDegrees() {
	counts := work.Filled[int32](g.job, g.Nodes, 1)
	for v := range g.OverlappingNodes {
		counts[v] = int32(g.OverlappingMemberships)
	}
	g.shuffle(counts)
	g.first = work.Make[int32](g.job, g.Nodes+1)
	g.node, g.internal = work.Make[int32](g.job, g.memberships())[:0], work.Make[int32](g.job, g.memberships())[:0]
	carry := 0.0
	for v, count := range counts {
		g.job.Tick(v)
		carry += float64((1 - g.Mu) * float64(g.degrees[v]))
		internal := min(int32(carry), g.degrees[v], int32(g.MaxCommunity-1))
		carry -= float64(internal)
		for i := range count {
			g.node, g.internal = append(g.node, int32(v)), append(g.internal, (internal+i)/count)
		}
		g.first[v+1] = int32(len(g.node))
	}
}

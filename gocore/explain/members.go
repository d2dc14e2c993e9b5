// Package explain describes communities that have been found: the roles of their members, how they are linked, and how
// far several runs agree. Self-loops play no part.
package explain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// Roles has an entry for each membership: group by group, and within one by falling Inside and then by node.
// Z and Participation are those of Guimerà and Amaral (2005).
type Roles struct {
	Nodes []int32
	// Inside is the weight of the node's edges into the group, and Share that over the weight of all its edges.
	Inside, Share []float64
	// Z is the standard score of Inside in the group, or 0 if all are equal.
	Z []float64
	// Participation is 1 less the sum of the squared shares of the node's weight to each group, where a neighbour in
	// several groups is split equally. It and Share are 0 for a node without weight.
	Participation []float64
}

const nodesPerTask = 1 << 11

// Members returns the roles of the groups' members.
func Members(job *work.Job, g *graph.Graph, groups graph.Cover) (roles Roles, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	// This only checks the weights: Inside has their units, so they must not be scaled.
	work.Must(graph.Normalized(scratch, g))
	strengths, _ := (&graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: g.Weights}).Strengths(scratch)
	participations := participationsOf(scratch, g, groups, strengths)
	count := len(groups.Members)
	roles.Nodes = work.Make[int32](job, count)
	for _, column := range []*[]float64{&roles.Inside, &roles.Share, &roles.Z, &roles.Participation} {
		*column = work.Make[float64](job, count)
	}
	type member struct {
		node   int32
		inside float64
	}
	members := work.Make[member](scratch, count)
	finderOf := work.PerWorker(scratch, func() *interior.Finder { return interior.New(scratch, g) })
	job.Stage("ranking members", groups.Count())
	job.For(groups.Count(), 1+nodesPerTask*groups.Count()/(count+1), func(worker, lo, hi int) {
		for c, in := lo, finderOf(worker); c < hi; c++ {
			start, end := groups.Offsets[c], groups.Offsets[c+1]
			in.Select(groups.Group(c))
			own := members[start:end]
			for i, v := range groups.Group(c) {
				own[i].node = v
				for _, edge := range in.EdgesOf(v) {
					own[i].inside += g.Weight(edge)
				}
			}
			slices.SortFunc(own, func(a, b member) int {
				if a.inside == b.inside {
					return cmp.Compare(a.node, b.node)
				}
				job.Check()
				return cmp.Compare(b.inside, a.inside)
			})
			for at := start; at < end; at++ {
				m := members[at]
				roles.Nodes[at], roles.Inside[at], roles.Participation[at] = m.node, m.inside, participations[m.node]
				if m.inside > 0 {
					roles.Share[at] = m.inside / strengths[m.node]
				}
			}
			standardize(roles.Inside[start:end], roles.Z[start:end])
		}
		job.Advance(hi - lo)
	})
	return roles, nil
}

// standardize takes values that fall. If they differ by rounding alone, it leaves the scores at 0.
func standardize(values, scores []float64) {
	const rounding = 1e-12
	if len(values) == 0 || values[0]-values[len(values)-1] <= rounding*values[0] {
		return
	}
	// In units of the largest, no square overflows.
	mean, variance := 0.0, 0.0
	for _, value := range values {
		mean += value / values[0] / float64(len(values))
	}
	for i, value := range values {
		scores[i] = value/values[0] - mean
		variance += scores[i] * scores[i] / float64(len(values))
	}
	for i := range scores {
		scores[i] /= math.Sqrt(variance)
	}
}

func participationsOf(job *work.Job, g *graph.Graph, groups graph.Cover, strengths []float64) []float64 {
	participations, byNode := work.Make[float64](job, g.NodeCount()), groups.ByNode(job, g.NodeCount())
	tallyOf := work.PerWorker(job, func() *tally.Tally { return tally.New(job, groups.Count()) })
	job.For(g.NodeCount(), nodesPerTask, func(worker, lo, hi int) {
		for v := lo; v < hi; v++ {
			if strengths[v] > 0 && len(byNode.Group(v)) > 0 {
				job.Check()
				participations[v] = max(0, 1-squaredShares(tallyOf(worker), g, byNode, int32(v), strengths[v]))
			}
		}
	})
	return participations
}

// squaredShares searches the groups of a neighbour that is in very many, since reading them for each of that hub's
// neighbours would take quadratic time.
func squaredShares(t *tally.Tally, g *graph.Graph, byNode graph.Cover, v int32, strength float64) float64 {
	const many = 64
	var hubGroups []int32
	hubShare := 0.0
	for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
		groups := byNode.Group(int(g.Neighbors[i]))
		share := g.Weight(i) / strength / float64(len(groups))
		if len(groups) > max(many, len(hubGroups)) {
			groups, share, hubGroups, hubShare = hubGroups, hubShare, groups, share
		}
		for _, c := range groups {
			t.AddUnlessZero(c, share)
		}
	}
	squares := hubShare * hubShare * float64(len(hubGroups))
	for _, c := range t.Drain() {
		share := t.Take(c)
		squares += share * share
		if _, isShared := slices.BinarySearch(hubGroups, c); isShared {
			squares += 2 * share * hubShare
		}
	}
	return squares
}

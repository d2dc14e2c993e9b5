package louvain

import (
	"math"

	"cliquecd/gocore/work"
)

// describer measures how briefly a partition describes a network: the cost of naming each node's community, less the
// evidence that the edges give for it. The model is the planted partition, with one rate of edges inside communities and
// one between them (Zhang and Peixoto, 2020). Self-loops and nodes without neighbours say nothing, and are left out.
type describer struct {
	job *work.Job
	*network
	// all is the sum of byNode.
	all edgeSums
	// ofNodes and ofAll are pairsWithin single nodes, and within the whole network.
	ofNodes, ofAll edgeSums
	// effectiveEdges is (Σw)² / Σw²: the number of equal weights that would be as informative as the real ones.
	effectiveEdges float64
	// byNode has what a node's edges add up to, and inside what those into its community do.
	byNode, inside, byCommunity []edgeSums
}

type edgeSums struct{ nodes, edges, weight, skew float64 }

func (s *edgeSums) add(other edgeSums) {
	s.nodes, s.edges, s.weight, s.skew = s.nodes+other.nodes, s.edges+other.edges, s.weight+other.weight, s.skew+other.skew
}

func newDescriber(job *work.Job, w *network) *describer {
	n := w.size()
	d := &describer{job: job, network: w, byNode: work.Make[edgeSums](job, n), inside: work.Make[edgeSums](job, n)}
	squares := 0.0
	for v := range int32(n) {
		job.Check()
		neighbors, start := w.row(v)
		if len(neighbors) == 0 {
			continue
		}
		own := edgeSums{nodes: 1, edges: float64(len(neighbors))}
		for i := range neighbors {
			weight := w.weight(start + i)
			own.weight += weight
			squares += float64(weight * weight)
		}
		if w.width > 0 {
			own.skew = w.further[v] // the only further mass that trials allow
		}
		d.byNode[v] = own
		d.all.add(own)
	}
	d.ofNodes, d.ofAll = pairsWithin(d.byNode), pairsWithin([]edgeSums{d.all})
	if squares > 0 {
		d.effectiveEdges = d.all.weight / squares * d.all.weight / 2
	}
	return d
}

// description is what a describer finds. Lengths are in nats.
type description struct {
	// length is 0 for a single community, so a partition with a negative one describes the network better.
	length, evidence float64
	// largestShare is the share of the nodes that is in the largest community.
	largestShare float64
}

// describe takes labels below count.
func (d *describer) describe(labels []int32, count int) description {
	if d.all.nodes == 0 {
		return description{largestShare: 1}
	}
	d.job.For(d.size(), d.grain(d.size()), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			neighbors, start := d.row(v)
			edges, weight := int32(0), 0.0
			for i, u := range neighbors {
				same := isSame(labels[u], labels[v])
				edges += same
				weight += float64(float64(same) * d.weight(start+i))
			}
			d.inside[v] = edgeSums{edges: float64(edges), weight: weight}
		}
	})
	d.byCommunity = work.Resize(d.job, d.byCommunity, count)
	clear(d.byCommunity)
	var inside edgeSums
	for v, own := range d.byNode {
		d.byCommunity[labels[v]].add(own)
		inside.add(d.inside[v])
	}
	cost, largest := d.costOfLabels()
	evidence := d.evidence(inside)
	return description{cost - evidence, evidence, largest / d.all.nodes}
}

// costOfLabels is that of the sizes, of the labels given those, and of the number of edges inside.
func (d *describer) costOfLabels() (cost, largest float64) {
	n, communities := d.all.nodes, 0.0
	for _, c := range d.byCommunity {
		if c.nodes > 0 {
			cost -= logFactorial(c.nodes)
			communities, largest = communities+1, max(largest, c.nodes)
		}
	}
	if communities == 1 {
		return 0, largest
	}
	ofSizes := logFactorial(n-1) - logFactorial(communities-1) - logFactorial(n-communities)
	return cost + logFactorial(n) + ofSizes + math.Log(float64(d.arcs/2+1)), largest
}

// evidence is the log likelihood ratio against a single community. Groups can show in which pairs have edges, or in what
// those weigh, so the stronger of the two counts. A few very heavy edges then cannot hide the others.
func (d *describer) evidence(inside edgeSums) float64 {
	all, ofNodes, ofAll, ofCommunities := d.all, d.ofNodes, d.ofAll, pairsWithin(d.byCommunity)
	// No node pairs with itself.
	chanceOfEdges := (ofCommunities.edges - ofNodes.edges) / (ofAll.edges - ofNodes.edges)
	chanceOfWeight := (ofCommunities.weight - ofNodes.weight) / (ofAll.weight - ofNodes.weight)

	byEdges := float64(all.edges / 2 * divergence(inside.edges/all.edges, chanceOfEdges))
	if byEdges > 0 {
		pairsInside, pairs := ofCommunities.nodes-ofNodes.nodes, ofAll.nodes-ofNodes.nodes
		byEdges += (noRepeats(inside.edges, pairsInside) + noRepeats(all.edges-inside.edges, pairs-pairsInside) - noRepeats(all.edges, pairs)) / 2
	}
	return max(byEdges, float64(d.effectiveEdges*divergence(inside.weight/all.weight, chanceOfWeight)))
}

// pairsWithin sums over groups the products of their ordered pairs: of nodes, of degrees, and of strengths out and in.
func pairsWithin(groups []edgeSums) (products edgeSums) {
	for _, g := range groups {
		products.add(edgeSums{
			nodes: float64(g.nodes * g.nodes), edges: float64(g.edges * g.edges),
			weight: float64(g.weight*g.weight) - float64(g.skew*g.skew),
		})
	}
	return products
}

// divergence is that of Kullback and Leibler, between the share that is inside communities and the share that chance
// would put there. It is 0 where chance does as well.
func divergence(share, chance float64) float64 {
	if !(share > chance && chance > 0) {
		return 0
	}
	result := float64(share * math.Log(share/chance))
	if share < 1 {
		result += float64((1 - share) * math.Log((1-share)/(1-chance)))
	}
	return result
}

// noRepeats is what the log likelihood of some edges among some pairs gains because no pair can have two: that of a
// Bernoulli model, less that of a Poisson model. Without it, two small cliques would be cheaper to describe as one.
func noRepeats(edges, pairs float64) float64 {
	if edges >= pairs {
		return edges
	}
	return edges + float64((pairs-edges)*math.Log1p(-edges/pairs))
}

func logFactorial(n float64) float64 {
	result, _ := math.Lgamma(n + 1)
	return result
}

package overlap

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

// A node is simplicial if its neighbours form a clique, as those of the author of a single paper do. A graph is rich in
// cliques if this share of its nodes is. One of its regions then needs only half the share, or this mean clustering.
// In any other graph, a region needs twice the share.
const leastSimplicial, leastClustering = 0.1, 0.5

// closure tells how far the neighbours of nodes are adjacent. It counts only the nodes that have two.
type closure struct {
	g *graph.Graph
	// clusterings holds the share of each node's pairs of neighbours that are adjacent.
	clusterings []float64
	whole       sums
}

type sums struct{ nodes, simplicial, clustering float64 }

func (s *sums) add(clustering float64) {
	s.nodes++
	s.clustering += clustering
	if clustering == 1 {
		s.simplicial++
	}
}

func measureClosure(job *work.Job, g *graph.Graph) closure {
	c := closure{g: g, clusterings: work.Make[float64](job, g.NodeCount())}
	for v, triangles := range work.Must(truss.Triangles(job, g)) {
		if degree := int64(g.Degree(int32(v))); degree > 1 {
			c.clusterings[v] = float64(triangles) / float64(degree*(degree-1)/2)
			c.whole.add(c.clusterings[v])
		}
	}
	return c
}

// mayBeRich is false where cliques are too rare to matter anywhere, or are much as the graph's density would give.
func (c closure) mayBeRich() bool {
	const timesChance = 20
	n := float64(c.g.NodeCount())
	density := float64(len(c.g.Neighbors)) / (n * n)
	return c.whole.simplicial > leastSimplicial/10*c.whole.nodes && c.whole.clustering >= timesChance*density*c.whole.nodes
}

// divide lists the nodes of the regions that are rich in cliques, and the others. A small region says little by itself,
// so each is judged together with some nodes like those of the whole graph.
func (c closure) divide(job *work.Job, regions graph.Partition) (rich, others []int32) {
	const borrowed = 25
	share, isWholeRich := borrowed/c.whole.nodes, c.whole.simplicial >= leastSimplicial*c.whole.nodes
	byRegion := work.Filled(job, regions.Count, sums{borrowed, share * c.whole.simplicial, share * c.whole.clustering})
	for v, region := range regions.Labels {
		if c.g.Degree(int32(v)) > 1 {
			byRegion[region].add(c.clusterings[v])
		}
	}
	for v, region := range regions.Labels {
		s := byRegion[region]
		isFairlyRich := s.simplicial >= leastSimplicial/2*s.nodes || s.clustering >= leastClustering*s.nodes
		if isWholeRich && isFairlyRich || s.simplicial >= 2*leastSimplicial*s.nodes {
			rich = work.Append(job, rich, int32(v))
		} else {
			others = work.Append(job, others, int32(v))
		}
	}
	return rich, others
}

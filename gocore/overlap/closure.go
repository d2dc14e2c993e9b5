package overlap

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/truss"
	"cliquecd/gocore/work"
)

// A node is simplicial if its neighbours form a clique, as those of the author of a single paper do. A graph is rich in
// cliques if this share of its nodes is, beyond chance. One of its regions then needs only half the share, or this mean
// clustering. In any other graph, a region needs twice the share.
const leastSimplicial, leastClustering = 0.1, 0.5

// closure tells how far the neighbours of nodes are adjacent.
type closure struct {
	// g is the graph on the measured nodes, which rise.
	g        *graph.Graph
	measured []int32
	// clusterings holds the share of each node's pairs of neighbours that are adjacent.
	clusterings []float64
	whole       sums
}

// sums describe some nodes. All but leaves count only the nodes that have two neighbours.
type sums struct {
	nodes, clustering float64
	// twins are the simplicial nodes that are adjacent to another, and so lie in the same one clique. The others are lone.
	twins, lone float64
	leaves      float64
}

// simplicial counts the simplicial nodes that chance does not explain. In a sparse random group, a node with two or three
// edges is often simplicial because they lead to the group's hubs, but it rarely has a twin. A graph that is made of
// cliques has them of two nodes as well, so lone nodes count as far as there are leaves to match them.
func (s sums) simplicial() float64 { return s.twins + min(s.lone, s.leaves) }

// scaledTo returns the sums of so many nodes of the same kind.
func (s sums) scaledTo(nodes float64) sums {
	share := nodes / s.nodes
	return sums{nodes, share * s.clustering, share * s.twins, share * s.lone, share * s.leaves}
}

func measureClosure(job *work.Job, g *graph.Graph) closure {
	measured := outsideDeepCore(job, g)
	g = subgraph(job, g, measured)
	c := closure{g: g, measured: measured, clusterings: work.Make[float64](job, g.NodeCount())}
	for v, triangles := range work.Must(truss.Triangles(job, g)) {
		if degree := int64(g.Degree(int32(v))); degree > 1 {
			c.clusterings[v] = float64(triangles) / float64(degree*(degree-1)/2)
		}
	}
	for v := range int32(g.NodeCount()) {
		job.Check()
		c.add(&c.whole, v)
	}
	return c
}

// outsideDeepCore lists the nodes whose triangles are affordable. An edge takes as many steps as its core number.
func outsideDeepCore(job *work.Job, g *graph.Graph) []int32 {
	const deep = 256
	cores := work.Must(truss.CoreNumbers(job, g))
	defer work.Free(job, cores)
	return slices.DeleteFunc(intsort.Identity(job, len(cores)), func(v int32) bool { return cores[v] >= deep })
}

func (c closure) isSimplicial(v int32) bool { return c.clusterings[v] == 1 }

// add counts a node in some sums.
func (c closure) add(s *sums, v int32) {
	if c.g.Degree(v) < 2 {
		s.leaves += float64(c.g.Degree(v))
		return
	}
	s.nodes++
	s.clustering += c.clusterings[v]
	if !c.isSimplicial(v) {
		return
	}
	if slices.ContainsFunc(c.g.Adjacent(v), c.isSimplicial) {
		s.twins++
	} else {
		s.lone++
	}
}

// mayBeRich is false where cliques are too rare to matter anywhere, or are much as the graph's density would give.
func (c closure) mayBeRich() bool {
	const timesChance = 20
	n := float64(c.g.NodeCount())
	density := float64(len(c.g.Neighbors)) / (n * n)
	return c.whole.simplicial() > leastSimplicial/10*c.whole.nodes && c.whole.clustering >= timesChance*density*c.whole.nodes
}

// markRich tells for each region whether it is rich in cliques. A small region says little by itself, so each is judged
// together with some nodes like those of the whole graph.
func (c closure) markRich(job *work.Job, regions graph.Partition) (isRich []bool) {
	const borrowed = 25
	byRegion := work.Filled(job, regions.Count, c.whole.scaledTo(borrowed))
	defer work.Free(job, byRegion)
	for v, original := range c.measured {
		job.Check()
		c.add(&byRegion[regions.Labels[original]], int32(v))
	}
	isWholeRich := c.whole.simplicial() >= leastSimplicial*c.whole.nodes
	isRich = work.Make[bool](job, regions.Count)
	for region, s := range byRegion {
		isFairlyRich := s.simplicial() >= leastSimplicial/2*s.nodes || s.clustering >= leastClustering*s.nodes
		isRich[region] = isWholeRich && isFairlyRich || s.simplicial() >= 2*leastSimplicial*s.nodes
	}
	return isRich
}

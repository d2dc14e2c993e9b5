package louvain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// A component or community is a crumb if so many like it would not fill a community of the mean size.
const crumbsPerCommunity = 10

// DetectCount returns exactly count connected communities, and the resolution at which it found them. A component with
// under a tenth of the nodes that a community would have on average is in none. The Problem's own resolution plays no
// part, and it may have no start or limits. Each unit of effort above 1 repeats the search.
func (p Problem) DetectCount(job *work.Job, count, effort int) (_ graph.Cover, resolution float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if count < 1 || effort < 1 {
		return graph.Cover{}, 0, work.InputErrorf("n_communities and effort must be at least 1, not %d and %d", count, effort)
	}
	if p.Initial != nil || p.Fixed != nil || p.MinCommunity != 0 || p.MaxCommunity != 0 {
		return graph.Cover{}, 0, work.InputErrorf("n_communities cannot be combined with initial, fixed, min_community or max_community")
	}
	c := newCounter(p.newTrials(scratch, "searching for the number of communities"), count)
	for range effort {
		c.search()
	}
	return c.cover(job), c.resolutionAt(c.bestScale), nil
}

// counter searches for a given number of communities.
type counter struct {
	*trials
	wanted int
	// isKept marks the nodes of the components that are no crumbs. There are keptNodes of them.
	isKept    []bool
	keptNodes int
	// best has the wanted number of communities among the kept nodes. No other so far has more evidence in the edges.
	best         []int32
	bestScale    float64
	bestEvidence float64
	// sizes counts the kept nodes of each community.
	sizes []int32
	// These are buffers for joining communities.
	volumes    amounts
	contracted [2]network
}

func newCounter(t *trials, wanted int) *counter {
	n := t.whole.size()
	c := &counter{
		trials: t, wanted: wanted, isKept: work.Filled(t.job, n, true), bestEvidence: math.Inf(-1),
		best: work.Make[int32](t.job, n), sizes: work.Make[int32](t.job, n),
	}
	components := t.labels
	count := t.split(t.whole, c.best, components)
	_, large, largeNodes := c.census(components, count)
	for v, component := range components {
		c.isKept[v] = !c.isCrumb(c.sizes[component])
	}
	c.keptNodes = largeNodes
	switch {
	case wanted > n:
		work.Abort(work.InputErrorf("n_communities is %d, but the graph has only %d nodes", wanted, n))
	case large > wanted:
		work.Abort(work.InputErrorf("n_communities is %d, but communities are connected, and the graph has %d components "+
			"that are too large to leave out; ask for more, or pass the subgraph of some components", wanted, large))
	case c.keptNodes < wanted:
		work.Abort(work.InputErrorf("n_communities is %d, but the graph falls into %d components, and only %d nodes are in those "+
			"with a tenth of a community's mean size; pass the subgraph of some components", wanted, count, c.keptNodes))
	}
	return c
}

func (c *counter) isCrumb(size int32) bool {
	return int64(size)*crumbsPerCommunity*int64(c.wanted) < int64(c.whole.size())
}

// census fills sizes, and counts the communities of kept nodes, those that are no crumbs, and the nodes in these.
func (c *counter) census(labels []int32, count int) (all, large, largeNodes int) {
	clear(c.sizes[:count])
	for v, label := range labels {
		if c.isKept[v] {
			c.sizes[label]++
		}
	}
	for _, size := range c.sizes[:count] {
		if size > 0 {
			all++
		}
		if !c.isCrumb(size) {
			large, largeNodes = large+1, largeNodes+int(size)
		}
	}
	return all, large, largeNodes
}

// search brackets the least scale that gives enough communities that are no crumbs, and narrows the bracket.
// Every run on the way is a candidate, since the true groups may be of very different sizes.
func (c *counter) search() {
	const bisections, mostRuns = 2, 24
	scale, tooLow, enough := 1.0, 0.0, math.Inf(1)
	for runs, narrowed := 0, 0; narrowed <= bisections && runs < mostRuns; runs++ {
		labels, count := c.run(scale)
		all, large, largeNodes := c.census(labels, count)
		if all >= c.wanted {
			c.offer(labels, scale)
		}
		// Once a quarter of the nodes are in crumbs, a higher scale would make more of those and no more communities.
		isShattered := all >= c.wanted && 4*largeNodes < 3*c.keptNodes
		switch {
		case large == c.wanted:
			return
		case large > c.wanted || isShattered:
			enough = scale
		default:
			tooLow = scale
		}
		// The number of communities grows about as the scale does, or more slowly.
		shortfall := float64(c.wanted) / float64(max(1, large))
		switch {
		case tooLow == 0:
			scale *= max(min(shortfall, 0.5), 1.0/16)
		case math.IsInf(enough, 1):
			scale *= max(shortfall, 2)
		default:
			scale = math.Sqrt(tooLow * enough)
			narrowed++
		}
	}
	if math.IsInf(c.bestEvidence, -1) {
		c.offer(setSingletons(c.labels), tooLow)
	}
}

// offer joins communities until the wanted number is left, and keeps them if they are the best so far.
func (c *counter) offer(labels []int32, scale float64) {
	count, fine, parents := c.renumber(labels), c.whole, labels
	for round := 0; ; round++ {
		all, _, _ := c.census(labels, count)
		if all <= c.wanted {
			break
		}
		communities := &c.contracted[round%2]
		c.contract(fine, parents, count, communities)
		fine, parents = communities, c.joinSmallest(communities, all-c.wanted)
		count = c.renumber(parents)
		for v, a := range labels {
			labels[v] = parents[a]
		}
	}
	if evidence := c.describer.describe(labels, count).evidence; evidence > c.bestEvidence {
		copy(c.best, labels)
		c.bestScale, c.bestEvidence = scale, evidence
	}
}

// joinSmallest is one round, in which each of the smallest communities joins the neighbour that it has most weight to,
// for that neighbour's mass: the one that it would join first if the resolution fell. One that was joined waits for the
// next round, in which its edges are summed again.
// It returns the community that each is now part of.
func (c *counter) joinSmallest(communities *network, excess int) (host []int32) {
	count := communities.size()
	small := c.mover.queue[:0]
	for a := range int32(count) {
		if c.sizes[a] > 0 && communities.degree(a) > 0 {
			small = append(small, a)
		}
	}
	slices.SortFunc(small, func(a, b int32) int {
		c.job.Check()
		return cmp.Or(cmp.Compare(c.sizes[a], c.sizes[b]), cmp.Compare(a, b))
	})
	t, host := c.tallyOf(0), setSingletons(c.mover.next[:count])
	c.volumes.sumBy(c.job, &communities.amounts, host, count)
	clear(c.joined[:count])
	for _, a := range small[:excess] {
		if c.joined[a] {
			continue
		}
		c.job.Check()
		neighbors, weights := communities.row(a)
		t.AddRow(neighbors, weights, host)
		best, most := int32(alone), 0.0
		for _, b := range t.Drain() {
			if pull := t.Take(b) / c.volumes.masses[b]; best == alone || pull > most {
				best, most = b, pull
			}
		}
		host[a], c.joined[best] = best, true
		c.volumes.add(best, &communities.amounts, a, 1)
	}
	return host
}

// cover returns the best communities, counted against job.
func (c *counter) cover(job *work.Job) graph.Cover {
	nodes, labels := c.labels[:0], c.sizes[:0]
	for v, label := range c.best {
		if c.isKept[v] {
			nodes, labels = append(nodes, int32(v)), append(labels, label)
		}
	}
	return work.Must(graph.NewCover(job, nodes, labels))
}

package louvain

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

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
	// best has the wanted number of communities among the kept nodes. trial is a buffer like it.
	best, trial     []int32
	bestScale       float64
	bestDescription description
	// sizes counts the kept nodes of each community.
	sizes []int32
	// These are buffers for joining communities.
	volumes    amounts
	contracted [2]network
	urgency    []float64
}

func newCounter(t *trials, wanted int) *counter {
	n := t.whole.size()
	c := &counter{
		trials: t, wanted: wanted, isKept: work.Filled(t.job, n, true), bestDescription: description{evidence: math.Inf(-1)},
		best: work.Make[int32](t.job, n), trial: work.Make[int32](t.job, n), sizes: work.Make[int32](t.job, n),
	}
	components := t.labels
	count := t.split(t.whole, c.best, components)
	_, large, largeNodes := c.census(components, count)
	for v, component := range components {
		c.isKept[v] = !c.isCrumb(c.sizes[component])
	}
	c.keptNodes = largeNodes
	if large > wanted || largeNodes < wanted {
		work.Abort(impossibleCount(t.job, c.sizes[:count], n, wanted))
	}
	return c
}

func (c *counter) isCrumb(size int32) bool { return isCrumb(size, c.whole.size(), c.wanted) }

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
	if math.IsInf(c.bestDescription.evidence, -1) {
		c.offer(setSingletons(c.labels), tooLow)
	}
}

// offer joins communities until the wanted number is left, in both orders, and keeps the best result so far.
func (c *counter) offer(labels []int32, scale float64) {
	for _, order := range []joinOrder{smallestFirst, mostPulledFirst} {
		copy(c.trial, labels)
		if found := c.describer.describe(c.trial, c.joinDown(c.trial, order)); found.isBetterThan(c.bestDescription) {
			copy(c.best, c.trial)
			c.bestScale, c.bestDescription = scale, found
		}
	}
}

// isBetterThan compares partitions into equally many communities. The briefer wins if it beats a single community.
// Otherwise the evidence decides, since the briefest way to describe noise is one giant and some crumbs.
func (d description) isBetterThan(other description) bool {
	if min(d.length, other.length) < 0 {
		return d.length < other.length
	}
	return d.evidence > other.evidence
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

package overlap

import (
	"errors"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/louvain"
	"cliquecd/gocore/percolation"
	"cliquecd/gocore/work"
)

// leastSize is that of a community, unless its component is smaller.
const leastSize = 5

// listing has a node and its group at each position.
type listing struct {
	nodes, groups []int32
	count         int32
}

func (l *listing) add(job *work.Job, group []int32) {
	for _, v := range group {
		l.join(job, v, l.count)
	}
	l.count++
}

func (l *listing) join(job *work.Job, v, group int32) {
	l.nodes, l.groups = work.Append(job, l.nodes, v), work.Append(job, l.groups, group)
}

// collector gathers the communities of a graph that is rich in cliques.
type collector struct {
	job       *work.Job
	g         *graph.Graph
	finderOf  func(worker int) *interior.Finder
	found     listing
	strengths []float64
	// members lists the nodes of the groups that were found before this step, and holders those groups for each node.
	members, holders graph.Cover
}

// findInCliques takes tight groups first, then those among the candidates that stand apart, and then covers the rest.
func findInCliques(job *work.Job, g *graph.Graph, candidates []graph.Cover, seed uint64) listing {
	c := &collector{job: job, g: g, finderOf: work.PerWorker(job, func() *interior.Finder { return interior.New(job, g) })}
	c.strengths, _ = g.Strengths(job)
	c.index()
	// Where a community of percolation is too loose, those of the next k that lie in it get their turn.
	for _, level := range percolate(job, g) {
		c.take(level.Communities, func(group []int32, e edges) bool { return e.areTight(len(group)) && !c.isHeld(group, 0) })
	}
	for _, groups := range candidates {
		c.take(groups, func(group []int32, e edges) bool { return e.standApart() && !c.isHeld(group, 0.8) })
	}
	c.coverRest(seed)
	return c.found
}

// percolate returns the levels that tight groups come from. Percolation's own errors advise options that Detect lacks.
func percolate(job *work.Job, g *graph.Graph) []percolation.Level {
	levels, err := percolation.Levels(job, g, []int{3, 4, 5, 6, 7})
	if errors.Is(err, work.ErrLimit) {
		err = work.LimitErrorf("the graph's cliques are too many for the memory limit of %s; "+
			"raise memory_limit, or use a smaller graph", job.MemoryLimit())
	}
	return work.Must(levels, err)
}

// edges counts and weighs the ends of the edges inside a group, and weighs all ends at its members.
type edges struct{ inside, weightInside, weight float64 }

// areTight asks that most pairs be adjacent, and that the group hold a whole node's share of its members' edges. That
// rules out a chance meeting of nodes that are busy elsewhere.
func (e edges) areTight(size int) bool {
	return 2*e.inside >= float64(size)*float64(size-1) && float64(size)*e.weightInside > e.weight
}

func (e edges) standApart() bool { return e.weightInside >= 0.7*e.weight }

// take adds the groups that are large enough and pass a test, which may run in parallel.
func (c *collector) take(groups graph.Cover, passes func(group []int32, e edges) bool) {
	isTaken := work.Make[bool](c.job, groups.Count())
	defer work.Free(c.job, isTaken)
	c.job.For(groups.Count(), 256, func(worker, lo, hi int) {
		for i := lo; i < hi; i++ {
			if group := groups.Group(i); len(group) >= leastSize {
				isTaken[i] = passes(group, c.edgesOf(c.finderOf(worker), group))
			}
		}
	})
	for i := range isTaken {
		if isTaken[i] {
			c.found.add(c.job, groups.Group(i))
		}
	}
	c.index()
}

func (c *collector) edgesOf(finder *interior.Finder, group []int32) (e edges) {
	finder.Select(group)
	for _, v := range group {
		inside := finder.EdgesOf(v)
		e.inside, e.weight = e.inside+float64(len(inside)), e.weight+c.strengths[v]
		for _, i := range inside {
			e.weightInside += c.g.Weight(i)
		}
	}
	return e
}

func (c *collector) index() {
	for _, old := range []graph.Cover{c.members, c.holders} {
		work.Free(c.job, old.Offsets)
		work.Free(c.job, old.Members)
	}
	c.members = graph.GroupByLabel(c.job, int(c.found.count), c.found.nodes, c.found.groups)
	c.holders = graph.GroupByLabel(c.job, c.g.NodeCount(), c.found.groups, c.found.nodes)
}

// isHeld reports whether an earlier group holds this one whole. With a likeness above 0, it reports whether one is that
// alike by Jaccard's index. It looks only at the groups of the member that is in fewest.
func (c *collector) isHeld(group []int32, likeness float64) bool {
	var tried []int32
	for _, v := range group {
		if own := c.holders.Group(int(v)); len(own) > 0 && (tried == nil || len(own) < len(tried)) {
			tried = own
		}
	}
	return slices.ContainsFunc(tried, func(earlier int32) bool {
		other, shared := c.members.Group(int(earlier)), 0
		for _, v := range group {
			if _, isShared := slices.BinarySearch(other, v); isShared {
				shared++
			}
		}
		if likeness == 0 {
			return shared == len(group)
		}
		return float64(shared) >= likeness*float64(len(group)+len(other)-shared)
	})
}

// coverRest groups the edges of the nodes that are in no community yet. A piece too small to be a community hangs on
// some that are, and joins the largest of those.
func (c *collector) coverRest(seed uint64) {
	isCovered := func(v int32) bool { return len(c.holders.Group(int(v))) > 0 }
	loose := graph.Edges{Nodes: c.g.NodeCount()}
	for v := range int32(loose.Nodes) {
		c.job.Check()
		for i := c.g.Offsets[v]; i < c.g.Offsets[v+1] && !isCovered(v); i++ {
			if u := c.g.Neighbors[i]; u < v || isCovered(u) {
				loose.Sources, loose.Targets = work.Append(c.job, loose.Sources, v), work.Append(c.job, loose.Targets, u)
				loose.Weights = work.Append(c.job, loose.Weights, c.g.Weight(i))
			}
		}
	}
	rest := work.Must(graph.FromEdges(c.job, loose)).Graph
	pieces := work.Must(louvain.Detect(c.job, rest, 1, louvain.Options{Resolution: 1, Seed: seed}))
	byPiece := graph.GroupByLabel(c.job, pieces.Count, nil, pieces.Labels)
	for i := range byPiece.Count() {
		c.job.Check()
		piece := byPiece.Group(i)
		if !slices.ContainsFunc(piece, func(v int32) bool { return !isCovered(v) }) {
			continue
		}
		host := int32(-1)
		if len(piece) < leastSize {
			host = c.largestHolder(piece)
		}
		if host < 0 {
			c.found.add(c.job, piece)
			continue
		}
		for _, v := range piece {
			c.found.join(c.job, v, host)
		}
	}
}

// largestHolder returns the largest group that holds any of some nodes, or -1.
func (c *collector) largestHolder(nodes []int32) int32 {
	largest, size := int32(-1), 0
	for _, v := range nodes {
		for _, group := range c.holders.Group(int(v)) {
			if own := len(c.members.Group(int(group))); own > size {
				largest, size = group, own
			}
		}
	}
	return largest
}

package louvain

import (
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// cutWalker finds the pieces that a community would fall into without one of its nodes.
//
// It searches breadth first from all that node's neighbours at once, and joins the searches that meet. It stops when only
// one is still going, so it need not cross the main piece, and on a well-knit community it stays near the node.
type cutWalker struct {
	job     *work.Job
	network *network
	labels  []int32
	// found lists the nodes that the last walk reached, and searchOf gives each the number of the search that did, or -1.
	found    []int32
	searchOf []int32
	// These are by search. waiting counts its entries in the queue, and sizes adds up its nodes.
	searches unionfind.Sets
	waiting  []int32
	sizes    []float64
	queue    []rowPlace
	// steps counts the edges that the last walk read.
	steps int
}

// rowPlace is how far a node's row has been read. A hub's is read in stretches, between which other searches go on.
type rowPlace struct{ node, next int32 }

func newCutWalker(job *work.Job, w *network, labels []int32) *cutWalker {
	return &cutWalker{job: job, network: w, labels: labels, searchOf: work.Filled[int32](job, w.size(), -1)}
}

// walkAround gives accept the size of each piece but one that v's departure would leave. It stops, and reports false, once
// accept does or it has read mostSteps edges.
func (c *cutWalker) walkAround(v int32, mostSteps int, accept func(size float64) bool) bool {
	const stretch = 16
	going := c.startAround(v)
	for head := 0; going > 1; head++ {
		c.job.Tick(head)
		place := c.queue[head]
		search := c.searches.Find(c.searchOf[place.node])
		row := c.network.adjacent(place.node)
		end := min(len(row), int(place.next)+stretch)
		for _, u := range row[place.next:end] {
			if u == v || c.labels[u] != c.labels[v] {
				continue
			}
			if c.searchOf[u] < 0 {
				c.reach(u, search)
			} else if other := c.searches.Find(c.searchOf[u]); other != search {
				search = c.join(search, other)
				going--
			}
		}
		c.steps += 1 + end - int(place.next)
		if c.steps > mostSteps {
			return false
		}
		if end < len(row) {
			c.queue = work.Append(c.job, c.queue, rowPlace{place.node, int32(end)})
			continue
		}
		if c.waiting[search] > 1 || going == 1 {
			// The one search that is left must not pass for one that has ended.
			c.waiting[search] = max(1, c.waiting[search]-1)
			continue
		}
		c.waiting[search] = 0
		going--
		if !accept(c.sizes[search]) {
			return false
		}
	}
	return true
}

// startAround starts a search at each of v's neighbours in its community, and returns their number.
func (c *cutWalker) startAround(v int32) int {
	for _, u := range c.found {
		c.searchOf[u] = -1
	}
	c.found, c.queue, c.searches, c.waiting, c.sizes = c.found[:0], c.queue[:0], c.searches[:0], c.waiting[:0], c.sizes[:0]
	neighbors := c.network.adjacent(v)
	c.steps = len(neighbors)
	for _, u := range neighbors {
		if c.labels[u] == c.labels[v] {
			search := int32(len(c.searches))
			c.searches = work.Append(c.job, c.searches, search)
			c.waiting, c.sizes = work.Append(c.job, c.waiting, 0), work.Append(c.job, c.sizes, 0)
			c.reach(u, search)
		}
	}
	return len(c.searches)
}

func (c *cutWalker) reach(u, search int32) {
	c.searchOf[u] = search
	c.found, c.queue = work.Append(c.job, c.found, u), work.Append(c.job, c.queue, rowPlace{node: u})
	c.waiting[search]++
	c.sizes[search] += c.network.loads[u].size
}

func (c *cutWalker) join(a, b int32) (both int32) {
	c.searches.Union(a, b)
	both = c.searches.Find(a)
	c.waiting[both], c.sizes[both] = c.waiting[a]+c.waiting[b], c.sizes[a]+c.sizes[b]
	return both
}

// isCutOff reports whether a found node lies in one of the pieces that the last walk gave to accept.
func (c *cutWalker) isCutOff(u int32) bool { return c.waiting[c.searches.Find(c.searchOf[u])] == 0 }

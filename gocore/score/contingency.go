package score

import (
	"cmp"
	"slices"
	"sort"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// rowVisitor gets, for the group i of one cover, the groups of another that it meets, and in shared[j] the number of nodes
// that it shares with j. That is a row of the sparse contingency table.
type rowVisitor func(i int, hits, shared []int32)

// contingency works out one row at a time.
type contingency struct {
	job    *work.Job
	n      int
	second graph.Cover
	// labels is labelsOf second. Where that is nil, groupsOf lists each node's groups.
	labels       []int32
	groupsOf     graph.Cover
	hits, shared []int32
}

func newContingency(job *work.Job, n int, second graph.Cover, labels []int32) *contingency {
	c := &contingency{job: job, n: n, second: second, labels: labels}
	if labels == nil {
		c.groupsOf = second.ByNode(job, n)
	}
	c.hits, c.shared = work.Make[int32](job, second.Count()), work.Make[int32](job, second.Count())
	return c
}

// eachOverlap visits every row in full. labels is labelsOf second.
func eachOverlap(job *work.Job, n int, first, second graph.Cover, labels []int32, visit rowVisitor) {
	newContingency(job, n, second, labels).eachRow(first, nil, visit)
}

// eachPossibleMatch is eachOverlap for a score of the best match, which depends only on sizes. Of the groups that meet a
// group in its hub alone, it gives one of each size. A hub that is in all groups would otherwise fill the whole table.
func eachPossibleMatch(job *work.Job, n int, first, second graph.Cover, visit rowVisitor) {
	const leastGroups = 64
	c := newContingency(job, n, second, labelsOf(job, n, second))
	if c.labels != nil {
		c.eachRow(first, nil, visit)
		return
	}
	for v := range n {
		if groups := c.groupsOf.Group(v); len(groups) >= leastGroups {
			job.Check()
			slices.SortFunc(groups, func(a, b int32) int { return cmp.Compare(c.sizeOf(a), c.sizeOf(b)) })
		}
	}
	c.eachRow(first, func(members []int32) (hub int32) {
		hub, most := -1, leastGroups-1
		for _, v := range members {
			if count := len(c.groupsOf.Group(int(v))); count > most {
				hub, most = v, count
			}
		}
		return hub
	}, visit)
}

// eachRow takes a hubOf that may be nil, or return -1.
func (c *contingency) eachRow(first graph.Cover, hubOf func(members []int32) int32, visit rowVisitor) {
	c.job.Stage("comparing", first.Count())
	for i := range first.Count() {
		c.job.Tick(i)
		hub := int32(-1)
		if hubOf != nil {
			hub = hubOf(first.Group(i))
		}
		c.hits = c.hits[:0]
		c.meetMembers(first, i, hub)
		if hub >= 0 {
			c.meetHub(hub, len(first.Group(i)))
		}
		visit(i, c.hits, c.shared)
		for _, j := range c.hits {
			c.shared[j] = 0
		}
	}
}

func (c *contingency) meetMembers(first graph.Cover, i int, hub int32) {
	const batch = 32
	for at := first.Offsets[i]; at < first.Offsets[i+1]; at++ {
		c.job.Check()
		if at%batch == 0 {
			soon := prefetch.Window(first.Members, int(at)+batch, batch)
			prefetch.Each(c.labels, soon)
			prefetch.Rows(c.groupsOf.Members, c.groupsOf.Offsets, soon)
		}
		switch v := first.Members[at]; {
		case c.labels != nil:
			if c.labels[v] >= 0 {
				c.meet(c.labels[v])
			}
		case v != hub:
			for _, j := range c.groupsOf.Group(int(v)) {
				c.meet(j)
			}
		}
	}
}

// meetHub counts the hub in the groups that were met, and then meets one more of its groups of each size.
func (c *contingency) meetHub(hub int32, size int) {
	for _, j := range c.hits {
		if _, holdsHub := slices.BinarySearch(c.second.Group(int(j)), hub); holdsHub {
			c.shared[j]++
		}
	}
	for groups := c.groupsOf.Group(int(hub)); len(groups) > 0; {
		equal := sort.Search(len(groups), func(at int) bool { return c.sizeOf(groups[at]) > c.sizeOf(groups[0]) })
		// A visitor may look at any group that holds over half of the nodes together with this one, so all those are met.
		needsAll := 2*(size+c.sizeOf(groups[0])) > c.n
		for _, j := range groups[:equal] {
			if c.shared[j] > 0 {
				continue
			}
			c.meet(j)
			if !needsAll {
				break
			}
		}
		groups = groups[equal:]
	}
}

func (c *contingency) meet(j int32) {
	c.shared[j]++
	if c.shared[j] == 1 {
		c.hits = append(c.hits, j)
	}
}

func (c *contingency) sizeOf(j int32) int { return len(c.second.Group(int(j))) }

package louvain

import (
	"cmp"
	"slices"

	"cliquecd/gocore/work"
)

// joinOrder says which communities give way when there are too many.
type joinOrder bool

const (
	// smallestFirst suits groups of like sizes, and leaves no crumbs.
	smallestFirst joinOrder = false
	// mostPulledFirst follows a falling resolution. It keeps a small clear group, and mends a large one that was cut up.
	mostPulledFirst joinOrder = true
)

// joinDown joins communities in rounds until the wanted number is left. It returns the bound of the new labels.
func (c *counter) joinDown(labels []int32, order joinOrder) (count int) {
	count, fine, parents := c.renumber(labels), c.whole, labels
	for round := 0; ; round++ {
		all, _, _ := c.census(labels, count)
		if all <= c.wanted {
			return count
		}
		communities := &c.contracted[round%2]
		c.contract(fine, parents, count, communities)
		fine, parents = communities, c.joinRound(communities, all-c.wanted, order)
		count = c.renumber(parents)
		for v, a := range labels {
			labels[v] = parents[a]
		}
	}
}

// joinRound lets the first few communities join a neighbour, and returns the one that each is then part of.
// One that was joined waits for the next round, in which its edges are summed again.
func (c *counter) joinRound(communities *network, excess int, order joinOrder) (host []int32) {
	count := communities.size()
	host = setSingletons(c.mover.next[:count])
	c.volumes.sumBy(c.job, &communities.amounts, host, count)
	c.urgency = work.Resize(c.job, c.urgency, count)
	waiting := c.mover.queue[:0]
	for a := range int32(count) {
		if c.sizes[a] == 0 || communities.degree(a) == 0 {
			continue
		}
		waiting, c.urgency[a] = append(waiting, a), -float64(c.sizes[a])
		if order == mostPulledFirst {
			_, pull := c.strongestPull(communities, a, host)
			c.urgency[a] = pull / communities.masses[a]
		}
	}
	slices.SortFunc(waiting, func(a, b int32) int {
		c.job.Check()
		return cmp.Or(cmp.Compare(c.urgency[b], c.urgency[a]), cmp.Compare(a, b))
	})
	clear(c.joined[:count])
	for _, a := range waiting[:excess] {
		if !c.joined[a] {
			host[a], _ = c.strongestPull(communities, a, host)
			c.joined[host[a]] = true
			c.volumes.add(host[a], &communities.amounts, a, 1)
		}
	}
	return host
}

// strongestPull returns the host that a community has most weight to, for that host's mass. It is the one that the
// community would join first if the resolution fell.
func (c *counter) strongestPull(communities *network, a int32, host []int32) (best int32, most float64) {
	c.job.Check()
	t, best := c.tallyOf(0), int32(alone)
	communities.addRow(t, a, host)
	for _, b := range t.Drain() {
		if pull := t.Take(b) / c.volumes.masses[b]; best == alone || pull > most {
			best, most = b, pull
		}
	}
	return best, most
}

package oslom

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/internal/orderstat"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// cleaner turns a set of nodes into a significant group, or into nothing.
type cleaner struct {
	group
	test  *orderstat.Test
	draws random.Source

	// inside and outside are the evidence on the members, and on the outsiders who could pass the test.
	// They are known for the group that repeats start from, and worked out again once it changes.
	start, current assessment
	// changes lists the nodes toggled since the start.
	changes []int32
	ranked  []ranked
	scores  []float64
}

type assessment struct {
	inside, outside       []evidence
	hasInside, hasOutside bool
}

type ranked struct {
	score float64
	node  int32
}

func byScore(a, b ranked) int {
	if a.score < b.score {
		return -1
	}
	if a.score > b.score {
		return 1
	}
	return cmp.Compare(a.node, b.node)
}

// leastSize is that of the smallest group.
const leastSize = 2

// clean returns the significant group that some nodes lead to, rising and counted against job, or nil.
// A fragment that may grow is first given a round for that. Scores are drawn, so the clean-up is then repeated:
// the group must survive most repeats, and each node most of those.
func (c *cleaner) clean(job *work.Job, w *network, nodes []int32, mayGrow bool, draws random.Source) []int32 {
	const repeats, hopelessLead = 5, 2
	c.begin(w, nodes, draws)
	survived, died := 0, 0
	for ; survived+died < repeats; mayGrow = false {
		before := c.size
		c.addBest()
		c.dropWorst()
		if mayGrow && 4*(c.size-before) > before {
			c.restart()
			continue
		}
		if c.size < leastSize {
			if died++; 2*died > repeats || died >= survived+hopelessLead {
				return nil
			}
		} else {
			survived++
			for _, e := range c.inside() {
				c.ties[e.node].votes++
			}
		}
		c.undo()
	}
	kept := slices.DeleteFunc(c.entered, func(v int32) bool { return 2*int(c.ties[v].votes) <= survived })
	if len(kept) < leastSize {
		return nil
	}
	slices.Sort(kept)
	return work.Clone(job, kept)
}

func (c *cleaner) begin(w *network, nodes []int32, draws random.Source) {
	c.reset(w)
	c.draws = draws
	for _, v := range nodes {
		c.toggle(v)
	}
	c.restart()
}

// restart makes the group as it is the start of repeats.
func (c *cleaner) restart() {
	c.changes, c.start.hasInside, c.start.hasOutside = c.changes[:0], false, false
}

func (c *cleaner) change(v int32) {
	c.toggle(v)
	c.changes = work.Append(c.job, c.changes, v)
	c.current.hasInside, c.current.hasOutside = false, false
}

// undo returns to the start.
func (c *cleaner) undo() {
	slices.Sort(c.changes)
	for i := 0; i < len(c.changes); i++ {
		if i+1 < len(c.changes) && c.changes[i] == c.changes[i+1] {
			i++
		} else {
			c.toggle(c.changes[i])
		}
	}
	c.changes = c.changes[:0]
}

func (c *cleaner) assessment() *assessment {
	if len(c.changes) == 0 {
		return &c.start
	}
	return &c.current
}

func (c *cleaner) inside() []evidence {
	a := c.assessment()
	if !a.hasInside {
		a.inside, a.hasInside = work.Grow(c.job, a.inside[:0], c.size), true
		for _, v := range c.entered {
			if c.ties[v].isMember {
				c.job.Check()
				a.inside = append(a.inside, c.evidenceOf(v))
			}
		}
	}
	return a.inside
}

func (c *cleaner) outside() []evidence {
	a := c.assessment()
	if a.hasOutside {
		return a.outside
	}
	a.outside, a.hasOutside = a.outside[:0], true
	cutoff := orderstat.Cutoff(c.outsiders())
	// A node with no more edges than expected is no candidate. With weights, an edge counts as its surprise. Among few outsiders,
	// many such nodes would pass the test together, merely because none scores badly.
	outward, rest := float64(c.outward), float64(c.stubs-c.volume)
	for _, v := range c.touched {
		t := &c.ties[v]
		tied := float64(t.edges)
		if c.surprise != nil && t.edges > 0 {
			tied = t.surprise
		}
		if !t.isMember && tied*rest > outward*float64(c.degrees[v]) {
			c.job.Check()
			if e := c.evidenceOf(v); e.scoreAt(0) < cutoff {
				a.outside = work.Append(c.job, a.outside, e)
			}
		}
	}
	return a.outside
}

// rank draws scores, and leaves those in a range in c.ranked, rising.
func (c *cleaner) rank(all []evidence, low, high float64) {
	c.ranked = work.Grow(c.job, c.ranked[:0], len(all))
	for i := range all {
		if score := all[i].draw(&c.draws); low <= score && score < high {
			c.ranked = append(c.ranked, ranked{score, all[i].node})
		}
	}
	slices.SortFunc(c.ranked, byScore)
}

// rankOutsiders also leaves their scores in c.scores.
func (c *cleaner) rankOutsiders() {
	c.rank(c.outside(), 0, orderstat.Cutoff(c.outsiders()))
	c.scores = work.Resize(c.job, c.scores, len(c.ranked))
	for i, r := range c.ranked {
		c.scores[i] = r.score
	}
}

// surelySignificant is a score that passes the test by itself, among n outsiders.
func (c *cleaner) surelySignificant(n int) float64 { return math.Exp(c.test.Bound(n)) / float64(n) }

// addBest adds the best outsiders, if they are better than chance allows.
func (c *cleaner) addBest() {
	n := c.outsiders()
	if n == 0 {
		return
	}
	c.rankOutsiders()
	count, _ := orderstat.LeastTail(c.scores, n, 0, c.test.Bound(n))
	sure, _ := slices.BinarySearch(c.scores, c.surelySignificant(n))
	for _, r := range c.ranked[:max(count, sure)] {
		c.change(r.node)
	}
}

// dropWorst drops the worst member until the worst would be added from outside. Scores change little with
// one member, so they are worked out again only after a quarter has gone, and before the group is accepted.
func (c *cleaner) dropWorst() {
	var doubtful []ranked
	defer func() { work.Free(c.job, doubtful) }()
	for c.size >= leastSize {
		c.rank(c.inside(), c.surelySignificant(c.outsiders()+1), 2)
		if len(c.ranked) == 0 {
			return
		}
		doubtful = append(work.Grow(c.job, doubtful[:0], len(c.ranked)), c.ranked...)
		before, n := c.size, c.outsiders()+1
		most := min(len(doubtful), 1+before/4)
		c.scores = c.scores[:0]
		if doubtful[len(doubtful)-most].score < orderstat.Cutoff(n) {
			c.rankOutsiders()
		}
		for ; before-c.size < most; n++ {
			worst := doubtful[len(doubtful)-1-(before-c.size)]
			if c.passes(worst.score, n) {
				break
			}
			c.change(worst.node)
		}
		if c.size == before {
			return
		}
	}
}

// passes puts a score among those of the outsiders, and reports whether the test would add it.
func (c *cleaner) passes(score float64, n int) bool {
	if score >= orderstat.Cutoff(n) {
		return false
	}
	better, _ := slices.BinarySearch(c.scores, score)
	c.scores = slices.Insert(work.Grow(c.job, c.scores, 1), better, score)
	rank, _ := orderstat.LeastTail(c.scores, n, better, c.test.Bound(n))
	return rank > 0
}

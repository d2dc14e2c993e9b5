package oslom

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// memberships lists a node and its group at each position.
type memberships struct{ nodes, groups []int32 }

func (m *memberships) add(job *work.Job, v, group int32) {
	m.nodes, m.groups = work.Append(job, m.nodes, v), work.Append(job, m.groups, group)
}

func listMemberships(job *work.Job, groups [][]int32) (m memberships) {
	for i, group := range groups {
		job.Check()
		for _, v := range group {
			m.add(job, v, int32(i))
		}
	}
	return m
}

// assigner places the nodes that are in no group.
type assigner struct {
	job *work.Job
	w   *network
	// groupsOf lists each node's groups as found, and home is the group of a node that has been placed, or -1.
	groupsOf graph.Cover
	home     []int32
	// volume and outward are as for a group, and leave the placed nodes out.
	volume, outward []int64
}

// assignHomeless adds each node that is in no group to the neighbouring group against which it scores best,
// spreading outward. A component that has no group becomes one.
func (s *search) assignHomeless(groups [][]int32, m *memberships) {
	job, w, n := s.job, s.w, s.w.NodeCount()
	h := &assigner{
		job, w, graph.GroupByLabel(job, n, m.groups, m.nodes), work.Filled[int32](job, n, -1),
		work.Make[int64](job, len(groups)), work.Make[int64](job, len(groups)),
	}
	job.Stage("placing other nodes", n)
	job.For(len(groups), 16, func(worker, lo, hi int) {
		k := s.workerOf(worker)
		for i := lo; i < hi; i++ {
			k.reset(w)
			for _, v := range groups[i] {
				k.toggle(v)
			}
			h.volume[i], h.outward[i] = k.volume, k.outward
		}
	})

	queue, isReached := work.Make[int32](job, n)[:0], work.Make[bool](job, n)
	reach := func(nodes ...int32) {
		job.Check()
		for _, v := range nodes {
			if !isReached[v] {
				isReached[v], queue = true, append(queue, v)
			}
		}
	}
	reach(m.nodes...)
	edges, surprise := tally.New(job, len(groups)), tally.New(job, len(groups))
	found, next := len(queue), 0
	var best []int32
	for ; next < len(queue); next++ {
		v := queue[next]
		if next >= found {
			best = h.bestGroups(best[:0], v, edges, surprise)
			h.home[v] = best[0]
			for _, group := range best {
				m.add(job, v, group)
			}
		}
		reach(w.Adjacent(v)...)
		job.Tick(next)
	}
	component := int32(len(groups))
	for root := range int32(n) {
		if isReached[root] {
			continue
		}
		for reach(root); next < len(queue); next++ {
			m.add(job, queue[next], component)
			reach(w.Adjacent(queue[next])...)
		}
		component++
	}
}

// bestGroups appends the group against which a node scores best, and any that tie with it on several edges.
func (h *assigner) bestGroups(best []int32, v int32, edges, surprise *tally.Tally) []int32 {
	w := h.w
	for i := w.Offsets[v]; i < w.Offsets[v+1]; i++ {
		u := w.Neighbors[i]
		groups := h.groupsOf.Group(int(u))
		if h.home[u] >= 0 {
			groups = h.home[u : u+1]
		}
		for _, group := range groups {
			if edges.Add(group, 1); w.surprise != nil {
				surprise.AddUnlessZero(group, w.surprise[i])
			}
		}
	}
	surprise.Drain()
	lowest := math.Inf(1)
	for _, group := range edges.Drain() {
		t := tie{edges: int64(edges.Take(group)), surprise: surprise.Take(group)}
		// Edges through placed nodes are not among those that left the group, so they are added to them.
		a := attach(w, w.degrees[v], h.volume[group], h.outward[group])
		a.outward = max(a.outward, t.edges)
		a.spare = max(a.spare, -t.edges)
		score := a.logTail(t.edges)
		if weight := w.weightScore(v, &t); weight > 0 {
			score += math.Log(weight)
		}
		if score < lowest {
			best, lowest = work.Append(h.job, best[:0], group), score
		} else if score == lowest && t.edges > 1 {
			best = work.Append(h.job, best, group)
		}
	}
	return best
}

package percolation

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Assignment is a way to place the nodes that are in no k-clique. As text it is "none",
// "eigenvector" or "propagation". Weights play no part in it.
type Assignment int

const (
	// Unassigned leaves them out.
	Unassigned Assignment = iota
	// ByEigenvector is PercoMCV (Kasoro et al., 2019). A node joins each community in which it has a
	// neighbour whose eigenvector centrality there is within 1% of the highest.
	ByEigenvector
	// ByPropagation works in rounds. A node next to a community joins the one that holds most of its
	// neighbours, and in a tie the one that came first in the cover.
	ByPropagation
)

// UnmarshalText reads an assignment's name.
func (a *Assignment) UnmarshalText(name []byte) error {
	index, err := work.Choose("assign", string(name), []string{"none", "eigenvector", "propagation"})
	*a = Assignment(index)
	return err
}

// memberships is a cover that can grow, and be read by node.
type memberships struct {
	job           *work.Job
	nodes, labels []int32
	// started holds the communities that each node started in.
	started graph.Cover
}

func newMemberships(job *work.Job, n int, cover graph.Cover) *memberships {
	m := &memberships{job: job, started: cover.ByNode(job, n)}
	for c := range int32(cover.Count()) {
		job.Check()
		for _, v := range cover.Group(int(c)) {
			m.add(v, c)
		}
	}
	return m
}

func (m *memberships) initial(v int32) []int32 { return m.started.Group(int(v)) }

func (m *memberships) isLeftOut(v int32) bool { return len(m.initial(v)) == 0 }

func (m *memberships) add(v, community int32) {
	m.nodes, m.labels = work.Append(m.job, m.nodes, v), work.Append(m.job, m.labels, community)
}

func (a Assignment) apply(job, scratch *work.Job, g *graph.Graph, cover graph.Cover) (graph.Cover, error) {
	if a == Unassigned {
		return cover, nil
	}
	m := newMemberships(scratch, g.NodeCount(), cover)
	switch a {
	case ByEigenvector:
		m.attachToLeaders(g, cover)
	case ByPropagation:
		m.propagate(g, cover.Count())
	default:
		return cover, work.InputErrorf("there is no assignment number %d", a)
	}
	return graph.NewCover(job, m.nodes, m.labels)
}

func (m *memberships) attachToLeaders(g *graph.Graph, cover graph.Cover) {
	const leaderShare = 0.99
	m.job.Stage("assigning nodes", cover.Count())
	// A hub may lead very many communities, so its left-out neighbours are listed once.
	leftOut := graph.Cover{Offsets: work.Make[int64](m.job, g.NodeCount()+1)}
	for u := range int32(g.NodeCount()) {
		m.job.Check()
		for _, v := range g.Adjacent(u) {
			if m.isLeftOut(v) && !m.isLeftOut(u) {
				leftOut.Members = work.Append(m.job, leftOut.Members, v)
			}
		}
		leftOut.Offsets[u+1] = int64(len(leftOut.Members))
	}
	touchesLeftOut := func(v int32) bool { return len(leftOut.Group(int(v))) > 0 }
	isLeader := work.Make[bool](m.job, len(cover.Members))
	solverOf := work.PerWorker(m.job, func() *centrality { return newCentrality(m.job, g) })
	m.job.For(cover.Count(), 1, func(worker, c, _ int) {
		if group := cover.Group(c); slices.ContainsFunc(group, touchesLeftOut) {
			scores := solverOf(worker).within(group)
			least := leaderShare * slices.Max(scores)
			for i, score := range scores {
				isLeader[cover.Offsets[c]+int64(i)] = score >= least
			}
		}
		m.job.Advance(1)
	})
	for i, leader := range cover.Members {
		m.job.Check()
		if isLeader[i] {
			for _, v := range leftOut.Group(int(leader)) {
				m.add(v, m.labels[i])
			}
		}
	}
}

func (m *memberships) propagate(g *graph.Graph, count int) {
	n := g.NodeCount()
	m.job.Stage("assigning nodes", n)
	joined, isReached := work.Filled[int32](m.job, n, noLabel), work.Make[bool](m.job, n)
	queue := work.Make[int32](m.job, n)[:0]
	for v := range int32(n) {
		if !m.isLeftOut(v) {
			isReached[v], queue = true, append(queue, v)
		}
	}
	votes, voted := work.Make[int32](m.job, count), work.Make[int32](m.job, count)
	for done := 0; done < len(queue); {
		round := len(queue)
		for ; done < round; done++ {
			m.job.Tick(done)
			for _, v := range g.Adjacent(queue[done]) {
				if !isReached[v] {
					isReached[v], queue = true, append(queue, v)
				}
			}
		}
		for _, v := range queue[round:] {
			m.job.Check()
			voted = voted[:0]
			for _, u := range g.Adjacent(v) {
				communities := m.initial(u)
				if joined[u] != noLabel {
					communities = joined[u : u+1]
				}
				for _, c := range communities {
					if votes[c]++; votes[c] == 1 {
						voted = append(voted, c)
					}
				}
			}
			best := voted[0]
			for _, c := range voted {
				if votes[c] > votes[best] || votes[c] == votes[best] && c < best {
					best = c
				}
			}
			for _, c := range voted {
				votes[c] = 0
			}
			m.add(v, best)
		}
		// Only now do this round's nodes get a vote, so their order does not matter.
		for i := len(m.nodes) - (len(queue) - round); i < len(m.nodes); i++ {
			joined[m.nodes[i]] = m.labels[i]
		}
	}
}

package kcommunity

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// attacher adds free nodes to the clusters that hold most of their neighbours.
type attacher struct {
	job       *work.Job
	g         *graph.Graph
	strengths []float64
	labels    []int32
	// volumes is indexed by label.
	volumes []float64
	votes   *tally.Tally
	queue   []int32
	states  []state
}

type state uint8

const (
	unreached state = iota
	// A waiting node has yet to choose, or has had a neighbour choose otherwise since it did.
	waiting
	placed
	seed
)

func newAttacher(job *work.Job, g *graph.Graph, strengths []float64) *attacher {
	n := g.NodeCount()
	return &attacher{
		job: job, g: g, strengths: strengths, labels: work.Make[int32](job, n), states: work.Make[state](job, n),
		volumes: work.Make[float64](job, n), votes: tally.New(job, n), queue: work.Make[int32](job, n),
	}
}

// attach returns the clusters from a level up with the other nodes attached, in a buffer that the next
// call reuses. It works outward from the clusters, and a node that none reaches stays free.
func (a *attacher) attach(p *peeler, level int) []int32 {
	clear(a.volumes)
	for v, label := range p.labels {
		a.labels[v], a.states[v] = free, unreached
		if label != free && int(p.levels[v]) >= level {
			a.labels[v], a.states[v] = label, seed
			a.volumes[label] += a.strengths[v]
		}
	}
	a.queue = a.queue[:0]
	for v, s := range a.states {
		if s == seed {
			a.notifyNeighbours(int32(v))
		}
	}
	for done := 0; done < len(a.queue); {
		// In node order, a round reads the graph front to back.
		round := a.queue[done:]
		slices.Sort(round)
		for _, v := range round {
			a.place(v)
		}
		done += len(round)
	}
	// A node chose before its outer neighbours had, so it chooses again. Later passes change little.
	const passes = 8
	for range passes {
		for v, s := range a.states {
			if s == waiting {
				a.volumes[a.labels[v]] -= a.strengths[v]
				a.place(int32(v))
			}
		}
	}
	return a.labels
}

func (a *attacher) place(v int32) {
	before := a.labels[v]
	a.labels[v], a.states[v] = a.favourite(v), placed
	a.volumes[a.labels[v]] += a.strengths[v]
	if a.labels[v] != before {
		a.notifyNeighbours(v)
	}
}

func (a *attacher) notifyNeighbours(v int32) {
	a.job.Check()
	for _, u := range a.g.Adjacent(v) {
		if a.states[u] == unreached {
			a.states[u], a.queue = waiting, append(a.queue, u)
		} else if a.states[u] == placed && a.labels[u] != a.labels[v] {
			a.states[u] = waiting
		}
	}
}

// favourite returns the cluster with the most weight to v. A tie goes to the lightest cluster,
// which costs the least modularity.
func (a *attacher) favourite(v int32) int32 {
	a.job.Check()
	for i := a.g.Offsets[v]; i < a.g.Offsets[v+1]; i++ {
		if label := a.labels[a.g.Neighbors[i]]; label != free {
			a.votes.Add(label, a.g.Weight(i))
		}
	}
	best, most := int32(free), 0.0
	for _, label := range a.votes.Drain() {
		if votes := a.votes.Take(label); votes > most || votes == most && a.volumes[label] < a.volumes[best] {
			best, most = label, votes
		}
	}
	return best
}

package louvain

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// PropagateByQueue is the fast label propagation of Traag and Šubelj (2023). Nodes wait in a queue, at first in
// a random order. Each draws among the labels with the most weight around it, whether or not its own is one.
// If it changes, those of its neighbours that have another label queue again. A self-loop is a vote.
func PropagateByQueue(job *work.Job, g *graph.Graph, seed uint64) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	b := newBallot(job, scratch, g, seed)
	n := len(b.labels)
	queue, isQueued := work.Make[int32](scratch, n), work.Filled(scratch, n, true)
	b.random.Permute(queue)
	for step, waiting := 0, n; waiting > 0; step++ {
		job.Tick(step)
		v := queue[step%n]
		waiting--
		isQueued[v] = false
		label := b.draw(b.leaders(v))
		if label == b.labels[v] {
			continue
		}
		b.labels[v] = label
		for _, u := range b.g.Adjacent(v) {
			if !isQueued[u] && b.labels[u] != label {
				queue[(step+1+waiting)%n], isQueued[u] = u, true
				waiting++
			}
		}
	}
	return graph.NewPartition(job, b.labels)
}

// PropagateInSweeps is the method of Raghavan, Albert and Kumara (2007) as they give it. Every sweep has a new
// random order, and a node draws a label only if its own is not among those with the most weight around it.
// Unlike in PropagateLabels, a self-loop is a vote, and a community may be disconnected.
func PropagateInSweeps(job *work.Job, g *graph.Graph, seed uint64) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	b := newBallot(job, scratch, g, seed)
	order, isSettled := work.Make[int32](scratch, len(b.labels)), work.Make[bool](scratch, len(b.labels))
	for hasChanged := true; hasChanged; {
		hasChanged = false
		b.random.Permute(order)
		for step, v := range order {
			job.Tick(step)
			if isSettled[v] {
				continue
			}
			isSettled[v] = true
			if leaders := b.leaders(v); !slices.Contains(leaders, b.labels[v]) {
				b.labels[v], hasChanged = b.draw(leaders), true
				for _, u := range b.g.Adjacent(v) {
					isSettled[u] = false
				}
			}
		}
	}
	return graph.NewPartition(job, b.labels)
}

// ballot counts the labels around one node at a time.
type ballot struct {
	g      *graph.Graph
	labels []int32
	// loops holds the weight of each node's self-loop, or 0.
	loops  []float64
	votes  *tally.Tally
	random random.Source
	best   []int32
}

func newBallot(job, scratch *work.Job, g *graph.Graph, seed uint64) *ballot {
	g = work.Must(graph.Linked(scratch, g))
	n := g.NodeCount()
	b := &ballot{g: g, labels: setSingletons(work.Make[int32](job, n)), random: random.Source(seed).At(0)}
	b.loops, b.votes, b.best = work.Make[float64](scratch, n), tally.New(scratch, n), work.Make[int32](scratch, n)
	for i, v := range g.Loops {
		b.loops[v] = g.LoopWeight(i)
	}
	job.Stage("propagating labels", n)
	return b
}

// leaders returns the labels with the most weight around v, or its own if there is none.
func (b *ballot) leaders(v int32) []int32 {
	var weights []float64
	if b.g.Weights != nil {
		weights = b.g.Weights[b.g.Offsets[v]:]
	}
	b.votes.AddRow(b.g.Adjacent(v), weights, b.labels)
	b.votes.AddUnlessZero(b.labels[v], b.loops[v])
	best, most := b.best[:0], 0.0
	best = append(best, b.labels[v])
	for _, label := range b.votes.Drain() {
		weight := b.votes.Take(label)
		if weight > most {
			best, most = best[:0], weight
		}
		if weight == most {
			best = append(best, label)
		}
	}
	return best
}

func (b *ballot) draw(labels []int32) int32 { return labels[b.random.Next().Below(len(labels))] }

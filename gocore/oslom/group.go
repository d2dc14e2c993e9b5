package oslom

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// group is a set of nodes that knows how every node is tied to it.
type group struct {
	job *work.Job
	*network
	ties []tie
	// touched lists the nodes whose ties may not be zero.
	touched []int32
	// entered lists the nodes that have been members, who are far fewer around a hub.
	entered []int32
	size    int
	// volume is the members' sum of degrees, and outward counts the edges that leave.
	volume, outward int64
	// steps remembers the scores of outsiders, who often have the same degree and edges.
	steps [stepsRemembered]rememberedStep
}

type tie struct {
	edges                           int64
	surprise                        float64
	votes                           int32
	isTouched, hasEntered, isMember bool
}

const stepsRemembered = 256

type rememberedStep struct {
	attachment
	edges int64
	step
}

// reset empties the group, for use on a network.
func (g *group) reset(w *network) {
	for _, v := range g.touched {
		g.ties[v] = tie{}
	}
	if n := w.NodeCount(); n > len(g.ties) {
		work.Free(g.job, g.ties)
		work.Free(g.job, g.touched)
		work.Free(g.job, g.entered)
		g.ties, g.touched, g.entered = work.Make[tie](g.job, n), work.Make[int32](g.job, n), work.Make[int32](g.job, n)
	}
	g.network, g.touched, g.entered, g.size, g.volume, g.outward = w, g.touched[:0], g.entered[:0], 0, 0, 0
}

func (g *group) touch(v int32) *tie {
	t := &g.ties[v]
	if !t.isTouched {
		t.isTouched, g.touched = true, append(g.touched, v)
	}
	return t
}

// toggle adds a node, or removes a member.
func (g *group) toggle(v int32) {
	g.job.Check()
	own, sign := g.touch(v), int64(1)
	if own.isMember {
		sign = -1
	} else if !own.hasEntered {
		own.hasEntered, g.entered = true, append(g.entered, v)
	}
	own.isMember = !own.isMember
	g.size += int(sign)
	g.volume += sign * g.degrees[v]
	g.outward += sign * (g.degrees[v] - 2*own.edges)
	for i := g.Offsets[v]; i < g.Offsets[v+1]; i++ {
		t := g.touch(g.Neighbors[i])
		t.edges += sign * g.count(i)
		if g.surprise != nil {
			t.surprise += float64(sign) * g.surprise[i]
		}
	}
}

// outsiders counts the nodes outside the group.
func (g *group) outsiders() int { return g.NodeCount() - g.size }

// evidence is what a node's score is drawn from.
type evidence struct {
	node int32
	step
	// weight is the tie's weightScore.
	weight float64
}

// evidenceOf scores a node against the group without it.
func (g *group) evidenceOf(v int32) evidence {
	t, degree := &g.ties[v], g.degrees[v]
	if t.isMember {
		return evidence{v, attach(g.network, degree, g.volume-degree, g.outward-degree+2*t.edges).step(t.edges), g.weightScore(v, t)}
	}
	a := attach(g.network, degree, g.volume, g.outward)
	known := &g.steps[(degree+t.edges*53)%stepsRemembered]
	if known.attachment != a || known.edges != t.edges || known.high == 0 {
		*known = rememberedStep{a, t.edges, a.step(t.edges)}
	}
	return evidence{v, known.step, g.weightScore(v, t)}
}

func attach(w *network, degree, volume, outward int64) attachment {
	return attachment{degree, outward, (w.stubs-volume-outward)/2 - degree}
}

// weightScore is the chance that a node's tie holds at least its share of the node's surprise. It is 0 where weights say
// nothing: if there are none, or if the tie has none of the node's edges or all of them.
func (w *network) weightScore(v int32, t *tie) float64 {
	if t.surprise <= 0 || t.edges == 0 || t.edges >= w.degrees[v] {
		return 0
	}
	// The share that some exponential variables have of a larger sum follows a beta distribution.
	shareLeft := max(0, 1-t.surprise/w.nodeSurprise[v])
	return max(leastScore, mathext.RegIncBeta(float64(w.degrees[v]-t.edges), float64(t.edges), shareLeft))
}

// scoreAt returns the score at a fraction of the way through the step.
func (e *evidence) scoreAt(fraction float64) float64 {
	r := max(leastScore, e.low+fraction*(e.high-e.low))
	if e.weight > 0 {
		// The chance that the product of two uniform scores is as low.
		r = max(leastScore, r*e.weight)
		r *= 1 - math.Log(r)
	}
	return r
}

// draw returns a score that is uniform under the null model, although edges come in whole numbers.
func (e *evidence) draw(draws *random.Source) float64 { return e.scoreAt(draws.Next().Fraction()) }

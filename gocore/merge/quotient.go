package merge

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// maxPairs lets both ends of every pair be numbered in an int32.
const maxPairs = math.MaxInt32 / 2

const none = -1

// pair stands for all edges between two communities. Pairs are numbered in the order of the
// graph's edges, and when two fuse the lower number lives on: the numbers are the tie rule.
type pair struct {
	// ends[0] is none once the pair has fused into another, or lies inside a community.
	ends   [2]int32
	weight float64
}

func (p *pair) isLive() bool { return p.ends[0] != none }

func (p *pair) across(c int32) int32 { return p.ends[0] ^ p.ends[1] ^ c }

// side returns the position of c in ends.
func (p *pair) side(c int32) int32 {
	if p.ends[0] == c {
		return 0
	}
	return 1
}

// community is numbered after one of its nodes. Its pairs are listed in a chain of segments of
// quotient.incident, a segment from each node, so that merging two lists copies nothing.
type community struct {
	strength float64
	// members is 0 once the community has been absorbed.
	members, neighbours int32
	// start and end delimit this node's segment, and next is the node with the following one.
	start, end, next int32
}

// quotient is the graph of the communities.
type quotient struct {
	job         *work.Job
	communities []community
	pairs       []pair
	// incident lists pair numbers. Dead ones are dropped when a list is next read.
	incident []int32
	index    pairIndex
	// total is 2m. Weights are scaled so that it is below 1, and no resolution overflows a gain.
	total, resolution float64
	listed            []int32
}

// newQuotient starts with a community for each node. members gives their sizes, or is nil for ones.
func newQuotient(job *work.Job, g *graph.Graph, members []int32, resolution float64) *quotient {
	if g.EdgeCount() > maxPairs {
		work.Abort(work.LimitErrorf("greedy merging takes at most %d edges, not %d; use a smaller graph", maxPairs, g.EdgeCount()))
	}
	strengths, total := g.Strengths(job)
	_, exponent := math.Frexp(total)
	scale := math.Ldexp(1, -exponent)
	q := &quotient{
		job: job, total: total * scale, resolution: resolution,
		communities: work.Make[community](job, g.NodeCount()),
		pairs:       work.Make[pair](job, g.EdgeCount())[:0],
		incident:    work.Make[int32](job, len(g.Neighbors)),
	}
	for v := range q.communities {
		start := int32(g.Offsets[v])
		q.communities[v] = community{strengths[v] * scale, 1, int32(g.Degree(int32(v))), start, start, none}
		if members != nil {
			q.communities[v].members = members[v]
		}
	}
	work.Free(job, strengths)
	for u := range int32(g.NodeCount()) {
		job.Check()
		// The lower neighbours have filled the start of the segment, and the higher ones follow.
		for i := int64(q.communities[u].end); i < g.Offsets[u+1]; i++ {
			v, p := g.Neighbors[i], int32(len(q.pairs))
			prefetch.One(&q.communities[g.Neighbors[min(int(i)+warmBatch, len(g.Neighbors)-1)]])
			q.pairs = append(q.pairs, pair{[2]int32{u, v}, g.Weight(i) * scale})
			q.incident[i], q.incident[q.communities[v].end] = p, p
			q.communities[v].end++
		}
		q.communities[u].end = int32(g.Offsets[u+1])
	}
	q.index = newPairIndex(job, q.pairs)
	return q
}

// gainLine gives a pair's gain, in units of 1/2m², over the strength of the end that is not other.
func (q *quotient) gainLine(weight float64, other *community) line {
	return line{height: q.total * weight, slope: q.resolution * other.strength}
}

// gain is symmetric in a and b, even in rounding. The conversions forbid fused multiply-adds.
func (q *quotient) gain(weight float64, a, b *community) float64 {
	return float64(q.total*weight) - float64(q.resolution*(a.strength*b.strength))
}

func (q *quotient) gainOf(p int32) float64 {
	pair := &q.pairs[p]
	return q.gain(pair.weight, &q.communities[pair.ends[0]], &q.communities[pair.ends[1]])
}

// pairsOf returns the live pairs of c, in a buffer that the next call reuses, and the node that
// holds the last segment of its chain.
func (q *quotient) pairsOf(c int32) (pairs []int32, last int32) {
	q.listed = work.Grow(q.job, q.listed[:0], int(q.communities[c].neighbours))
	last = c
	for node := c; node != none; node = q.communities[node].next {
		segment := &q.communities[node]
		entries := q.incident[segment.start:segment.end]
		kept := 0
		prefetch.Each(q.pairs, entries)
		if segment.next != none {
			prefetch.One(&q.communities[segment.next])
		}
		for _, p := range entries {
			entries[kept] = p
			kept += int(uint32(^q.pairs[p].ends[0]) >> 31)
		}
		q.listed = append(q.listed, entries[:kept]...)
		segment.end = segment.start + int32(kept)
		if kept > 0 {
			last = node
		} else if node != c {
			q.communities[last].next = segment.next
		}
	}
	return q.listed, last
}

// move records what became of one pair of an absorbed community.
type move struct {
	// pair now joins the surviving community to third.
	pair, third int32
	// dropped is the pair that fused into it, or none.
	dropped int32
}

// absorb merges gone into keep, and appends a move for each other neighbour of gone. It returns
// the pair that joined the two, or none. pairs and last come from pairsOf(gone).
func (q *quotient) absorb(keep, gone int32, pairs []int32, last int32, moves []move) (_ []move, inner int32) {
	survivor, absorbed := &q.communities[keep], &q.communities[gone]
	moves = work.Grow(q.job, moves, len(pairs))
	inner = none
	for _, p := range pairs {
		moved := &q.pairs[p]
		third := moved.across(gone)
		q.index.remove(p)
		if third == keep {
			inner, moved.ends[0] = p, none
			survivor.neighbours--
			continue
		}
		slot, hash := q.index.slot(keep, third)
		moved.ends[moved.side(gone)] = keep
		if slot.hash == 0 {
			*slot = indexSlot{hash, p}
			survivor.neighbours++
			moves = append(moves, move{p, third, none})
			continue
		}
		fused, dropped := min(p, slot.pair), max(p, slot.pair)
		q.pairs[fused].weight += q.pairs[dropped].weight
		q.pairs[dropped].ends[0] = none
		slot.pair = fused
		q.communities[third].neighbours--
		moves = append(moves, move{fused, third, dropped})
	}
	survivor.strength += absorbed.strength
	survivor.members += absorbed.members
	absorbed.members, absorbed.neighbours = 0, 0
	if len(moves) > 0 {
		q.communities[last].next, survivor.next = survivor.next, gone
	}
	return moves, inner
}

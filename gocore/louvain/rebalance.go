package louvain

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/work"
)

const (
	// longestChain is how many communities may in turn break a limit, and then mend that at the cost of the next.
	longestChain = 15
	// Meeting both limits is NP-hard, so the search has a budget of edges to read. It starts at sharedSteps for each of the
	// network's, and each small community adds ownSteps for each of its own.
	sharedSteps, ownSteps = 16, 256
	anyDonor              = -1
)

// balancer moves nodes into or out of the small communities that no neighbour may take whole. Every change keeps
// communities connected and within the upper limit, and is undone unless it leaves one small community fewer.
type balancer struct {
	*search
	labels []int32
	walker *cutWalker
	// moves lists what the current attempt has done, so that it can be undone.
	moves []pastMove
	// wasTried marks the communities that have had their attempt.
	wasTried []bool
	// isInChain marks the communities that are being mended, which later links of the chain leave alone.
	isInChain []bool
	// seenIn holds the number of the last listing that met each node.
	seenIn   []int64
	listings int64
	budget   int
}

type pastMove struct{ node, from int32 }

type offer struct {
	node, from int32
	gain       float64
}

// rebalance reports whether it changed labels.
func (s *search) rebalance(labels []int32) (hasChanged bool) {
	n := len(labels)
	if s.balancer == nil {
		s.balancer = &balancer{
			search: s, walker: newCutWalker(s.job, s.whole, labels),
			wasTried: work.Make[bool](s.job, n), isInChain: work.Make[bool](s.job, n), seenIn: work.Make[int64](s.job, n),
		}
	}
	b := s.balancer
	b.labels, b.walker.labels, b.budget = labels, labels, sharedSteps*s.whole.bulk()
	s.moverOver(labels)
	clear(b.wasTried)
	for v := range int32(n) {
		s.job.Tick(int(v))
		c := labels[v]
		if b.wasTried[c] || b.sums(c).size >= s.leastSize {
			continue
		}
		b.wasTried[c], b.moves = true, b.moves[:0]
		members := b.connectedTo(v)
		for _, u := range members {
			b.budget += ownSteps * (1 + s.whole.degree(u))
		}
		// The changes that disturb the fewest communities come first.
		for chain := 0; chain <= longestChain && b.budget > 0; chain = 2*chain + 1 {
			if b.fill(v, chain) || b.dissolve(members, chain) {
				hasChanged = true
				break
			}
		}
		work.Free(s.job, members)
	}
	return hasChanged
}

func (b *balancer) sums(c int32) *load { return &b.mover.volumes.loads[c] }

// transfer is a flow of nodes into the community of receiver, from the donor or from any.
type transfer struct {
	receiver, donor int32
	// The receiving community stays at or under ceiling, and each giving one at or over floor.
	ceiling, floor float64
	isDone         func() bool
}

// fill brings the community of a member up to the least size, or else changes nothing. It first takes nodes that its
// neighbours can spare, and then others, if their community can be filled in its turn.
func (b *balancer) fill(member int32, chain int) bool {
	c, start := b.labels[member], len(b.moves)
	isDone := func() bool { return b.sums(c).size >= b.leastSize }
	b.isInChain[c] = true
	b.pull(transfer{member, anyDonor, b.mostSize, b.leastSize, isDone})
	if chain > 0 {
		b.eachNeighbour(member, isDone, func(outsider int32) bool {
			remaining := b.pull(transfer{member, b.labels[outsider], b.mostSize, 0, isDone})
			return remaining >= 0 && b.fill(remaining, chain-1)
		})
	}
	b.isInChain[c] = false
	return b.keepIf(isDone(), start)
}

// dissolve joins a small community to a neighbour that can then shed its excess, or else changes nothing.
func (b *balancer) dissolve(members []int32, chain int) bool {
	c := b.labels[members[0]]
	isDone := func() bool { return b.labels[members[0]] != c }
	b.eachNeighbour(members[0], isDone, func(outsider int32) bool {
		host := b.labels[outsider]
		b.budget -= len(members)
		for _, v := range members {
			b.move(v, host)
		}
		return b.sums(host).anchors <= 1 && b.shed(outsider, chain)
	})
	return isDone()
}

// shed is the mirror image of fill. It brings the community of a member down to the largest size.
func (b *balancer) shed(member int32, chain int) bool {
	c, start := b.labels[member], len(b.moves)
	isDone := func() bool { return b.sums(c).size <= b.mostSize }
	b.isInChain[c] = true
	b.eachNeighbour(member, isDone, func(outsider int32) bool {
		if remaining := b.pull(transfer{outsider, c, b.mostSize, b.leastSize, isDone}); remaining >= 0 {
			member = remaining
		}
		return true
	})
	if chain > 0 {
		b.eachNeighbour(member, isDone, func(outsider int32) bool {
			return b.pull(transfer{outsider, c, math.Inf(1), b.leastSize, isDone}) >= 0 && b.shed(outsider, chain-1)
		})
	}
	b.isInChain[c] = false
	return b.keepIf(isDone(), start)
}

// eachNeighbour calls try with a node of each community beside that of member, until isDone. A try that fails is undone.
func (b *balancer) eachNeighbour(member int32, isDone func() bool, try func(outsider int32) bool) {
	if isDone() {
		return
	}
	members := b.connectedTo(member)
	offers := b.offersAround(members, anyDonor, nil)
	// seenIn can mark communities too, as their labels are below the number of nodes.
	b.listings++
	firsts := offers[:0]
	for _, o := range offers {
		if b.seenIn[o.from] != b.listings {
			b.seenIn[o.from], firsts = b.listings, append(firsts, o)
		}
	}
	for _, o := range firsts {
		if b.budget > 0 && !isDone() && b.labels[o.node] == o.from {
			start := len(b.moves)
			b.keepIf(try(o.node), start)
		}
	}
	work.Free(b.job, members)
	work.Free(b.job, offers)
}

// pull takes neighbouring nodes, layer by layer and the best first. It returns a node that the last donor still has, or -1.
func (b *balancer) pull(t transfer) (remaining int32) {
	layer, offers := b.connectedTo(t.receiver), []offer(nil)
	for remaining = -1; len(layer) > 0 && !t.isDone(); {
		offers = b.offersAround(layer, t.donor, offers[:0])
		start := len(b.moves)
		for _, o := range offers {
			if !t.isDone() && b.labels[o.node] == o.from {
				if stays := b.take(o.node, t); stays >= 0 {
					remaining = stays
				}
			}
		}
		layer = layer[:0]
		for _, move := range b.moves[start:] {
			layer = work.Append(b.job, layer, move.node)
		}
	}
	work.Free(b.job, layer)
	work.Free(b.job, offers)
	return remaining
}

// take moves v, with whatever hangs on v alone. It returns a node that stays behind, or -1 if it moved nothing.
func (b *balancer) take(v int32, t transfer) (stays int32) {
	own, c, moved := b.labels[v], b.labels[t.receiver], b.whole.loads[v]
	fits := func(piece float64) bool {
		moved.size += piece
		return b.sums(c).size+moved.size <= t.ceiling && b.sums(own).size-moved.size >= t.floor
	}
	if !fits(0) || b.whole.degree(v) > b.budget {
		return -1
	}
	isAccepted := b.walker.walkAround(v, b.budget, fits)
	b.budget -= b.walker.steps
	stays = -1
	for _, u := range b.walker.found {
		if b.walker.isCutOff(u) {
			moved.anchors += b.whole.loads[u].anchors
		} else {
			stays = u
		}
	}
	if !isAccepted || stays < 0 || b.sums(c).anchors+moved.anchors > 1 {
		return -1
	}
	b.move(v, c)
	for _, u := range b.walker.found {
		if b.walker.isCutOff(u) {
			b.move(u, c)
		}
	}
	return stays
}

// connectedTo lists the nodes that v reaches within its community.
func (b *balancer) connectedTo(v int32) []int32 {
	b.listings++
	b.seenIn[v] = b.listings
	nodes := work.Append(b.job, nil, v)
	for i := 0; i < len(nodes); i++ {
		for _, u := range b.read(nodes[i]) {
			if b.labels[u] == b.labels[v] && b.seenIn[u] != b.listings {
				b.seenIn[u], nodes = b.listings, work.Append(b.job, nodes, u)
			}
		}
	}
	return nodes
}

// offersAround appends the outside neighbours of some members of one community, by falling gain of joining it.
func (b *balancer) offersAround(members []int32, donor int32, offers []offer) []offer {
	c, m := b.labels[members[0]], b.mover
	b.listings++
	for _, member := range members {
		for _, v := range b.read(member) {
			from := b.labels[v]
			mayGive := from == donor || donor == anyDonor && from != c && !b.isInChain[from]
			if !mayGive || b.seenIn[v] == b.listings || m.degree(v) > b.budget {
				continue
			}
			b.seenIn[v] = b.listings
			b.read(v)
			toward, _ := m.sides(b.labels, v, c)
			inside, _ := m.sides(b.labels, v, from)
			price := m.price(m.masses[v])
			joined := gain(toward-m.furtherCharge(m.furtherOf(v), m.volumes.furtherOf(c)), price, m.volumes.masses[c])
			offers = work.Append(b.job, offers, offer{v, from, joined - m.gainOfStaying(v, inside, price)})
		}
	}
	slices.SortFunc(offers, func(x, y offer) int { return cmp.Or(cmp.Compare(y.gain, x.gain), cmp.Compare(x.node, y.node)) })
	return offers
}

// read returns v's neighbours, and charges them to the budget.
func (b *balancer) read(v int32) []int32 {
	b.job.Check()
	b.budget -= 1 + b.whole.degree(v)
	return b.whole.adjacent(v)
}

func (b *balancer) move(v, to int32) {
	b.moves = work.Append(b.job, b.moves, pastMove{v, b.labels[v]})
	b.relabel(v, to)
}

// keepIf undoes the moves from start on, unless they succeeded.
func (b *balancer) keepIf(hasSucceeded bool, start int) bool {
	if !hasSucceeded {
		for _, move := range slices.Backward(b.moves[start:]) {
			b.relabel(move.node, move.from)
		}
		b.moves = b.moves[:start]
	}
	return hasSucceeded
}

func (b *balancer) relabel(v, to int32) {
	b.mover.volumes.add(b.labels[v], &b.whole.amounts, v, -1)
	b.mover.volumes.add(to, &b.whole.amounts, v, 1)
	b.labels[v] = to
}

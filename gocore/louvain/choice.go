package louvain

import (
	"math"

	"cliquecd/gocore/internal/tally"
)

// gainOfStaying includes the margin by which a move must win.
func (m *mover) gainOfStaying(v int32, inside, price float64) float64 {
	own := m.community[v]
	if m.width > 0 {
		masses := m.furtherOf(v)
		inside -= m.furtherCharge(masses, m.volumes.furtherOf(own)) - m.furtherCharge(masses, masses)
	}
	return gain(inside, price, m.volumes.masses[own]-m.masses[v]) + float64(m.margin*m.strengths[v])
}

// choose returns v's best community, by how much it beats the next best, and by how much v's own.
func (m *mover) choose(t *tally.Tally, v int32) (target int32, slack, improvement float64) {
	if m.kind == MapEquation {
		return m.chooseModule(t, v)
	}
	var found leader
	own, stay := m.community[v], 0.0
	if m.isSigned {
		found, stay = m.chooseSigned(t, v)
	} else {
		price := m.price(m.masses[v])
		m.addOnlyRow(t, v, m.community)
		stay = m.gainOfStaying(v, t.Take(own), price)
		// With its sum taken, v's own community cannot win here.
		switch {
		case !m.isPlain():
			found = m.bestAdmitted(t, &m.amounts, v, own, &m.volumes, 0)
		case m.resolution > 0:
			found = bestLabel(t, price, m.volumes.masses)
		default:
			found = m.heaviestLabel(t, v)
		}
	}
	return decide(found, own, stay)
}

// decide returns what choose does.
func decide(found leader, own int32, stay float64) (target int32, slack, improvement float64) {
	if found.gain <= stay {
		return own, stay - found.gain, 0
	}
	return found.label, found.gain - max(found.runnerUp, stay), found.gain - stay
}

// leader is the label with the highest gain above zero, or alone.
type leader struct {
	label          int32
	gain, runnerUp float64
}

// bestLabel drains t, which holds a node's weight to each label. The first wins a tie.
func bestLabel(t *tally.Tally, price float64, masses []float64) leader {
	// Gains above zero are in the order of their bits, which can be compared without a branch.
	label, best, second := int32(alone), int64(0), int64(0)
	for _, c := range t.Drain() {
		bits := int64(math.Float64bits(gain(t.Take(c), price, masses[c])))
		label ^= (label ^ c) & int32((best-max(bits, 0))>>63)
		best, second = max(best, bits), max(second, min(best, bits))
	}
	return leader{label, math.Float64frombits(uint64(best)), math.Float64frombits(uint64(second))}
}

// bestAdmitted is bestLabel for any amounts, among the labels other than own that may take v and gain more than floor.
func (o *objective) bestAdmitted(t *tally.Tally, nodes *amounts, v, own int32, volumes *amounts, floor float64) leader {
	found, price, further := leader{alone, floor, floor}, o.price(nodes.masses[v]), nodes.furtherOf(v)
	mayBeRefunded := o.mayBeRefunded(nodes, v)
	for _, c := range t.Drain() {
		weight := t.Take(c)
		// Without refunds no gain is above its weight, and most weights are too light to be worth a look at their community.
		if weight <= found.runnerUp && !mayBeRefunded || c == own {
			continue
		}
		if len(further) > 0 {
			weight -= o.furtherCharge(further, volumes.furtherOf(c))
		}
		value := gain(weight, price, volumes.masses[c])
		// A forced merge accepts a gain of -Inf.
		isBeaten := value <= found.runnerUp && !math.IsInf(found.gain, -1)
		if isBeaten || nodes.loads != nil && !o.admits(&nodes.loads[v], &volumes.loads[c]) {
			continue
		}
		if value > found.gain || found.label == alone {
			found = leader{c, value, found.gain}
		} else {
			found.runnerUp = value
		}
	}
	return found
}

// heaviestLabel is bestLabel without a charge.
func (m *mover) heaviestLabel(t *tally.Tally, v int32) leader {
	found := leader{label: alone}
	for _, c := range t.Drain() {
		if weight := t.Take(c); weight > found.gain || weight == found.gain && weight > 0 && m.winsTie(v, c, found.label) {
			found = leader{c, weight, found.gain}
		} else if weight > found.runnerUp {
			found.runnerUp = weight
		}
	}
	return found
}

// winsTie breaks ties at random. Without volumes to tell labels apart, the lowest would flood the graph.
func (m *mover) winsTie(v, challenger, holder int32) bool {
	ties := m.ties.At(uint64(v))
	return ties.At(uint64(challenger)) > ties.At(uint64(holder))
}

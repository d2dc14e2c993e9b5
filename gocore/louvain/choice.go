package louvain

import (
	"math"

	"cliquecd/gocore/internal/tally"
)

// cost is what v loses for each unit of volume in its community.
func (m *mover) cost(v int32) float64 { return m.strengths[v] / m.total * m.resolution }

// gainOfStaying includes the margin by which a move must win.
// Here and below, conversions to float64 forbid fused multiply-adds, whose rounding differs between processors.
func (m *mover) gainOfStaying(v int32, inside float64) float64 {
	others := m.volumes[m.community[v]] - m.strengths[v]
	return inside - float64(m.cost(v)*others) + float64(m.margin*m.strengths[v])
}

// choose returns v's best community, and by how much it beats the next best.
func (m *mover) choose(t *tally.Tally, v int32) (target int32, slack float64) {
	neighbors, weights := m.row(v)
	own := m.community[v]
	t.AddOnlyRow(neighbors, weights, m.community, own)
	stay := m.gainOfStaying(v, t.Take(own))
	var found leader
	// With its sum taken, v's own community cannot win here.
	if m.resolution > 0 {
		found = bestLabel(t, m.cost(v), m.volumes)
	} else {
		found = m.heaviestLabel(t, v)
	}
	if found.gain <= stay {
		return own, stay - found.gain
	}
	return found.label, found.gain - max(found.runnerUp, stay)
}

// leader is the label with the highest gain above zero, or alone.
type leader struct {
	label          int32
	gain, runnerUp float64
}

// bestLabel drains t. A label gains its sum, less cost for each unit of its volume, and the first wins a tie.
func bestLabel(t *tally.Tally, cost float64, volumes []float64) leader {
	// Gains above zero are in the order of their bits, which can be compared without a branch.
	label, best, second := int32(alone), int64(0), int64(0)
	for _, c := range t.Drain() {
		gain := int64(math.Float64bits(t.Take(c) - float64(cost*volumes[c])))
		label ^= (label ^ c) & int32((best-max(gain, 0))>>63)
		best, second = max(best, gain), max(second, min(best, gain))
	}
	return leader{label, math.Float64frombits(uint64(best)), math.Float64frombits(uint64(second))}
}

// heaviestLabel is bestLabel without a cost.
func (m *mover) heaviestLabel(t *tally.Tally, v int32) leader {
	found := leader{label: alone}
	for _, c := range t.Drain() {
		if gain := t.Take(c); gain > found.gain || gain == found.gain && gain > 0 && m.winsTie(v, c, found.label) {
			found = leader{c, gain, found.gain}
		} else if gain > found.runnerUp {
			found.runnerUp = gain
		}
	}
	return found
}

// winsTie breaks ties at random. Without volumes to tell labels apart, the lowest would flood the graph.
func (m *mover) winsTie(v, challenger, holder int32) bool {
	ties := m.ties.At(uint64(v))
	return ties.At(uint64(challenger)) > ties.At(uint64(holder))
}

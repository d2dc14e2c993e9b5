package louvain

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/signed"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// signedNetwork has the absolute weights as its strengths, and no masses yet. It also returns each sign's strengths by
// row of the Problem's graph, and the doublings of signed.Linked.
func (p Problem) signedNetwork(job *work.Job) (w *network, bySign [2][]float64, doublings int) {
	g, doublings := signed.Linked(job, p.Graph)
	bySign[0], bySign[1] = signed.Strengths(job, g)
	if p.Directed {
		g, _ = directed.Symmetrize(job, g)
		// Opposite arcs may have cancelled.
		g = work.Must(graph.KeepEdges(job, g, func(weight float64) bool { return weight != 0 }))
	}
	w = viewOf(g)
	if w.weights == nil { // only self-loops have weights
		w.weights = work.Filled(job, w.arcs, 1.0)
	}
	w.isSigned, w.hasOwnMasses, w.strengths = true, true, work.Make[float64](job, w.size())
	for row := range bySign[0] {
		w.strengths[row%w.size()] += bySign[0][row] + bySign[1][row]
	}
	w.total = sum(w.strengths)
	return w, bySign, doublings
}

// signedModularityModel follows Gómez, Jensen and Arenas (2009). Each sign has its own null model, so a pair is charged
// for the positive weight that chance would give it, and is refunded for the negative weight.
func (p Problem) signedModularityModel(job *work.Job) (*network, objective) {
	w, bySign, _ := p.signedNetwork(job)
	aim := w.chargeBy(job, []nullModel{{bySign[0], 1}, {bySign[1], -1}})
	aim.hasRefunds = true
	return w, aim.at(p.Resolution)
}

// negativeMass is for signed modularity. With direction, each sign's skew follows its strength.
func (a *amounts) negativeMass(item int32) float64 { return a.further[int(item)*a.width+a.width/2] }

// mayBeRefunded reports whether any of a node's charges can be negative.
func (o *objective) mayBeRefunded(nodes *amounts, v int32) bool {
	return o.hasRefunds && nodes.negativeMass(v) > 0
}

// allies are the communities that a node may gain by joining although it has no edge to them, because both have enemies.
//
// A pair's charge is negative only if one of the two has more negative mass than positive. So the list holds the
// communities with the largest excess of negative mass, and for the nodes that have one, those with the most negative mass.
type allies struct {
	byExcess, byNegativeMass shortlist
}

// shortlist keeps the labels with the highest scores above zero, highest first.
type shortlist struct {
	labels [8]int32
	scores [8]float64
	count  int
}

func (s *shortlist) offer(label int32, score float64) {
	at := len(s.labels) - 1
	if score <= s.scores[at] {
		return
	}
	for ; at > 0 && score > s.scores[at-1]; at-- {
		s.labels[at], s.scores[at] = s.labels[at-1], s.scores[at-1]
	}
	s.labels[at], s.scores[at], s.count = label, score, min(s.count+1, len(s.labels))
}

// findAllies returns none under an objective without refunds.
func (o *objective) findAllies(job *work.Job, volumes *amounts) (found allies) {
	if !o.hasRefunds {
		return found
	}
	for c, positive := range volumes.masses {
		job.Tick(c)
		negative := volumes.negativeMass(int32(c))
		found.byExcess.offer(int32(c), negative-positive)
		found.byNegativeMass.offer(int32(c), negative)
	}
	return found
}

// addTo makes them candidates, whatever weight a node has to them. Unless host is nil, it says what each has joined since.
func (a *allies) addTo(t *tally.Tally, host []int32) {
	for _, list := range [2]*shortlist{&a.byExcess, &a.byNegativeMass} {
		for _, c := range list.labels[:list.count] {
			if host != nil {
				c = host[c]
			}
			t.AddSigned(c, 0)
		}
	}
}

// chooseSigned is choose where weights may be negative.
func (m *mover) chooseSigned(t *tally.Tally, v int32) (found leader, stay float64) {
	own := m.community[v]
	m.addRow(t, v, m.community)
	if m.mayBeRefunded(&m.amounts, v) {
		m.allies.addTo(t, nil)
	}
	stay = m.gainOfStaying(v, t.Take(own), m.price(m.masses[v]))
	return m.bestAdmitted(t, &m.amounts, v, own, &m.volumes, 0), stay
}

// requeueSigned is requeue where weights may be negative. Such an edge swaps the roles of the two communities.
func (m *mover) requeueSigned(v, own, target int32) {
	neighbors, start := m.row(v)
	community, slack, next, count := m.community, m.slack, m.next[:cap(m.next)], len(m.next)
	for i, u := range neighbors {
		weight, side := m.weights[start+i], isSame(community[u], own)-isSame(community[u], target)
		before := slack[u]
		after := before - (math.Abs(weight) + float64(weight*float64(side)))
		slack[u], next[count] = after, u
		count += hasTurnedNegative(before, after)
	}
	m.next = next[:count]
}

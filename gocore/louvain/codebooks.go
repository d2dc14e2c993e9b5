package louvain

import (
	"math"

	"cliquecd/gocore/internal/flow"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// codebooks holds what the map equation needs to know of each community, which it calls a module. With f(x) = x·log x,
// the code length is, up to a constant and a factor,
//
//	f(Σ entry) + Σ (f(exit + visits) - f(exit) - f(entry))
//
// as in score.Codelength. The first term is for the index of the modules, and each other is for one module's own codebook.
type codebooks struct {
	*network
	// resolution multiplies the rates of visits, which is the same as dividing all others.
	resolution float64
	// borders holds the weight of each node's row.
	borders []float64
	modules []module
	// index is the rate at which the walk changes module.
	index rate
}

// rate is a rate of steps, with its logarithm.
type rate struct{ value, log float64 }

func rateOf(value float64) rate {
	value = notNegative(value)
	return rate{value, flow.Log(value)}
}

// notNegative is max(x, 0) in fewer instructions.
func notNegative(x float64) float64 {
	bits := int64(math.Float64bits(x))
	return math.Float64frombits(uint64(bits &^ (bits >> 63)))
}

// growth is f(r + change) - f(r), with an error that is small beside the change, however large r is.
func (r *rate) growth(change float64) float64 {
	if r.dwarfs(change) {
		return r.smallGrowth(change)
	}
	return r.largeGrowth(change)
}

func (r *rate) dwarfs(change float64) bool { return math.Abs(change) < r.value*0x1p-12 }

func (r *rate) smallGrowth(change float64) float64 {
	x := change / r.value
	return float64(change * (r.log + 1 + float64(x*(0.5-float64(x*(1.0/6))))))
}

func (r *rate) largeGrowth(change float64) float64 {
	return flow.XLogX(r.value+change) - float64(r.value*r.log)
}

// module has the rates at which the walk leaves it, enters it, and uses its codebook for a visit or an exit.
type module struct{ exit, entry, use rate }

// rates are those of a module without their logarithms, or a change to them.
type rates struct{ exit, entry, use float64 }

// ratesOf returns those of a node that is a module of its own.
func (b *codebooks) ratesOf(v int32) rates {
	skew := 0.0
	if b.width > 0 {
		skew = b.further[v]
	}
	exit := b.borders[v] + skew
	return rates{exit, b.borders[v] - skew, exit + float64(b.resolution*b.masses[v])}
}

// joining is what a node adds to a module to which it has some weight. Those edges leave neither of the two any more.
func (r rates) joining(weight float64) rates {
	return rates{r.exit - 2*weight, r.entry - 2*weight, r.use - 2*weight}
}

func (r rates) negated() rates { return rates{-r.exit, -r.entry, -r.use} }

// growth is what a change of its rates adds to a module's term.
func (b *codebooks) growth(m *module, change rates) float64 {
	if b.width == 0 {
		if !m.use.dwarfs(change.use) {
			return m.use.largeGrowth(change.use) - 2*m.exit.largeGrowth(change.exit)
		}
		return m.use.smallGrowth(change.use) - 2*m.exit.growth(change.exit)
	}
	return m.use.growth(change.use) - m.exit.growth(change.exit) - m.entry.growth(change.entry)
}

func (b *codebooks) change(m *module, by rates) {
	m.exit, m.use = rateOf(m.exit.value+by.exit), rateOf(m.use.value+by.use)
	if b.width > 0 {
		m.entry = rateOf(m.entry.value + by.entry)
	}
}

func (b *codebooks) makeRoom(job *work.Job, w *network, resolution float64) {
	b.network, b.resolution, b.index = w, resolution, rate{}
	b.borders, b.modules = work.Uncleared(job, b.borders, w.size()), work.Resize(job, b.modules, w.size())
}

// open keeps the books of a partition. inside is a buffer.
func (b *codebooks) open(job *work.Job, w *network, resolution float64, labels []int32, inside []float64) {
	n := w.size()
	b.makeRoom(job, w, resolution)
	job.For(n, w.grain(n), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			within, outside := w.sides(labels, v, labels[v])
			inside[v], b.borders[v], b.modules[v] = within, within+outside, module{}
		}
	})
	for v, label := range labels {
		// Each end of an edge inside a module takes away its own half.
		m, own := &b.modules[label], b.ratesOf(int32(v)).joining(inside[v]/2)
		m.exit.value += own.exit
		m.entry.value += own.entry
		m.use.value += own.use
		b.index.value += b.borders[v] - inside[v]
	}
	b.index = rateOf(b.index.value)
	job.For(n, nodesPerTask, func(_, lo, hi int) {
		for c := lo; c < hi; c++ {
			if m := &b.modules[c]; m.use.value != 0 || m.entry.value != 0 {
				b.change(m, rates{})
			}
		}
	})
}

// openApart is open for nodes that are modules of their own.
func (b *codebooks) openApart(job *work.Job, w *network, resolution float64) {
	b.makeRoom(job, w, resolution)
	job.For(w.size(), w.grain(w.size()), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			b.borders[v], b.modules[v] = w.rowWeight(v), module{}
			b.change(&b.modules[v], b.ratesOf(v))
		}
	})
	b.index = rateOf(sum(b.borders))
}

// length is the code length, and a bound on its rounding error.
func (b *codebooks) length() (length, noise float64) {
	const relativeError = 1e-13
	length = flow.XLogX(b.index.value)
	noise = math.Abs(length) + b.total
	for i := range b.modules {
		m := &b.modules[i]
		entry := m.exit
		if b.width > 0 {
			entry = m.entry
		}
		use := float64(m.use.value * m.use.log)
		length += use - float64(m.exit.value*m.exit.log) - float64(entry.value*entry.log)
		noise += math.Abs(use)
	}
	return length, relativeError * noise
}

// seeker is a node that looks for a module.
type seeker struct {
	rates
	// inside is its weight to its present module.
	inside float64
	// costAlone is what it would add to the code as a module of its own, with the change of the index.
	costAlone float64
	// worth is what a unit of its weight to a module can save at most, at a resolution of 1 or more.
	worth float64
}

func (b *codebooks) seekerOf(v int32, inside float64) seeker {
	own := b.ratesOf(v)
	exit, use := rateOf(own.exit), rateOf(own.use)
	entry, logBoth := exit, exit.log+math.Ln2
	if b.width > 0 {
		entry, logBoth = rateOf(own.entry), flow.Log(2*b.borders[v])
	}
	cost := float64(use.value*use.log) - float64(exit.value*exit.log) - float64(entry.value*entry.log)
	// A join saves most when the module is just a node that hangs on this one. With Q the index once this node is alone,
	// that is under 2·weight·(1 + log(Q/exit + Q/entry)), by the convexity of f.
	logIndex := b.index.log + 2*inside/b.index.value
	if 2*inside > b.index.value || b.index.value == 0 {
		logIndex = flow.Log(b.index.value + 2*inside)
	}
	return seeker{own, inside, cost + b.index.growth(2*inside), 2 * (1 + logIndex + logBoth - exit.log - entry.log)}
}

// gainOfStaying is how much shorter the code is with a node in its present module than alone.
func (b *codebooks) gainOfStaying(s *seeker, own int32) float64 {
	return s.costAlone + b.growth(&b.modules[own], s.joining(s.inside).negated())
}

// bestModule drains t, which holds a node's weight to each module. It returns the one other than own that shortens the
// code most, if that is by more than floor and than toBeat, and the weight to it. Other gains may be overstated.
func (b *codebooks) bestModule(t *tally.Tally, s *seeker, own int32, floor, toBeat float64) (found leader, toFound float64) {
	found = leader{alone, floor, floor}
	canPrune, pruned := b.resolution >= 1, floor
	for _, c := range t.Drain() {
		weight := t.Take(c)
		if c == own {
			continue
		}
		if most := float64(weight * s.worth); canPrune && most <= toBeat {
			if most > pruned {
				pruned = most
			}
			continue
		}
		value := s.costAlone - b.growth(&b.modules[c], s.joining(weight)) - b.index.growth(2*(s.inside-weight))
		if value > found.gain {
			found, toFound = leader{c, value, found.gain}, weight
			toBeat = max(toBeat, value)
		} else if value > found.runnerUp {
			found.runnerUp = value
		}
	}
	if pruned > found.gain {
		return leader{alone, pruned, pruned}, 0
	}
	found.runnerUp = max(found.runnerUp, pruned)
	return found, toFound
}

// warm starts the cache misses of visiting some nodes.
func (b *codebooks) warm(nodes, labels []int32) {
	b.network.warm(nodes, labels, nil)
	prefetch.Each(b.borders, nodes)
	prefetch.Each(b.strengths, nodes)
	prefetch.Through(b.modules, labels, nodes)
	if b.isLarge() {
		const longest = 16
		for _, v := range nodes {
			prefetch.Through(b.modules, labels, prefetch.Window(b.adjacent(v), 0, longest))
		}
	}
}

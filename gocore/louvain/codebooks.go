package louvain

import (
	"math"

	"cliquecd/gocore/internal/flow"
	"cliquecd/gocore/internal/prefetch"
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
	switch isSmall := m.use.dwarfs(change.use); {
	case isSmall && b.width == 0:
		return m.use.smallGrowth(change.use) - 2*m.exit.growth(change.exit)
	case isSmall:
		return m.use.smallGrowth(change.use) - m.exit.growth(change.exit) - m.entry.growth(change.entry)
	case b.width == 0:
		return m.use.largeGrowth(change.use) - 2*m.exit.largeGrowth(change.exit)
	}
	before := float64(m.use.value*m.use.log) - float64(m.exit.value*m.exit.log) - float64(m.entry.value*m.entry.log)
	use, exit, entry := m.use.value+change.use, m.exit.value+change.exit, m.entry.value+change.entry
	return flow.Term(notNegative(use), notNegative(exit), notNegative(entry)) - before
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

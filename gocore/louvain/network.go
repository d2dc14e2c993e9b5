package louvain

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// network is a graph as the engine sees it. Unlike a graph.Graph's, its rows are unsorted and lie in any
// order, so that workers can write them at once. Self-loops count only in the strengths.
type network struct {
	starts, ends []int64
	neighbors    []int32
	edgeWeights
	// isSigned says that weights may be negative. The strengths then add their absolute values.
	isSigned bool
	amounts
	// strengths are the sums of weights, which bound rounding errors. Unless hasOwnMasses, they are the masses too.
	strengths    []float64
	hasOwnMasses bool
	// arcs is the length of all rows, and total the sum of strengths.
	arcs  int
	total float64
}

// edgeWeights runs beside a list of neighbours. At most one slice is set, and with neither every edge weighs 1.
type edgeWeights struct {
	weights []float64
	// counts are the weights of a network that was contracted from one without weights.
	counts []uint32
}

func (e *edgeWeights) weight(i int) float64 {
	switch {
	case e.counts != nil:
		return float64(e.counts[i])
	case e.weights != nil:
		return e.weights[i]
	}
	return 1
}

// newNetwork views g, without its edges of weight zero.
func newNetwork(job *work.Job, g *graph.Graph) *network {
	g = work.Must(graph.Linked(job, g))
	w := viewOf(g)
	if w.strengths, w.total = g.Strengths(job); w.total == 0 {
		w.total = 1 // it only divides zeros
	}
	w.masses = w.strengths
	return w
}

// viewOf has the rows of g, and nothing else yet.
func viewOf(g *graph.Graph) *network {
	w := &network{starts: g.Offsets[:g.NodeCount()], ends: g.Offsets[1:], neighbors: g.Neighbors}
	w.weights, w.arcs = g.Weights, len(g.Neighbors)
	return w
}

func (w *network) size() int { return len(w.starts) }

// bulk measures the work of reading every row, and is never 0.
func (w *network) bulk() int { return w.arcs + w.size() + 1 }

// tinyBulk is that of a network on which a cycle takes about a millisecond.
const tinyBulk = 1 << 16

// largeSize is the number of nodes at which their tables outgrow the cache.
const largeSize = 96 << 10

func (w *network) isLarge() bool { return w.size() >= largeSize }

func (w *network) degree(v int32) int { return int(w.ends[v] - w.starts[v]) }

func (w *network) adjacent(v int32) []int32 { return w.neighbors[w.starts[v]:w.ends[v]] }

// row returns v's neighbours, and the position of the first for weight.
func (w *network) row(v int32) (neighbors []int32, start int) { return w.adjacent(v), int(w.starts[v]) }

// rowWeight is the weight of v's edges, without a self-loop.
func (w *network) rowWeight(v int32) (total float64) {
	if w.counts == nil && w.weights == nil {
		return float64(w.degree(v))
	}
	for i := w.starts[v]; i < w.ends[v]; i++ {
		total += w.weight(int(i))
	}
	return total
}

// rowOf cuts one of the slices of edgeWeights, which may be nil, down to v's row.
func rowOf[W tally.Weight](w *network, weights []W, v int32) []W {
	if weights == nil {
		return nil
	}
	return weights[w.starts[v]:w.ends[v]]
}

// addRow adds the weight of each of v's edges to the label at its other end.
func (w *network) addRow(t *tally.Tally, v int32, labels []int32) {
	switch {
	case w.counts != nil:
		tally.AddRow(t, w.adjacent(v), rowOf(w, w.counts, v), labels)
	case w.isSigned:
		t.AddSignedRow(w.adjacent(v), rowOf(w, w.weights, v), labels)
	default:
		tally.AddRow(t, w.adjacent(v), rowOf(w, w.weights, v), labels)
	}
}

// addOnlyRow is addRow under the conditions of tally.AddOnlyRow, for a network that is not signed.
func (w *network) addOnlyRow(t *tally.Tally, v int32, labels []int32) {
	if w.counts != nil {
		tally.AddOnlyRow(t, w.adjacent(v), rowOf(w, w.counts, v), labels, labels[v])
	} else {
		tally.AddOnlyRow(t, w.adjacent(v), rowOf(w, w.weights, v), labels, labels[v])
	}
}

// isSame is 1 if two numbers that are not negative are equal, and else 0. The loops over rows use it
// where a branch would be unpredictable.
func isSame(a, b int32) int32 { return int32(uint32((a^b)-1) >> 31) }

// sides returns the weights of v's edges to the nodes that have a label, and to the others.
func (w *network) sides(labels []int32, v, label int32) (inside, outside float64) {
	if w.counts != nil {
		return tally.Sides(w.adjacent(v), rowOf(w, w.counts, v), labels, label)
	}
	return tally.Sides(w.adjacent(v), rowOf(w, w.weights, v), labels, label)
}

// grain is the size of a task, for count items that together read every row. Tasks are small because hubs often lie
// together, but a small network is not worth waking a worker for.
func (w *network) grain(count int) int {
	const arcsPerTask, leastBulk = 1 << 11, 1 << 14
	if w.bulk() < leastBulk {
		return count + 1
	}
	return 1 + int(float64(count)*arcsPerTask/float64(w.bulk()))
}

// nodesPerTask is the grain of a loop that reads no rows.
const nodesPerTask = 1 << 13

// warmNodes is how many nodes a loop in random order should warm at a time.
const warmNodes = 32

// warm starts the cache misses of tallying some rows by their neighbours' labels, a level of indirection at a
// time. Unless it is nil, byLabel is read for each label too.
func (w *network) warm(nodes, labels []int32, byLabel []float64) {
	const nodesInCache, longest = 1 << 17, 64
	prefetch.Each(w.ends, nodes)
	prefetch.Each(w.masses, nodes)
	prefetch.Rows(w.neighbors, w.starts, nodes)
	prefetch.Rows(w.weights, w.starts, nodes)
	prefetch.Rows(w.counts, w.starts, nodes)
	if w.size() < nodesInCache {
		return
	}
	var buffer [warmNodes * longest / 4]int32
	neighbors := buffer[:0]
	for _, v := range nodes {
		row := w.adjacent(v)
		neighbors = append(neighbors, row[:min(len(row), longest, cap(neighbors)-len(neighbors))]...)
	}
	for i, u := range neighbors {
		neighbors[i] = labels[u]
	}
	prefetch.Each(byLabel, neighbors)
}

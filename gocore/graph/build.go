package graph

import (
	"cmp"
	"slices"

	"cliquecd/gocore/work"
)

// Edges is a list of edges in any order, with repeats and self-loops allowed.
type Edges struct {
	Nodes            int
	Sources, Targets []int32
	// Weights runs beside Sources, or is nil.
	Weights []float64
	// MirrorsCountOnce reads a list in which every row has a reversed row of the same weight
	// as listing each edge twice. A self-loop may be listed once or twice in it.
	MirrorsCountOnce bool
}

// Built is the result of FromEdges.
type Built struct {
	Graph *Graph
	// Unmirrored is the first pair of nodes with a row that no reversed row matches, or nil.
	Unmirrored []int32
}

// FromEdges builds a Graph. Rows that join the same two nodes become one edge, and their weights
// add. The result does not depend on the order of the rows, not even in rounding.
func FromEdges(job *work.Job, edges Edges) (built Built, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if edges.Nodes < 0 || len(edges.Sources) != len(edges.Targets) || edges.Weights != nil && len(edges.Weights) != len(edges.Sources) {
		return built, work.InputErrorf("an edge list needs a node count, and as many sources as targets and weights")
	}
	if edges.Nodes > MaxNodes {
		return built, work.LimitErrorf("a graph can have at most %d nodes, not %d", MaxNodes, edges.Nodes)
	}
	job.Stage("building the graph", 2*edges.Nodes)
	sorted := sortByEnds(scratch, edges)
	repeats := repeatFolder{job: scratch, rows: sorted}
	built.Unmirrored = repeats.firstUnmirrored()
	loops, loopWeights := repeats.fold(job, edges.MirrorsCountOnce && built.Unmirrored == nil)
	built.Graph = symmetric(job, sorted)
	built.Graph.Loops, built.Graph.LoopWeights = loops, loopWeights
	return built, nil
}

// sortByEnds files each row under its higher end, sorted by its lower end. A column holds the
// lower end, shifted left over a bit that says which way the row pointed.
func sortByEnds(job *work.Job, edges Edges) rows {
	n, weighted := edges.Nodes, edges.Weights != nil
	byLow, byHigh := newRows(job, n), newRows(job, n)
	for i, source := range edges.Sources {
		job.Check()
		low, high := min(source, edges.Targets[i]), max(source, edges.Targets[i])
		if low < 0 || int(high) >= n {
			work.Abort(work.InputErrorf("row %d joins %d and %d, but nodes lie in [0, %d)", i, low, high, n))
		}
		byLow.count(uint32(low))
		byHigh.count(uint32(high))
	}
	byLow.allocate(job, weighted)
	for i, source := range edges.Sources {
		job.Check()
		target := edges.Targets[i]
		reversed := uint32(target-source) >> 31
		byLow.put(uint32(min(source, target)), uint32(max(source, target))<<1|reversed, edges.Weights, int64(i))
	}
	byHigh.allocate(job, weighted)
	for low := range n {
		job.Tick(low)
		for i := byLow.offsets[low]; i < byLow.offsets[low+1]; i++ {
			column := byLow.columns[i]
			byHigh.put(column>>1, uint32(low)<<1|column&1, byLow.weights, i)
		}
	}
	byLow.free(job)
	return byHigh
}

// repeatFolder works on the runs of rows that join the same two nodes, in the output of sortByEnds.
type repeatFolder struct {
	rows
	job    *work.Job
	buffer []arc
}

type arc struct {
	weight   float64
	reversed uint32
}

// run returns the run that starts at position i, by rising weight. It ends by limit.
func (f *repeatFolder) run(i, limit int64) []arc {
	arcs := f.buffer[:0]
	for low := f.columns[i] >> 1; i < limit && f.columns[i]>>1 == low; i++ {
		a := arc{reversed: f.columns[i] & 1}
		if f.weights != nil {
			a.weight = f.weights[i]
		}
		arcs = work.Append(f.job, arcs, a)
	}
	if len(arcs) > 1 && f.weights != nil {
		slices.SortFunc(arcs, func(a, b arc) int { return cmp.Compare(a.weight, b.weight) })
	}
	f.buffer = arcs
	return arcs
}

func (f *repeatFolder) firstUnmirrored() []int32 {
	for high := range uint32(len(f.offsets) - 1) {
		f.job.Check()
		for i, end := f.offsets[high], f.offsets[high+1]; i < end; {
			arcs := f.run(i, end)
			if low := f.columns[i] >> 1; low != high && !isMirrored(arcs) {
				return []int32{int32(low), int32(high)}
			}
			i += int64(len(arcs))
		}
	}
	return nil
}

// isMirrored reports whether each weight occurs as often in one direction as in the other.
func isMirrored(arcs []arc) bool {
	balance := 0
	for i, a := range arcs {
		if balance != 0 && cmp.Compare(a.weight, arcs[i-1].weight) != 0 {
			return false
		}
		balance += 2*int(a.reversed) - 1
	}
	return balance == 0
}

// fold leaves one plain entry for each run, and moves self-loops to slices counted against job.
func (f *repeatFolder) fold(job *work.Job, listedTwice bool) (loops []int32, loopWeights []float64) {
	// Self-loops alone are no evidence that a list is mirrored.
	listedTwice = listedTwice && slices.ContainsFunc(f.columns, func(c uint32) bool { return c&1 == 1 })
	i, kept := int64(0), int64(0)
	for high := range uint32(len(f.offsets) - 1) {
		job.Tick(int(high))
		for end := f.offsets[high+1]; i < end; {
			low, weight := f.columns[i]>>1, 0.0
			if f.weights == nil {
				for i < end && f.columns[i]>>1 == low {
					i++
				}
			} else {
				arcs := f.run(i, end)
				weight = sumWeights(arcs, listedTwice)
				i += int64(len(arcs))
			}
			if low == high {
				loops = work.Append(job, loops, int32(high))
				if f.weights != nil {
					loopWeights = work.Append(job, loopWeights, weight)
				}
				continue
			}
			f.columns[kept] = low
			if f.weights != nil {
				f.weights[kept] = weight
			}
			kept++
		}
		f.offsets[high+1] = kept
	}
	return loops, loopWeights
}

func sumWeights(arcs []arc, listedTwice bool) float64 {
	sum := 0.0
	for i := 0; i < len(arcs); i++ {
		sum += arcs[i].weight
		if listedTwice && i+1 < len(arcs) && arcs[i+1].weight == arcs[i].weight {
			i++
		}
	}
	return sum
}

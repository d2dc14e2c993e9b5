package graph

import "cliquecd/gocore/work"

// rows lists each node's lower neighbours, which are distinct but in any order.
type rows struct {
	offsets []int64
	columns []uint32
	weights []float64
}

// countsToStarts replaces each count by the sum of those before it, and returns the sum of all.
func countsToStarts(counts []int64) int {
	total := int64(0)
	for i, count := range counts {
		counts[i] = total
		total += count
	}
	return int(total)
}

// symmetric builds a Graph from each node's lower neighbours, which are distinct but in any order.
func symmetric(job *work.Job, lower rows) *Graph {
	n := len(lower.offsets) - 1
	g := &Graph{Offsets: work.Make[int64](job, n+1)}
	next := g.Offsets[1:]
	for v := range n {
		job.Check()
		row := lower.columns[lower.offsets[v]:lower.offsets[v+1]]
		next[v] = int64(len(row))
		for _, u := range row {
			next[u]++
		}
	}
	entries := countsToStarts(next)
	g.Neighbors = work.Make[int32](job, entries)
	if lower.weights != nil {
		g.Weights = work.Make[float64](job, entries)
	}
	put := func(at int64, neighbor int32, weights []float64, from int64) {
		g.Neighbors[at] = neighbor
		if weights != nil {
			g.Weights[at] = weights[from]
		}
	}
	// Transposing sorts: first into the upper part of each row, and from there into the lower part.
	upperEnd := work.Make[int64](job, n)
	defer work.Free(job, upperEnd)
	for v := range n {
		job.Check()
		upperEnd[v] = next[v] + lower.offsets[v+1] - lower.offsets[v]
		for i := lower.offsets[v]; i < lower.offsets[v+1]; i++ {
			u := lower.columns[i]
			put(upperEnd[u], int32(v), lower.weights, i)
			upperEnd[u]++
		}
	}
	for u := range n {
		job.Check()
		for i := next[u]; i < upperEnd[u]; i++ {
			v := g.Neighbors[i]
			put(next[v], int32(u), g.Weights, i)
			next[v]++
		}
		next[u] = upperEnd[u]
	}
	return g
}

package percolation

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// ScanOptions say which cells a scan has.
type ScanOptions struct {
	// Ks is nil for 3 and every larger k that has a community at some threshold.
	Ks []int `json:"ks"`
	// Thresholds rise. They bound the weights of edges, or with ByIntensity the intensities of cliques.
	Thresholds  []float64 `json:"thresholds"`
	ByIntensity bool      `json:"by_intensity"`
}

// Cell describes the communities for one k and one threshold.
type Cell struct {
	K, Communities, Largest int
	// Covered is the share of the nodes that are in a community.
	Covered float64
	// Ratio is the size of the largest community over that of the second, or NaN without a second.
	Ratio float64
	// Chi is the sum of the squared sizes of all but the largest, over the square of the sum of all sizes.
	Chi float64
	// Entropy is Shannon's, in bits, over the communities and the group of all other nodes.
	// A node in several communities is split equally among them.
	Entropy float64
}

// Scan returns a cell for each distinct k, rising, and within that for each threshold.
func Scan(job *work.Job, g *graph.Graph, options ScanOptions) (cells []Cell, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	thresholds := options.Thresholds
	if !slices.IsSorted(thresholds) || slices.ContainsFunc(thresholds, math.IsNaN) {
		return nil, work.InputErrorf("the thresholds must be numbers that rise")
	}
	work.Must(graph.Normalized(scratch, g)) // only for its check of the weights
	ks := distinctKs(options.Ks)
	if len(thresholds) == 0 || len(ks) == 0 {
		return nil, nil
	}
	// A column holds one threshold's cells, and may end where the rest are empty.
	columns := make([][]Cell, len(thresholds))
	if options.ByIntensity {
		scanIntensities(scratch, g, options, columns)
	} else {
		scanWeights(scratch, g, options, columns)
	}
	for k := 4; options.Ks == nil && k < 3+len(columns[0]); k++ {
		ks = append(ks, k)
	}
	for row, k := range ks {
		for _, column := range columns {
			cell := Cell{K: k, Ratio: math.NaN()}
			if row < len(column) {
				cell = column[row]
			}
			cells = work.Append(job, cells, cell)
		}
	}
	return cells, nil
}

func scanColumn(job *work.Job, g *graph.Graph, ks []int) (column []Cell, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	for level := range (plan{ks: ks}).levels(scratch, scratch, g) {
		column = append(column, describeAndFree(scratch, g.NodeCount(), level))
	}
	return column, nil
}

// scanWeights shares the pruning and the cliques among the levels of a threshold. Many thresholds keep the
// threads busier than one can.
func scanWeights(job *work.Job, g *graph.Graph, options ScanOptions, columns [][]Cell) {
	scan := func(job *work.Job, i int) (err error) {
		scratch := job.Scratch()
		defer scratch.Close(&err)
		columns[i], err = scanColumn(scratch, atLeastWeight(scratch, g, options.Thresholds[i]), options.Ks)
		return err
	}
	if len(columns) < 4*job.Threads() {
		for i := range columns {
			work.Must(i, scan(job, i))
		}
		return
	}
	job.Stage("scanning thresholds", len(columns))
	job.For(len(columns), 1, func(_, i, _ int) {
		job.Subtask(func(sub *work.Job) { work.Must(i, scan(sub, i)) })
		job.Advance(1)
	})
}

// scanIntensities weighs the cliques of each k once, for all thresholds.
func scanIntensities(job *work.Job, g *graph.Graph, options ScanOptions, columns [][]Cell) {
	n, ks, thresholds := g.NodeCount(), distinctKs(options.Ks), options.Thresholds
	if ks[0] == 2 {
		for i := range thresholds {
			job.Subtask(func(sub *work.Job) {
				columns[i] = work.Must(scanColumn(sub, keepIntenseEdges(sub, g, &thresholds[i]), ks[:1]))
			})
		}
		if ks, options.Ks = ks[1:], ks[1:]; len(ks) == 0 {
			return
		}
	}
	w := newWeighted(job, g, work.Must(oriented.Core(job, g, ks[0]-1)))
	for k := 4; options.Ks == nil && k <= w.graph.Width()+1; k++ {
		ks = append(ks, k)
	}
	if w.passesAll(thresholds[0]) {
		column := work.Must(scanColumn(job, g, options.Ks))
		for len(thresholds) > 0 && w.passesAll(thresholds[0]) {
			columns[0] = append(columns[0], column...)
			thresholds, columns = thresholds[1:], columns[1:]
		}
	}
	for _, k := range ks {
		if len(thresholds) == 0 || k > w.graph.Width()+1 {
			return
		}
		alive := 0
		work.Must(k, w.percolate(job, k, thresholds, func(i int, find func(*work.Job) graph.Cover) {
			if cell := describeAndFree(job, n, Level{k, find(job)}); cell.Communities > 0 {
				columns[i], alive = append(columns[i], cell), max(alive, i+1)
			}
		}))
		thresholds = thresholds[:alive]
	}
}

func describeAndFree(job *work.Job, n int, level Level) Cell {
	c := level.Communities
	cell := Cell{K: level.K, Communities: c.Count(), Ratio: math.NaN()}
	if c.Count() == 0 {
		return cell
	}
	memberships, covered := work.Make[int32](job, n), 0
	defer work.Free(job, memberships)
	defer work.Free(job, c.Offsets)
	defer work.Free(job, c.Members)
	for _, v := range c.Members {
		if memberships[v]++; memberships[v] == 1 {
			covered++
		}
	}
	addEntropy := func(nodes float64) {
		if share := nodes / float64(n); share > 0 {
			cell.Entropy -= float64(share * math.Log2(share))
		}
	}
	addEntropy(float64(n - covered))
	squares := 0.0
	for i := range c.Count() {
		job.Check()
		nodes, size := 0.0, float64(len(c.Group(i)))
		for _, v := range c.Group(i) {
			nodes += 1 / float64(memberships[v])
		}
		if addEntropy(nodes); i > 0 {
			squares += float64(size * size)
		}
	}
	cell.Largest, cell.Covered = len(c.Group(0)), float64(covered)/float64(n)
	if cell.Chi = squares / (float64(len(c.Members)) * float64(len(c.Members))); c.Count() > 1 {
		cell.Ratio = float64(cell.Largest) / float64(len(c.Group(1)))
	}
	return cell
}

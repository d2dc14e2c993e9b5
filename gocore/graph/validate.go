package graph

import (
	"math"

	"cliquecd/gocore/work"
)

// Validate checks everything that Graph promises about its slices. Kernels assume it, so call
// Validate on a Graph that did not come from this package.
func (g *Graph) Validate(job *work.Job) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	n := g.NodeCount()
	if err := checkRows(job, "neighbors", g.Offsets, g.Neighbors, n); err != nil {
		return err
	}
	if err := checkRows(job, "loops", []int64{0, int64(len(g.Loops))}, g.Loops, n); err != nil {
		return err
	}
	if g.Weights != nil && len(g.Weights) != len(g.Neighbors) || g.LoopWeights != nil && len(g.LoopWeights) != len(g.Loops) {
		return work.InputErrorf("there must be one weight for each neighbor and each loop")
	}
	// Rows are read in rising order, so each row's entries are met in order from their other ends.
	cursor := work.Make[int64](scratch, n)
	copy(cursor, g.Offsets)
	for u := range int32(n) {
		job.Check()
		for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
			v := g.Neighbors[i]
			back := cursor[v]
			if v == u {
				return work.InputErrorf("node %d is its own neighbor; self-loops belong in loops", u)
			}
			if back == g.Offsets[v+1] || g.Neighbors[back] != u ||
				math.Float64bits(g.Weight(i)) != math.Float64bits(g.Weight(back)) {
				return work.InputErrorf("the edges of nodes %d and %d are not listed alike from both ends", u, v)
			}
			cursor[v]++
		}
	}
	return nil
}

// checkRows checks that offsets cut values into rising rows of nodes below n.
func checkRows(job *work.Job, name string, offsets []int64, values []int32, n int) error {
	if len(offsets) == 0 || offsets[0] != 0 || offsets[len(offsets)-1] != int64(len(values)) {
		return work.InputErrorf("the offsets must run from 0 to the number of %s", name)
	}
	for row := range len(offsets) - 1 {
		job.Check()
		if offsets[row] > offsets[row+1] || offsets[row+1] > int64(len(values)) {
			return work.InputErrorf("the offsets of the %s are out of order at row %d", name, row)
		}
		previous := int32(-1)
		for _, v := range values[offsets[row]:offsets[row+1]] {
			if v <= previous || int(v) >= n {
				return work.InputErrorf("the %s in row %d must rise and lie in [0, %d), but include %d", name, row, n, v)
			}
			previous = v
		}
	}
	return nil
}

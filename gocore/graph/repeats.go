package graph

import (
	"cmp"
	"slices"

	"cliquecd/gocore/work"
)

// runReader reads the runs of arcs that join the same two nodes, once the rows are sorted.
type runReader struct {
	*arcs
	job    *work.Job
	buffer []repeat
}

type repeat struct {
	weight   float64
	reversed int32
}

// run returns the run that starts at position i, by rising weight. It ends by limit.
func (r *runReader) run(i, limit int64) []repeat {
	repeats := r.buffer[:0]
	for node := nodeOf(r.columns[i]); i < limit && nodeOf(r.columns[i]) == node; i++ {
		next := repeat{reversed: r.columns[i] & 1}
		if r.weights != nil {
			next.weight = r.weights[i]
		}
		repeats = work.Append(r.job, repeats, next)
	}
	if len(repeats) > 1 && r.weights != nil {
		slices.SortFunc(repeats, func(a, b repeat) int { return cmp.Compare(a.weight, b.weight) })
	}
	r.buffer = repeats
	return repeats
}

// findUnmirrored leaves in b its first pair of nodes whose rows are not mirrored.
func (r *runReader) findUnmirrored(b *block) {
	i := b.start
	for row, end := range b.rowEnds {
		for high := b.firstNode + int32(row); i < end && nodeOf(r.columns[i]) < high; {
			r.job.Check()
			repeats := r.run(i, end)
			if !isMirrored(repeats) {
				b.unmirrored = []int32{nodeOf(r.columns[i]), high}
				return
			}
			i, b.hasMirror = i+int64(len(repeats)), true
		}
		i = end
	}
}

// isMirrored reports whether each weight occurs as often in one direction as in the other.
func isMirrored(repeats []repeat) bool {
	balance := 0
	for i, r := range repeats {
		if balance != 0 && cmp.Compare(r.weight, repeats[i-1].weight) != 0 {
			return false
		}
		balance += 2*int(r.reversed) - 1
	}
	return balance == 0
}

// mirrors returns the first pair of nodes whose rows are not mirrored, and whether there is a pair whose rows are.
func (a *arcs) mirrors() (unmirrored []int32, hasMirror bool) {
	for _, b := range a.blocks {
		if hasMirror = hasMirror || b.hasMirror; b.unmirrored != nil {
			return b.unmirrored, hasMirror
		}
	}
	return nil, hasMirror
}

// fold leaves a plain neighbour for each run, at the start of its block, and moves self-loops aside.
// Both ends of an edge add its weights in the same order.
func (a *arcs) fold(job *work.Job, listedTwice bool) {
	readerOf := work.PerWorker(job, func() *runReader { return &runReader{arcs: a, job: job} })
	job.For(len(a.blocks), 1, func(worker, index, _ int) {
		r, b, columns := readerOf(worker), &a.blocks[index], a.columns
		i, kept := b.start, b.start
		for row, end := range b.rowEnds {
			job.Check()
			for own := b.firstNode + int32(row); i < end; {
				node, weight, start := nodeOf(columns[i]), 0.0, i
				for i++; i < end && nodeOf(columns[i]) == node; {
					i++
				}
				if a.weights != nil {
					if weight += a.weights[start]; i > start+1 {
						weight = sumWeights(r.run(start, i), listedTwice)
					}
				}
				if node == own {
					if b.loops = work.Append(job, b.loops, own); a.weights != nil {
						b.loopWeights = work.Append(job, b.loopWeights, weight)
					}
					continue
				}
				if columns[kept] = node; a.weights != nil {
					a.weights[kept] = weight
				}
				kept++
			}
			b.rowEnds[row] = kept
		}
		b.end = kept
		job.Advance(1)
	})
}

func sumWeights(repeats []repeat, listedTwice bool) float64 {
	sum := 0.0
	for i := 0; i < len(repeats); i++ {
		sum += repeats[i].weight
		if listedTwice && i+1 < len(repeats) && repeats[i+1].weight == repeats[i].weight {
			i++
		}
	}
	return sum
}

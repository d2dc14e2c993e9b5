package graph

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/work"
)

// Repeats says what the rows that join the same two nodes give.
type Repeats int

const (
	// AddRepeats adds their weights, and leaves a list without weights so.
	AddRepeats Repeats = iota
	// CountRepeats gives their number, whatever their weights.
	CountRepeats
	// SumRepeats adds their weights, at 1 each if there are none.
	SumRepeats
	// MeanOfRepeats gives the mean of their weights.
	MeanOfRepeats
	// MaxOfRepeats gives the largest.
	MaxOfRepeats
	// MinOfRepeats gives the smallest.
	MinOfRepeats
)

// UnmarshalText reads the name of a choice.
func (r *Repeats) UnmarshalText(name []byte) error {
	index, err := work.Choose("repeats", string(name), []string{"count", "sum", "mean", "max", "min"})
	*r = CountRepeats + Repeats(index)
	return err
}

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
			if !r.isMirrored(repeats) {
				b.unmirrored = []int32{nodeOf(r.columns[i]), high}
				return
			}
			i, b.hasMirror = i+int64(len(repeats)), true
		}
		i = end
	}
}

// isMirrored reports whether each weight occurs as often in one direction as in the other.
func (a *arcs) isMirrored(repeats []repeat) bool {
	balance := 0
	for i, r := range repeats {
		if balance != 0 && !a.areAlike(repeats[i-1].weight, r.weight) {
			return false
		}
		balance += 2*int(r.reversed) - 1
	}
	return balance == 0
}

// areAlike reports whether two weights, of which the first is not the larger, differ by rounding at most.
func (a *arcs) areAlike(low, high float64) bool {
	return cmp.Compare(low, high) == 0 || high-low <= a.mirrorTolerance*min(math.Abs(low), math.Abs(high))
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
						weight = a.combine(r.run(start, i), listedTwice)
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

// combine takes a run by rising weight, in which any NaN comes first.
func (a *arcs) combine(repeats []repeat, listedTwice bool) float64 {
	lightest, heaviest := repeats[0].weight, repeats[len(repeats)-1].weight
	switch a.repeats {
	case MinOfRepeats:
		return lightest
	case MaxOfRepeats:
		return max(lightest, heaviest) // which keeps a NaN
	}
	sum := 0.0
	for i := 0; i < len(repeats); i++ {
		if listedTwice && i+1 < len(repeats) && a.areAlike(repeats[i].weight, repeats[i+1].weight) {
			i++
		}
		sum += repeats[i].weight
	}
	if a.repeats == MeanOfRepeats {
		// Rounding must not take the mean of equal weights off their value.
		return min(max(sum/float64(len(repeats)), lightest), heaviest)
	}
	return sum
}

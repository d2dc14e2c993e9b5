// Package tally sums positive weights by label, in time that depends only on the labels met.
package tally

import (
	"math"

	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Tally is a sparse vector. Add to it, and then Take every label that Drain returns.
type Tally struct {
	sums  []float64
	met   []int32
	count int
	// Keeps the counts of different workers off one cache line.
	_ [72]byte
}

// New returns an empty Tally of labels below n.
func New(job *work.Job, n int) *Tally {
	return &Tally{sums: work.Make[float64](job, n), met: work.Make[int32](job, n+1)}
}

// isNew is 1 for an empty sum and else 0. A branch on it would be unpredictable.
func isNew(sum float64) int { return int((math.Float64bits(sum) - 1) >> 63) }

// Add adds a weight above zero to a label.
func (t *Tally) Add(label int32, weight float64) {
	sum := t.sums[label]
	t.met[t.count] = label
	t.count += isNew(sum)
	t.sums[label] = sum + weight
}

// AddUnlessZero is Add for a product of weights, which can underflow.
func (t *Tally) AddUnlessZero(label int32, weight float64) {
	if weight > 0 {
		t.Add(label, weight)
	}
}

// AddRow adds each node's weight, which is 1 if weights is nil, to that node's label.
func (t *Tally) AddRow(nodes []int32, weights []float64, labels []int32) {
	sums, met, count := t.sums, t.met, t.count
	if weights == nil {
		for _, v := range nodes {
			label := labels[v]
			sum := sums[label]
			met[count] = label
			count += isNew(sum)
			sums[label] = sum + 1
		}
	} else {
		weights = weights[:len(nodes)]
		for i, v := range nodes {
			label := labels[v]
			sum := sums[label]
			met[count] = label
			count += isNew(sum)
			sums[label] = sum + weights[i]
		}
	}
	t.count = count
}

// Warm prefetches the sums of some labels.
func (t *Tally) Warm(labels []int32) { prefetch.Each(t.sums, labels) }

// Drain returns the labels met since the last call, in the order of their first weights.
func (t *Tally) Drain() []int32 {
	met := t.met[:t.count]
	t.count = 0
	return met
}

// Take returns a label's sum, and clears it.
func (t *Tally) Take(label int32) float64 {
	sum := t.sums[label]
	t.sums[label] = 0
	return sum
}

// Sides sums the weights, which are 1 if weights is nil, of the nodes that have a label and of the others.
func Sides(nodes []int32, weights []float64, labels []int32, label int32) (inside, outside float64) {
	has := func(v int32) uint64 { return (uint64(uint32(labels[v]^label)) - 1) >> 63 }
	if weights == nil {
		count := 0
		for _, v := range nodes {
			count += int(has(v))
		}
		return float64(count), float64(len(nodes) - count)
	}
	for i, v := range nodes {
		bits, mask := math.Float64bits(weights[i]), -has(v)
		inside += math.Float64frombits(bits & mask)
		outside += math.Float64frombits(bits &^ mask)
	}
	return inside, outside
}

// Package tally sums weights by label, in time that depends only on the labels met.
package tally

import (
	"math"

	"cliquecd/gocore/work"
)

// fewSums fit in the cache.
const fewSums = 1 << 12

// Tally is a sparse vector. Add to it, and then Take every label that Drain returns.
type Tally struct {
	sums  []float64
	met   []int32
	count int
	// A label's sum is at the bits of it that mask keeps. holders has the label of each sum while those are few.
	mask    int32
	holders []int32
	// Keeps the counts of different workers off one cache line.
	_ [72]byte
}

// New returns an empty Tally of labels below n.
func New(job *work.Job, n int) *Tally {
	return &Tally{sums: work.Make[float64](job, n), met: work.Make[int32](job, n+1), mask: -1, holders: work.Make[int32](job, min(n, fewSums))}
}

// isNew is 1 for an empty sum and else 0. A branch on it would be unpredictable.
func isNew(sum float64) int { return int((math.Float64bits(sum) - 1) >> 63) }

// Add adds a weight above zero to a label.
func (t *Tally) Add(label int32, weight float64) {
	sum := t.sums[label]
	t.met[t.count] = label
	t.count, t.mask = t.count+isNew(sum), -1
	t.sums[label] = sum + weight
}

// AddUnlessZero is Add for a product of weights, which can underflow.
func (t *Tally) AddUnlessZero(label int32, weight float64) {
	if weight > 0 {
		t.Add(label, weight)
	}
}

// AddSigned is Add for a weight of either sign, or 0. It cannot be mixed with the other ways to add before a Drain.
func (t *Tally) AddSigned(label int32, weight float64) {
	sum := t.sums[label]
	t.met[t.count] = label
	t.count, t.mask = t.count+isNewSigned(sum), -1
	t.sums[label] = addKeepingMet(sum, weight)
}

// AddSignedRow is AddRow with AddSigned. The weights cannot be nil.
func (t *Tally) AddSignedRow(nodes []int32, weights []float64, labels []int32) {
	sums, met, count := t.sums, t.met, t.count
	weights = weights[:len(nodes)]
	for i, v := range nodes {
		label := labels[v]
		sum := sums[label]
		met[count] = label
		count += isNewSigned(sum)
		sums[label] = addKeepingMet(sum, weights[i])
	}
	t.count, t.mask = count, -1
}

// isNewSigned is isNew for a sum that may be negative, or -0.
func isNewSigned(sum float64) int {
	bits := math.Float64bits(sum)
	return int((bits - 1) &^ bits >> 63)
}

// addKeepingMet gives -0 for weights that cancel, since 0 would pass for a label that has not been met.
func addKeepingMet(sum, weight float64) float64 {
	if sum += weight; sum == 0 {
		return math.Float64frombits(1 << 63)
	}
	return sum
}

// Weight is the type of an edge's weight. Sums of ones take half the room as whole numbers.
type Weight interface{ float64 | uint32 }

// AddRow adds each node's weight, which is 1 if weights is nil, to that node's label.
func (t *Tally) AddRow(nodes []int32, weights []float64, labels []int32) {
	AddRow(t, nodes, weights, labels)
}

// AddRow is the method of that name, for either type of weight.
func AddRow[W Weight](t *Tally, nodes []int32, weights []W, labels []int32) {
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
			sums[label] = sum + float64(weights[i])
		}
	}
	t.count, t.mask = count, -1
}

// AddOnlyRow is AddRow for an empty Tally that gets nothing more before it is drained. Besides those of the row, only
// the label own may be taken. A short row then keeps to a few sums, unless two of its labels want the same.
func AddOnlyRow[W Weight](t *Tally, nodes []int32, weights []W, labels []int32, own int32) {
	const longest, leastLabels = 64, 8 * fewSums
	if len(nodes) <= longest && min(len(labels), len(t.sums)) >= leastLabels {
		sums, holders, met, count := (*[fewSums]float64)(t.sums), (*[fewSums]int32)(t.holders), t.met, 0
		clash := int32(0)
		for i, v := range nodes {
			label, weight := labels[v], 1.0
			if weights != nil {
				weight = float64(weights[i])
			}
			slot := label & (fewSums - 1)
			sum := sums[slot]
			clash |= (holders[slot] ^ label) & int32(isNew(sum)-1)
			met[count] = label
			count += isNew(sum)
			sums[slot], holders[slot] = sum+weight, label
		}
		slot := own & (fewSums - 1)
		if t.count, t.mask = count, fewSums-1; clash|(holders[slot]^own)&int32(isNew(sums[slot])-1) == 0 {
			return
		}
		for _, label := range t.Drain() {
			t.Take(label)
		}
	}
	AddRow(t, nodes, weights, labels)
}

// Sums returns the table of sums, for prefetching.
func (t *Tally) Sums() []float64 { return t.sums }

// Drain returns the labels met since the last call, in the order of their first weights.
func (t *Tally) Drain() []int32 {
	met := t.met[:t.count]
	t.count = 0
	return met
}

// Take returns a label's sum, and clears it.
func (t *Tally) Take(label int32) float64 {
	sum := t.sums[label&t.mask]
	t.sums[label&t.mask] = 0
	return sum
}

// Sides sums the weights, which are 1 if weights is nil, of the nodes that have a label and of the others.
func Sides[W Weight](nodes []int32, weights []W, labels []int32, label int32) (inside, outside float64) {
	has := func(v int32) uint64 { return (uint64(uint32(labels[v]^label)) - 1) >> 63 }
	if weights == nil {
		count := 0
		for _, v := range nodes {
			count += int(has(v))
		}
		return float64(count), float64(len(nodes) - count)
	}
	for i, v := range nodes {
		bits, mask := math.Float64bits(float64(weights[i])), -has(v)
		inside += math.Float64frombits(bits & mask)
		outside += math.Float64frombits(bits &^ mask)
	}
	return inside, outside
}

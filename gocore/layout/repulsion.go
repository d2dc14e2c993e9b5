package layout

import (
	"cliquecd/gocore/work"
)

// body is a point with a mass.
type body struct {
	at   complex128
	mass float64
}

// cell is a box of bodies in a tree that is stored in preorder. It stands for all of them at their centre of mass.
type cell struct {
	body
	// reach is half the diagonal of the box.
	reach float64
	// first and end delimit its bodies, and after is the first cell that is not below it.
	first, end, after int32
}

// repulsion sums the forces between all pairs in near-linear time, as Barnes and Hut (1986) do. Unlike gonum's tree, it
// takes unequal masses and equal places, keeps its buffers, and walks the tree once for each leaf.
type repulsion struct {
	job *work.Job
	// bodies are in the order of the tree, and nodes says whose each is.
	bodies []body
	nodes  []int32
	cells  []cell
	leaves []int32
}

const (
	leafSize = 12
	// A cell acts as one body on a leaf that is this many times its reach away.
	farness = 1.8
	// softening, a squared distance, keeps the force between close bodies finite.
	softening = 1e-4
)

func newRepulsion(job *work.Job, n int) *repulsion {
	return &repulsion{job: job, bodies: work.Make[body](job, n), nodes: work.Make[int32](job, n)}
}

// pushes sets each node's force to the sum, over all others, of their mass over their distance.
func (r *repulsion) pushes(points []complex128, masses []float64, forces []complex128) {
	const leavesPerTask = 32
	for v, at := range points {
		r.bodies[v], r.nodes[v] = body{at, masses[v]}, int32(v)
	}
	r.cells, r.leaves = r.cells[:0], r.leaves[:0]
	r.grow(0, len(points))
	r.job.For(len(r.leaves), leavesPerTask, func(_, lo, hi int) {
		for _, leaf := range r.leaves[lo:hi] {
			r.pushLeaf(&r.cells[leaf], forces)
		}
	})
}

// grow adds the cell of some bodies, and those below it.
func (r *repulsion) grow(first, end int) {
	var whole body
	left, bottom := real(r.bodies[first].at), imag(r.bodies[first].at)
	right, top := left, bottom
	for _, b := range r.bodies[first:end] {
		whole.at, whole.mass = whole.at+scaled(b.at, b.mass), whole.mass+b.mass
		left, right = widened(left, right, real(b.at))
		bottom, top = widened(bottom, top, imag(b.at))
	}
	whole.at = scaled(whole.at, 1/whole.mass)
	number := len(r.cells)
	r.job.Tick(number)
	r.cells = work.Append(r.job, r.cells, cell{whole, length(complex(right-left, top-bottom)) / 2, int32(first), int32(end), 0})
	if end-first <= leafSize {
		r.leaves = work.Append(r.job, r.leaves, int32(number))
	} else {
		middle := r.divide(first, end, right-left > top-bottom, complex((left+right)/2, (bottom+top)/2))
		r.grow(first, middle)
		r.grow(middle, end)
	}
	r.cells[number].after = int32(len(r.cells))
}

func widened(low, high, x float64) (float64, float64) {
	if x < low {
		return x, high
	}
	if x > high {
		return low, x
	}
	return low, high
}

// divide puts the bodies on one side of a centre first, and returns where the others start. Bodies in one place are halved.
func (r *repulsion) divide(first, end int, isAcross bool, centre complex128) (middle int) {
	middle = first
	for i := first; i < end; i++ {
		if offset := r.bodies[i].at - centre; isAcross && real(offset) < 0 || !isAcross && imag(offset) < 0 {
			r.bodies[i], r.bodies[middle] = r.bodies[middle], r.bodies[i]
			r.nodes[i], r.nodes[middle] = r.nodes[middle], r.nodes[i]
			middle++
		}
	}
	if middle == first || middle == end {
		return (first + end) / 2
	}
	return middle
}

func (r *repulsion) pushLeaf(leaf *cell, forces []complex128) {
	var sums [leafSize]complex128
	own := r.bodies[leaf.first:leaf.end]
	push := func(from body) {
		for i := range own {
			way := own[i].at - from.at
			sums[i] += scaled(way, from.mass/(squared(way)+softening))
		}
	}
	for at := int32(0); int(at) < len(r.cells); {
		other := &r.cells[at]
		far := leaf.reach + farness*other.reach
		switch {
		case squared(other.at-leaf.at) >= far*far:
			push(other.body)
			at = other.after
		case other.after == at+1:
			for _, b := range r.bodies[other.first:other.end] {
				push(b)
			}
			at++
		default:
			at++
		}
	}
	for i, v := range r.nodes[leaf.first:leaf.end] {
		forces[v] = sums[i]
	}
}

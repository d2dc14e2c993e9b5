package percolation

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/work"
)

// centrality finds the leading eigenvector of a connected induced subgraph, by the Lanczos method.
// Power iteration would need the square of its steps on a long, thin community. The basis is not
// stored, but generated a second time.
type centrality struct {
	job    *work.Job
	g      *graph.Graph
	inside *interior.Finder
	// position holds each member's number.
	position []int32
	offsets  []int64
	adjacent []int32
	// diagonal and beside are the tridiagonal matrix. beside[i] joins steps i and i+1.
	diagonal, beside          []float64
	previous, current, result []float64
	ritz, pivots              []float64
}

func newCentrality(job *work.Job, g *graph.Graph) *centrality {
	return &centrality{job: job, g: g, inside: interior.New(job, g), position: work.Make[int32](job, g.NodeCount())}
}

// within returns the members' centralities, in a buffer that the next call reuses.
func (c *centrality) within(members []int32) []float64 {
	// The tolerance is relative to the eigenvalue, and above the rounding in the sum over a large hub.
	const tolerance = 1e-9
	c.induce(members)
	c.restart()
	c.diagonal, c.beside = c.diagonal[:0], c.beside[:0]
	for check := 1; ; {
		alpha, beta := c.step()
		c.diagonal, c.beside = work.Append(c.job, c.diagonal, alpha), work.Append(c.job, c.beside, beta)
		if steps := len(c.diagonal); steps >= check || beta <= tolerance*c.diagonal[0] {
			eigenvalue := c.solveTridiagonal()
			// Without rounding, as many steps as there are members would be exact.
			if beta*c.ritz[steps-1] <= tolerance*eigenvalue || steps > 4*len(members) {
				break
			}
			check = steps + 1 + steps/8
		}
	}
	c.restart()
	c.result = work.Resize(c.job, c.result, len(members))
	clear(c.result)
	for _, weight := range c.ritz {
		for i, x := range c.current {
			c.result[i] += float64(weight * x)
		}
		c.step()
	}
	return c.result
}

func (c *centrality) induce(members []int32) {
	c.inside.Select(members)
	for i, v := range members {
		c.position[v] = int32(i)
	}
	c.offsets, c.adjacent = work.Resize(c.job, c.offsets, len(members)+1), c.adjacent[:0]
	c.offsets[0] = 0
	for i, v := range members {
		for _, edge := range c.inside.EdgesOf(v) {
			c.adjacent = work.Append(c.job, c.adjacent, c.position[c.g.Neighbors[edge]])
		}
		c.offsets[i+1] = int64(len(c.adjacent))
	}
}

func (c *centrality) restart() {
	n := len(c.offsets) - 1
	c.previous, c.current = work.Resize(c.job, c.previous, n), work.Resize(c.job, c.current, n)
	for i := range n {
		c.previous[i], c.current[i] = 0, 1/math.Sqrt(float64(n))
	}
}

// step moves to the next basis vector. previous holds the one before, times the entry that joins them.
// The conversions to float64 forbid fused multiply-adds.
func (c *centrality) step() (alpha, beta float64) {
	next, current := c.previous, c.current
	for i := range next {
		c.job.Check()
		sum := -next[i]
		for _, j := range c.adjacent[c.offsets[i]:c.offsets[i+1]] {
			sum += current[j]
		}
		next[i] = sum
		alpha += float64(sum * current[i])
	}
	for i := range next {
		next[i] -= float64(alpha * current[i])
		beta += float64(next[i] * next[i])
	}
	if beta = math.Sqrt(beta); beta > 0 {
		for i := range next {
			next[i] /= beta
			current[i] *= beta
		}
	}
	c.previous, c.current = current, next
	return alpha, beta
}

// solveTridiagonal returns the leading eigenvalue, and leaves its positive unit eigenvector in ritz.
// Bisection finds a shift just above the eigenvalue, and inverse iteration with it the vector.
func (c *centrality) solveTridiagonal() float64 {
	n := len(c.diagonal)
	c.ritz, c.pivots = work.Resize(c.job, c.ritz, n), work.Resize(c.job, c.pivots, n)
	low, high := 0.0, float64(len(c.offsets))
	for range 52 {
		c.job.Check()
		if middle := (low + high) / 2; c.factor(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	c.factor(high * (1 + 1e-14))
	x := c.ritz
	clear(x)
	x[0] = 1
	for range 4 {
		for i := 1; i < n; i++ {
			x[i] += c.beside[i-1] * x[i-1] / c.pivots[i-1]
		}
		x[n-1] /= c.pivots[n-1]
		norm := float64(x[n-1] * x[n-1])
		for i := n - 2; i >= 0; i-- {
			x[i] = (x[i] + float64(c.beside[i]*x[i+1])) / c.pivots[i]
			norm += float64(x[i] * x[i])
		}
		for i := range x {
			x[i] /= math.Sqrt(norm)
		}
	}
	return high
}

// factor computes the pivots of shift less the matrix, and reports whether all are positive,
// which they are when shift is above every eigenvalue.
func (c *centrality) factor(shift float64) bool {
	for i, entry := range c.diagonal {
		c.pivots[i] = shift - entry
		if i > 0 {
			c.pivots[i] -= c.beside[i-1] * c.beside[i-1] / c.pivots[i-1]
		}
		if c.pivots[i] <= 0 {
			return false
		}
	}
	return true
}

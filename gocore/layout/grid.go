package layout

import (
	"math"
	"math/bits"

	"cliquecd/gocore/work"
)

// spacing is the distance at which nodes stop pushing each other.
const spacing = 2

// grid finds the points near a point. It is a square of cells that repeats over the plane.
type grid struct {
	side int
	// first holds a point of each cell, and next another in the same cell as each point, or -1.
	first, next []int32
}

func newGrid(job *work.Job, points int) *grid {
	side := 4 << (bits.Len(uint(points)) / 2)
	return &grid{side, work.Make[int32](job, side*side), work.Make[int32](job, points)}
}

func (g *grid) cellOf(at complex128, right, up int) int {
	x, y := int(math.Floor(real(at)/spacing))+right, int(math.Floor(imag(at)/spacing))+up
	return x&(g.side-1) + y&(g.side-1)*g.side
}

func (g *grid) fill(points []complex128) {
	for cell := range g.first {
		g.first[cell] = -1
	}
	for v, at := range points {
		cell := g.cellOf(at, 0, 0)
		g.next[v], g.first[cell] = g.first[cell], int32(v)
	}
}

// push is the move that takes v away from the points that crowd it. In a throng it heeds only some.
func (g *grid) push(points []complex128, v int) (move complex128) {
	const mostInCell = 16
	for around := range 9 {
		u := g.first[g.cellOf(points[v], around%3-1, around/3-1)]
		for read := 0; u >= 0 && read < mostInCell; u, read = g.next[u], read+1 {
			direction, distance := between(points[u], points[v])
			if distance == 0 {
				direction = onSpiral(v, 1)
			}
			if distance < spacing && int(u) != v {
				move += scaled(direction, 0.3*(spacing-distance))
			}
		}
	}
	return move
}

package layout

import (
	"math"
	"math/cmplx"
)

const goldenAngle = 2.399963229728653

// sunflower returns point i of a spiral that fills the plane evenly, with an area of π for each.
func sunflower(i int) complex128 { return onSpiral(i, math.Sqrt(float64(i)+0.5)) }

func onSpiral(i int, radius float64) complex128 { return cmplx.Rect(radius, goldenAngle*float64(i)) }

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func length(z complex128) float64 { return math.Sqrt(squared(z)) }

func scaled(z complex128, factor float64) complex128 { return complex(real(z)*factor, imag(z)*factor) }

// between returns the way from one point to another. Equal points are taken to lie side by side.
func between(from, to complex128) (direction complex128, distance float64) {
	if distance = length(to - from); distance == 0 {
		return 1, 0
	}
	return scaled(to-from, 1/distance), distance
}

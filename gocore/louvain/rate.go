package louvain

import (
	"math"

	"cliquecd/gocore/internal/flow"
)

// rate is a rate of steps, with its logarithm.
type rate struct{ value, log float64 }

func rateOf(value float64) rate {
	value = notNegative(value)
	return rate{value, flow.Log(value)}
}

// notNegative is max(x, 0) in fewer instructions.
func notNegative(x float64) float64 {
	bits := int64(math.Float64bits(x))
	return math.Float64frombits(uint64(bits &^ (bits >> 63)))
}

// growth is f(r + change) - f(r) for f(x) = x·log x, with an error that is small beside the change, however large r is.
func (r *rate) growth(change float64) float64 {
	if r.dwarfs(change) {
		return r.smallGrowth(change)
	}
	return r.largeGrowth(change)
}

func (r *rate) dwarfs(change float64) bool { return math.Abs(change) < r.value*0x1p-12 }

// smallGrowth is the Taylor series of growth.
func (r *rate) smallGrowth(change float64) float64 {
	x := change / r.value
	return float64(change * (r.log + 1 + float64(x*(0.5-float64(x*(1.0/6))))))
}

func (r *rate) largeGrowth(change float64) float64 {
	return flow.XLogX(r.value+change) - float64(r.value*r.log)
}

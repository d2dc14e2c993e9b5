package oslom

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

// countWirings pairs the stubs in every way. Stubs belong to the group ('g'), the node ('v') or the rest
// ('r'). No pair lies within the group or the node. The result is indexed by the edges between those two.
func countWirings(stubs []byte, edges int, counts []float64) {
	if len(stubs) == 0 {
		counts[edges]++
		return
	}
	for i := 1; i < len(stubs); i++ {
		a, b := stubs[0], stubs[i]
		if a == b && a != 'r' {
			continue
		}
		rest := append(append([]byte{}, stubs[1:i]...), stubs[i+1:]...)
		if a != 'r' && b != 'r' {
			countWirings(rest, edges+1, counts)
		} else {
			countWirings(rest, edges, counts)
		}
	}
}

func TestScoresAgreeWithEnumeration(t *testing.T) {
	cases := 0
	for degree := 1; degree <= 4; degree++ {
		for outward := 1; outward <= 5; outward++ {
			for others := (degree + outward) % 2; degree+outward+others <= 14; others += 2 {
				var stubs []byte
				for kind, count := range []int{degree, outward, others} {
					for range count {
						stubs = append(stubs, "vgr"[kind])
					}
				}
				counts, total := make([]float64, degree+1), 0.0
				countWirings(stubs, 0, counts)
				for _, count := range counts {
					total += count
				}
				// The group has three inner edges, which change nothing.
				a := attach(&network{stubs: int64(len(stubs) + 6)}, int64(degree), int64(outward+6), int64(outward))
				for x, more := degree, 0.0; x >= 0; x-- {
					if counts[x] == 0 {
						continue
					}
					s, want := a.step(int64(x)), step{more / total, (more + counts[x]) / total}
					if math.Abs(s.low-want.low)+math.Abs(s.high-want.high) > 1e-6 {
						t.Errorf("%+v at %d: %v, not %v", a, x, s, want)
					}
					more += counts[x]
					cases++
				}
			}
		}
	}
	if cases < 150 {
		t.Errorf("only %d cases were possible", cases)
	}
}

func TestFarTailsAgreeWithExactFractions(t *testing.T) {
	a := attachment{degree: 400, outward: 900, spare: 50_000}
	weights, total := make([]*big.Float, a.degree+1), new(big.Float)
	for x := range a.degree + 1 {
		denominator := new(big.Int).Lsh(big.NewInt(1), uint(x))
		for _, factors := range [][2]int64{{1, x}, {1, a.degree - x}, {1, a.outward - x}, {a.spare + 1, a.spare + x}} {
			denominator.Mul(denominator, new(big.Int).MulRange(factors[0], factors[1]))
		}
		weights[x] = new(big.Float).Quo(big.NewFloat(1), new(big.Float).SetPrec(100).SetInt(denominator))
		total.Add(total, weights[x])
	}
	tail := new(big.Float)
	for x := a.degree; x >= 0; x-- {
		share := new(big.Float).Quo(tail.Add(tail, weights[x]), total)
		exponent := share.MantExp(share)
		mantissa, _ := share.Float64()
		want := math.Log(mantissa) + float64(exponent)*math.Ln2
		if got := a.logTail(x); math.Abs(got-want) > 1e-4 {
			t.Fatalf("the log tail at %d is %v, not %v", x, got, want)
		}
		if got := math.Log(a.step(x).high); want > -600 && math.Abs(got-want) > 1e-4 {
			t.Fatalf("the step at %d ends at e^%v, not e^%v", x, got, want)
		}
	}
}

func TestTheModeIsWithinOneOfTheLikeliestCount(t *testing.T) {
	r := testgraph.Rand(0)
	var modes []int64
	for range 500 {
		a := attachment{degree: 1 + r.Int64N(60), outward: 1 + r.Int64N(200)}
		a.spare = r.Int64N(1+r.Int64N(300)) - a.most()
		likeliest := a.least()
		for likeliest < a.most() && a.logRatio(likeliest+1, likeliest) > 0 {
			likeliest++
		}
		if got := a.mode(); got < max(likeliest-1, a.least()) || got > min(likeliest+1, a.most()) {
			t.Errorf("%+v has the mode %d, not %d", a, likeliest, got)
		}
		modes = append(modes, a.mode()-likeliest)
	}
	if exact := len(slices.DeleteFunc(modes, func(off int64) bool { return off != 0 })); exact < 495 {
		t.Errorf("only %d of 500 are exact", exact)
	}
}

func TestStepsTileTheUnitInterval(t *testing.T) {
	for _, a := range []attachment{{90, 200, 30}, {60, 70, -20}, {5, 3, 1000}} {
		high := 1.0
		for x := a.least(); x <= a.most(); x++ {
			s := a.step(x)
			if math.Abs(s.high-high) > 1e-5 || s.low > s.high || math.Abs(a.logTail(x)-math.Log(s.high)) > 1e-9 {
				t.Errorf("%+v at %d: %v after %v, with a log tail of %v", a, x, s, high, a.logTail(x))
			}
			high = s.low
		}
		if high != 0 {
			t.Errorf("%+v ends at %v", a, high)
		}
	}
}

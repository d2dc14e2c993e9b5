package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// counter emits code that sums the set bits of vectors, in 64-bit lanes.
type counter struct {
	wide bool
	sums VecVirtual
	// AVX2 has no population count, so it looks each nibble up (Muła, Kurz and Lemire, 2018).
	nibbleCounts, nibbleMask, zero VecVirtual
}

func (s instructionSet) newCounter() counter {
	if s.wide {
		return counter{wide: true, sums: ZMM()}
	}
	c := counter{sums: YMM(), nibbleCounts: YMM(), nibbleMask: YMM(), zero: YMM()}
	constant := GP64()
	MOVQ(U64(0x0302020102010100), constant)
	VMOVQ(constant, c.nibbleCounts.AsX())
	MOVQ(U64(0x0403030203020201), constant)
	VPINSRQ(Imm(1), constant, c.nibbleCounts.AsX(), c.nibbleCounts.AsX())
	VINSERTI128(Imm(1), c.nibbleCounts.AsX(), c.nibbleCounts, c.nibbleCounts)
	MOVQ(U64(0x0f0f0f0f0f0f0f0f), constant)
	VMOVQ(constant, c.nibbleMask.AsX())
	VPBROADCASTQ(c.nibbleMask.AsX(), c.nibbleMask)
	VPXOR(c.zero, c.zero, c.zero)
	return c
}

func (c counter) reset() {
	if c.wide {
		VPXORQ(c.sums, c.sums, c.sums)
	} else {
		VPXOR(c.sums, c.sums, c.sums)
	}
}

// add counts the bits of vector, and overwrites it.
func (c counter) add(vector VecVirtual) {
	if c.wide {
		// Writing 256 bits of a register clears the rest, so all 512 can be added.
		VPOPCNTQ(vector, vector)
		VPADDQ(vector.AsZ(), c.sums, c.sums)
		return
	}
	high := YMM()
	VPSRLW(Imm(4), vector, high)
	VPAND(c.nibbleMask, vector, vector)
	VPAND(c.nibbleMask, high, high)
	VPSHUFB(vector, c.nibbleCounts, vector)
	VPSHUFB(high, c.nibbleCounts, high)
	VPADDB(high, vector, vector)
	VPSADBW(c.zero, vector, vector)
	VPADDQ(vector, c.sums, c.sums)
}

// total returns a register whose lowest lane is the count, and overwrites the sums.
func (c counter) total() Register {
	upper := YMM()
	if c.wide {
		VEXTRACTI64X4(Imm(1), c.sums, upper)
		VPADDQ(upper, c.sums.AsY(), c.sums.AsY())
	}
	VEXTRACTI128(Imm(1), c.sums.AsY(), upper.AsX())
	VPADDQ(upper.AsX(), c.sums.AsX(), c.sums.AsX())
	VPSRLDQ(Imm(8), c.sums.AsX(), upper.AsX())
	VPADDQ(upper.AsX(), c.sums.AsX(), c.sums.AsX())
	return c.sums.AsX()
}

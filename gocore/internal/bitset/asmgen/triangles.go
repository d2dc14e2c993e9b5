package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// trianglesAcross keeps the block bc in eight registers. For each node of a, it counts in all 64 rows at once, and adds
// up those of the node's neighbours in b. So it has no inner loop whose end could be mispredicted.
func trianglesAcross() {
	TEXT("trianglesAcrossAVX512", NOSPLIT, "func(ab, ac, bc *[64]uint64, a, b, c uint64) int")
	Pragma("noescape")
	ab, ac, bc := Load(Param("ab"), GP64()), Load(Param("ac"), GP64()), Load(Param("bc"), GP64())
	a, b, c := Load(Param("a"), GP64()), Load(Param("b"), GP64()), Load(Param("c"), GP64())
	const vectors = 8
	var rows [vectors]VecVirtual
	inC, sums := ZMM(), [2]VecVirtual{ZMM(), ZMM()}
	VPBROADCASTQ(c, inC)
	for i := range rows {
		rows[i] = ZMM()
		VPANDQ(Mem{Base: bc, Disp: 64 * i}, inC, rows[i])
	}
	for _, sum := range sums {
		VPXORQ(sum, sum, sum)
	}

	v, rest, seconds, thirds, mask := GP64(), GP64(), GP64(), ZMM(), K()
	TESTQ(a, a)
	JZ(LabelRef("done"))
	Label("node")
	BSFQ(a, v)
	MOVQ(word(ab, v), seconds)
	ANDQ(b, seconds)
	KMOVQ(seconds, mask)
	VPBROADCASTQ(word(ac, v), thirds)
	for i, row := range rows {
		counts, own := ZMM(), K()
		KSHIFTRQ(Imm(uint64(8*i)), mask, own)
		VPANDQ_Z(row, thirds, own, counts)
		VPOPCNTQ(counts, counts)
		VPADDQ(counts, sums[i%2], sums[i%2])
	}
	LEAQ(Mem{Base: a, Disp: -1}, rest)
	ANDQ(rest, a)
	JNZ(LabelRef("node"))

	Label("done")
	half, quarter, total := YMM(), XMM(), GP64()
	VPADDQ(sums[1], sums[0], sums[0])
	VEXTRACTI64X4(Imm(1), sums[0], half)
	VPADDQ(sums[0].AsY(), half, half)
	VEXTRACTI64X2(Imm(1), half, quarter)
	VPADDQ(half.AsX(), quarter, quarter)
	VPSHUFD(Imm(0xEE), quarter, half.AsX())
	VPADDQ(half.AsX(), quarter, quarter)
	VMOVQ(quarter, total)
	Store(total, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

// Command asmgen writes the vector kernels of package bitset. Run it with "make generate".
//
// Each kernel is written once, over an instruction set. Row lengths are positive multiples of four
// words: AVX2 takes four at a time, and AVX-512 eight, with four more at the end where needed.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

type instructionSet struct {
	name string
	// wide sets have 512-bit registers and a population count.
	wide bool
}

func main() {
	for _, set := range []instructionSet{{"AVX2", false}, {"AVX512", true}} {
		set.countRows()
		set.intersect()
		set.subtract()
	}
	trianglesAcross()
	Generate()
}

func (s instructionSet) begin(name, signature string) {
	TEXT(name+s.name, NOSPLIT, signature)
	Pragma("noescape")
}

func base(name string) Register   { return Load(Param(name).Base(), GP64()) }
func length(name string) Register { return Load(Param(name).Len(), GP64()) }

func word(slice, index Register) Mem { return Mem{Base: slice, Index: index, Scale: 8} }

// overWords emits step for each vector of a row, with the index of the vector's first word.
func (s instructionSet) overWords(words Register, step func(index Register, vector VecVirtual)) {
	index := GP64()
	XORQ(index, index)
	if !s.wide {
		Label("vector")
		step(index, YMM())
		ADDQ(Imm(4), index)
		CMPQ(index, words)
		JB(LabelRef("vector"))
		return
	}
	end := GP64()
	Label("vector")
	LEAQ(Mem{Base: index, Disp: 8}, end)
	CMPQ(end, words)
	JA(LabelRef("half"))
	step(index, ZMM())
	MOVQ(end, index)
	JMP(LabelRef("vector"))
	Label("half")
	CMPQ(index, words)
	JAE(LabelRef("rowDone"))
	step(index, YMM())
	Label("rowDone")
}

func (s instructionSet) countRows() {
	s.begin("countRows", "func(cells, set []uint64, nodes, counts []int32)")
	cells, set, words := base("cells"), base("set"), length("set")
	nodes, count, counts := base("nodes"), length("nodes"), base("counts")
	bits := s.newCounter()
	i, row := GP64(), GP64()
	XORQ(i, i)
	Label("row")
	CMPQ(i, count)
	JAE(LabelRef("done"))
	MOVLQSX(Mem{Base: nodes, Index: i, Scale: 4}, row)
	IMULQ(words, row)
	LEAQ(word(cells, row), row)
	bits.reset()
	s.overWords(words, func(index Register, vector VecVirtual) {
		and(word(row, index), word(set, index), vector)
		bits.add(vector)
	})
	VMOVD(bits.total(), Mem{Base: counts, Index: i, Scale: 4})
	INCQ(i)
	JMP(LabelRef("row"))
	Label("done")
	VZEROUPPER()
	RET()
}

func (s instructionSet) intersect() {
	s.begin("intersect", "func(dst, a, b []uint64) int")
	dst, words, a, b := base("dst"), length("dst"), base("a"), base("b")
	bits := s.newCounter()
	bits.reset()
	s.overWords(words, func(index Register, vector VecVirtual) {
		and(word(a, index), word(b, index), vector)
		move(vector, vector, word(dst, index))
		bits.add(vector)
	})
	size := GP64()
	VMOVQ(bits.total(), size)
	Store(size, ReturnIndex(0))
	VZEROUPPER()
	RET()
}

func (s instructionSet) subtract() {
	s.begin("subtract", "func(dst, other []uint64)")
	dst, words, other := base("dst"), length("dst"), base("other")
	s.overWords(words, func(index Register, vector VecVirtual) {
		move(vector, word(other, index), vector)
		if is512(vector) {
			VPANDNQ(word(dst, index), vector, vector)
		} else {
			VPANDN(word(dst, index), vector, vector)
		}
		move(vector, vector, word(dst, index))
	})
	VZEROUPPER()
	RET()
}

func is512(vector VecVirtual) bool { return vector.Size() == 64 }

// move copies as many bytes as vector holds.
func move(vector VecVirtual, from, to Op) {
	if is512(vector) {
		VMOVDQU64(from, to)
	} else {
		VMOVDQU(from, to)
	}
}

func and(a, b Mem, into VecVirtual) {
	move(into, a, into)
	if is512(into) {
		VPANDQ(b, into, into)
	} else {
		VPAND(b, into, into)
	}
}

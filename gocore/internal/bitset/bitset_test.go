package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

func randomWords(r *rand.Rand, n int) []uint64 {
	words := make([]uint64, n)
	for i := range words {
		words[i] = []uint64{0, ^uint64(0), r.Uint64(), r.Uint64()}[r.IntN(4)]
	}
	return words
}

func TestVectorKernelsMatchTheirPortableTwins(t *testing.T) {
	for level := 1; level < len(kernelNames); level++ {
		t.Run(kernelNames[level], func(t *testing.T) {
			if level >= len(supported) {
				t.Skipf("this processor lacks the instructions of the %s kernel", kernelNames[level])
			}
			r := rand.New(rand.NewPCG(1, 2))
			for _, words := range []int{4, 8, 12, 16, 20, 132} {
				for count := range 20 {
					checkTwins(t, r, supported[level], words, count)
				}
			}
		})
	}
}

// checkTwins compares whole buffers, which are longer than the rows, so that a stray write shows.
func checkTwins(t *testing.T, r *rand.Rand, k kernel, words, count int) {
	t.Helper()
	const rows, margin = 9, 9
	a, b := randomWords(r, words+margin)[1:], randomWords(r, words+margin)
	got, want := slices.Clone(a), slices.Clone(a)
	if k.intersect(got[:words], got[:words], b[:words]) != intersectPortable(want[:words], a[:words], b[:words]) || !slices.Equal(got, want) {
		t.Fatalf("intersect differs at %d words", words)
	}
	got, want = slices.Clone(a), slices.Clone(a)
	k.subtract(got[:words], b[:words])
	subtractPortable(want[:words], b[:words])
	if !slices.Equal(got, want) {
		t.Fatalf("subtract differs at %d words", words)
	}
	cells, nodes := randomWords(r, rows*words), make([]int32, count)
	for i := range nodes {
		nodes[i] = r.Int32N(rows)
	}
	gotCounts, wantCounts := slices.Repeat([]int32{-1}, count+margin), slices.Repeat([]int32{-1}, count+margin)
	k.countRows(cells, a[:words], nodes, gotCounts[:count])
	countRowsPortable(cells, a[:words], nodes, wantCounts[:count])
	if !slices.Equal(gotCounts, wantCounts) {
		t.Fatalf("countRows at %d words gives %v, want %v", words, gotCounts, wantCounts)
	}
}

func TestOperationsMatchSingleBits(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, n := range []int{1, 63, 64, 65, 128, 129, 256, 257, 512, 513, 800} {
		var m Matrix
		m.Reset(work.New(work.Limits{}), n)
		set := make(Set, m.Words())
		set.Fill(n)
		nodes := set.AppendTo(nil)
		if len(nodes) != n || int(nodes[n-1]) != n-1 {
			t.Fatalf("Fill(%d) gives %v", n, nodes)
		}
		for range 20 * n {
			m.Connect(r.Int32N(int32(n)), r.Int32N(int32(n)))
		}
		for range n / 2 {
			set.Remove(r.Int32N(int32(n)))
		}
		degrees := make([]int32, n)
		m.DegreesWithin(set, nodes, degrees)
		for _, v := range nodes {
			var both, onlySet []int32
			for _, u := range set.AppendTo(nil) {
				if m.Row(v).Bit(u) == 1 {
					both = append(both, u)
				} else {
					onlySet = append(onlySet, u)
				}
			}
			intersection, difference := make(Set, len(set)), slices.Clone(set)
			size := intersection.Intersect(set, m.Row(v))
			difference.Subtract(m.Row(v))
			if int(degrees[v]) != len(both) || size != len(both) ||
				!slices.Equal(intersection.AppendTo(nil), both) || !slices.Equal(difference.AppendTo(nil), onlySet) {
				t.Fatalf("row %d of %d is wrong", v, n)
			}
		}
	}
}

func TestLimitKernel(t *testing.T) {
	best := Kernel()
	if err := LimitKernel("portable"); err != nil || Kernel() != "portable" {
		t.Errorf("got %s, %v", Kernel(), err)
	}
	if err := LimitKernel("avx512"); err != nil || Kernel() != best {
		t.Errorf("got %s, %v; want %s", Kernel(), err, best)
	}
	if LimitKernel("sse") == nil {
		t.Error("an unknown kernel was accepted")
	}
}

func TestUniteSharedAndHolds(t *testing.T) {
	a, b := Set{0b0110, 0b1}, Set{0b0011, 0b1}
	if a.Shared(b) != 2 || a.Holds(b) || !a.Holds(Set{0b0100, 0b1}) || a.Holds(Set{0b0100, 0b10}) {
		t.Errorf("%v and %v compare wrongly", a, b)
	}
	if a.Unite(b); a[0] != 0b0111 || a[1] != 1 {
		t.Errorf("the union is %v", a)
	}
}

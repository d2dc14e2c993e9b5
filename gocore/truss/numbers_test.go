package truss

import (
	"testing"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestPartsPeeledApartAgreeWithEachTruss(t *testing.T) {
	// Blocks of interleaved nodes, and a path through all of them.
	const blocks, size = 300, 20
	r, b := testgraph.Rand(1), testgraph.Of()
	for u := range blocks * size {
		b.Add(u, u+1)
		for v := u + blocks; v < blocks*size; v += blocks {
			if r.IntN(10) <= u%blocks%10 {
				b.Add(u, v)
			}
		}
	}
	g, job := b.Graph(), work.New(work.Limits{Threads: 3})
	o := work.Must(oriented.Core(job, g, 2))
	if parts, _ := separate(job, o, o.Supports(job, 1<<30)); parts.Count() < 3 {
		t.Fatalf("there are only %d parts", parts.Count())
	}
	want := map[[2]int32]int32{}
	for k := 2; k <= size; k++ {
		truss := work.Must(Subgraph(job, g, k))
		for u := range int32(g.NodeCount()) {
			for _, v := range truss.Adjacent(u) {
				want[[2]int32{u, v}] = int32(k)
			}
		}
	}
	numbers := work.Must(Numbers(job, g))
	for u := range int32(g.NodeCount()) {
		for _, v := range g.Adjacent(u) {
			if v < u {
				continue
			}
			if numbers[0] != want[[2]int32{u, v}] {
				t.Fatalf("the edge (%d, %d) has %d, want %d", u, v, numbers[0], want[[2]int32{u, v}])
			}
			numbers = numbers[1:]
		}
	}
}

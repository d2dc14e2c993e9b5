package bitset

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"cliquecd/gocore/work"
)

// drawGraph also returns a set of about half the nodes.
func drawGraph(n int, density float64) (*Matrix, *Blocks, Set) {
	r, job := rand.New(rand.NewPCG(uint64(n), 0)), work.New(work.Limits{})
	m, blocks, set := &Matrix{}, &Blocks{}, make(Set, WordsFor(n))
	m.Reset(job, n)
	for v := range int32(n) {
		for u := range v {
			if r.Float64() < density {
				m.Connect(u, v)
			}
		}
		if r.IntN(2) == 0 {
			set.Add(v)
		}
	}
	blocks.Load(job, m)
	return m, blocks, set
}

func TestEveryKernelCountsTheTrianglesOfASet(t *testing.T) {
	defer func(usual kernel) { active = usual }(active)
	for _, n := range []int{3, 64, 65, 200} {
		m, blocks, set := drawGraph(n, 0.6)
		nodes, want := set.AppendTo(nil), 0
		for i, a := range nodes {
			for j, b := range nodes[:i] {
				for _, c := range nodes[:j] {
					want += m.Row(a).Bit(b) * m.Row(a).Bit(c) * m.Row(b).Bit(c)
				}
			}
		}
		for _, active = range supported {
			if got := blocks.Triangles(set); got != want {
				t.Errorf("%s, %d nodes: got %d, want %d", active.name, n, got, want)
			}
		}
	}
}

// BenchmarkKernels runs each kernel beside its portable twin, on rows of several lengths.
func BenchmarkKernels(b *testing.B) {
	defer func(usual kernel) { active = usual }(active)
	for _, n := range []int{64, 256, 1024} {
		m, blocks, set := drawGraph(n, 0.6)
		nodes, counts, spare := set.AppendTo(nil), make([]int32, n), make(Set, len(set))
		for _, active = range supported {
			steps := map[string]func(){"triangles": func() { blocks.Triangles(set) }}
			if len(set) >= vectorWords {
				steps["countRows"] = func() { active.countRows(m.cells, set, nodes, counts) }
				steps["intersect"] = func() { active.intersect(spare, set, m.Row(0)) }
				steps["subtract"] = func() { active.subtract(spare, set) }
			}
			for name, step := range steps {
				b.Run(fmt.Sprintf("%s/%d/%s", name, n, active.name), func(b *testing.B) {
					for b.Loop() {
						step()
					}
				})
			}
		}
	}
}

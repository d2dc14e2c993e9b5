package tally

import (
	"maps"
	"math/rand/v2"
	"testing"

	"cliquecd/gocore/work"
)

func TestLabelsThatShareASlotKeepTheirOwnSums(t *testing.T) {
	const n = 16 * fewSums
	r, tally, labels := rand.New(rand.NewPCG(1, 1)), New(work.New(work.Limits{}), n), make([]int32, n)
	draw := func() int32 { return r.Int32N(20) + fewSums*r.Int32N(2) }
	for v := range labels {
		labels[v] = draw()
	}
	for range 2000 {
		nodes, own, want := make([]int32, r.IntN(12)), draw(), map[int32]float64{}
		weights := make([]float64, len(nodes))
		for i := range nodes {
			nodes[i], weights[i] = r.Int32N(n), float64(1+r.IntN(5))
			want[labels[nodes[i]]] += weights[i]
		}
		tally.AddOnlyRow(nodes, weights, labels, own)
		if got := tally.Take(own); got != want[own] {
			t.Fatalf("the own label %d has %v, want %v", own, got, want[own])
		}
		got := map[int32]float64{}
		for _, label := range tally.Drain() {
			got[label] = tally.Take(label)
		}
		if _, isMet := want[own]; isMet {
			want[own] = 0
		}
		if !maps.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

package tally

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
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
		AddOnlyRow(tally, nodes, weights, labels, own)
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

// drained empties a tally into its labels and their sums.
func drained(tally *Tally) string {
	var text strings.Builder
	for _, label := range tally.Drain() {
		fmt.Fprintf(&text, "%d:%v ", label, tally.Take(label))
	}
	return strings.TrimSpace(text.String())
}

func TestSumsComeInTheOrderOfTheirFirstWeights(t *testing.T) {
	tally, labels := New(work.New(work.Limits{}), 4), []int32{3, 0, 0, 1, 2}
	// The second round finds the tally empty again.
	for range 2 {
		tally.Add(2, 0.5)
		tally.AddUnlessZero(1, 0)
		tally.AddUnlessZero(3, 0.25)
		tally.AddRow([]int32{1, 0, 2}, nil, labels)
		tally.AddRow([]int32{4, 3, 3}, []float64{8, 16, 32}, labels)
		tally.Add(2, 1)
		if want := []float64{2, 48, 9.5, 1.25}; !slices.Equal(tally.Sums(), want) {
			t.Errorf("the table is %v", tally.Sums())
		}
		if got := drained(tally); got != "2:9.5 3:1.25 0:2 1:48" {
			t.Errorf("got %s", got)
		}
	}
}

func TestTheSmallestWeightCountsAsMet(t *testing.T) {
	tally := New(work.New(work.Limits{}), 2)
	tally.Add(1, 5e-324)
	tally.Add(1, 5e-324)
	if got := drained(tally); got != "1:1e-323" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyAShortRowAmongManyLabelsKeepsToTheFewSums(t *testing.T) {
	const many, label = 8 * fewSums, fewSums + 5
	for _, c := range []struct {
		sums, labels, length int
		own, slot            int32
	}{
		{many, many, 64, label, 5},
		{many, many, 64, 9, 5},
		{many, many, 64, 5, label},
		{many, many, 65, 9, label},
		{many - 1, many, 64, 9, label},
		{many, many - 1, 64, 9, label},
	} {
		tally, labels := New(work.New(work.Limits{}), c.sums), slices.Repeat([]int32{label}, c.labels)
		AddOnlyRow[uint32](tally, make([]int32, c.length), nil, labels, c.own)
		if tally.Sums()[c.slot] != float64(c.length) || drained(tally) != fmt.Sprintf("%d:%d", label, c.length) {
			t.Errorf("%+v: the sum is wrong or elsewhere", c)
		}
		tally.Add(label, 2)
		if got := drained(tally); got != fmt.Sprintf("%d:2", label) {
			t.Errorf("%+v: a later weight gives %s", c, got)
		}
	}
}

func TestSidesSplitARowByOneLabel(t *testing.T) {
	nodes, labels := []int32{4, 0, 1, 2, 3}, []int32{6, 7, -1, 2, 6}
	if inside, outside := Sides[uint32](nodes, nil, labels, 6); inside != 2 || outside != 3 {
		t.Errorf("without weights: %v and %v", inside, outside)
	}
	if inside, outside := Sides(nodes, []float64{1, 2, 4, 8, 0.1}, labels, 6); inside != 3 || outside != 12.1 {
		t.Errorf("with weights: %v and %v", inside, outside)
	}
}

func TestWeightsThatCancelListTheirLabelOnce(t *testing.T) {
	sums := New(work.New(work.Limits{}), 2)
	sums.AddSignedRow([]int32{0, 0, 0, 1, 0}, []float64{1, -1, -2, 0, -1}, []int32{0, 1})
	sums.AddSigned(1, 0)
	if met := sums.Drain(); len(met) != 2 || sums.Take(0) != -3 || sums.Take(1) != 0 {
		t.Errorf("the labels are %v", met)
	}
	if sums.AddSigned(1, 0); len(sums.Drain()) != 1 {
		t.Error("a label that was taken is not met again")
	}
}

package score

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

func isSame(a, b graph.Cover) bool {
	return slices.Equal(a.Offsets, b.Offsets) && slices.Equal(a.Members, b.Members)
}

func meanBestF1(job *work.Job, n int, from, to graph.Cover) float64 {
	sum := 0.0
	eachPossibleMatch(job, n, from, to, func(i int, hits, shared []int32) {
		best := 0.0
		for _, j := range hits {
			best = max(best, 2*float64(shared[j])/float64(len(from.Group(i))+len(to.Group(int(j)))))
		}
		sum += best
	})
	return sum / float64(from.Count())
}

// entropyTerm is -p log p for p = count/n.
func entropyTerm(count, n int) float64 {
	if count == 0 {
		return 0
	}
	p := float64(count) / float64(n)
	return -float64(p * math.Log2(p))
}

func nmi(job *work.Job, n int, first, second graph.Cover) float64 {
	entropies, alone := 0.0, entropyTerm(1, n)
	var labels []int32 // ends as the second cover's
	for _, cover := range []graph.Cover{first, second} {
		if labels = labelsOf(job, n, cover); labels == nil {
			work.Must(cover.Partition(job, n)) // for its error
		}
		entropies += float64(float64(n-len(cover.Members)) * alone)
		for i := range cover.Count() {
			entropies += entropyTerm(len(cover.Group(i)), n)
		}
	}
	// Each node that either cover leaves out is a cell of its own.
	joint, cells, leftOut := 0.0, 0, n
	eachOverlap(job, n, first, second, labels, func(_ int, hits, shared []int32) {
		for _, j := range hits {
			joint, cells, leftOut = joint+entropyTerm(int(shared[j]), n), cells+1, leftOut-int(shared[j])
		}
	})
	parts := func(cover graph.Cover) int { return countFilled(cover) + n - len(cover.Members) }
	if cells+leftOut == parts(first) && parts(first) == parts(second) {
		return 1
	}
	joint += float64(float64(leftOut) * alone)
	return min(1, max(0, 2*(entropies-joint)/entropies))
}

func countFilled(cover graph.Cover) (count int) {
	for i := range cover.Count() {
		count += min(1, len(cover.Group(i)))
	}
	return count
}

// explanation sums, over a cover's groups, their entropy and what the other cover explains of it.
type explanation struct{ entropy, explained, meanShare float64 }

func explain(job *work.Job, n int, cover, by graph.Cover) (sum explanation) {
	sizeOf := func(j int32) int { return len(by.Group(int(j))) }
	entropyOf := func(size int) float64 { return entropyTerm(size, n) + entropyTerm(n-size, n) }
	largestFirst := work.Make[int32](job, by.Count())
	for j := range largestFirst {
		largestFirst[j] = int32(j)
	}
	slices.SortFunc(largestFirst, func(a, b int32) int { return sizeOf(b) - sizeOf(a) })

	eachPossibleMatch(job, n, cover, by, func(i int, hits, shared []int32) {
		size := len(cover.Group(i))
		entropy := entropyOf(size)
		unexplained := entropy
		try := func(j int32) {
			both := int(shared[j])
			alike := entropyTerm(both, n) + entropyTerm(n-size-sizeOf(j)+both, n)
			// A group must not be explained by something nearer to its complement.
			if unlike := entropyTerm(size-both, n) + entropyTerm(sizeOf(j)-both, n); alike > unlike {
				unexplained = min(unexplained, max(0, alike+unlike-entropyOf(sizeOf(j))))
			}
		}
		for _, j := range hits {
			try(j)
		}
		// Two disjoint groups can pass that test only if they hold over half of the nodes.
		for _, j := range largestFirst {
			if 2*(size+sizeOf(j)) <= n {
				break
			}
			try(j)
		}
		sum.entropy += entropy
		sum.explained += entropy - unexplained
		if entropy > 0 {
			sum.meanShare += 1 - unexplained/entropy
		}
	})
	sum.meanShare /= float64(cover.Count())
	return sum
}

package percolation

import (
	"math"
	"math/rand/v2"
	"slices"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// Rough unit costs. They choose the strategy, and never change a result.
const (
	nanosecondsPerMaximalClique = 400
	nanosecondsPerLink          = 150
	nanosecondsPerFaceNode      = 8
	// Links read the neighbourhood of each root twice more than maximal cliques do.
	nanosecondsPerEdge = 200
	// Where links cost less than this, trees cannot beat them.
	leastTreeNanosecondsPerEdge = 1000
	bytesPerLink                = 20
	bytesPerClique              = 16
	// surelyMargin is the margin of an estimate of cliques on which work may be refused. An unbiased
	// estimate exceeds the truth by a factor f with a chance of at most 1/f.
	surelyMargin = 1000
	// estimateMargin is how far an estimate must exceed the memory limit to refuse work untried.
	estimateMargin = 4
)

type linkCost struct{ nanoseconds, bytes float64 }

func estimateLinks(job *work.Job, o *oriented.Graph, ks []int) linkCost {
	return costOfLinks(o, estimateCliqueCounts(job, o, ks[len(ks)-1]-1), ks)
}

func costOfLinks(o *oriented.Graph, counts []float64, ks []int) (cost linkCost) {
	for _, k := range ks {
		links := 0.0
		for _, count := range counts[:k-1] {
			links += count
		}
		cost.nanoseconds += nanosecondsPerEdge*float64(len(o.Lower)) + nanosecondsPerLink*links + nanosecondsPerFaceNode*counts[k-1]*float64(k-2)
		cost.bytes = max(cost.bytes, bytesPerLink*links)
	}
	return cost
}

// estimateCliqueCounts returns roughly the number of cliques of each size up to largest, from random
// descents (Knuth, 1975). Wide roots hold most cliques, so they are sampled most.
func estimateCliqueCounts(job *work.Job, o *oriented.Graph, largest int) []float64 {
	// A deep descent costs more, and needs less precision: links are rarely affordable there.
	const mostDraws = 4
	probes := float64(min(512, max(16, 32768/(largest*largest))))
	counts := work.Make[float64](job, largest+1)
	importance := func(root int32) float64 {
		width := float64(len(o.Below(root)))
		return width * width * width
	}
	total := 0.0
	for root := range int32(o.NodeCount()) {
		total += importance(root)
	}
	r := rand.New(rand.NewPCG(1, 1))
	buffer := work.Make[int32](job, o.Width())
	step := total / probes
	due := step / 2
	for root := range int32(o.NodeCount()) {
		for due -= importance(root); due < 0; due += step {
			candidates := buffer[:copy(buffer, o.Below(root))]
			weight := step / importance(root)
			for size := 2; size <= largest && len(candidates) > 0; size++ {
				job.Check()
				counts[size] += weight * float64(len(candidates))
				if size < largest {
					choice, chance := highestOfSome(r, len(candidates), min(largest-size, mostDraws))
					weight /= chance
					below := o.Below(candidates[choice])
					candidates = slices.DeleteFunc(candidates[:choice], func(v int32) bool {
						for len(below) > 0 && below[0] < v {
							below = below[1:]
						}
						return len(below) == 0 || below[0] != v
					})
				}
			}
		}
	}
	counts[1] = float64(o.NodeCount())
	return counts
}

// highestOfSome draws so many numbers below n, and returns the highest with its chance. A large clique's
// next node is a high one.
func highestOfSome(r *rand.Rand, n, draws int) (highest int, chance float64) {
	for range draws {
		highest = max(highest, r.IntN(n))
	}
	atMost := func(i int) float64 { return math.Pow(float64(i+1)/float64(n), float64(draws)) }
	return highest, atMost(highest) - atMost(highest-1)
}

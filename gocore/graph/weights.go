package graph

import (
	"math"

	"cliquecd/gocore/work"
)

// Normalized returns g ready for arithmetic on its weights, or an error that names a negative,
// NaN or infinite one. Weights so large or small that their products could leave the range of
// float64 are scaled by a power of two, which is exact and changes no modularity.
func Normalized(job *work.Job, g *Graph) (_ *Graph, err error) {
	defer job.Scratch().Close(&err)
	largest := 0.0
	if g.Weights != nil {
		for u := range g.NodeCount() {
			job.Check()
			for i := g.Offsets[u]; i < g.Offsets[u+1]; i++ {
				w := g.Weights[i]
				if !isUsable(w) {
					return nil, badWeight(int32(u), g.Neighbors[i], w)
				}
				if w > largest {
					largest = w
				}
			}
		}
	} else if len(g.Neighbors) > 0 {
		largest = 1
	}
	for i, v := range g.Loops {
		if !isUsable(g.LoopWeight(i)) {
			return nil, badWeight(v, v, g.LoopWeight(i))
		}
		largest = max(largest, g.LoopWeight(i))
	}
	const safeExponent = 100
	_, exponent := math.Frexp(largest)
	if -safeExponent < exponent && exponent < safeExponent {
		return g, nil
	}
	out := *g
	out.Weights = work.Make[float64](job, len(g.Neighbors))
	out.LoopWeights = work.Make[float64](job, len(g.Loops))
	for i := range out.Weights {
		out.Weights[i] = math.Ldexp(g.Weight(int64(i)), -exponent)
	}
	for i := range out.LoopWeights {
		out.LoopWeights[i] = math.Ldexp(g.LoopWeight(i), -exponent)
	}
	return &out, nil
}

// Linked is Normalized without the edges of weight zero: the graph that a weighted method works on.
func Linked(job *work.Job, g *Graph) (*Graph, error) {
	g, err := Normalized(job, g)
	if err != nil {
		return nil, err
	}
	return KeepEdges(job, g, func(weight float64) bool { return weight > 0 })
}

func isUsable(weight float64) bool { return weight >= 0 && weight <= math.MaxFloat64 }

func badWeight(u, v int32, weight float64) error {
	return work.InputErrorf("edge (%d, %d) has weight %v; weights must be finite and not negative", u, v, weight)
}

// Strengths returns each node's sum of weights, in which a self-loop counts twice, and their total.
// Call it under a deferred Close.
func (g *Graph) Strengths(job *work.Job) (strengths []float64, total float64) {
	const nodesPerTask = 1 << 12
	strengths = work.Uncleared[float64](job, nil, g.NodeCount())
	job.For(len(strengths), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			if g.Weights == nil {
				strengths[v] = float64(g.Degree(int32(v)))
				continue
			}
			job.Check()
			sum := 0.0
			for _, w := range g.Weights[g.Offsets[v]:g.Offsets[v+1]] {
				sum += w
			}
			strengths[v] = sum
		}
	})
	for i, v := range g.Loops {
		strengths[v] += 2 * g.LoopWeight(i)
	}
	for _, s := range strengths {
		total += s
	}
	return strengths, total
}

// CheckResolution refuses a resolution for which modularity has no meaning.
func CheckResolution(resolution float64) error {
	if !isUsable(resolution) {
		return work.InputErrorf("resolution must be finite and not negative, not %v", resolution)
	}
	return nil
}

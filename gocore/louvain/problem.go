package louvain

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/work"
)

// Problem is a graph to partition, with what to maximise and within which limits. With γ the resolution, and W the
// weight inside a community c, its methods maximise the sum over communities of
//
//	W - γ·strength(c)²/4m     modularity, where m is the weight of all edges
//	W - γ·out(c)·in(c)/m      directed modularity (Leicht and Newman, 2008)
//	W - γ·size(c)²/2          the constant Potts model; twice that charge if it is directed
//
// Only Graph and Options are needed.
type Problem struct {
	Graph *graph.Graph
	// Directed reads Graph as n nodes in 2n rows: the arc from u to v is an edge between u and n + v.
	Directed bool
	Options
	// Initial is where the search starts. Its communities above MaxCommunity are dissolved, but for their fixed nodes.
	Initial *graph.Partition
	// Fixed nodes stay together, and apart, as they are in Initial.
	Fixed []int32
	// NodeWeights are the nodes' sizes, for the Potts model and the two limits. Nil means ones.
	NodeWeights []float64
	// MaxCommunity, unless it is 0, bounds the size of every community of several nodes.
	MaxCommunity float64
	// A community below MinCommunity joins the neighbour where that costs least. If none may take it, single nodes move
	// to fill or empty it. That is a heuristic, so it may stay small where some other partition meets both limits.
	MinCommunity float64
}

// sizeRounding widens both limits by a share. Otherwise the order of a sum would decide whether three nodes of size 0.1
// fit in 0.3, and two steps that disagree on it could undo each other for ever.
const sizeRounding = 1e-10

func (p Problem) largestSize() float64 { return p.MaxCommunity * (1 + sizeRounding) }

// search is a Problem in the engine's terms.
type search struct {
	*engine
	whole *network
	// labels is the partition so far.
	labels    []int32
	leastSize float64
	// nodeOf gives each node of the graph its node of whole, where fixed nodes that stay together are one.
	// It is nil if none are fixed.
	nodeOf []int32
	// spareNetwork is a buffer.
	spareNetwork network
	// balancer is made on first use.
	balancer *balancer
}

// prepare counts the labels against job, and all else against scratch.
func (p Problem) prepare(job, scratch *work.Job) *search {
	p.checkNumbers()
	w, aim := p.network(scratch)
	s := &search{engine: newEngine(scratch, w.size(), aim, p.Seed), whole: w, leastSize: p.MinCommunity * (1 - sizeRounding)}
	s.labels = setSingletons(work.Make[int32](job, w.size()))
	if p.Initial != nil {
		if len(p.Initial.Labels) != w.size() {
			work.Abort(work.InputErrorf("the initial partition has %d nodes, but the graph has %d", len(p.Initial.Labels), w.size()))
		}
		copy(s.labels, p.Initial.Labels)
	}
	if len(p.Fixed) > 0 {
		s.anchor(p.Fixed)
	}
	if p.Initial != nil && p.MaxCommunity > 0 {
		s.dissolveLarge()
	}
	return s
}

func (p Problem) checkNumbers() {
	work.Must(p, graph.CheckResolution(p.Resolution))
	switch {
	case !(p.MinCommunity >= 0 && p.MaxCommunity >= 0):
		work.Abort(work.InputErrorf("min_community and max_community cannot be negative, but are %v and %v", p.MinCommunity, p.MaxCommunity))
	case p.MaxCommunity > 0 && p.MinCommunity > p.MaxCommunity:
		work.Abort(work.InputErrorf("min_community, %v, is above max_community, %v", p.MinCommunity, p.MaxCommunity))
	case len(p.Fixed) > 0 && p.Initial == nil:
		work.Abort(work.InputErrorf("fixed needs initial, which says where the fixed nodes are"))
	}
}

func (p Problem) network(job *work.Job) (*network, objective) {
	linked := work.Must(graph.Linked(job, p.Graph))
	g, skews := linked, []float64(nil)
	if p.Directed {
		g, skews = directed.Symmetrize(job, linked)
	}
	w := newNetwork(job, g)
	aim := modularityOver(w, p.Resolution)
	needsExtras := p.Directed && !p.ConstantPotts || p.MinCommunity > 0 || p.MaxCommunity > 0 || len(p.Fixed) > 0
	if !needsExtras && !p.ConstantPotts {
		return w, aim
	}
	sizes := nodeweight.OrOnes(job, p.NodeWeights, w.size())
	if p.ConstantPotts {
		// The charge is in the units of the weights, which Linked may have scaled by a power of two.
		doublings := exponentOf(linked) - exponentOf(p.Graph)
		if p.Directed {
			doublings++
		}
		aim.resolution, aim.unit, aim.margin = min(math.Ldexp(p.Resolution, doublings), highestResolution(sizes)), 1, leastGain
		w.masses, w.hasOwnMasses, skews = sizes, true, nil
	}
	if p.MaxCommunity > 0 {
		aim.mostSize = p.largestSize()
	}
	if needsExtras {
		w.extras = work.Make[extra](job, w.size())
		for v, size := range sizes {
			w.extras[v].size = size
		}
		for v, skew := range skews {
			w.extras[v].skew = skew
		}
	}
	return w, aim
}

// highestResolution keeps a price finite, or it could not be multiplied by a mass of 0.
func highestResolution(masses []float64) float64 { return math.MaxFloat64 / 2 / max(1, sum(masses)) }

// exponentOf is the binary exponent of the heaviest edge.
func exponentOf(g *graph.Graph) int {
	heaviest := 1.0
	if len(g.Weights) > 0 {
		heaviest = slices.Max(g.Weights)
	}
	_, exponent := math.Frexp(heaviest)
	return exponent
}

// nestedLevels returns the hierarchy of the last climb as partitions of the graph's nodes, counted against job.
// Under a least size, finish makes the result from the climb's, and the levels are cut to nest in it.
func (s *search) nestedLevels(job *work.Job, finish func(labels []int32)) []graph.Partition {
	levels := s.hierarchy(job)
	if s.leastSize > 0 {
		labels := work.Clone(job, s.labels)
		finish(labels)
		nested := levels[:0]
		for _, level := range levels {
			s.overlay(level.Labels, labels)
			nested = appendLevel(job, nested, level.Labels)
		}
		levels = appendLevel(job, nested, labels)
	}
	for i, level := range levels {
		levels[i] = s.ofGraph(job, level)
	}
	return levels
}

// ofGraph turns a partition of whole, which is counted against job, into one of the graph's nodes.
func (s *search) ofGraph(job *work.Job, p graph.Partition) graph.Partition {
	if s.nodeOf == nil {
		return p
	}
	defer work.Free(job, p.Labels)
	labels := work.Make[int32](job, len(s.nodeOf))
	for v, node := range s.nodeOf {
		labels[v] = p.Labels[node]
	}
	return work.Must(graph.NewPartition(job, labels))
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

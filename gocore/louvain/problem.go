package louvain

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/work"
)

// Problem is a graph to partition, with what to optimise and within which limits. Only Graph and Options are needed.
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
	// Objective is by default Modularity, or Potts if ConstantPotts is set.
	Objective Objective
	// Signed takes negative weights. Modularity is then that of score.SignedModularity, whose communities need not be
	// connected. Detect, Leiden and Louvain take it.
	Signed bool

	// layers take the place of Graph in DetectLayers.
	layers []Layer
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

// network is model with the limits.
func (p Problem) network(job *work.Job) (*network, objective) {
	w, aim := p.model(job)
	aim.mostSize = math.Inf(1)
	if p.MaxCommunity > 0 {
		aim.mostSize = p.largestSize()
	}
	if p.MinCommunity > 0 || p.MaxCommunity > 0 || len(p.Fixed) > 0 {
		w.loads = work.Make[load](job, w.size())
		for v, size := range nodeweight.OrOnes(job, p.NodeWeights, w.size()) {
			w.loads[v].size = size
		}
	}
	return w, aim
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

// Package lfr generates graphs with planted communities, whose degrees and community sizes follow
// power laws (Lancichinetti, Fortunato and Radicchi, 2008; overlaps: Lancichinetti and Fortunato, 2009).
// Every search in it is bounded, so it ends with a graph or with an error that names parameters.
package lfr

import (
	"math"
	"math/rand/v2"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Options describe the graph. Start from DefaultOptions.
type Options struct {
	Nodes int `json:"n"`
	// Mu is the share of each node's edges that go to nodes with which it shares no community.
	Mu            float64 `json:"mu"`
	AverageDegree float64 `json:"average_degree"`
	MaxDegree     int     `json:"max_degree"`
	MinCommunity  int     `json:"min_community"`
	MaxCommunity  int     `json:"max_community"`
	// Tau1 and Tau2 are the exponents of the degrees and of the community sizes.
	Tau1 float64 `json:"tau1"`
	Tau2 float64 `json:"tau2"`
	// OverlappingNodes are each in OverlappingMemberships communities, and the others in one.
	OverlappingNodes       int    `json:"overlapping_nodes"`
	OverlappingMemberships int    `json:"overlapping_memberships"`
	Seed                   uint64 `json:"seed"`
}

// DefaultOptions sets the options that have a usual value.
func DefaultOptions() Options { return Options{Tau1: 2, Tau2: 1, OverlappingMemberships: 2} }

// Benchmark is a graph without self-loops or repeated edges, and its planted communities.
type Benchmark struct {
	Graph       *graph.Graph
	Communities graph.Cover
}

type generator struct {
	Options
	job     *work.Job
	r       *rand.Rand
	degrees []int32
	// A node's memberships are numbered from first[v] to first[v+1]. Each has a node, a number of
	// edges inside its community, and that community.
	first                       []int32
	node, internal, communityOf []int32
}

// Generate returns the same Benchmark for the same Options.
func Generate(job *work.Job, options Options) (_ Benchmark, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if err := options.check(); err != nil {
		return Benchmark{}, err
	}
	g := &generator{Options: options, job: scratch, r: rand.New(rand.NewPCG(options.Seed, 0))}
	job.Stage("planting communities", g.Nodes)
	g.drawDegrees()
	g.splitDegrees()
	g.placeMemberships()
	built := work.Must(graph.FromEdges(job, g.wire()))
	return Benchmark{built.Graph, work.Must(graph.NewCover(job, g.node, g.communityOf))}, nil
}

func (o Options) memberships() int { return o.Nodes + o.OverlappingNodes*(o.OverlappingMemberships-1) }

func (o Options) check() error {
	const maxExponent = 30
	switch {
	case o.Nodes < 2:
		return work.InputErrorf("n must be at least 2, not %d", o.Nodes)
	case !(0 <= o.Mu && o.Mu <= 1):
		return work.InputErrorf("mu must lie between 0 and 1, not %v", o.Mu)
	case !(0 <= o.Tau1 && o.Tau1 <= maxExponent && 0 <= o.Tau2 && o.Tau2 <= maxExponent):
		return work.InputErrorf("tau1 (%v) and tau2 (%v) must lie between 0 and %d", o.Tau1, o.Tau2, maxExponent)
	case !(1 <= o.AverageDegree && o.AverageDegree <= float64(o.MaxDegree)):
		return work.InputErrorf("average_degree (%v) must lie between 1 and max_degree (%d)", o.AverageDegree, o.MaxDegree)
	case o.MaxDegree >= o.Nodes:
		return work.InputErrorf("max_degree (%d) must be below n (%d)", o.MaxDegree, o.Nodes)
	case o.MinCommunity < 1 || o.MinCommunity > o.MaxCommunity || o.MaxCommunity > o.Nodes:
		return work.InputErrorf("min_community (%d), max_community (%d) and n (%d) must not fall, and start from at least 1",
			o.MinCommunity, o.MaxCommunity, o.Nodes)
	case o.OverlappingNodes < 0 || o.OverlappingNodes > o.Nodes:
		return work.InputErrorf("overlapping_nodes (%d) must lie between 0 and n (%d)", o.OverlappingNodes, o.Nodes)
	case o.OverlappingNodes > 0 && o.OverlappingMemberships < 2:
		return work.InputErrorf("overlapping_memberships must be at least 2, not %d", o.OverlappingMemberships)
	case float64(o.Nodes)+float64(o.OverlappingNodes)*float64(o.OverlappingMemberships) > math.MaxInt32:
		return work.LimitErrorf("n and the overlaps can make at most %d memberships; ask for fewer", math.MaxInt32)
	case o.memberships()/o.MinCommunity*o.MaxCommunity < o.memberships():
		return work.InputErrorf("no sizes from min_community (%d) to max_community (%d) add up to the %d memberships that n and the overlaps make",
			o.MinCommunity, o.MaxCommunity, o.memberships())
	case o.OverlappingNodes > 0 && o.memberships()/o.MinCommunity < o.OverlappingMemberships:
		return work.InputErrorf("overlapping_memberships (%d) exceeds the %d communities that min_community (%d) allows",
			o.OverlappingMemberships, o.memberships()/o.MinCommunity, o.MinCommunity)
	}
	return nil
}

func (g *generator) shuffle(values []int32) {
	for i := len(values) - 1; i > 0; i-- {
		g.job.Check()
		j := g.r.IntN(i + 1)
		values[i], values[j] = values[j], values[i]
	}
}

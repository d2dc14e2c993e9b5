package score

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/internal/nodeweight"
	"cliquecd/gocore/internal/signed"
	"cliquecd/gocore/work"
)

// PottsOptions control Potts.
type PottsOptions struct {
	Resolution float64 `json:"resolution"`
	// Directed reads the graph as DirectedModularity does, and charges each pair in both orders.
	Directed bool `json:"directed"`
	// Signed takes negative weights.
	Signed bool `json:"signed"`
	// NodeWeights are the nodes' sizes. Nil means ones.
	NodeWeights []float64 `json:"-"`
}

// Potts returns the constant Potts model of Traag, Van Dooren and Nesterov (2011):
//
//	H = Σ_c W_c - resolution N_c (N_c - 1) / 2
//
// where W is the weight inside a group, with each self-loop once, and N its size. A node in no group counts as a group
// of its own.
func Potts(job *work.Job, g *graph.Graph, groups graph.Cover, options PottsOptions) (score float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	work.Must(g, graph.CheckResolution(options.Resolution))
	// This only checks the weights: the score has their units, so they must not be scaled.
	if options.Signed {
		signed.Largest(scratch, g)
	} else {
		work.Must(graph.Normalized(scratch, g))
	}
	charge := options.Resolution / 2
	if options.Directed {
		g, _ = directed.Symmetrize(scratch, g)
		charge = options.Resolution
	}
	sizes := nodeweight.OrOnes(scratch, options.NodeWeights, g.NodeCount())
	loops, isCovered := work.Make[float64](scratch, g.NodeCount()), work.Make[bool](scratch, g.NodeCount())
	for i, v := range g.Loops {
		loops[v] = g.LoopWeight(i)
	}
	add := func(inside, size float64) { score += inside - float64(charge*size*(size-1)) }
	in := interior.New(scratch, g)
	in.EachGroup(groups, func(_ int, group []int32) {
		inside, size := 0.0, 0.0
		for _, u := range group {
			for _, i := range in.EdgesOf(u) {
				inside += g.Weight(i) / 2
			}
			inside, size, isCovered[u] = inside+loops[u], size+sizes[u], true
		}
		add(inside, size)
	})
	for v, covered := range isCovered {
		if !covered {
			add(loops[v], sizes[v])
		}
	}
	return score, nil
}

package louvain

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/directed"
	"cliquecd/gocore/internal/layers"
	"cliquecd/gocore/work"
)

// Layer is one kind of edge among some nodes.
type Layer struct {
	Graph *graph.Graph
	// Directed reads Graph as that of a Problem.
	Directed bool
	// Weight is how much the layer counts beside the others.
	Weight float64
}

// DetectLayers is Detect for several graphs on the same nodes. It maximises the weighted mean of their modularities,
//
//	Q = Σ_l Weight_l · Q_l / Σ_l Weight_l
//
// which is the multilayer modularity of Mucha, Richardson, Macon, Porter and Onnela (2010) with one community for each
// node, and with every layer scaled to the same total weight. Communities are connected in the layers that count.
func DetectLayers(job *work.Job, all []Layer, effort int, options Options) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if options.ConstantPotts {
		return graph.Partition{}, work.InputErrorf("layers cannot be combined with constant_potts")
	}
	p := Problem{Options: options, layers: layersThatCount(scratch, all)}
	switch len(p.layers) {
	case 0:
		p.Graph = &graph.Graph{Offsets: work.Make[int64](scratch, all[0].nodeCount()+1)}
	case 1:
		p.Graph, p.Directed, p.layers = p.layers[0].Graph, p.layers[0].Directed, nil
	}
	return p.Detect(job, effort)
}

func (l Layer) nodeCount() int {
	if l.Directed {
		return directed.NodeCount(l.Graph)
	}
	return l.Graph.NodeCount()
}

// layersThatCount checks all layers, and returns those with edges and a weight, of which the largest is then 1.
func layersThatCount(job *work.Job, all []Layer) (counting []Layer) {
	heaviest := 0.0
	for i, l := range all {
		if !(l.Weight >= 0 && l.Weight <= math.MaxFloat64) {
			work.Abort(work.InputErrorf("layer %d has the weight %v; layer_weights must be finite and not negative", i, l.Weight))
		}
		if l.nodeCount() != all[0].nodeCount() {
			work.Abort(work.InputErrorf("layer %d has %d nodes, but the first has %d", i, l.nodeCount(), all[0].nodeCount()))
		}
		heaviest = max(heaviest, l.Weight)
	}
	if heaviest == 0 {
		work.Abort(work.InputErrorf("there must be a layer with a weight above 0"))
	}
	for _, l := range all {
		l.Graph, l.Weight = work.Must(graph.Linked(job, l.Graph)), l.Weight/heaviest
		if l.Weight > 0 && len(l.Graph.Neighbors)+len(l.Graph.Loops) > 0 {
			counting = append(counting, l)
		}
	}
	return counting
}

// layeredModel scales each layer so that its strengths add up to its weight. The objective is then the weight inside
// communities in the sum of the layers, less the charges of a null model for each.
func (p Problem) layeredModel(job *work.Job) (*network, objective) {
	graphs, factors, models := make([]*graph.Graph, len(p.layers)), make([]float64, len(p.layers)), make([]nullModel, len(p.layers))
	for i, l := range p.layers {
		strengths, total := l.Graph.Strengths(job)
		if total > 0 {
			factors[i] = l.Weight / total
		}
		for v := range strengths {
			strengths[v] *= factors[i]
		}
		graphs[i], models[i] = l.Graph, nullModel{strengths, 1}
		if l.Directed {
			graphs[i], _ = directed.Symmetrize(job, l.Graph)
		}
	}
	w := newNetwork(job, layers.Sum(job, graphs, factors))
	return w, w.chargeBy(job, models).at(p.Resolution)
}

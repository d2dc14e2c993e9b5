// Package percolation finds k-clique communities (Palla, Derényi, Farkas and Vicsek, 2005): two cliques
// of k nodes are adjacent if they share k-1, and a community is the union of a connected set of them.
//
// It is exact, and lists the k-cliques only to weigh them. After pruning the graph to its (k-1)-core, it joins
// the components of links, or else, root by root, maximal cliques or classes that are grown from a few seeds,
// whichever is estimated to cost less.
package percolation

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Options adjust Communities. The zero value gives plain clique percolation.
type Options struct {
	// MinWeight, unless nil, drops the lighter edges first.
	MinWeight *float64   `json:"min_weight"`
	Assign    Assignment `json:"assign"`
	// MinIntensity, unless nil, leaves only the k-cliques whose weights have at least that geometric mean,
	// within a relative 1e-12 (Farkas, Ábel, Palla and Vicsek, 2007).
	MinIntensity *float64 `json:"min_intensity"`
}

func (o Options) keepHeavy(job *work.Job, g *graph.Graph) *graph.Graph {
	if o.MinWeight != nil || o.MinIntensity != nil {
		work.Must(graph.Normalized(job, g)) // only for its check of the weights
	}
	if o.MinWeight == nil {
		return g
	}
	return atLeastWeight(job, g, *o.MinWeight)
}

func atLeastWeight(job *work.Job, g *graph.Graph, least float64) *graph.Graph {
	return work.Must(graph.KeepEdges(job, g, func(weight float64) bool { return weight >= least }))
}

// Level is the communities for one k.
type Level struct {
	K           int
	Communities graph.Cover
}

// Communities returns the k-clique communities. For k = 2 they are the components that have an edge.
func Communities(job *work.Job, g *graph.Graph, k int, options Options) (_ graph.Cover, err error) {
	found, err := LevelsWith(job, g, []int{k}, options)
	if err != nil {
		return graph.Cover{}, err
	}
	return found[0].Communities, nil
}

// Levels returns the communities for each distinct k, rising. If ks is nil, those are 3 and every
// larger k that has a community. Where maximal cliques are used, they are found once for all levels.
func Levels(job *work.Job, g *graph.Graph, ks []int) ([]Level, error) {
	return LevelsWith(job, g, ks, Options{})
}

// LevelsWith is Levels with the options of Communities.
func LevelsWith(job *work.Job, g *graph.Graph, ks []int, options Options) (result []Level, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = options.keepHeavy(scratch, g)
	for level := range (plan{ks: ks, intensity: options.MinIntensity}).levels(job, scratch, g) {
		level.Communities = work.Must(options.Assign.apply(job, scratch, g, level.Communities))
		result = append(result, level)
	}
	return result, nil
}

// Automatic returns the level that Palla et al. advise: the least k from 3 up with two communities or more,
// the largest at most twice the second. If there is none, it is the least k with the most communities.
// Nodes are assigned after the choice.
func Automatic(job *work.Job, g *graph.Graph, options Options) (best Level, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = options.keepHeavy(scratch, g)
	best = Level{3, emptyCover()}
	for level := range (plan{intensity: options.MinIntensity, mayStop: true}).levels(scratch, scratch, g) {
		// A cover lists its largest groups first.
		c := level.Communities
		isBalanced := c.Count() >= 2 && len(c.Group(0)) <= 2*len(c.Group(1))
		if isBalanced || c.Count() > best.Communities.Count() {
			best = level
		}
		if isBalanced {
			break
		}
	}
	kept := graph.Cover{Offsets: work.Clone(job, best.Communities.Offsets), Members: work.Clone(job, best.Communities.Members)}
	best.Communities, err = options.Assign.apply(job, scratch, g, kept)
	return best, err
}

func emptyCover() graph.Cover { return graph.Cover{Offsets: []int64{0}} }

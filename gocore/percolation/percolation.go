// Package percolation finds k-clique communities (Palla, Derényi, Farkas and Vicsek, 2005): two cliques
// of k nodes are adjacent if they share k-1, and a community is the union of a connected set of them.
//
// It is exact, and never lists the k-cliques. After pruning the graph to its (k-1)-core, it joins either
// maximal cliques or the components of links, whichever is estimated to cost less.
package percolation

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// Options adjust Communities. The zero value gives plain clique percolation.
type Options struct {
	// MinWeight, unless nil, drops the lighter edges first.
	MinWeight *float64   `json:"min_weight"`
	Assign    Assignment `json:"assign"`
}

func (o Options) keepHeavy(job *work.Job, g *graph.Graph) *graph.Graph {
	if o.MinWeight == nil {
		return g
	}
	work.Must(graph.Normalized(job, g)) // only for its check of the weights
	return work.Must(graph.KeepEdges(job, g, func(weight float64) bool { return weight >= *o.MinWeight }))
}

// Level is the communities for one k.
type Level struct {
	K           int
	Communities graph.Cover
}

// Communities returns the k-clique communities. For k = 2 they are the components that have an edge.
func Communities(job *work.Job, g *graph.Graph, k int, options Options) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = options.keepHeavy(scratch, g)
	cover := work.Must(Levels(job, g, []int{k}))[0].Communities
	return options.Assign.apply(job, scratch, g, cover)
}

// Levels returns the communities for each distinct k, rising. If ks is nil, those are 3 and every
// larger k that has a community. Where maximal cliques are used, they are found once for all levels.
func Levels(job *work.Job, g *graph.Graph, ks []int) ([]Level, error) {
	return levels(job, g, ks, cheapest)
}

// strategy lets tests force what is otherwise chosen by cost.
type strategy int

const (
	cheapest strategy = iota
	byMaximalCliques
	byLinks
)

func levels(job *work.Job, g *graph.Graph, ks []int, how strategy) (result []Level, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	all := ks == nil
	if ks = slices.Compact(slices.Sorted(slices.Values(ks))); all {
		ks = []int{3}
	}
	if len(ks) > 0 && ks[0] < 2 {
		return nil, work.InputErrorf("k must be at least 2, not %d", ks[0])
	}
	if len(ks) > 0 && ks[0] == 2 {
		result, ks = append(result, Level{2, components(job, scratch, g)}), ks[1:]
	}
	if len(ks) == 0 {
		return result, nil
	}

	o := work.Must(oriented.Core(scratch, g, ks[0]-1))
	largest := o.Width() + 1
	for k := 4; all && k <= largest; k++ {
		ks = append(ks, k)
	}
	possible, _ := slices.BinarySearch(ks, largest+1)
	percolate := choose(scratch, o, ks[:possible], how)
	isEmpty := false
	for i, k := range ks {
		cover := graph.Cover{Offsets: []int64{0}}
		if i < possible && !isEmpty {
			cover = work.Must(percolate(job, k))
		}
		if isEmpty = cover.Count() == 0; isEmpty && all {
			break
		}
		result = append(result, Level{k, cover})
	}
	return result, nil
}

// choose returns the function that finds one level.
//
// The cost of links follows from counts of small cliques, which sampling estimates well. The number of
// maximal cliques is harder to foresee, so they are listed until they have proved to be the dearer.
func choose(job *work.Job, o *oriented.Graph, ks []int, how strategy) func(*work.Job, int) (graph.Cover, error) {
	links := func(job *work.Job, k int) (graph.Cover, error) { return percolateLinks(job, o, k) }
	if how == byLinks || len(ks) == 0 {
		return links
	}
	cost := estimateLinks(job, o, ks)
	affordable := cost.nanoseconds / (nanosecondsPerMaximalClique * float64(len(ks)))
	margin := 1.0
	if how == byMaximalCliques || cost.bytes > float64(job.FreeMemory()) {
		affordable, margin = math.Inf(1), surelyMargin
	}
	cliques, err := listLocalCliques(job, o, ks[0], affordable, margin)
	if err == nil {
		return cliques.percolate
	}
	if !isTooMany(err) || how == byMaximalCliques {
		work.Abort(err)
	}
	if cost.bytes > estimateMargin*float64(job.FreeMemory()) {
		work.Abort(tooManyCliques(job, ks[len(ks)-1]))
	}
	return links
}

func tooManyCliques(job *work.Job, k int) error {
	return work.LimitErrorf("the graph has too many cliques to percolate at k = %d within the memory limit of %s; "+
		"try a smaller k, drop light edges with min_weight, or raise memory_limit", k, job.MemoryLimit())
}

// components is percolation at k = 2.
func components(job, scratch *work.Job, g *graph.Graph) graph.Cover {
	n := g.NodeCount()
	job.Stage("finding components", n)
	sets := unionfind.New(scratch, n)
	nodes, labels := work.Make[int32](scratch, n)[:0], work.Make[int32](scratch, n)[:0]
	for u := range int32(n) {
		job.Tick(int(u))
		for _, v := range g.Adjacent(u) {
			if v > u {
				break
			}
			sets.Union(u, v)
		}
	}
	for v := range int32(n) {
		if g.Degree(v) > 0 {
			nodes, labels = append(nodes, v), append(labels, sets.Find(v))
		}
	}
	return work.Must(graph.NewCover(job, nodes, labels))
}

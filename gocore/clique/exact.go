package clique

import (
	"slices"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// rootsPerRound is how many roots are searched in parallel before their cliques are taken.
// It is fixed, so that the result does not depend on the number of threads.
const rootsPerRound = 512

// packMaximum removes a maximum clique until no edge is left. Each root keeps an upper bound on
// its cliques, which stays true as nodes leave. The roots with the highest bound are searched for
// a clique of that size; one that is found is therefore maximum, and the other roots move down.
func (p *packing) packMaximum() {
	o := work.Must(oriented.Core(p.job, p.g, 1))
	p.job.Stage("finding cliques", o.NodeCount())
	largest := o.Width() + 1
	waiting := newSizeQueue(p.job, largest)
	for root := range int32(o.NodeCount()) {
		waiting.add(root, len(o.Below(root))+1)
	}

	searchOf := work.PerWorker(p.job, func() *rootSearch { return newRootSearch(p.job, o) })
	bounds := work.Make[int](p.job, rootsPerRound)
	found := work.Make[int32](p.job, rootsPerRound*largest)
	isTaken := func(v int32) bool { return !p.isFree(v) }
	for size := largest; size >= 2; size-- {
		// The outermost roots go first: their nodes have the fewest other cliques to join.
		slices.Sort(waiting.nodes[size])
		slices.Reverse(waiting.nodes[size])
		for roots := range slices.Chunk(waiting.nodes[size], rootsPerRound) {
			p.job.For(len(roots), 1+64/size, func(worker, lo, hi int) {
				for i := lo; i < hi; i++ {
					bounds[i] = p.searchFree(searchOf(worker), roots[i], found[i*size:][:size])
				}
			})
			for i, root := range roots {
				bound, clique := bounds[i], found[i*size:][:size]
				if bound == size && slices.ContainsFunc(clique, isTaken) {
					bound = p.searchFree(searchOf(0), root, clique)
				}
				if bound == size {
					p.take(clique)
				} else {
					waiting.add(root, bound)
				}
			}
		}
	}
}

// searchFree fills clique from the free nodes below a root, and returns its length. If the root has
// no clique so large, it returns a smaller bound.
func (p *packing) searchFree(s *rootSearch, root int32, clique []int32) int {
	original := s.graph.Original
	if !p.isFree(original[root]) {
		return 0
	}
	below := s.graph.Below(root)
	s.free = work.Grow(p.job, s.free[:0], len(below))
	for _, v := range below {
		if p.isFree(original[v]) {
			s.free = append(s.free, v)
		}
	}
	if len(s.free)+1 < len(clique) {
		return len(s.free) + 1
	}
	s.Load(s.free)
	size := 1 + s.find(len(s.free), len(clique)-1)
	if size == len(clique) {
		s.copyClique(clique, root)
	}
	return size
}

// rootSearch runs the solver below one root at a time.
type rootSearch struct {
	solver
	rooted.Neighborhood
	graph *oriented.Graph
	free  []int32
}

func newRootSearch(job *work.Job, o *oriented.Graph) *rootSearch {
	s := &rootSearch{Neighborhood: rooted.NewNeighborhood(job, o), graph: o}
	s.solver = solver{job: job, matrix: &s.Matrix}
	return s
}

// copyClique stores the root and the solver's clique, in the original numbering.
func (s *rootSearch) copyClique(into []int32, root int32) {
	into[0] = s.graph.Original[root]
	for i, member := range s.clique {
		into[i+1] = s.graph.Original[s.Members[member]]
	}
}

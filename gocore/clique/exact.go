package clique

import (
	"slices"

	"cliquecd/gocore/work"
)

// rootsPerRound is how many roots are searched in parallel before their cliques are taken.
// It is fixed, so that the result does not depend on the number of threads.
const rootsPerRound = 512

// packMaximum removes a maximum clique until no edge is left. Each root keeps an upper bound on
// its cliques, which stays true as nodes leave. The roots with the highest bound are searched for
// a clique of that size; one that is found is therefore maximum, and the other roots move down.
func (p *packing) packMaximum() {
	o := orient(p.job, p.g)
	n := len(p.labels)
	p.job.Stage("finding cliques", n)
	largest := 0
	for root := range int32(n) {
		largest = max(largest, len(o.below(root))+1)
	}
	waiting := newSizeQueue(p.job, largest)
	for root := range int32(n) {
		waiting.add(root, len(o.below(root))+1)
	}

	searchOf := work.PerWorker(p.job, func() *rootSearch {
		return &rootSearch{solver: solver{job: p.job}, packing: p, graph: o, local: work.Make[int32](p.job, n)}
	})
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
					bounds[i] = searchOf(worker).search(roots[i], found[i*size:][:size])
				}
			})
			for i, root := range roots {
				bound, clique := bounds[i], found[i*size:][:size]
				if bound == size && slices.ContainsFunc(clique, isTaken) {
					bound = searchOf(0).search(root, clique)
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

// rootSearch runs the solver on the free nodes below one root at a time.
type rootSearch struct {
	solver
	packing *packing
	graph   *oriented
	members []int32
	// local holds one more than each member's row in the matrix, and 0 for other nodes.
	local []int32
}

// search fills clique, in the original numbering, and returns its length. If the root has no
// clique so large, it returns a smaller bound.
func (s *rootSearch) search(root int32, clique []int32) int {
	original := s.graph.original
	if !s.packing.isFree(original[root]) {
		return 0
	}
	below := s.graph.below(root)
	s.members = work.Grow(s.job, s.members[:0], len(below))
	for _, v := range below {
		if s.packing.isFree(original[v]) {
			s.members = append(s.members, v)
		}
	}
	if len(s.members)+1 < len(clique) {
		return len(s.members) + 1
	}
	s.loadMatrix()
	size := 1 + s.find(len(s.members), len(clique)-1)
	if size == len(clique) {
		clique[0] = original[root]
		for i, row := range s.clique {
			clique[i+1] = original[s.members[row]]
		}
	}
	return size
}

func (s *rootSearch) loadMatrix() {
	s.matrix.Reset(s.job, len(s.members))
	for row, v := range s.members {
		s.job.Check()
		s.local[v] = int32(row) + 1
		for _, u := range s.graph.below(v) {
			if other := s.local[u]; other != 0 {
				s.matrix.Connect(int32(row), other-1)
			}
		}
	}
	for _, v := range s.members {
		s.local[v] = 0
	}
}

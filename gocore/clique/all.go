package clique

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// EachClique streams every clique, maximal or not, by rising size and then in the order of their nodes. Each size has a
// search of its own, so memory stays bounded. visit may keep its batch, and stops the search by an error.
func EachClique(job *work.Job, g *graph.Graph, visit func(graph.Cover) error) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	e := &sizeOrder{job: scratch, g: g, visit: visit}
	nodes := intsort.Identity(scratch, g.NodeCount())
	for e.size = 1; ; e.size++ {
		e.candidates, e.hasFound = work.Append(scratch, e.candidates, nil), false
		e.extend(nodes)
		if !e.hasFound {
			return nil
		}
		e.flush()
	}
}

type sizeOrder struct {
	job   *work.Job
	g     *graph.Graph
	visit func(graph.Cover) error
	size  int
	// candidates holds a buffer for each length of chosen.
	chosen     []int32
	candidates [][]int32
	members    []int32
	hasFound   bool
}

func (e *sizeOrder) extend(candidates []int32) {
	const membersInBatch = 1 << 14
	depth := len(e.chosen)
	for i := 0; i+e.size-depth <= len(candidates); i++ {
		e.job.Check()
		e.chosen = append(e.chosen[:depth], candidates[i])
		if depth+1 < e.size {
			later, neighbors := candidates[i+1:], e.g.Adjacent(candidates[i])
			e.candidates[depth] = appendFound(work.Grow(e.job, e.candidates[depth][:0], min(len(later), len(neighbors))), later, neighbors)
			e.extend(e.candidates[depth])
			continue
		}
		e.members, e.hasFound = append(e.members, e.chosen...), true
		if len(e.members) >= membersInBatch {
			e.flush()
		}
	}
	e.chosen = e.chosen[:depth]
}

func (e *sizeOrder) flush() {
	batch := graph.Cover{Offsets: make([]int64, len(e.members)/e.size+1), Members: e.members}
	for i := range batch.Offsets {
		batch.Offsets[i] = int64(i * e.size)
	}
	e.members = nil
	work.Must(batch, e.visit(batch))
}

// appendFound is appendCommon for lists of which one may be far longer.
func appendFound(common, a, b []int32) []int32 {
	if len(a) > len(b) {
		a, b = b, a
	}
	for _, v := range a {
		at, isFound := slices.BinarySearch(b, v)
		if isFound {
			common = append(common, v)
		}
		b = b[at:]
	}
	return common
}

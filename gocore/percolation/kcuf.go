package percolation

import (
	"math/bits"
	"slices"
	"sort"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// cliqueJoin is union-find over maximal cliques (KCUF, Srivastava et al.), without a map from clique
// to clique. Below, a clique is a set of lower neighbours together with its root.
//
// Two cliques of one root are compared directly, as short bit rows. Across roots, one link for each
// clique is enough: less its root it is a clique of a lower root, so it lies in one that is maximal
// there. If two cliques share k-1 nodes, those links lead both to the root of the shared nodes.
// A maximal clique of only k-1 nodes is kept as such a meeting point, but forms no community.
//
// The items of a dense root are its classes, and each has a witness in place of its cliques. One link for
// each is not enough, and gluer finds the rest.
type cliqueJoin struct {
	*localCliques
	trees forest
	// arcs is nil unless there are dense roots.
	arcs *oriented.TwoWay
	job  *work.Job
	k    int
	// states is indexed by root, and the other two by a root's first plus the number of its clique.
	states []rootState
	sets   unionfind.Sets
	// strays lists the cliques of each root that did not join its first clique there, largest first.
	strays []int32
}

type rootState struct {
	first int32
	// The first full cliques have k nodes or more, and the rest, up to count, have k-1.
	full, count, strays int32
}

// percolate finds one level. From one call to the next, k must rise.
func (l *localCliques) percolate(job *work.Job, k int, trees forest) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	j := &cliqueJoin{localCliques: l, trees: trees, job: scratch, k: k, states: work.Make[rootState](scratch, len(l.rows))}
	job.Stage("counting cliques", len(l.roots))
	l.eachTask(scratch, func(_ int, roots []int32) {
		for _, root := range roots {
			cliques := j.cliquesOf(root)
			j.states[root] = rootState{full: int32(atLeast(cliques, k-1)), count: int32(atLeast(cliques, k-2))}
		}
	})
	total := 0
	l.keep(func(root int32) bool {
		state := &j.states[root]
		state.first, total = int32(total), total+int(state.count)
		return state.count > 0
	})
	j.sets, j.strays = unionfind.New(scratch, int(checkIndex(total+1))), work.Make[int32](scratch, total)
	if len(trees.roots) > 0 {
		j.arcs = l.twoWay()
	}

	job.Stage("percolating", 3*len(l.roots))
	workerOf := work.PerWorker(scratch, func() *cliqueJoiner { return &cliqueJoiner{cliqueJoin: j} })
	eachRoot(scratch, l.rootList, workerOf, (*cliqueJoiner).joinWithin)
	l.eachTask(scratch, func(worker int, roots []int32) {
		for some := range slices.Chunk(roots, warmRoots) {
			j.warmDown(some)
			for _, root := range some {
				workerOf(worker).joinDown(root)
			}
		}
	})
	nodes, labels := gather(scratch, l.graph, l.rootList, func(_ int, root int32, c *collector) {
		if l.isInner[root] {
			return
		}
		state, cliques := j.states[root], j.membersOf(root)
		for i := range state.full {
			job.Check()
			c.add(j.sets.FindShared(state.first+i), cliques.Row(i))
		}
	})
	if len(trees.roots) > 0 {
		j.glue(nodes, labels)
	}
	return coverOf(job, scratch, nodes, labels), nil
}

// cliquesOf returns a clique for each item of a root, and membersOf the nodes of each.
func (j *cliqueJoin) cliquesOf(root int32) bitset.Matrix {
	if classes := j.trees.of(root); classes != nil {
		return j.over(root, classes.Witnesses)
	}
	return j.of(root)
}

func (j *cliqueJoin) membersOf(root int32) bitset.Matrix {
	if classes := j.trees.of(root); classes != nil {
		return j.over(root, classes.Members)
	}
	return j.of(root)
}

// atLeast counts the cliques, which come largest first, that have so many members.
func atLeast(cliques bitset.Matrix, members int) int {
	return sort.Search(cliques.Rows(), func(i int) bool { return cliques.Row(int32(i)).Count() < members })
}

// cliqueJoiner is one worker's buffers.
type cliqueJoiner struct {
	*cliqueJoin
	overlapSearch
	face  bitset.Set
	nodes []int32
}

// joinWithin joins the cliques of one root.
func (w *cliqueJoiner) joinWithin(root int32) {
	if w.trees.of(root) != nil {
		return
	}
	state := &w.states[root]
	sets, strays := w.sets[state.first:], w.strays[state.first:state.first]
	w.components(w.job, w.of(root), int(state.full), w.k-2, func(component, left []int32) {
		for _, i := range component {
			sets[i] = state.first + component[0]
		}
		if component[0] == 0 {
			strays = append(strays, left...)
		}
	})
	for i := max(state.full, 1); i < state.count; i++ {
		strays = append(strays, i)
	}
	state.strays = int32(len(strays))
}

const warmRoots = 32

// warmDown prefetches what joinDown will read of lower roots, for the first cliques of some roots.
func (j *cliqueJoin) warmDown(roots []int32) {
	const cliquesPerRoot = 4
	var buffer [warmRoots * cliquesPerRoot]int32
	lowers := buffer[:0]
	for _, root := range roots {
		cliques := j.cliquesOf(root)
		for i := range min(j.states[root].full, cliquesPerRoot) {
			lowers = append(lowers, j.graph.Below(root)[cliques.Row(i).Highest()])
		}
	}
	prefetch.Each(j.states, lowers)
	prefetch.Each(j.rows, lowers)
	prefetch.Rows(j.graph.Lower, j.graph.Offsets, lowers)
	for _, lower := range lowers {
		state := j.states[lower]
		if prefetch.One(&j.sets[state.first]); state.strays > 0 {
			prefetch.One(&j.strays[state.first])
			prefetch.One(&j.rows[lower][0])
		}
	}
}

// joinDown links each full clique of a root to one that holds it less the root.
func (w *cliqueJoiner) joinDown(root int32) {
	state, cliques, below := w.states[root], w.cliquesOf(root), w.graph.Below(root)
	for i := range state.full {
		w.job.Check()
		clique := cliques.Row(i)
		lower := below[clique.Highest()]
		if w.trees.of(lower) != nil {
			w.joinDownToTree(state.first+i, root, clique)
			continue
		}
		w.sets.UnionShared(w.sets.FindShared(state.first+i), w.states[lower].first+w.holder(clique, below, lower))
	}
}

// holder returns a clique of the root lower that is joined to one which holds the given clique.
// That is lower's first clique, unless a stray holds it.
func (w *cliqueJoiner) holder(clique bitset.Set, below []int32, lower int32) int32 {
	state := w.states[lower]
	if state.strays == 0 {
		return 0
	}
	cliques, size := w.of(lower), clique.Count()-1
	if cliques.Row(w.strays[state.first]).Count() < size {
		return 0
	}
	w.face = work.Resize(w.job, w.face, cliques.Words())
	clear(w.face)
	list, at := w.graph.Below(lower), int32(0)
	for i, word := range clique {
		for ; word != 0; word &= word - 1 {
			if v := below[i<<6+bits.TrailingZeros64(word)]; v != lower {
				for list[at] != v {
					at++
				}
				w.face.Add(at)
			}
		}
	}
	return w.holderOfFace(lower, size)
}

// holderOfFace is holder for the face in the buffer, which has the given size.
func (w *cliqueJoiner) holderOfFace(root int32, size int) int32 {
	state, cliques := w.states[root], w.of(root)
	strays := w.strays[state.first:][:state.strays]
	large := sort.Search(len(strays), func(i int) bool { return cliques.Row(strays[i]).Count() < size })
	return max(0, cliques.FirstSuperset(w.face, strays[:large]))
}

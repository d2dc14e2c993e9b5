package percolation

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/internal/seeded"
	"cliquecd/gocore/work"
)

// gluer joins the cliques of a dense root v to all the earlier ones that they meet. A clique v + T meets
// u + T, for an earlier u that need not be adjacent to v. One T from each class among the common neighbours
// is enough, since each side is exact by itself.
//
// Most of what will be joined is so already. A piece is such a part of a community, and only the pieces that
// a class is not yet joined to are searched, within their nodes.
type gluer struct {
	cliqueJoiner
	*pieces
	rooted.Neighborhood
	search seeded.Search
	root   int32
	// ofPieces holds the members of each piece among the root's lower neighbours, and ofOutsiders the
	// neighbours there of each earlier node.
	ofPieces, ofOutsiders sparseRows
	// wanted has the nodes of all the pieces that need a search, apart those of the current one.
	wanted, apart, fitting, seed bitset.Set
}

// pieces is the communities as they were before the gluing.
type pieces struct {
	// items holds an item of each piece, and ofNodes the pieces of each original node.
	items   []int32
	ofNodes graph.Cover
}

// glue takes memberships, whose labels are items, and brings those up to date.
func (j *cliqueJoin) glue(nodes, labels []int32) {
	p := &pieces{items: renumber(j.job, labels)}
	if len(nodes) == 0 {
		return
	}
	p.ofNodes = graph.GroupByLabel(j.job, int(slices.Max(j.graph.Original))+1, labels, nodes)
	p.dropRepeats(j.job)
	j.job.Stage("gluing dense parts", len(j.trees.roots))
	workerOf := work.PerWorker(j.job, func() *gluer {
		return &gluer{cliqueJoiner: cliqueJoiner{cliqueJoin: j}, pieces: p, Neighborhood: rooted.NewNeighborhood(j.job, j.graph),
			search: seeded.NewSearch(j.job), ofPieces: newSparseRows(j.job, len(p.items)), ofOutsiders: newSparseRows(j.job, j.graph.NodeCount())}
	})
	eachRoot(j.job, oneTaskEach(j.job, j.trees.roots), workerOf, (*gluer).glueRoot)
	for i, piece := range labels {
		j.job.Check()
		labels[i] = j.sets.Find(p.items[piece])
	}
}

func (p *pieces) dropRepeats(job *work.Job) {
	// latest holds one more than the last node of each piece.
	latest, c := work.Make[int32](job, len(p.items)), &p.ofNodes
	kept, start := c.Members[:0], int64(0)
	for v := range int32(c.Count()) {
		job.Check()
		for _, piece := range c.Members[start:c.Offsets[v+1]] {
			if latest[piece] != v+1 {
				latest[piece], kept = v+1, append(kept, piece)
			}
		}
		start, c.Offsets[v+1] = c.Offsets[v+1], int64(len(kept))
	}
}

func (g *gluer) piecesOf(v int32) []int32 { return g.ofNodes.Group(int(g.graph.Original[v])) }

func (g *gluer) glueRoot(root int32) {
	if g.root = root; g.states[root].full == 0 {
		return
	}
	below := g.graph.Below(root)
	for _, set := range []*bitset.Set{&g.wanted, &g.apart, &g.fitting, &g.seed} {
		*set = work.Resize(g.job, *set, bitset.WordsFor(len(below)))
	}
	g.joinMeetingPoints()
	if !g.findPieces() {
		return
	}
	g.findOutsiders()
	for _, u := range g.ofOutsiders.keys {
		row := g.ofOutsiders.row(u)
		if row.Count() < g.k-1 {
			continue
		}
		for _, piece := range g.piecesOf(u) {
			if g.job.Check(); g.ofPieces.row(piece) != nil && g.fitting.Intersect(row, g.ofPieces.row(piece)) >= g.k-1 {
				g.glueThrough(u, piece)
			}
		}
	}
}

// joinMeetingPoints joins the root to the cliques of only k-1 nodes that it extends, where they are items.
func (g *gluer) joinMeetingPoints() {
	below := g.graph.Below(g.root)
	for rank, lower := range below {
		state := g.states[lower]
		if g.job.Check(); state.count == state.full || rank < g.k-2 {
			continue
		}
		cliques, list := g.of(lower), g.graph.Below(lower)
		g.face = work.Resize(g.job, g.face, cliques.Words())
		clear(g.face)
		for i, at := 0, 0; i < len(list) && at < rank; {
			mine, theirs := below[at], list[i]
			if mine == theirs {
				g.face.Add(int32(i))
			}
			if mine <= theirs {
				at++
			}
			if theirs <= mine {
				i++
			}
		}
		for i := state.full; i < state.count; i++ {
			if g.face.Holds(cliques.Row(i)) {
				clear(g.seed)
				for _, v := range append(g.nodesOf(lower, cliques.Row(i)), lower) {
					at, _ := slices.BinarySearch(below, v)
					g.seed.Add(int32(at))
				}
				g.sets.UnionShared(state.first+i, g.states[g.root].first+g.trees.of(g.root).ClassOf(g.seed))
			}
		}
	}
}

// findPieces leaves a row for each piece that the root may meet, and reports whether there is any.
func (g *gluer) findPieces() (found bool) {
	below := g.graph.Below(g.root)
	g.ofPieces.reset(len(g.wanted))
	for i, v := range below {
		g.job.Check()
		for _, piece := range g.piecesOf(v) {
			g.ofPieces.add(piece, int32(i))
		}
	}
	clear(g.wanted)
	isLoaded := false
	for _, piece := range g.ofPieces.keys {
		row := g.ofPieces.row(piece)
		mayMeet := row.Count() >= g.k-1 && g.keepApart(row, piece)
		if mayMeet && !isLoaded {
			g.Load(below)
			g.search.Load(&g.Matrix, g.k-1)
			isLoaded = true
		}
		if mayMeet && g.search.HasClique(row, g.k-1) {
			g.wanted.Unite(row)
			found = true
		} else {
			g.ofPieces.drop(piece)
		}
	}
	return found
}

// keepApart keeps the members of the root's classes that are not joined to a piece, and reports whether
// they are enough for a face.
func (g *gluer) keepApart(set bitset.Set, piece int32) bool {
	g.job.Check()
	state, members, theirs := g.states[g.root], g.membersOf(g.root), g.sets.FindShared(g.items[piece])
	clear(g.apart)
	for i := range state.full {
		if set.Shared(members.Row(i)) >= g.k-1 && g.sets.FindShared(state.first+i) != theirs {
			g.apart.Unite(members.Row(i))
		}
	}
	return set.Intersect(set, g.apart) >= g.k-1
}

func (g *gluer) findOutsiders() {
	g.ofOutsiders.reset(len(g.wanted))
	for i, v := range g.Members {
		if g.job.Check(); g.wanted.Bit(int32(i)) == 0 {
			continue
		}
		for _, u := range g.graph.Below(v) {
			g.ofOutsiders.add(u, int32(i))
		}
		for _, arc := range g.arcs.Above(v) {
			if arc.Node >= g.root {
				break
			}
			g.ofOutsiders.add(arc.Node, int32(i))
		}
	}
}

// glueThrough joins the root to u over the faces among the fitting nodes, until it is joined to the piece.
func (g *gluer) glueThrough(u, piece int32) {
	if !g.keepApart(g.fitting, piece) {
		return
	}
	g.search.Seeds(g.fitting, g.k-1, func(face bitset.Set) (more bool) {
		copy(g.seed, face)
		mine := g.sets.FindShared(g.states[g.root].first + g.trees.of(g.root).ClassOf(g.seed))
		theirs := g.sets.FindShared(g.itemWith(g.nodesOf(g.root, face), u))
		if mine == theirs {
			return true
		}
		g.sets.UnionShared(mine, theirs)
		return g.keepApart(g.ofPieces.row(piece), piece)
	})
}

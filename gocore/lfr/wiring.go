package lfr

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// wiring is the graph in the making: a configuration model inside each community, and one across them.
type wiring struct {
	*generator
	edges graph.Edges
	// A node's neighbours start at its starts. It has room for its planned degree and a little more.
	starts    []int64
	counts    []int32
	neighbors []int32
	// spare is how many edges each node may still take beyond its plan.
	spare []int32
	// The current pool holds the edges from poolStart on, and is external if it runs across communities.
	poolStart int
	external  bool
	// lost counts the planned edges that found no place.
	lost, planned int
}

const (
	extraEdgesPerMembership = 3
	triesPerEdge            = 200
)

func (g *generator) wire() graph.Edges {
	w := &wiring{generator: g, starts: work.Make[int64](g.job, g.Nodes+1), counts: work.Make[int32](g.job, g.Nodes), spare: work.Make[int32](g.job, g.Nodes)}
	for v, degree := range g.degrees {
		w.spare[v] = min(extraEdgesPerMembership*(g.first[v+1]-g.first[v]), int32(g.MaxDegree)-degree)
		w.starts[v+1] = w.starts[v] + int64(degree+w.spare[v])
		w.planned += int(degree)
	}
	w.planned /= 2
	w.neighbors = work.Make[int32](g.job, int(w.starts[g.Nodes]))
	w.edges = graph.Edges{Nodes: g.Nodes, Sources: work.Make[int32](g.job, w.planned)[:0], Targets: work.Make[int32](g.job, w.planned)[:0]}
	g.job.Stage("wiring", w.planned)

	var stubs, members []int32
	addStubs := func(v, count int32) {
		for range count {
			stubs = work.Append(g.job, stubs, v)
		}
	}
	communities := graph.GroupByLabel(g.job, int(slices.Max(g.communityOf))+1, nil, g.communityOf)
	ends := 0
	for c := range communities.Count() {
		stubs, members = stubs[:0], members[:0]
		for _, m := range communities.Group(c) {
			members = work.Append(g.job, members, g.node[m])
			addStubs(g.node[m], g.internal[m])
		}
		// An odd stub is dropped in one community, and made up for in a later one.
		edges := (ends+len(stubs))/2 - ends/2
		ends += len(stubs)
		w.fillPool(stubs, members, edges)
	}

	stubs, members, w.external = stubs[:0], members[:0], true
	for v, degree := range g.degrees {
		for _, internal := range g.internal[g.first[v]:g.first[v+1]] {
			degree -= internal
		}
		members = work.Append(g.job, members, int32(v))
		addStubs(int32(v), degree)
	}
	w.fillPool(stubs, members, len(stubs)/2)
	return w.edges
}

// fillPool pairs the stubs at random. Where their degrees allow no simple graph, other members
// make up the number of edges.
func (w *wiring) fillPool(stubs, members []int32, edges int) {
	w.poolStart = len(w.edges.Sources)
	w.shuffle(stubs)
	clashes := stubs[:0]
	for ; len(stubs) >= 2; stubs = stubs[2:] {
		w.job.Tick(len(w.edges.Sources))
		if u, v := stubs[0], stubs[1]; w.mayJoin(u, v) {
			w.add(u, v)
		} else {
			clashes = append(clashes, u, v)
		}
	}
	for missing := edges - (len(w.edges.Sources) - w.poolStart); missing > 0; missing-- {
		placed := false
		if len(clashes) > 0 {
			placed, clashes = w.rewire(clashes[0], clashes[1]), clashes[2:]
		}
		if !placed && !w.addAnywhere(members) {
			w.lose()
		}
	}
}

// rewire makes room for two stubs that cannot be joined: one takes over an end of a random edge, whose
// other end becomes a stub in its place.
func (w *wiring) rewire(u, v int32) bool {
	for range triesPerEdge {
		w.job.Check()
		if w.mayJoin(u, v) {
			w.add(u, v)
			return true
		}
		if len(w.edges.Sources) == w.poolStart {
			break
		}
		edge := w.poolStart + w.r.IntN(len(w.edges.Sources)-w.poolStart)
		kept, freed := &w.edges.Sources[edge], &w.edges.Targets[edge]
		if w.r.IntN(2) == 0 {
			kept, freed = freed, kept
		}
		if w.mayJoin(u, *kept) {
			w.unlink(*kept, *freed)
			w.unlink(*freed, *kept)
			w.link(u, *kept)
			u, *freed = *freed, u
		}
		u, v = v, u
	}
	w.spare[u]++
	w.spare[v]++
	return false
}

func (w *wiring) addAnywhere(members []int32) bool {
	for range triesPerEdge {
		u, v := members[w.r.IntN(len(members))], members[w.r.IntN(len(members))]
		if w.spare[u] > 0 && w.spare[v] > 0 && w.mayJoin(u, v) {
			w.spare[u]--
			w.spare[v]--
			w.add(u, v)
			return true
		}
	}
	return false
}

// lose gives up once the missing edges would show in the mean degree or the mixing.
func (w *wiring) lose() {
	if w.lost++; w.lost <= 2+w.planned/50 {
		return
	}
	if w.external {
		work.Abort(work.InputErrorf("too few nodes lie outside each community for mu (%v) at average_degree (%v); "+
			"raise n (%d), or lower max_community (%d) or the overlaps", w.Mu, w.AverageDegree, w.Nodes, w.MaxCommunity))
	}
	work.Abort(work.InputErrorf("the communities are too small for the internal edges of average_degree (%v) at mu (%v); "+
		"raise min_community (%d) or max_community (%d)", w.AverageDegree, w.Mu, w.MinCommunity, w.MaxCommunity))
}

func (w *wiring) adjacent(v int32) []int32 { return w.neighbors[w.starts[v]:][:w.counts[v]] }

func (w *wiring) mayJoin(u, v int32) bool {
	if w.counts[u] > w.counts[v] {
		u, v = v, u
	}
	if u == v || slices.Contains(w.adjacent(u), v) {
		return false
	}
	return !w.external || !slices.ContainsFunc(w.communitiesOf(u), func(c int32) bool { return slices.Contains(w.communitiesOf(v), c) })
}

func (w *wiring) add(u, v int32) {
	w.link(u, v)
	w.edges.Sources, w.edges.Targets = append(w.edges.Sources, u), append(w.edges.Targets, v)
}

func (w *wiring) link(u, v int32) {
	w.neighbors[w.starts[u]+int64(w.counts[u])], w.neighbors[w.starts[v]+int64(w.counts[v])] = v, u
	w.counts[u]++
	w.counts[v]++
}

// unlink removes v from the neighbours of u.
func (w *wiring) unlink(u, v int32) {
	adjacent := w.adjacent(u)
	adjacent[slices.Index(adjacent, v)] = adjacent[len(adjacent)-1]
	w.counts[u]--
}

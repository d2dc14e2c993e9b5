package louvain

import (
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/internal/unionfind"
)

// refine cuts each community into connected parts, which it leaves in l.parent: every node that is
// still alone joins the part of its community where it gains most. Communities do not affect each
// other, so they run in parallel. It returns the nodes by community.
func (e *engine) refine(l *level, communities int) []int32 {
	// Between runs of the mover, its arrays are free.
	volumes := &e.mover.volumes
	volumes.resize(e.job, l.size(), &l.amounts)
	e.job.For(l.size(), nodesPerTask, func(_, lo, hi int) {
		for v := lo; v < hi; v++ {
			l.parent[v], e.joined[v] = int32(v), false
		}
		volumes.copyRange(&l.amounts, lo, hi)
	})
	if e.kind == MapEquation {
		e.mover.books.openApart(e.job, l.network, e.resolution)
	}
	groups := e.group(l.order, l.community, communities)
	e.forGroups(l.network, groups, func(worker, lo, hi int) {
		t := e.tallyOf(worker)
		nodes := groups.Members[groups.Offsets[lo]:groups.Offsets[hi]]
		for i, v := range nodes {
			if i%warmNodes == 0 {
				e.job.Check()
				soon := prefetch.Window(nodes, i, warmNodes)
				l.warm(soon, l.community, nil)
				prefetch.Each(l.parent, soon)
				prefetch.Each(volumes.masses, soon)
				prefetch.Each(t.Sums(), soon)
				prefetch.Each(e.mover.books.modules, soon)
				prefetch.Each(e.mover.books.borders, soon)
			}
			if e.joined[v] {
				continue
			}
			if part := e.bestPart(t, l, v); part != alone {
				l.parent[v], e.joined[part] = part, true
				volumes.add(part, &l.amounts, v, 1)
			}
		}
	})
	return groups.Members
}

// numberParts is renumber for the parts that refine left, each named after a node that is its own parent. In a large
// network it numbers them community by community, which puts neighbours on the next level close in memory.
func (e *engine) numberParts(l *level, byCommunity []int32) int {
	if !l.isLarge() {
		return e.renumber(l.parent)
	}
	numbers, roots := e.mover.queue[:l.size()], e.mover.next[:l.size()]
	roots = intsort.Pack(e.job, roots, nodesPerTask, func(_, lo, hi int) (count int) {
		for _, v := range byCommunity[lo:hi] {
			roots[lo+count] = v
			count += int(isSame(l.parent[v], v))
		}
		return count
	})
	e.job.For(len(roots), nodesPerTask, func(_, lo, hi int) {
		for number := lo; number < hi; number++ {
			numbers[roots[number]] = int32(number)
		}
	})
	e.lookUp(l.parent, l.parent, numbers)
	return len(roots)
}

func (e *engine) bestPart(t *tally.Tally, l *level, v int32) int32 {
	neighbors, start := l.row(v)
	own := l.community[v]
	// An edge that leaves the community counts for v itself, which spares a branch.
	partOf := func(u int32) int32 { return l.parent[v+(u-v)*isSame(l.community[u], own)] }
	if l.isSigned {
		for i, u := range neighbors {
			t.AddSigned(partOf(u), l.weights[start+i])
		}
	} else {
		for i, u := range neighbors {
			t.Add(partOf(u), l.weight(start+i))
		}
	}
	t.Take(v)
	return e.bestHost(t, l.network, v, 0)
}

// bestHost returns the group in t that a node, which is still a group of its own, gains most by joining, or alone if
// none gains more than floor. The groups' sums are the mover's volumes. Codebooks are brought up to date at once.
func (e *engine) bestHost(t *tally.Tally, w *network, v int32, floor float64) int32 {
	volumes := &e.mover.volumes
	switch {
	case e.kind == MapEquation:
		return e.mover.books.joinModule(t, v, floor)
	case w.isPlain() && floor == 0:
		return bestLabel(t, e.price(w.masses[v]), volumes.masses).label
	}
	return e.bestAdmitted(t, &w.amounts, v, v, volumes, floor).label
}

// split labels the connected parts of each community in parts, and returns their number. Only positive edges connect.
func (e *engine) split(w *network, community, parts []int32) int {
	sets := unionfind.Sets(setSingletons(parts))
	e.job.For(w.size(), w.grain(w.size()), func(_, lo, hi int) {
		for v := int32(lo); v < int32(hi); v++ {
			neighbors, start := w.row(v)
			root := v
			for i, u := range neighbors {
				if u < v && community[u] == community[v] && (!w.isSigned || w.weights[start+i] > 0) {
					root = sets.UnionShared(root, u)
				}
			}
		}
	})
	sets.Flatten()
	return e.renumber(parts)
}

// connect splits each community into its connected parts, unless that could lose refunds. It numbers them from 0.
func (e *engine) connect(w *network, community []int32) {
	if e.hasRefunds {
		e.renumber(community)
		return
	}
	parts := e.mover.queue[:w.size()]
	e.split(w, community, parts)
	copy(community, parts)
}

// reconnect is connect after a cycle, whose way up left every community connected.
func (e *engine) reconnect(w *network, community []int32) {
	if e.mayBeCut {
		e.connect(w, community)
	} else {
		e.renumber(community)
	}
}

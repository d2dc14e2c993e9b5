package rewire

import "cliquecd/gocore/work"

// possiblePairs are those that could be edges in some graph with the same degrees: from any node that is a source to
// any other that is a target. Without direction, every node that has an edge is both.
type possiblePairs struct {
	sources, targets []int32
	// both counts the nodes that are in both lists.
	both       int64
	isDirected bool
}

func newPossiblePairs(job *work.Job, edges []edge, nodes int, isDirected bool) possiblePairs {
	isSource := work.Make[bool](job, nodes)
	isTarget := isSource
	if isDirected {
		isTarget = work.Make[bool](job, nodes)
	}
	for _, e := range edges {
		isSource[e.source()], isTarget[e.target()] = true, true
	}
	p := possiblePairs{sources: work.Make[int32](job, nodes)[:0], targets: work.Make[int32](job, nodes)[:0], isDirected: isDirected}
	for v := range int32(nodes) {
		if isSource[v] {
			p.sources = append(p.sources, v)
		}
		if isTarget[v] {
			p.targets = append(p.targets, v)
		}
		if isSource[v] && isTarget[v] {
			p.both++
		}
	}
	return p
}

func (p possiblePairs) count() int64 {
	ordered := int64(len(p.sources))*int64(len(p.targets)) - p.both
	if p.isDirected {
		return ordered
	}
	return ordered / 2
}

// without returns the possible pairs that are not among some of them, in rising order.
func (p possiblePairs) without(job *work.Job, edges []edge) []edge {
	present := newEdgeSet(job, edges)
	defer work.Free(job, present.buckets)
	others := work.Make[edge](job, int(p.count())-len(edges))[:0]
	for _, u := range p.sources {
		job.Check()
		for _, v := range p.targets {
			if (u < v || u > v && p.isDirected) && !present.has(newEdge(u, v)) {
				others = append(others, newEdge(u, v))
			}
		}
	}
	return others
}

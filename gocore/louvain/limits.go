package louvain

import "cliquecd/gocore/work"

// anchor contracts the fixed nodes of each community into one node, an anchor. They then stay together, and admits
// keeps anchors apart.
func (s *search) anchor(fixed []int32) {
	n := s.whole.size()
	s.nodeOf = setSingletons(work.Make[int32](s.job, n))
	firstIn := work.Filled[int32](s.job, n, -1)
	for _, v := range fixed {
		if v < 0 || int(v) >= n {
			work.Abort(work.InputErrorf("node %d is fixed, but nodes lie in [0, %d)", v, n))
		}
		if firstIn[s.labels[v]] < 0 {
			firstIn[s.labels[v]] = v
		}
		s.nodeOf[v] = firstIn[s.labels[v]]
	}
	count := s.renumber(s.nodeOf)
	anchored := &network{}
	s.contract(s.whole, s.nodeOf, count, anchored)
	for _, v := range fixed {
		sums := &anchored.loads[s.nodeOf[v]]
		sums.anchors = 1
		if sums.size > s.mostSize && v != firstIn[s.labels[v]] {
			work.Abort(work.InputErrorf("fixed keeps nodes of size %v together, but max_community is %.9g", sums.size, s.mostSize))
		}
	}
	s.renumber(s.labels)
	// No node's number is above its old one, so the labels can move down in place.
	for v, node := range s.nodeOf {
		s.labels[node] = s.labels[v]
	}
	s.whole, s.labels = anchored, s.labels[:count]
}

// dissolveLarge leaves each node alone whose community is above the limit.
func (s *search) dissolveLarge() {
	volumes := &s.mover.volumes
	volumes.sumBy(s.job, &s.whole.amounts, s.labels, len(s.labels))
	apart := work.Make[int32](s.job, len(s.labels))
	defer work.Free(s.job, apart)
	for v, label := range s.labels {
		if volumes.loads[label].size > s.mostSize {
			apart[v] = int32(v)
		}
	}
	s.overlay(s.labels, apart)
}

// startSmall runs a pass under half of MaxCommunity, and reports whether that applies. Otherwise the first nodes to
// come fill each community for good, and better ones find no room.
func (s *search) startSmall(p Problem, pass func(*network, []int32) int) bool {
	if p.MaxCommunity == 0 || p.Initial != nil {
		return false
	}
	s.mostSize = p.largestSize() / 2
	pass(s.whole, s.labels)
	s.mostSize = p.largestSize()
	return true
}

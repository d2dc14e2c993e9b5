package oslom

import (
	"slices"

	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// mostOfGroup is the share of a group that its subgroups must exceed together, and that none may alone.
const mostOfGroup = 0.8

// minimal replaces each group that has structure inside by its subgroups, and those in turn.
func (s *search) minimal(groups [][]int32) (kept [][]int32) {
	for len(groups) > 0 {
		isSplit, known := work.Make[bool](s.job, len(groups)), s.lyingInside(groups)
		found := s.each("testing inside groups", len(groups), func(k *worker, scratch *work.Job, i int, draws random.Source) [][]int32 {
			found := s.subgroups(k, scratch, groups[i], known[i], draws)
			isSplit[i] = len(found) > 0
			return found
		})
		for i, group := range groups {
			if !isSplit[i] {
				kept = work.Append(s.job, kept, group)
			}
		}
		groups = s.poolTwins(found)
	}
	return kept
}

// lyingInside lists, for each group, the clearly smaller ones that lie mostly in it.
func (s *search) lyingInside(groups [][]int32) [][][]int32 {
	inside := work.Make[[][]int32](s.job, len(groups))
	s.job.Subtask(func(scratch *work.Job) {
		x := newIndex(scratch, s.w.NodeCount(), len(groups))
		for i, group := range sortGroups(scratch, groups) {
			size := float64(len(group))
			x.each(group, func(other int, shared float64) {
				if shared > mostOfGroup*size && size <= mostOfGroup*float64(len(groups[other])) {
					inside[other] = work.Append(s.job, inside[other], group)
				}
			})
			x.add(i, group)
		}
	})
	return inside
}

// subgroups returns the groups that are significant within a group, as if it were the whole graph, if they
// cover most of it. It starts from some known groups, and then from fresh seeds.
func (s *search) subgroups(k *worker, scratch *work.Job, group []int32, known [][]int32, draws random.Source) (parts [][]int32) {
	if len(group) < 3*leastSize {
		return nil
	}
	inner := s.w.induced(scratch, group, k.position)
	isCovered, covered, enough := work.Make[bool](scratch, len(group)), 0, int(mostOfGroup*float64(len(group)))+1
	try := func(start []int32) {
		fresh := 0
		for _, v := range start {
			if !isCovered[v] {
				fresh++
			}
		}
		if 2*fresh < len(start) {
			return
		}
		part := k.clean(scratch, inner, start, false, draws.Next())
		if part == nil || len(part) >= enough || !standsOut(scratch, inner, part) {
			return
		}
		for i, v := range part {
			if !isCovered[v] {
				isCovered[v] = true
				covered++
			}
			part[i] = group[v]
		}
		parts = work.Append(scratch, parts, part)
	}
	for _, other := range known {
		try(positionsIn(scratch, group, other))
	}
	if covered < enough {
		for _, start := range seeds(scratch, scratch, inner.Graph, 1, draws.Next()) {
			try(start)
		}
	}
	if covered < enough {
		return nil
	}
	for i, part := range parts {
		parts[i] = work.Clone(s.job, part)
	}
	return parts
}

// standsOut reports whether a part's pairs of nodes weigh clearly more than those that straddle its border.
// The null model allows parallel edges, so by its lights alone any part of a near-clique could pass.
func standsOut(job *work.Job, w *network, part []int32) bool {
	const leastContrast = 1.25
	isMember := work.Make[bool](job, w.NodeCount())
	defer work.Free(job, isMember)
	for _, v := range part {
		isMember[v] = true
	}
	var inward, outward float64
	for _, v := range part {
		job.Check()
		for i := w.Offsets[v]; i < w.Offsets[v+1]; i++ {
			if isMember[w.Neighbors[i]] {
				inward += w.Weight(i)
			} else {
				outward += w.Weight(i)
			}
		}
	}
	return inward/float64(len(part)-1) > leastContrast*outward/float64(w.NodeCount()-len(part))
}

// positionsIn numbers those of some nodes that are in a group by their places there.
func positionsIn(job *work.Job, group, nodes []int32) []int32 {
	positions := work.Make[int32](job, len(nodes))[:0]
	for _, v := range nodes {
		if at, found := slices.BinarySearch(group, v); found {
			positions = append(positions, int32(at))
		}
	}
	return positions
}

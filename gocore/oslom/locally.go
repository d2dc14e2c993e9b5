package oslom

import (
	"slices"

	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// cleanLocally cleans up each group within its surroundings, if they are half as large again. Where groups form a
// group of groups, the whole graph is too lax a null model: against it, a group's siblings look like members.
func (s *search) cleanLocally(groups [][]int32) [][]int32 {
	return s.each("cleaning up locally", len(groups), func(k *worker, scratch *work.Job, i int, draws random.Source) [][]int32 {
		around := k.surroundings(scratch, s.w, groups[i], draws.Next())
		if 2*len(around) < 3*len(groups[i]) {
			return groups[i : i+1]
		}
		inner := s.w.induced(scratch, around, k.position)
		cleaned := k.clean(s.job, inner, positionsIn(scratch, around, groups[i]), false, draws.Next())
		if cleaned == nil {
			return groups[i : i+1]
		}
		for j, v := range cleaned {
			cleaned[j] = around[v]
		}
		return [][]int32{cleaned}
	})
}

// surroundings returns what a group grows to by adding outsiders, while each round adds a tenth, up to
// about four times its size.
func (c *cleaner) surroundings(job *work.Job, w *network, nodes []int32, draws random.Source) []int32 {
	c.begin(w, nodes, draws)
	for before := 0; 10*(c.size-before) > before && c.size < 4*len(nodes); {
		before = c.size
		c.addBest()
	}
	around := work.Clone(job, c.entered)
	slices.Sort(around)
	return around
}

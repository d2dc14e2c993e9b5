package track

import (
	"slices"

	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// remembered is how many of its groups a node remembers. Without a bound, time would grow with the square of the windows.
const remembered = 8

// memory holds each node's latest groups, newest first.
type memory struct{ groups [][remembered]int32 }

func newMemory(job *work.Job, nodes int) *memory {
	return &memory{work.Filled(job, nodes, [remembered]int32(slices.Repeat([]int32{none}, remembered)))}
}

// add lets some nodes remember their group, in the place of another if they remember that, and else of the oldest.
func (m *memory) add(nodes []int32, group, replaced int32) {
	for _, v := range nodes {
		own := m.groups[v][:]
		dropped := slices.Index(own, replaced)
		if dropped < 0 {
			dropped = remembered - 1
		}
		copy(own[1:], own[:dropped])
		own[0] = group
	}
}

// addTo counts a node for each group before end that it remembers.
func (m *memory) addTo(t *tally.Tally, v, end int32) {
	for _, group := range m.groups[v] {
		if group != none && group < end {
			t.Add(group, 1)
		}
	}
}

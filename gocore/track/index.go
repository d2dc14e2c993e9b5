package track

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// holders lists each node's groups in one window. Changing the window takes no time for the nodes that are in neither.
type holders struct {
	job *work.Job
	// first holds one more than the position of each node's latest entry.
	first   []int
	entries []entry
}

type entry struct {
	group int32
	next  int
}

func newHolders(job *work.Job, nodes int) *holders {
	return &holders{job: job, first: work.Make[int](job, nodes)}
}

// reset drops the groups from last to first, and lists those from first to end.
func (h *holders) reset(groups graph.Cover, last, first, end int32) {
	for _, v := range groups.Members[groups.Offsets[last]:groups.Offsets[first]] {
		h.first[v] = 0
	}
	h.entries = work.Grow(h.job, h.entries[:0], int(groups.Offsets[end]-groups.Offsets[first]))
	for group := first; group < end; group++ {
		for _, v := range groups.Group(int(group)) {
			h.entries = append(h.entries, entry{group, h.first[v]})
			h.first[v] = len(h.entries)
		}
	}
}

func (h *holders) addTo(t *tally.Tally, v int32) {
	for at := h.first[v]; at > 0; at = h.entries[at-1].next {
		t.Add(h.entries[at-1].group, 1)
	}
}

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

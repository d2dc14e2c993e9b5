// Package rooted searches below one root of an oriented graph at a time, on bit rows that are
// local to that root and therefore short.
package rooted

import (
	"math/bits"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Neighborhood is the subgraph on some lower neighbours of a root. It is reused from root to root.
type Neighborhood struct {
	job   *work.Job
	graph *oriented.Graph
	// Members are the nodes, rising. Member i is bit i and row i.
	Members []int32
	Matrix  bitset.Matrix
	// position holds one more than each member's number, and 0 for other nodes, unless isHashed.
	position []int32
	// A few members whose low bits all differ go in hashed instead, which stays in the cache. A slot holds the
	// member's other bits and its number.
	hashed   *[slots]uint32
	isHashed bool
}

const slots, emptySlot = 1 << 12, 1 << 31

// NewNeighborhood returns an empty Neighborhood.
func NewNeighborhood(job *work.Job, graph *oriented.Graph) Neighborhood {
	return Neighborhood{job: job, graph: graph, position: work.Make[int32](job, graph.NodeCount()),
		hashed: (*[slots]uint32)(work.Filled[uint32](job, slots, emptySlot))}
}

// Load selects the members, which rise, and fills Matrix.
func (h *Neighborhood) Load(members []int32) {
	h.selectMembers(members)
	h.fillMatrix()
}

// Number returns the number of a member, and -1 for any other node.
func (h *Neighborhood) Number(v int32) int32 {
	if !h.isHashed {
		return h.position[v] - 1
	}
	if number := lookUp(h.hashed, v); number < slots {
		return int32(number)
	}
	return -1
}

// lookUp returns the number of a member, and at least slots for any other node.
func lookUp(hashed *[slots]uint32, v int32) uint32 { return hashed[v&(slots-1)] ^ uint32(v&^(slots-1)) }

func (h *Neighborhood) selectMembers(members []int32) {
	for _, v := range h.Members {
		if h.hashed[v&(slots-1)] = emptySlot; !h.isHashed {
			h.position[v] = 0
		}
	}
	h.Members = append(work.Grow(h.job, h.Members[:0], len(members)), members...)
	if h.isHashed = len(members) <= 64 && h.hash(); !h.isHashed {
		for i, v := range members {
			h.position[v] = int32(i) + 1
		}
	}
}

// hash reports whether each member found its slot empty.
func (h *Neighborhood) hash() bool {
	allEmpty := uint32(emptySlot)
	for i, v := range h.Members {
		slot := &h.hashed[v&(slots-1)]
		allEmpty &= *slot
		*slot = uint32(v&^(slots-1)) | uint32(i)
	}
	return allEmpty != 0
}

func (h *Neighborhood) fillMatrix() {
	prefetch.Rows(h.graph.Lower, h.graph.Offsets, prefetch.Window(h.Members, 0, 64))
	h.Matrix.Reset(h.job, len(h.Members))
	if h.Matrix.Words() == 1 {
		rows := h.Matrix.Cells()
		for i, v := range h.Members {
			rows[i] = h.word(h.graph.Below(v))
			for rest := rows[i]; rest != 0; rest &= rest - 1 {
				rows[bits.TrailingZeros64(rest)] |= 1 << (i & 63)
			}
		}
		return
	}
	for i, v := range h.Members {
		h.job.Check()
		h.mark(h.Matrix.Row(int32(i)), h.graph.Below(v))
	}
	h.Matrix.MirrorLowerTriangle()
}

// word returns the members among some nodes, when there are at most 64 members.
func (h *Neighborhood) word(nodes []int32) (row uint64) {
	// A shift past the word, for a stranger, gives 0.
	if hashed := h.hashed; h.isHashed {
		for _, v := range nodes {
			row |= 1 << lookUp(hashed, v)
		}
		return row
	}
	position := h.position
	for _, v := range nodes {
		row |= 1 << uint32(position[v]-1)
	}
	return row
}

// mark adds the members among some rising nodes to an empty set.
func (h *Neighborhood) mark(set bitset.Set, nodes []int32) {
	position := h.position
	at, word := int32(0), uint64(0)
	for _, v := range nodes {
		bit := position[v] - 1 - at<<6
		if bit >= 64 {
			set[at], word = word, 0
			at, bit = at+bit>>6, bit&63
		}
		word |= 1 << uint32(bit)
	}
	set[at] = word
}

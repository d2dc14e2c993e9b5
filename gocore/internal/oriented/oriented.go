package oriented

import (
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Graph is a graph renumbered in reverse degeneracy order, densest core first, with each edge
// kept at its higher end. No list is longer than the largest core number, and every clique lies in
// the list of its highest member, its root.
type Graph struct {
	// Original maps the new numbers back.
	Original []int32
	// Offsets delimit each node's part of Lower. A position in Lower identifies an edge.
	Offsets []int64
	Lower   []int32
}

// NodeCount returns the number of nodes.
func (o *Graph) NodeCount() int { return len(o.Original) }

// Below returns the lower neighbours of v, rising.
func (o *Graph) Below(v int32) []int32 { return o.Lower[o.Offsets[v]:o.Offsets[v+1]] }

// Width returns the length of the longest list. No clique is more than one larger.
func (o *Graph) Width() int {
	width := int64(0)
	for v := range o.Original {
		width = max(width, o.Offsets[v+1]-o.Offsets[v])
	}
	return int(width)
}

// CompleteRoots marks roots whose lower neighbours are all adjacent, in about linear time: those whose
// other neighbours are all below the highest one, which is marked itself. That is enough to spare a
// huge clique the cubic work of its triangles. Call it under a deferred Close.
func (o *Graph) CompleteRoots(job *work.Job) []bool {
	complete := work.Make[bool](job, o.NodeCount())
	for root := range complete {
		if job.Check(); root%16 == 0 {
			o.warmHighest(complete, root+16, root+32)
		}
		below := o.Below(int32(root))
		last := len(below) - 1
		complete[root] = last < 0 || complete[below[last]] && isSubset(below[:last], o.Below(below[last]))
	}
	return complete
}

func (o *Graph) warmHighest(complete []bool, lo, hi int) {
	var buffer [16]int32
	highest := buffer[:0]
	for root := lo; root < min(hi, o.NodeCount()); root++ {
		if end := o.Offsets[root+1]; end > 0 && complete[o.Lower[end-1]] {
			highest = append(highest, o.Lower[end-1])
		}
	}
	prefetch.Rows(o.Lower, o.Offsets, highest)
}

// Nests reports whether the list of a complete root is just its highest member, inner, and that member's list.
func (o *Graph) Nests(root int32) (inner int32, nests bool) {
	below := o.Below(root)
	if len(below) == 0 {
		return 0, false
	}
	inner = below[len(below)-1]
	return inner, len(o.Below(inner)) == len(below)-1
}

// isSubset compares rising lists.
func isSubset(small, large []int32) bool {
	for _, v := range large {
		if len(small) == 0 || v > small[0] {
			break
		}
		if v == small[0] {
			small = small[1:]
		}
	}
	return len(small) == 0
}

// WarmLists prefetches the lists of the lower neighbours of some roots, and returns those neighbours.
func (o *Graph) WarmLists(lo, hi int32) []int32 {
	const most = 2048
	end := int32(o.NodeCount())
	soon := prefetch.Window(o.Lower[o.Offsets[min(lo, end)]:o.Offsets[min(hi, end)]], 0, most)
	prefetch.Rows(o.Lower, o.Offsets, soon)
	return soon
}

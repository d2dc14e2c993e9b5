package rewire

import (
	"math"
	"math/bits"

	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// edge holds a source above a target. An undirected edge has its lower end as its source.
type edge uint64

func newEdge(source, target int32) edge { return edge(source)<<32 | edge(target) }

func (e edge) source() int32 { return int32(e >> 32) }
func (e edge) target() int32 { return int32(uint32(e)) }

// edgeSet is a hash table whose buckets fill a cache line. Unlike a map, it lets a bucket be prefetched, and its memory
// be counted. A bucket's slots are searched at once through their tags, since a loop over them would be mispredicted.
type edgeSet struct {
	buckets []bucket
}

const (
	slotsPerBucket = 7
	// These mark the lowest and the highest bit of each slot's tag.
	lowBits, highBits = 0x01010101010101, 0x80808080808080
)

type bucket struct {
	// tags has a byte for each slot: 0 if it is empty, and else the highest bit with seven bits of the edge's hash.
	// Its last byte counts the edges that found the bucket full and lie further on. A count that reaches 255 stays there.
	tags  uint64
	edges [slotsPerBucket]edge
}

func (b *bucket) passed() uint64 { return b.tags >> (8 * slotsPerBucket) }

func (b *bucket) countPassing(change int64) {
	if b.passed() < math.MaxUint8 {
		b.tags += uint64(change) << (8 * slotsPerBucket)
	}
}

// newEdgeSet has room for as many edges as it is given.
func newEdgeSet(job *work.Job, edges []edge) edgeSet {
	const edgesPerBucket, batch = 2, 32
	s := edgeSet{work.Make[bucket](job, len(edges)/edgesPerBucket+1)}
	for i, e := range edges {
		if i%batch == 0 {
			job.Check()
			for _, soon := range edges[i:min(i+batch, len(edges))] {
				prefetch.One(&s.buckets[s.home(soon)])
			}
		}
		s.add(e)
	}
	return s
}

func hashOf(e edge) uint64 {
	hash := uint64(e) * 0x9e3779b97f4a7c15
	return (hash ^ hash>>32) * 0xbf58476d1ce4e5b9
}

func tagOf(e edge) uint64 { return hashOf(e)>>16&0x7f | 0x80 }

func (s edgeSet) home(e edge) int {
	at, _ := bits.Mul64(hashOf(e), uint64(len(s.buckets)))
	return int(at)
}

func (s edgeSet) after(at int) int {
	if at+1 == len(s.buckets) {
		return 0
	}
	return at + 1
}

// find returns the bucket and slot of an edge, or a bucket of -1.
func (s edgeSet) find(e edge) (at, slot int) {
	at, tags := s.home(e), tagOf(e)*lowBits
	for range s.buckets {
		b := &s.buckets[at]
		// This marks every byte of the difference that is 0, and may mark other slots that are in use.
		difference := b.tags ^ tags
		for marks := (difference - lowBits) &^ difference & highBits; marks != 0; marks &= marks - 1 {
			if slot = bits.TrailingZeros64(marks) / 8; b.edges[slot] == e {
				return at, slot
			}
		}
		if b.passed() == 0 {
			break
		}
		at = s.after(at)
	}
	return -1, 0
}

func (s edgeSet) has(e edge) bool {
	at, _ := s.find(e)
	return at >= 0
}

// add takes an edge that is not in the set.
func (s edgeSet) add(e edge) {
	for at := s.home(e); ; at = s.after(at) {
		b := &s.buckets[at]
		if empty := highBits &^ b.tags; empty != 0 {
			slot := bits.TrailingZeros64(empty) / 8
			b.tags, b.edges[slot] = b.tags|tagOf(e)<<(8*slot), e
			return
		}
		b.countPassing(1)
	}
}

// remove takes an edge that is in the set.
func (s edgeSet) remove(e edge) {
	at, slot := s.find(e)
	s.buckets[at].tags &^= 0xff << (8 * slot)
	for passed := s.home(e); passed != at; passed = s.after(passed) {
		s.buckets[passed].countPassing(-1)
	}
}

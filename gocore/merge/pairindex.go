package merge

import (
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// pairIndex finds the pair between two communities: a hash table with linear probing.
type pairIndex struct {
	slots []indexSlot
	pairs []pair
}

type indexSlot struct {
	// hash places the slot without a look at its pair. It is 0 in an empty slot.
	hash uint32
	pair int32
}

func newPairIndex(job *work.Job, pairs []pair) pairIndex {
	x := pairIndex{work.Make[indexSlot](job, 2*len(pairs)+1), pairs}
	for p := range pairs {
		job.Check()
		soon := &pairs[min(p+warmBatch, len(pairs)-1)]
		x.warm(soon.ends[0], soon.ends[1])
		hash := hashEnds(pairs[p].ends[0], pairs[p].ends[1])
		at := x.home(hash)
		for x.slots[at].hash != 0 {
			at = x.after(at)
		}
		x.slots[at] = indexSlot{hash, int32(p)}
	}
	return x
}

func mix(key uint64) uint64 {
	key *= 0x9e3779b97f4a7c15
	return (key ^ key>>32) * 0xd6e8feb86659fd93
}

func hashEnds(a, b int32) uint32 {
	return uint32(mix(uint64(min(a, b))<<32|uint64(max(a, b)))>>32) | 1
}

func (x *pairIndex) home(hash uint32) int { return int(uint64(hash) * uint64(len(x.slots)) >> 32) }

func (x *pairIndex) after(at int) int {
	if at++; at == len(x.slots) {
		return 0
	}
	return at
}

// warm prefetches the slot at which a search for the pair between a and b starts.
func (x *pairIndex) warm(a, b int32) { prefetch.One(&x.slots[x.home(hashEnds(a, b))]) }

// slot returns the slot of the pair between a and b, or the empty one where it belongs.
func (x *pairIndex) slot(a, b int32) (slot *indexSlot, hash uint32) {
	hash = hashEnds(a, b)
	for at := x.home(hash); ; at = x.after(at) {
		slot = &x.slots[at]
		if slot.hash == 0 {
			return slot, hash
		}
		if slot.hash == hash {
			if ends := x.pairs[slot.pair].ends; ends == [2]int32{a, b} || ends == [2]int32{b, a} {
				return slot, hash
			}
		}
	}
}

// remove takes out a pair, whose ends must still be those that it was filed under.
func (x *pairIndex) remove(p int32) {
	hash := hashEnds(x.pairs[p].ends[0], x.pairs[p].ends[1])
	hole := x.home(hash)
	for x.slots[hole] != (indexSlot{hash, p}) {
		hole = x.after(hole)
	}
	// Move up each later slot whose probe sequence passes the hole. Unsigned differences order
	// positions around the ring.
	for at := x.after(hole); x.slots[at].hash != 0; at = x.after(at) {
		if uint(at-x.home(x.slots[at].hash)) >= uint(at-hole) {
			x.slots[hole] = x.slots[at]
			hole = at
		}
	}
	x.slots[hole] = indexSlot{}
}

package graphfile

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// A packed name is its bytes in little-endian words, filled up with at least one zero byte. Names hold no zero byte, so
// the last word is the first whose highest byte is zero. Copying, hashing and comparing them then needs no call.

func packedLength(name []byte) int { return len(name)/8 + 1 }

func isLastWord(word uint64) bool { return word>>56 == 0 }

// appendPacked also returns the name's hash. words must have room.
func appendPacked(words []uint64, name []byte) (_ []uint64, hash uint64) {
	for ; len(name) >= 8; name = name[8:] {
		word := binary.LittleEndian.Uint64(name)
		words, hash = append(words, word), mix(hash, word)
	}
	var last uint64
	if cap(name) >= 8 {
		last = binary.LittleEndian.Uint64(name[:8]) & (1<<(8*len(name)&63) - 1)
	} else {
		for i, c := range name {
			last |= uint64(c) << (8 * i)
		}
	}
	return append(words, last), mix(hash, last)
}

// firstPacked returns the name at the start of some words, and its hash.
func firstPacked(words []uint64) (name []uint64, hash uint64) {
	for i := 0; ; i++ {
		if hash = mix(hash, words[i]); isLastWord(words[i]) {
			return words[:i+1], hash
		}
	}
}

// hashSeed differs from run to run, so that no file is slow every time. No result depends on it.
var hashSeed = rand.Uint64()

// mix adds a word to a hash by two multiplications, each of whose halves are folded together.
func mix(hash, word uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	high, low := bits.Mul64(hash^word^hashSeed, odd)
	high, low = bits.Mul64(high^low, odd)
	return high ^ low
}

// dictionary numbers packed names in order of appearance. It is a hash table with linear probing.
type dictionary struct {
	job *work.Job
	// A slot is 0, or holds the high bits of a hash above the position of its name in store.
	slots []uint64
	// store holds each name after its number.
	store []uint64
	count int
}

const positionMask = 1<<40 - 1

func newDictionary(job *work.Job) *dictionary {
	return &dictionary{job: job, slots: work.Make[uint64](job, 16)}
}

// home leaves out the bits of a hash that chose its bucket.
func (d *dictionary) home(hash uint64) *uint64 {
	return &d.slots[hash/bucketCount&uint64(len(d.slots)-1)]
}

// warm brings the dictionary into the cache in the order of memory, which is quicker than by its look-ups.
func (d *dictionary) warm() {
	const wordsPerLine = 8
	for _, words := range [][]uint64{d.slots, d.store} {
		for at := 0; at < len(words); at += wordsPerLine {
			prefetch.One(&words[at])
		}
	}
}

func (d *dictionary) number(name []uint64, hash uint64) int32 {
	step := hash
	for ; *d.home(step) != 0; step += bucketCount {
		if slot := *d.home(step); slot^hash <= positionMask && d.holdsAt(slot&positionMask, name) {
			return int32(d.store[slot&positionMask-1])
		}
	}
	d.store = append(work.Grow(d.job, d.store, 1+len(name)), uint64(d.count))
	*d.home(step) = hash&^positionMask | uint64(len(d.store))
	d.store = append(d.store, name...)
	if d.count++; 2*d.count > len(d.slots) {
		d.enlarge()
	}
	return int32(d.count - 1)
}

// holdsAt reads no further than the stored name, since a last word differs from all others.
func (d *dictionary) holdsAt(position uint64, name []uint64) bool {
	for i, word := range name {
		if d.store[position+uint64(i)] != word {
			return false
		}
	}
	return true
}

func (d *dictionary) enlarge() {
	work.Free(d.job, d.slots)
	d.slots = work.Make[uint64](d.job, 2*len(d.slots))
	for start := 1; start < len(d.store); {
		d.job.Check()
		name, hash := firstPacked(d.store[start:])
		step := hash
		for *d.home(step) != 0 {
			step += bucketCount
		}
		*d.home(step) = hash&^positionMask | uint64(start)
		start += len(name) + 1
	}
}

// appendNames adds the names in order, each with a zero byte.
func (d *dictionary) appendNames(list []byte) []byte {
	for start := 1; start < len(d.store); {
		name, _ := firstPacked(d.store[start:])
		for _, word := range name {
			list = binary.LittleEndian.AppendUint64(list, word)
		}
		padding := bits.LeadingZeros64(name[len(name)-1]) / 8
		list, start = list[:len(list)-padding+1], start+len(name)+1
	}
	return list
}

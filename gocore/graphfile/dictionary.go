package graphfile

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// dictionary numbers texts without a zero byte in order of appearance. It is a hash table with linear probing.
type dictionary struct {
	job  *work.Job
	seed maphash.Seed
	// A slot is 0, or holds the high bits of a hash above the position of its text in store.
	slots []uint64
	// store holds each text after its number, and before a zero byte. starts lists the texts' positions.
	store  []byte
	starts []int64
}

const positionMask, numberBytes = 1<<40 - 1, 4

func newDictionary(job *work.Job) *dictionary {
	return &dictionary{job: job, seed: maphash.MakeSeed(), slots: work.Make[uint64](job, 64)}
}

func (d *dictionary) hash(text []byte) uint64 { return maphash.Bytes(d.seed, text) }

func (d *dictionary) home(hash uint64) *uint64 { return &d.slots[hash&uint64(len(d.slots)-1)] }

func (d *dictionary) text(number int) []byte {
	rest := d.store[d.starts[number]:]
	return rest[:bytes.IndexByte(rest, 0)]
}

// warm prefetches what looking up some hashes will read.
func (d *dictionary) warm(hashes []uint64) {
	for _, hash := range hashes {
		prefetch.One(d.home(hash))
	}
	for _, hash := range hashes {
		if slot := *d.home(hash); slot != 0 {
			prefetch.One(&d.store[slot&positionMask])
		}
	}
}

func (d *dictionary) number(text []byte, hash uint64) (number int32, isNew bool) {
	step := hash
	for ; *d.home(step) != 0; step++ {
		if slot := *d.home(step); slot^hash <= positionMask {
			if rest, found := bytes.CutPrefix(d.store[slot&positionMask:], text); found && len(rest) > 0 && rest[0] == 0 {
				return int32(binary.LittleEndian.Uint32(d.store[slot&positionMask-numberBytes:])), false
			}
		}
	}
	if len(d.starts) == graph.MaxNodes {
		work.Abort(work.LimitErrorf("there can be at most %d different names; use a smaller graph", graph.MaxNodes))
	}
	d.store = binary.LittleEndian.AppendUint32(work.Grow(d.job, d.store, numberBytes+len(text)+1), uint32(len(d.starts)))
	*d.home(step), d.starts = hash&^positionMask|uint64(len(d.store)), work.Append(d.job, d.starts, int64(len(d.store)))
	if d.store = append(append(d.store, text...), 0); 2*len(d.starts) > len(d.slots) {
		d.enlarge()
	}
	return int32(len(d.starts) - 1), true
}

func (d *dictionary) enlarge() {
	work.Free(d.job, d.slots)
	d.slots = work.Make[uint64](d.job, 2*len(d.slots))
	for number, start := range d.starts {
		d.job.Check()
		hash := d.hash(d.text(number))
		step := hash
		for *d.home(step) != 0 {
			step++
		}
		*d.home(step) = hash&^positionMask | uint64(start)
	}
}

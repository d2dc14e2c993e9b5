package graphfile

import "cliquecd/gocore/work"

const bucketCount = 256

// batch is some consecutive names of a column, sorted into buckets by a hash. Its buffers are reused.
type batch struct {
	// buckets has each name's bucket, in the order of the column.
	buckets []uint8
	// packed has the names by bucket. Bucket b is packed[wordStarts[b]:wordStarts[b+1]].
	packed []uint64
	// tags is the batch's part of the column, and gets a tag for each name. On the way it has them in the order of
	// packed, where bucket b starts at nameStarts[b].
	tags                   []int32
	wordStarts, nameStarts [bucketCount + 1]int
}

// batcher holds one worker's names until they make a batch.
type batcher struct {
	job     *work.Job
	packed  []uint64
	buckets []uint8
}

func (b *batcher) reset() { b.packed, b.buckets = b.packed[:0], b.buckets[:0] }

// add takes a name without a zero byte.
func (b *batcher) add(name []byte) {
	if len(b.packed)+packedLength(name) > cap(b.packed) || len(b.buckets) == cap(b.buckets) {
		b.packed, b.buckets = work.Grow(b.job, b.packed, packedLength(name)), work.Grow(b.job, b.buckets, 1)
	}
	var hash uint64
	b.packed, hash = appendPacked(b.packed, name)
	b.buckets = append(b.buckets, uint8(hash%bucketCount))
}

// fill makes a batch of the names since the last reset. The caller must set its tags.
func (b *batcher) fill(made *batch) {
	*made = batch{buckets: made.buckets, packed: made.packed}
	if len(b.packed) > cap(made.packed) {
		// The next batch is about as long, and should not have to move.
		made.packed = work.Uncleared(b.job, made.packed, len(b.packed)+len(b.packed)/16)
	}
	made.buckets, made.packed = append(work.Grow(b.job, made.buckets[:0], len(b.buckets)), b.buckets...), made.packed[:len(b.packed)]
	name := 0
	for _, word := range b.packed {
		made.wordStarts[int(b.buckets[name])+1]++
		name += oneIfLast(word)
	}
	for _, bucket := range b.buckets {
		made.nameStarts[int(bucket)+1]++
	}
	for bucket := range bucketCount {
		made.wordStarts[bucket+1] += made.wordStarts[bucket]
		made.nameStarts[bucket+1] += made.nameStarts[bucket]
	}
	next, name := made.wordStarts, 0
	for _, word := range b.packed {
		at := &next[b.buckets[name]]
		made.packed[*at] = word
		*at++
		name += oneIfLast(word)
	}
}

// oneIfLast is isLastWord without a branch.
func oneIfLast(word uint64) int { return int((word>>56 - 1) >> 63) }

// restoreOrder puts the tags in the order of the column.
func (b *batch) restoreOrder(buffer []int32) {
	copy(buffer, b.tags[:len(b.buckets)])
	next := b.nameStarts
	for i, bucket := range b.buckets {
		b.tags[i] = buffer[next[bucket]]
		next[bucket]++
	}
}

package graphfile

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// numbering numbers names. One table of them all would miss the cache at each look-up, and serve one thread. So they
// are sorted into buckets, and each bucket has a dictionary of its own, which fits the cache and has one worker.
//
// Until all names are known, each gets a tag: its number in its bucket, above the bucket.
type numbering struct {
	job          *work.Job
	dictionaries [bucketCount]*dictionary
	bufferOf     func(worker int) *[]int32
	// finish sets the distinct names, bucket by bucket, and the number of each bucket's first.
	texts
	firsts [bucketCount]int32
}

func newNumbering(job *work.Job) *numbering {
	return &numbering{job: job, bufferOf: work.PerWorker(job, func() *[]int32 { return new([]int32) })}
}

// taskLength cuts work of some length into tasks of up to a longest. A short input gets shorter ones, so that the
// workers' buffers stay a small share of it.
func taskLength(job *work.Job, length, longest int) int {
	const tasksPerWorker, mostShortening = 32, 32
	return min(longest, max(longest/mostShortening, length/(tasksPerWorker*job.Threads())))
}

// waveLength is how many of some tasks to batch and tag at a time. Each wave reads all dictionaries, and the longest
// decides the memory.
func waveLength(job *work.Job, tasks int) int {
	const waves, tasksPerWorker = 8, 4
	return min(tasks, max(tasks/waves+1, tasksPerWorker*job.Threads()))
}

// tag gives each name of some batches its tag.
func (n *numbering) tag(batches []batch) {
	n.job.For(bucketCount, 1, func(_, bucket, _ int) {
		names := 0
		for i := range batches {
			names += batches[i].nameStarts[bucket+1] - batches[i].nameStarts[bucket]
		}
		if names == 0 {
			return
		}
		if n.dictionaries[bucket] == nil {
			n.dictionaries[bucket] = newDictionary(n.job)
		}
		d := n.dictionaries[bucket]
		d.warm()
		for i := range batches {
			n.job.Check()
			b := &batches[i]
			rest := b.packed[b.wordStarts[bucket]:]
			for at := b.nameStarts[bucket]; at < b.nameStarts[bucket+1]; at++ {
				name, hash := firstPacked(rest)
				b.tags[at], rest = d.number(name, hash)*bucketCount+int32(bucket), rest[len(name):]
			}
		}
	})
	n.job.For(len(batches), 1, func(worker, i, _ int) {
		buffer := n.bufferOf(worker)
		*buffer = work.Resize(n.job, *buffer, len(batches[i].buckets))
		batches[i].restoreOrder(*buffer)
	})
}

// finish lists the distinct names.
func (n *numbering) finish() {
	const mostInBucket = 1 << 32 / bucketCount
	words, count := 0, 0
	for bucket, d := range n.dictionaries {
		if d == nil {
			continue
		}
		n.firsts[bucket] = int32(count)
		words, count = words+len(d.store)-d.count, count+d.count
		if count > graph.MaxNodes || d.count > mostInBucket {
			work.Abort(work.LimitErrorf("there can be at most %d different names; use a smaller graph", graph.MaxNodes))
		}
	}
	store := work.Uncleared[byte](n.job, nil, 8*words)[:0]
	for _, d := range n.dictionaries {
		if n.job.Check(); d != nil {
			store = d.appendNames(store)
		}
	}
	n.texts = textsIn(n.job, store)
}

// rank replaces each tag by its name's position in an order of the distinct names.
func (n *numbering) rank(order []int32, columns ...[]int32) {
	ranks := work.Make[int32](n.job, len(order))
	for rank, number := range order {
		ranks[number] = int32(rank)
	}
	eachStretch(n.job, columns, func(tags []int32) {
		for i, tag := range tags {
			tags[i] = ranks[n.firsts[uint8(tag)]+int32(uint32(tag)/bucketCount)]
		}
	})
}

// eachStretch visits all of some columns in parallel.
func eachStretch(job *work.Job, columns [][]int32, visit func([]int32)) {
	const rowsPerTask = 1 << 16
	for _, column := range columns {
		job.For(len(column), rowsPerTask, func(_, lo, hi int) { visit(column[lo:hi]) })
	}
}

// byAppearance renumbers in place, in the order in which the numbers below count first appear. It returns the old number
// of each new one, and the position where it first stood.
func byAppearance[T int32 | int64](job *work.Job, numbers []T, count int) (order []int32, firsts []int) {
	renumbered := work.Filled[int32](job, count, -1)
	order, firsts = work.Make[int32](job, count)[:0], work.Make[int](job, count)[:0]
	for at, number := range numbers {
		if renumbered[number] < 0 {
			job.Check()
			renumbered[number] = int32(len(order))
			order, firsts = append(order, int32(number)), append(firsts, at)
		}
		numbers[at] = T(renumbered[number])
	}
	return order, firsts
}

package oriented

import (
	"sync/atomic"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Supports counts the triangles on each edge, as far as the k-truss needs. Each is found from its root.
// Call it under a deferred Close.
//
// A complete root in a clique of k nodes is skipped if its highest member is one too. Its own
// edges are given ample support, and the others of its triangles stay by virtue of that member.
func (o *Graph) Supports(job *work.Job, k int) []int32 {
	const ample = 1 << 30
	complete := o.CompleteRoots(job)
	isNested, copies := o.nestedRoots(job, complete, k)
	type counter struct {
		// rank is one more than a node's position in the root's list, if isRanked has the node.
		rank, counts, hits []int32
		// Unlike rank, isRanked stays in the cache.
		isRanked bitset.Set
	}
	width := o.Width()
	counterOf := work.PerWorker(job, func() *counter {
		return &counter{work.Make[int32](job, o.NodeCount()), work.Make[int32](job, width+1), work.Make[int32](job, width+1),
			work.Make[uint64](job, bitset.WordsFor(o.NodeCount()))}
	})
	support := work.Make[int32](job, len(o.Lower))
	job.Stage("counting triangles", o.NodeCount())
	job.For(o.NodeCount(), 64, func(worker, lo, hi int) {
		w := counterOf(worker)
		rank, counts, hits := w.rank, w.counts, w.hits
		for root := int32(lo); root < int32(hi); root++ {
			if root%8 == 0 {
				soon := o.WarmLists(root+8, root+16)
				prefetch.Rows(support, o.Offsets, soon)
				prefetch.Each(rank, soon)
			}
			members := o.Below(root)
			if complete[root] && o.isAmple(root, k) {
				for edge := o.Offsets[root]; edge < o.Offsets[root+1]; edge++ {
					atomic.AddInt32(&support[edge], ample)
				}
				continue
			}
			if isNested[root] {
				for edge := o.Offsets[root]; edge < o.Offsets[root+1]; edge++ {
					atomic.AddInt32(&support[edge], int32(len(members)-1)+copies[root])
				}
				continue
			}
			for i, v := range members {
				job.Check()
				rank[v] = int32(i) + 1
				w.isRanked.Add(v)
				below, found := o.Below(v), 0
				for j, u := range below {
					hits[found] = int32(j)
					found += w.isRanked.Bit(u)
				}
				counts[i+1] = int32(found) + copies[root]
				ofBelow := support[o.Offsets[v]:]
				for _, j := range hits[:found] {
					counts[rank[below[j]]]++
					atomic.AddInt32(&ofBelow[j], 1+copies[root])
				}
			}
			for i, v := range members {
				w.isRanked[v>>6] = 0
				atomic.AddInt32(&support[o.Offsets[root]+int64(i)], counts[i+1])
			}
		}
		job.Advance(hi - lo)
	})
	return support
}

func (o *Graph) isAmple(root int32, k int) bool {
	members := o.Below(root)
	return len(members) >= max(k-1, 1) && len(o.Below(members[len(members)-1]))+1 >= k
}

// nestedRoots marks the roots that Nests holds for. Each adds one triangle to every edge of the clique below
// it, so its highest member does that for it: copies counts the roots for which each one does.
func (o *Graph) nestedRoots(job *work.Job, complete []bool, k int) (isNested []bool, copies []int32) {
	isNested, copies = work.Make[bool](job, len(complete)), work.Make[int32](job, len(complete))
	for root := int32(len(complete)) - 1; root >= 0; root-- {
		if job.Check(); complete[root] && !o.isAmple(root, k) {
			if inner, nests := o.Nests(root); nests {
				isNested[root] = true
				copies[inner] += copies[root] + 1
			}
		}
	}
	return isNested, copies
}

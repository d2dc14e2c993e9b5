package percolation

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/internal/seeded"
	"cliquecd/gocore/work"
)

// Percolation in shards takes three steps, and none holds more than the cliques of one root for each thread.
//
// Summarise reduces each root of a shard to items: its cliques that are joined within it, as in cliqueJoin.
// An item is named by its root and a number, which is 0 for that of the largest clique. What other roots
// need to know goes on a tape, in the bucket of the root that it concerns:
//
//	kind, root, the item's root, the item's number, count, and count rising nodes
//
// Resolve turns one bucket, from all shards, into facts. Reduce and Assemble join facts.
const (
	// membersRecord lists the nodes of an item.
	membersRecord = iota
	// strayRecord is a clique, less its root, of an item other than 0.
	strayRecord
	// faceRecord is a face of the item that lies under another root, less that root.
	faceRecord
	recordHead = 5
)

// PlanShards returns the bounds of about as many shards as asked for, and their rough nanoseconds. It returns
// none where Communities, which need not list the cliques, would be done before them, and for MinIntensity.
func PlanShards(job *work.Job, g *graph.Graph, k int, options Options, shards int) (bounds []int64, costs []float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	o := orientForShards(scratch, g, k, options)
	if k == 2 || k > o.Width()+1 || options.MinIntensity != nil {
		return nil, nil, nil
	}
	// Sampling misses the few branches that hold the large cliques, so the whole search bounds the time.
	const negligible = 1e9
	ofRoots, atWorst := listingCosts(scratch, o, k)
	longest := slices.Max(rooted.Cut(scratch, atWorst, shards, 0).Costs)
	if longest > negligible && (estimateLinks(scratch, o, []int{k}).nanoseconds < longest || areTreesQuicker(scratch, o, k, atWorst, longest)) {
		return nil, nil, nil
	}
	plan := rooted.Cut(job, ofRoots, shards, 0)
	return plan.Bounds, plan.Costs, nil
}

// listingCosts returns each root's nanoseconds for the cliques that matter at k, and for those of any size.
func listingCosts(job *work.Job, o *oriented.Graph, k int) (expected, atWorst []float64) {
	expected, atWorst = work.Filled(job, o.NodeCount(), 1.0), work.Filled(job, o.NodeCount(), 1.0)
	complete, roots := o.CompleteRoots(job), rootsOfWidth(job, o, k-2)
	listerOf := work.PerWorker(job, func() *rooted.Lister { return rooted.NewLister(job, o, 0, math.MaxInt) })
	job.Stage("planning", len(roots.roots))
	eachRoot(job, roots, listerOf, func(l *rooted.Lister, root int32) {
		if l.MinSize = 0; !complete[root] && l.LoadRoot(root, nil) {
			atWorst[root] += l.Cost()
			l.MinSize = k - 2
			expected[root] += l.Cost()
		}
	})
	return expected, atWorst
}

// areTreesQuicker reports whether one machine, with trees where they pay, is done within some nanoseconds. It
// samples roots by the costs of listing them, and gives each tree the same part of that cost.
func areTreesQuicker(job *work.Job, o *oriented.Graph, k int, costs []float64, nanoseconds float64) bool {
	const samples, longestTrial = 32, 1e9
	total := 0.0
	for _, cost := range costs {
		total += cost
	}
	h, builder := rooted.NewNeighborhood(job, o), seeded.NewBuilder(job)
	step, failures := total/samples, 0
	due := step / 2
	for root, cost := range costs {
		weight := 0
		for due -= cost; due < 0; due += step {
			weight++
		}
		if weight > 0 && failures <= samples/4 {
			h.Load(o.Below(int32(root)))
			builder.Budget = int64(min(cost*nanoseconds/total, longestTrial))
			if _, isDone := builder.Build(&h.Matrix, k-1); !isDone {
				failures += weight
			}
		}
	}
	return failures <= samples/4
}

func orientForShards(job *work.Job, g *graph.Graph, k int, options Options) *oriented.Graph {
	if k < 2 {
		work.Abort(work.InputErrorf("k must be at least 2, not %d", k))
	}
	return work.Must(oriented.Core(job, options.keepHeavy(job, g), k-1))
}

// Summarise returns the tapes of one shard.
func Summarise(job *work.Job, g *graph.Graph, k int, options Options, shard *[2]int, buckets int) (tapes [][]int32, err error) {
	scratch := job.Scratch()
	defer func() {
		if errors.Is(err, errTooMany) {
			err = tooManyCliques(job, k)
		}
	}()
	defer scratch.Close(&err)
	if k < 3 || buckets < 1 || buckets > 1<<20 {
		return nil, work.InputErrorf("shards need a k of at least 3 and from 1 to 2^20 buckets, not %d and %d", k, buckets)
	}
	if options.MinIntensity != nil {
		return nil, work.InputErrorf("shards cannot weigh cliques; leave min_intensity out")
	}
	o := orientForShards(scratch, g, k, options)
	lo, hi := rooted.CheckShard(shard, o.NodeCount())
	roots := listRoots(scratch, o, lo, hi, k-2)
	complete, workers := o.CompleteRoots(scratch), make([]*summariser, scratch.Threads())
	affordable := min(float64(job.FreeMemory())/bytesPerClique, math.MaxInt32)
	job.Stage("summarising cliques", len(roots.roots))
	eachRoot(scratch, roots, func(worker int) *summariser {
		if workers[worker] == nil {
			store := newCliqueStore(scratch, o, k, new(atomic.Int64), affordable, surelyMargin)
			workers[worker] = &summariser{cliqueStore: store, graph: o, k: k, tapes: work.Make[[]int32](scratch, buckets)}
		}
		return workers[worker]
	}, func(s *summariser, root int32) { s.summarise(root, complete[root]) })
	tapes = work.Make[[]int32](job, buckets)
	for _, s := range workers {
		for i := 0; s != nil && i < buckets; i++ {
			tapes[i] = append(work.Grow(job, tapes[i], len(s.tapes[i])), s.tapes[i]...)
		}
	}
	return tapes, nil
}

type summariser struct {
	*cliqueStore
	overlapSearch
	graph         *oriented.Graph
	k             int
	tapes         [][]int32
	sorted, union []uint64
	itemOf, nodes []int32
}

func (s *summariser) summarise(root int32, isComplete bool) {
	below := s.graph.Below(root)
	rows := s.cliquesOf(root, isComplete)
	cliques := bitset.MatrixOver(rows, bitset.WordsFor(len(below)))
	full, items := atLeast(cliques, s.k-1), int32(0)
	s.itemOf, s.union = work.Resize(s.job, s.itemOf, cliques.Rows()), work.Resize(s.job, s.union, cliques.Words())
	write := func(kind, about, item int32, members []int32) {
		tape := &s.tapes[int(about)%len(s.tapes)]
		*tape = append(work.Grow(s.job, *tape, recordHead+len(members)), kind, about, root, item, int32(len(members)))
		for _, member := range members {
			*tape = append(*tape, s.graph.Original[below[member]])
		}
		slices.Sort((*tape)[len(*tape)-len(members):])
	}
	list := func(set bitset.Set) []int32 {
		s.nodes = set.AppendTo(work.Grow(s.job, s.nodes[:0], len(below)))
		return s.nodes
	}
	s.components(s.job, cliques, full, s.k-2, func(component, _ []int32) {
		clear(s.union)
		for _, i := range component {
			if s.itemOf[i] = items; items > 0 {
				write(strayRecord, root, items, list(cliques.Row(i)))
			}
			bitset.Set(s.union).Unite(cliques.Row(i))
		}
		write(membersRecord, root, items, list(s.union))
		tape := &s.tapes[int(root)%len(s.tapes)]
		*tape = append(work.Grow(s.job, *tape, recordHead+1), membersRecord, root, root, items, 1, s.graph.Original[root])
		items++
	})
	// A clique of k-1 nodes is an item of its own, where cliques of higher roots may meet.
	for i := int32(full); i < int32(cliques.Rows()); i, items = i+1, items+1 {
		if s.job.Check(); items > 0 {
			write(strayRecord, root, items, list(cliques.Row(i)))
		}
	}
	writeFace := func(i int32) {
		face := list(cliques.Row(i))[:s.k-1]
		write(faceRecord, below[face[s.k-2]], s.itemOf[i], face[:s.k-2])
	}
	// Cliques that share k-1 nodes besides the root are joined by lower roots, so one face speaks for them all.
	larger := atLeast(cliques, s.k)
	s.components(s.job, cliques, larger, s.k-1, func(component, _ []int32) { writeFace(component[0]) })
	for i := larger; i < full; i++ {
		s.job.Check()
		writeFace(int32(i))
	}
}

func (s *summariser) cliquesOf(root int32, isComplete bool) []uint64 {
	reuse := func(n int) []uint64 {
		s.sorted = work.Resize(s.job, s.sorted, n)
		return s.sorted
	}
	s.listed.Store(0)
	if s.Count = 0; isComplete {
		return s.whole(len(s.graph.Below(root)), reuse)
	}
	return s.list(root, reuse)
}

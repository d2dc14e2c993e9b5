package clique

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/rooted"
	"cliquecd/gocore/work"
)

// Sizes selects cliques by their number of nodes. A Max of 0 is no bound.
type Sizes struct {
	Min int `json:"min_size"`
	Max int `json:"max_size"`
	// Shard, unless nil, selects a part of the search; see PlanShards.
	Shard *[2]int `json:"shard"`
}

// CountMaximal returns the number of maximal cliques. An isolated node is one.
func CountMaximal(job *work.Job, g *graph.Graph, sizes Sizes) (_ int64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	e := newEnumeration(scratch, g, sizes)
	var count atomic.Int64
	scratch.For(len(e.tasks), 1, func(worker, task, _ int) {
		w := e.workerOf(worker)
		w.Count = 0
		e.run(w, e.tasks[task])
		count.Add(w.Count)
	})
	return count.Load(), nil
}

// membersPerBatch is about the size of the batches of EachMaximal.
const membersPerBatch = 1 << 15

// EachMaximal passes every maximal clique to consume, in batches that it may keep, on the caller's
// goroutine. The order depends on the graph alone. The search runs a bounded distance ahead of
// consume, and ends with its first error.
func EachMaximal(job *work.Job, g *graph.Graph, sizes Sizes, consume func(graph.Cover) error) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	e := newEnumeration(scratch, g, sizes)
	batchBytes := int64(12*membersPerBatch + 4*(e.core.Width()+1))
	work.Pipeline(scratch, len(e.tasks), batchBytes, func(worker, task int, send func(graph.Cover)) {
		w := e.workerOf(worker)
		var batch graph.Cover
		flush := func() {
			if len(batch.Members) > 0 {
				send(batch)
			}
			batch = graph.Cover{Offsets: []int64{0}}
		}
		flush()
		w.Visit = func(clique bitset.Set) {
			batch.Members = e.appendClique(batch.Members, w, clique)
			batch.Offsets = append(batch.Offsets, int64(len(batch.Members)))
			if len(batch.Members) >= membersPerBatch {
				flush()
			}
		}
		e.run(w, e.tasks[task])
		flush()
	}, func(batch graph.Cover) {
		if err := consume(batch); err != nil {
			work.Abort(err)
		}
	})
	return nil
}

// Maximal returns the maximal cliques, in the order of EachMaximal.
func Maximal(job *work.Job, g *graph.Graph, sizes Sizes, admit Admission) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	e := newEnumeration(scratch, g, sizes)
	if admit = admit.orMemory(job); sizes.Shard == nil {
		work.Must(e, e.admitEstimate(admit))
	}
	return collect(job, scratch, len(e.tasks), admit, func(worker, task int, s *sink) {
		w := e.workerOf(worker)
		w.Visit = func(clique bitset.Set) {
			if s.isCounting {
				s.count(1, clique.Count()+1)
			} else {
				s.end(e.appendClique(s.members, w, clique))
			}
		}
		e.run(w, e.tasks[task])
	}), nil
}

// enumeration is a search for maximal cliques from each root (Eppstein, Löffler and Strash, 2010),
// cut into tasks in a way that does not depend on the number of threads.
type enumeration struct {
	job      *work.Job
	core     *oriented.TwoWay
	tasks    []task
	workerOf func(worker int) *enumerator
}

// task is a range of roots, or one part of a single root.
type task struct{ lo, hi, part, parts int32 }

type enumerator struct {
	*rooted.Lister
	// root is loaded, and hasCliques is what loading it returned.
	root       int32
	hasCliques bool
}

func newEnumeration(job *work.Job, g *graph.Graph, sizes Sizes) *enumeration {
	sizes.Max = cmp.Or(sizes.Max, math.MaxInt)
	if sizes.Min < 0 || sizes.Max < sizes.Min {
		work.Abort(work.InputErrorf("min_size is %d, but must lie between 0 and max_size", sizes.Min))
	}
	e := &enumeration{job: job, core: work.Must(oriented.Core(job, g, sizes.Min-1)).TwoWay(job)}
	e.workerOf = work.PerWorker(job, func() *enumerator {
		return &enumerator{Lister: rooted.NewLister(job, e.core.Graph, sizes.Min-1, sizes.Max-1), root: -1}
	})
	e.cutTasks()
	lo, hi := rooted.CheckShard(sizes.Shard, len(e.tasks))
	e.tasks = e.tasks[lo:hi]
	job.Stage("listing cliques", len(e.tasks))
	return e
}

// cutTasks groups light roots, and splits the few widest. A root's work can be exponential in its
// width, so in a dense graph one of those could hold much of it.
func (e *enumeration) cutTasks() {
	const (
		maxSplitRoots, partsPerRoot, minSplitWidth = 32, 16, 40
		taskWeight                                 = 1 << 12
	)
	n := int32(e.core.NodeCount())
	var wide []int32
	for root := range n {
		if len(e.core.Below(root)) >= minSplitWidth {
			wide = work.Append(e.job, wide, root)
		}
	}
	slices.SortStableFunc(wide, func(a, b int32) int { return len(e.core.Below(b)) - len(e.core.Below(a)) })
	wide = wide[:min(len(wide), maxSplitRoots)]
	slices.Sort(wide)

	lo, weight := int32(0), 0
	endTask := func(hi int32) {
		if lo < hi {
			e.tasks = work.Append(e.job, e.tasks, task{lo, hi, 0, 1})
		}
		lo, weight = hi, 0
	}
	for root := range n {
		if len(wide) > 0 && wide[0] == root {
			endTask(root)
			for part := range int32(partsPerRoot) {
				e.tasks = work.Append(e.job, e.tasks, task{root, root + 1, part, partsPerRoot})
			}
			lo, wide = root+1, wide[1:]
			continue
		}
		width := len(e.core.Below(root))
		if weight += 1 + width*width; weight >= taskWeight {
			endTask(root + 1)
		}
	}
	endTask(n)
}

// appendClique appends a clique that w has found, rising and in the caller's numbering.
func (e *enumeration) appendClique(list []int32, w *enumerator, clique bitset.Set) []int32 {
	start := len(list)
	list = append(clique.AppendTo(list), e.core.Original[w.root])
	members := list[start:]
	for i, member := range members[:len(members)-1] {
		members[i] = e.core.Original[w.Members[member]]
	}
	slices.Sort(members)
	return list
}

func (e *enumeration) run(w *enumerator, t task) {
	e.core.WarmLists(t.lo, t.hi)
	for root := t.lo; root < t.hi; root++ {
		if w.root != root {
			w.root, w.hasCliques = root, w.LoadRoot(root, e.core.Above(root))
		}
		if w.hasCliques {
			w.ListPart(int(t.part), int(t.parts))
		}
	}
	e.job.Advance(1)
}

package percolation

import (
	"iter"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// plan says which levels are wanted.
type plan struct {
	// ks is nil for 3 and every larger k that has a community.
	ks        []int
	intensity *float64
	// mayStop is set if later levels may not be asked for.
	mayStop bool
	how     strategy
}

// levels yields them for rising k, with their covers counted against job. Call it under a deferred Close.
func (p plan) levels(job, scratch *work.Job, g *graph.Graph) iter.Seq[Level] {
	return func(yield func(Level) bool) {
		ks, all := distinctKs(p.ks), p.ks == nil
		if len(ks) > 0 && ks[0] == 2 {
			if ks = ks[1:]; !yield(Level{2, components(job, scratch, keepIntenseEdges(scratch, g, p.intensity))}) {
				return
			}
		}
		if len(ks) == 0 {
			return
		}
		o := work.Must(oriented.Core(scratch, g, ks[0]-1))
		largest := o.Width() + 1
		for k := 4; all && k <= largest; k++ {
			ks = append(ks, k)
		}
		possible, _ := slices.BinarySearch(ks, largest+1)
		level := p.finder(scratch, g, o)
		isEmpty := false
		for i, k := range ks {
			cover := emptyCover()
			if i < possible && !isEmpty {
				sure := ks[i:possible]
				if p.mayStop {
					sure = sure[:1]
				}
				cover = work.Must(level(job, sure))
			}
			// Some face of a clique is at least as intense as the whole, so an empty level is the last.
			if isEmpty = cover.Count() == 0; isEmpty && all || !yield(Level{k, cover}) {
				return
			}
		}
	}
}

// finder returns the function that finds the first of some levels.
func (p plan) finder(scratch *work.Job, g *graph.Graph, o *oriented.Graph) func(*work.Job, []int) (graph.Cover, error) {
	if p.intensity != nil {
		if w := newWeighted(scratch, g, o); !w.passesAll(*p.intensity) {
			return func(job *work.Job, ks []int) (cover graph.Cover, err error) {
				err = w.percolate(job, ks[0], []float64{*p.intensity}, func(_ int, find func(*work.Job) graph.Cover) { cover = find(job) })
				return cover, err
			}
		}
	}
	return (&percolator{job: scratch, graph: o, how: p.how}).level
}

// distinctKs returns them rising, and 3 alone for nil.
func distinctKs(ks []int) []int {
	if ks == nil {
		return []int{3}
	}
	if ks = slices.Compact(slices.Sorted(slices.Values(ks))); len(ks) > 0 && ks[0] < 2 {
		work.Abort(work.InputErrorf("k must be at least 2, not %d", ks[0]))
	}
	return ks
}

// components is percolation at k = 2.
func components(job, scratch *work.Job, g *graph.Graph) graph.Cover {
	n := g.NodeCount()
	job.Stage("finding components", n)
	sets := unionfind.New(scratch, n)
	nodes, labels := work.Make[int32](scratch, n)[:0], work.Make[int32](scratch, n)[:0]
	for u := range int32(n) {
		job.Tick(int(u))
		for _, v := range g.Adjacent(u) {
			if v > u {
				break
			}
			sets.Union(u, v)
		}
	}
	for v := range int32(n) {
		if g.Degree(v) > 0 {
			nodes, labels = append(nodes, v), append(labels, sets.Find(v))
		}
	}
	return work.Must(graph.NewCover(job, nodes, labels))
}

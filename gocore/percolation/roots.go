package percolation

import (
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// rootList is some roots, cut into tasks. A few neighbouring roots of the densest core can hold most of the work,
// while workers that took turns at light ones would fight over cache lines.
type rootList struct {
	roots []int32
	// ends holds where each task ends.
	ends []int32
}

// listRoots takes the roots from lo to hi that have at least so many lower neighbours.
func listRoots(job *work.Job, o *oriented.Graph, lo, hi, least int) (l rootList) {
	const taskWeight = 1 << 13
	l.roots = work.Make[int32](job, hi-lo)[:0]
	weight := 0
	for root := int32(lo); root < int32(hi); root++ {
		if width := len(o.Below(root)); width >= least {
			l.roots, weight = append(l.roots, root), weight+1+width*width
		}
		if weight >= taskWeight || weight > 0 && root == int32(hi)-1 {
			job.Check()
			l.ends, weight = work.Append(job, l.ends, int32(len(l.roots))), 0
		}
	}
	return l
}

func rootsOfWidth(job *work.Job, o *oriented.Graph, least int) rootList {
	return listRoots(job, o, 0, o.NodeCount(), least)
}

// oneTaskEach is for roots that are all heavy.
func oneTaskEach(job *work.Job, roots []int32) rootList {
	ends := work.Make[int32](job, len(roots))
	for i := range ends {
		ends[i] = int32(i + 1)
	}
	return rootList{roots, ends}
}

// keep drops the roots that fail a test, which it makes in their order.
func (l *rootList) keep(passes func(root int32) bool) {
	roots, ends, start := l.roots[:0], l.ends[:0], int32(0)
	for _, end := range l.ends {
		before := len(roots)
		for _, root := range l.roots[start:end] {
			if passes(root) {
				roots = append(roots, root)
			}
		}
		if start = end; len(roots) > before {
			ends = append(ends, int32(len(roots)))
		}
	}
	l.roots, l.ends = roots, ends
}

// eachTask runs the tasks in parallel, and counts their roots as progress.
func (l rootList) eachTask(job *work.Job, run func(worker int, roots []int32)) {
	job.For(len(l.ends), 1, func(worker, task, _ int) {
		roots := l.roots[:l.ends[task]]
		if task > 0 {
			roots = roots[l.ends[task-1]:]
		}
		run(worker, roots)
		job.Advance(len(roots))
	})
}

func eachRoot[Worker any](job *work.Job, l rootList, workerOf func(int) *Worker, step func(*Worker, int32)) {
	l.eachTask(job, func(worker int, roots []int32) {
		w := workerOf(worker)
		for _, root := range roots {
			step(w, root)
		}
	})
}

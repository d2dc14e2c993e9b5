package oriented

import (
	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// TwoWay is a Graph with its edges listed from their lower ends as well.
type TwoWay struct {
	*Graph
	upperOffsets []int64
	upper        []Arc
}

// Arc is an edge as its lower end sees it.
type Arc struct {
	// Node is the higher end, and Rank the position of the lower end in its list.
	Node, Rank int32
}

// Above returns the edges from v to its higher neighbours, rising.
func (t *TwoWay) Above(v int32) []Arc { return t.upper[t.upperOffsets[v]:t.upperOffsets[v+1]] }

func (t *TwoWay) degree(v int32) int { return len(t.Below(v)) + len(t.Above(v)) }

// TwoWay lists the edges from their lower ends. Call it under a deferred Close.
func (o *Graph) TwoWay(job *work.Job) *TwoWay {
	const batch = 32
	t := &TwoWay{o, work.Make[int64](job, o.NodeCount()+1), work.Make[Arc](job, len(o.Lower))}
	next := t.upperOffsets[1:]
	for _, low := range o.Lower {
		job.Check()
		next[low]++
	}
	total := int64(0)
	for v, count := range next {
		next[v], total = total, total+count
	}
	for high := range int32(o.NodeCount()) {
		job.Check()
		start := o.Offsets[high]
		for edge := start; edge < o.Offsets[high+1]; edge++ {
			if edge%batch == 0 {
				prefetch.Each(next, prefetch.Window(o.Lower, int(edge)+2*batch, batch))
				prefetch.Rows(t.upper, next, prefetch.Window(o.Lower, int(edge)+batch, batch))
			}
			at := &next[o.Lower[edge]]
			t.upper[*at] = Arc{high, int32(edge - start)}
			*at++
		}
	}
	return t
}

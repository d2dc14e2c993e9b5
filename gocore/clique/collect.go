package clique

import (
	"sync/atomic"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Admission is told, from any goroutine, that there are at least so many cliques and members of cliques.
// An error from it ends the search before anything is stored. Nil admits whatever fits in memory.
type Admission func(cliques, members float64) error

// WithinMemory admits cliques while they fit the budget at so many bytes for each one, and for each
// member. Its error ends with the advice.
func WithinMemory(job *work.Job, bytesPerClique, bytesPerMember float64, advice string) Admission {
	free := float64(job.FreeMemory())
	return func(cliques, members float64) error {
		if cliques > graph.MaxNodes {
			return work.LimitErrorf("there are over %d cliques, too many to number; %s", graph.MaxNodes, advice)
		}
		if cliques*bytesPerClique+members*bytesPerMember > free {
			return work.LimitErrorf("there are at least %.0f cliques, and the memory limit is %s; raise memory_limit, or %s",
				cliques, job.MemoryLimit(), advice)
		}
		return nil
	}
}

func (a Admission) orMemory(job *work.Job) Admission {
	if a == nil {
		return WithinMemory(job, 8, 4, "ask for fewer cliques")
	}
	return a
}

// collect runs every task twice: to count its cliques, and then to write them to their place. So cliques
// that cannot fit are refused at the speed of counting, and the rest take no more room than they need.
func collect(job, scratch *work.Job, tasks int, admit Admission, run func(worker, task int, s *sink)) graph.Cover {
	totals := &census{admit: admit}
	starts := work.Make[size](scratch, tasks+1)
	scratch.Stage("counting cliques", tasks)
	scratch.For(tasks, 1, func(worker, task, _ int) {
		s := sink{isCounting: true, census: totals}
		run(worker, task, &s)
		s.report()
		starts[task+1] = s.reported
	})
	for task := range tasks {
		starts[task+1].add(starts[task])
	}
	all := starts[tasks]
	c := graph.Cover{Offsets: work.Make[int64](job, int(all.cliques)+1), Members: work.Make[int32](job, int(all.members))}
	scratch.Stage("listing cliques", tasks)
	scratch.For(tasks, 1, func(worker, task, _ int) {
		run(worker, task, &sink{ends: c.Offsets[:starts[task].cliques+1], members: c.Members[:starts[task].members]})
	})
	return c
}

// admitEstimate refuses at once what counting would refuse only after seconds. It samples the widest roots in
// two halves, and tells admit a part of the lower estimate, so that a lucky probe refuses nothing that fits.
func (e *enumeration) admitEstimate(admit Admission) error {
	const leastWidth, samples, margin = 32, 48, 2
	width := e.core.Width()
	if width < leastWidth {
		return nil
	}
	var wide []int32
	for root, isComplete := range e.core.CompleteRoots(e.job) {
		if !isComplete && 2*len(e.core.Below(int32(root))) >= width {
			wide = work.Append(e.job, wide, int32(root))
		}
	}
	w, stride := e.workerOf(0), 1+len(wide)/samples
	var cliques, members [2]float64
	for i := stride / 2; i < len(wide); i += stride {
		if w.root, w.hasCliques = wide[i], w.LoadRoot(wide[i], e.core.Above(wide[i])); w.hasCliques {
			count, below := w.EstimateSize()
			cliques[i/stride%2] += count
			members[i/stride%2] += count + below
		}
	}
	scale := 2 * float64(stride) / margin
	return admit(scale*min(cliques[0], cliques[1]), scale*min(members[0], members[1]))
}

type size struct{ cliques, members int64 }

func (s *size) add(other size) {
	s.cliques, s.members = s.cliques+other.cliques, s.members+other.members
}

type census struct {
	cliques, members atomic.Int64
	admit            Admission
}

// sink takes the cliques of one task: by count while isCounting, and then by end.
type sink struct {
	isCounting           bool
	census               *census
	reported, unreported size

	// These stop at the task's next clique, and have room for the rest.
	ends    []int64
	members []int32
}

func (s *sink) count(cliques, size int) {
	const membersPerReport = 1 << 16
	s.unreported.cliques += int64(cliques)
	if s.unreported.members += int64(cliques) * int64(size); s.unreported.members >= membersPerReport {
		s.report()
	}
}

func (s *sink) report() {
	cliques, members := s.census.cliques.Add(s.unreported.cliques), s.census.members.Add(s.unreported.members)
	s.reported.add(s.unreported)
	s.unreported = size{}
	work.Must(s, s.census.admit(float64(cliques), float64(members)))
}

// end takes s.members with one clique appended.
func (s *sink) end(members []int32) {
	s.members, s.ends = members, append(s.ends, int64(len(members)))
}

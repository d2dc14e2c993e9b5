package graph

import (
	"math"
	"slices"
	"sync/atomic"

	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

// Weighting says what the groups that two nodes share make their edge weigh.
type Weighting int

const (
	// SharedCount is their number.
	SharedCount Weighting = iota
	// SharedNewman is the sum of 1 / (size - 1) over them (Newman, 2001).
	SharedNewman
	// SharedJaccard is their number, over that of the groups that hold either node.
	SharedJaccard
)

// UnmarshalText reads the name of a choice.
func (w *Weighting) UnmarshalText(name []byte) error {
	index, err := work.Choose("weighting", string(name), []string{"count", "newman", "jaccard"})
	*w = Weighting(index)
	return err
}

// Memberships puts each of Members, which lie below Nodes, in the group beside it. A repeat counts once.
type Memberships struct {
	Nodes, Groups         int
	Members, GroupNumbers []int32
}

// GroupOptions adjust FromGroups.
type GroupOptions struct {
	Weighting Weighting `json:"weighting"`
	// MinWeight, unless nil, leaves out the lighter edges.
	MinWeight *float64 `json:"min_weight"`
}

const (
	bytesPerEntry = 4 + 8
	// mostMeetings of two members in a group take some minutes.
	mostMeetings    = 1 << 38
	nodesPerTask    = 256
	entriesPerPiece = 1 << 18
	entriesPerCheck = 1 << 14
	// mostSpareBytes bounds the room that a caller is asked to set aside and may not need.
	mostSpareBytes = 4 << 30
)

// FromGroups joins the nodes that share a group. It sizes the graph before it builds it, and the result does
// not depend on the order of the memberships or of the groups.
func FromGroups(job *work.Job, memberships Memberships, options GroupOptions) (_ *Graph, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	rows := newJoinedRows(scratch, memberships, options)
	rows.makeRoomExactly()
	g := &Graph{Offsets: work.Clone(job, rows.starts), Neighbors: work.Make[int32](job, rows.room), Weights: work.Make[float64](job, rows.room)}
	rows.fill(0, &Piece{work.Make[int64](scratch, memberships.Nodes), g.Neighbors, g.Weights})
	return g, nil
}

// Piece is the rows of some consecutive nodes.
type Piece struct {
	Degrees   []int64
	Neighbors []int32
	Weights   []float64
}

// StreamFromGroups is FromGroups for a caller that keeps the graph in memory of its own, for which the budget
// is charged. It tells start the most entries that Neighbors can have, and then gives add the rows in pieces.
// A piece stays unchanged until the call of add for the next one has returned.
func StreamFromGroups(job *work.Job, memberships Memberships, options GroupOptions, start func(most int) error, add func(Piece) error) (err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	rows := newJoinedRows(scratch, memberships, options)
	// Counting the edges takes a third of the time, and is needless where even the most that there can be will fit.
	rows.makeRoom(func(j *rowJoiner, v int32) int64 { return min(j.meetings(v), int64(memberships.Nodes)) })
	if int64(rows.room) > min(scratch.FreeMemory()/4, mostSpareBytes)/bytesPerEntry {
		rows.makeRoomExactly()
	}
	scratch.Reserve(int64(rows.room) * bytesPerEntry)
	work.Must(0, start(rows.room))
	var pieces [2]Piece
	for first, turn := 0, 0; first < memberships.Nodes; turn ^= 1 {
		count, _ := slices.BinarySearch(rows.starts[first:memberships.Nodes], rows.starts[first]+entriesPerPiece)
		p, room := &pieces[turn], int(rows.starts[first+count]-rows.starts[first])
		*p = Piece{work.Resize(scratch, p.Degrees, count), work.Resize(scratch, p.Neighbors, room), work.Resize(scratch, p.Weights, room)}
		rows.fill(first, p)
		work.Must(0, add(*p))
		first += count
	}
	return nil
}

// joinedRows works out the rows of a projection.
type joinedRows struct {
	job      *work.Job
	joinerOf func(worker int) *rowJoiner
	// starts gives each row enough room, and room is that of all.
	starts []int64
	room   int
}

func newJoinedRows(job *work.Job, memberships Memberships, options GroupOptions) *joinedRows {
	n := memberships.Nodes
	p := projection{incidence: incidenceOf(job, memberships), nodes: int32(n), weighting: options.Weighting, least: math.Inf(-1)}
	if options.MinWeight != nil {
		p.least = *options.MinWeight
		if options.Weighting == SharedNewman {
			// Ten tenths add up to just under 1.
			p.least *= 1 - 1e-12
		}
	}
	p.refuseHugeGroups(job)
	joinerOf := work.PerWorker(job, func() *rowJoiner { return &rowJoiner{projection: p, job: job, sorter: intsort.New[int32](job)} })
	return &joinedRows{job: job, joinerOf: joinerOf, starts: work.Make[int64](job, n+1)}
}

func (r *joinedRows) makeRoom(roomOf func(j *rowJoiner, v int32) int64) {
	n := len(r.starts) - 1
	r.job.Stage("sizing the graph", n)
	r.job.For(n, nodesPerTask, func(worker, lo, hi int) {
		for v, joiner := lo, r.joinerOf(worker); v < hi; v++ {
			r.starts[v] = roomOf(joiner, int32(v))
		}
		r.job.Advance(hi - lo)
	})
	r.room = countsToStarts(r.starts)
	r.job.Stage("joining members", n)
}

// makeRoomExactly counts the edges, and unwinds as soon as they are too many.
func (r *joinedRows) makeRoomExactly() {
	clear(r.starts)
	var total atomic.Int64
	r.makeRoom(func(j *rowJoiner, v int32) int64 {
		degree := int64(len(j.row(v)))
		if j.untold += degree; j.untold >= entriesPerCheck {
			requireRoom(r.job, total.Add(j.untold))
			j.untold = 0
		}
		return degree
	})
}

// fill writes a row for each of the piece's Degrees, from the node first on, and cuts the piece to length.
func (r *joinedRows) fill(first int, p *Piece) {
	starts := r.starts[first:]
	// Long rows make a piece of few nodes, which must still be shared out.
	grain := min(nodesPerTask, 1+len(p.Degrees)/(8*r.job.Threads()))
	r.job.For(len(p.Degrees), grain, func(worker, lo, hi int) {
		for i, joiner := lo, r.joinerOf(worker); i < hi; i++ {
			at := starts[i] - starts[0]
			p.Degrees[i] = int64(copy(p.Neighbors[at:], joiner.row(int32(first+i))))
			copy(p.Weights[at:], joiner.weights)
		}
		r.job.Advance(hi - lo)
	})
	length := int64(0)
	for i, degree := range p.Degrees {
		if at := starts[i] - starts[0]; at > length {
			copy(p.Neighbors[length:], p.Neighbors[at:at+degree])
			copy(p.Weights[length:], p.Weights[at:at+degree])
		}
		length += degree
	}
	p.Neighbors, p.Weights = p.Neighbors[:length], p.Weights[:length]
}

// requireRoom unwinds unless a graph of so many entries would fit.
func requireRoom(job *work.Job, entries int64) {
	if bytes := min(entries, math.MaxInt64/bytesPerEntry) * bytesPerEntry; bytes > job.FreeMemory() {
		job.Reserve(bytes)
	}
}

// incidenceOf joins each member to its groups, which are the nodes from m.Nodes up.
func incidenceOf(job *work.Job, m Memberships) *Graph {
	if min(m.Nodes, m.Groups) < 0 || len(m.Members) != len(m.GroupNumbers) {
		work.Abort(work.InputErrorf("memberships need counts of nodes and groups, and a group for each member"))
	}
	targets := work.Make[int32](job, len(m.Members))
	defer work.Free(job, targets)
	for i, group := range m.GroupNumbers {
		if member := m.Members[i]; min(member, group) < 0 || int(member) >= m.Nodes || int(group) >= m.Groups {
			work.Abort(work.InputErrorf("membership %d puts %d in %d, but there are %d nodes and %d groups", i, member, group, m.Nodes, m.Groups))
		}
		targets[i] = int32(m.Nodes) + group
	}
	return work.Must(FromEdges(job, Edges{Nodes: m.Nodes + m.Groups, Sources: m.Members, Targets: targets})).Graph
}

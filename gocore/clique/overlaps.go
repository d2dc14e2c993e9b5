package clique

import (
	"cmp"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/work"
)

// Overlaps is the maximal clique graph without its edges. Two cliques are adjacent if they share a node.
type Overlaps struct {
	// Cliques are in the order of EachMaximal, and ByNode lists those that hold each node.
	Cliques, ByNode graph.Cover
}

// SmallerCliqueGraph ends the message of an error about a clique graph's size.
const SmallerCliqueGraph = "try a larger min_size, or a method on the graph itself, such as detect with overlapping"

// FindOverlaps lists the maximal cliques of at least minSize nodes. admitPairs is told, from any goroutine,
// that there are at least so many ways to choose a node and two of its cliques. Its error ends the search.
func FindOverlaps(job *work.Job, g *graph.Graph, minSize int, admitPairs func(pairs float64) error) (Overlaps, error) {
	o, err := findOverlaps(job, g, minSize, func(_, perNode float64) error {
		return admitPairs(float64(g.NodeCount()) * perNode * (perNode - 1) / 2)
	})
	if err != nil {
		return o, err
	}
	pairs := 0.0
	for v := range o.ByNode.Count() {
		count := float64(len(o.ByNode.Group(v)))
		pairs += count * (count - 1) / 2
	}
	return o, admitPairs(pairs)
}

// findOverlaps tells admit the cliques so far, and how many of them a node is in on average.
func findOverlaps(job *work.Job, g *graph.Graph, minSize int, admit func(cliques, perNode float64) error) (o Overlaps, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	withinMemory := WithinMemory(job, 32, 12, SmallerCliqueGraph)
	o.Cliques = work.Must(Maximal(scratch, g, Sizes{Min: minSize}, func(cliques, members float64) error {
		return cmp.Or(admit(cliques, members/float64(max(1, g.NodeCount()))), withinMemory(cliques, members))
	}))
	o.ByNode = o.Cliques.ByNode(scratch, g.NodeCount())
	job.Adopt(scratch)
	return o, nil
}

// tallyShared adds to each clique, itself included, the number of nodes that it shares with clique c.
func (o Overlaps) tallyShared(job *work.Job, c int, shared *tally.Tally) []int32 {
	for _, v := range o.Cliques.Group(c) {
		job.Check()
		for _, other := range o.ByNode.Group(int(v)) {
			shared.Add(other, 1)
		}
	}
	return shared.Drain()
}

// Degrees counts the neighbours of the cliques 0, stride, 2 stride, ... Call it under a deferred Close.
func (o Overlaps) Degrees(job *work.Job, stride int) []int32 {
	degrees := work.Make[int32](job, (o.Cliques.Count()+stride-1)/stride)
	var err error
	func() {
		scratch := job.Scratch()
		defer scratch.Close(&err)
		seenBy := work.PerWorker(job, func() *[]int32 {
			last := work.Filled[int32](scratch, o.Cliques.Count(), -1)
			return &last
		})
		job.Stage("sizing the clique graph", len(degrees))
		job.For(len(degrees), 64, func(worker, lo, hi int) {
			last := *seenBy(worker)
			for i := int32(lo); i < int32(hi); i++ {
				degree := int32(-1)
				for _, v := range o.Cliques.Group(int(i) * stride) {
					job.Check()
					for _, other := range o.ByNode.Group(int(v)) {
						if last[other] != i {
							degree++
						}
						last[other] = i
					}
				}
				degrees[i] = degree
			}
			job.Advance(hi - lo)
		})
	}()
	return work.Must(degrees, err)
}

// Graph returns the maximal clique graph on the cliques of at least minSize nodes, and those cliques. If
// weighted, an edge weighs the number of shared nodes. A graph that cannot fit is refused before it is built.
func Graph(job *work.Job, g *graph.Graph, minSize int, weighted bool) (_ *graph.Graph, _ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	bytesPerEdge := 8.0
	if weighted {
		bytesPerEdge += 16
	}
	fit := func(qualifier string, cliques, edges, slack float64) error {
		if edges*bytesPerEdge <= slack*float64(job.FreeMemory()) {
			return nil
		}
		return work.LimitErrorf("the clique graph has %s%.0f cliques and %.0f edges, and the memory limit is %s; raise memory_limit, or %s",
			qualifier, cliques, edges, job.MemoryLimit(), SmallerCliqueGraph)
	}
	o := work.Must(findOverlaps(scratch, g, minSize, func(cliques, perNode float64) error {
		// Some node is in at least the mean number of cliques, and those are all adjacent.
		return fit("at least ", cliques, perNode*(perNode-1)/2, 1)
	}))
	n := o.Cliques.Count()
	// Counting takes as long as building, so a sample first turns away what is far too large.
	const sampled, farTooLarge = 512, 4
	if n > 8*sampled {
		work.Must(o, fit("about ", float64(n), mean(o.Degrees(scratch, n/sampled))*float64(n)/2, farTooLarge))
	}
	result := &graph.Graph{Offsets: work.Make[int64](job, n+1)}
	for c, degree := range o.Degrees(scratch, 1) {
		result.Offsets[c+1] = result.Offsets[c] + int64(degree)
	}
	work.Must(o, fit("", float64(n), float64(result.Offsets[n]/2), 1))
	if result.Neighbors = work.Make[int32](job, int(result.Offsets[n])); weighted {
		result.Weights = work.Make[float64](job, len(result.Neighbors))
	}
	o.fill(scratch, result)
	return result, graph.Cover{Offsets: work.Clone(job, o.Cliques.Offsets), Members: work.Clone(job, o.Cliques.Members)}, nil
}

func mean(values []int32) (sum float64) {
	for _, value := range values {
		sum += float64(value)
	}
	return sum / float64(len(values))
}

// fill writes the rows of a graph whose offsets are set.
func (o Overlaps) fill(job *work.Job, g *graph.Graph) {
	n := o.Cliques.Count()
	tallyOf := work.PerWorker(job, func() *tally.Tally { return tally.New(job, n) })
	sorterOf := work.PerWorker(job, func() *intsort.Sorter[int32] { return intsort.New[int32](job) })
	job.Stage("building the clique graph", n)
	job.For(n, 64, func(worker, lo, hi int) {
		shared := tallyOf(worker)
		for c := lo; c < hi; c++ {
			others, at := o.tallyShared(job, c, shared), g.Offsets[c]
			sorterOf(worker).Sort(others, 0)
			for _, other := range others {
				if weight := shared.Take(other); int(other) != c {
					if g.Neighbors[at] = other; g.Weights != nil {
						g.Weights[at] = weight
					}
					at++
				}
			}
		}
		job.Advance(hi - lo)
	})
}

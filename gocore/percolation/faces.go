package percolation

import (
	"math"
	"math/rand/v2"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// faces numbers the cliques of k-1 nodes that may lie in a k-clique which is intense enough.
//
// Each root has a trie, whose nodes are positions in the root's list. The record of a stem, a clique of k-2
// nodes, is a count, the last nodes of as many faces, and the item of the first. The others follow it.
type faces struct {
	*weighted
	job *work.Job
	k   int
	// least is the lowest sum of logarithms that a k-clique may have.
	least float64
	tries []trie
	count int
	rootList
	workerOf func(int) *faceWalker
}

// noRecord is the address of a clique without faces.
const noRecord = -1

// faceWalker is one worker's walk over the cliques of a root, by depth: their number of nodes.
type faceWalker struct {
	*faces
	below []int32
	// position holds one more than each lower neighbour's place in below. The root itself comes last.
	position []int32
	// local holds the logarithms between those, for each node and the earlier ones, and -Inf without an edge.
	local []float64
	// path holds the current clique, and candidates a segment of the nodes that may extend it for each depth.
	path, candidates []int32
	builder          trieBuilder
	faceJoiner
}

func listFaces(job *work.Job, w *weighted, k int, least float64) *faces {
	// The margin covers the rounding of sums that are taken in another order.
	f := &faces{weighted: w, job: job, k: k, least: least - 1e-9*float64(pairs(k)), rootList: rootsOfWidth(job, w.graph, k-2),
		tries: work.Filled(job, w.graph.NodeCount(), trie{top: noRecord})}
	f.workerOf = work.PerWorker(job, func() *faceWalker {
		return &faceWalker{faces: f, position: work.Make[int32](job, w.graph.NodeCount()), path: work.Make[int32](job, k)}
	})
	f.refuseTooMany()
	job.Stage("listing faces", len(f.roots))
	eachRoot(job, f.rootList, f.workerOf, (*faceWalker).buildTrie)
	f.keep(func(root int32) bool {
		f.tries[root].firstItem = int32(f.count)
		f.count = int(checkIndex(f.count + int(f.tries[root].items)))
		return f.tries[root].items > 0
	})
	return f
}

func (w *faceWalker) load(root int32) {
	o := w.graph
	for _, v := range w.below {
		w.position[v] = 0
	}
	w.below = o.Below(root)
	n := len(w.below)
	w.local = work.Resize(w.job, w.local, pairs(n+1))
	for i, v := range w.below {
		w.job.Check()
		w.position[v] = int32(i + 1)
		row, logs := w.row(int32(i)), w.logs[o.Offsets[v]:]
		for j := range row {
			row[j] = math.Inf(-1)
		}
		for j, u := range o.Below(v) {
			if at := w.position[u]; at > 0 {
				row[at-1] = logs[j]
			}
		}
	}
	copy(w.row(int32(n)), w.logs[o.Offsets[root]:])
	w.path[0] = int32(n)
}

func (w *faceWalker) row(i int32) []float64 { return w.local[pairs(int(i)):][:i] }

// gain is what a node adds to the sum of the clique at a depth.
func (w *faceWalker) gain(depth int, x int32) (sum float64) {
	for _, chosen := range w.path[:depth] {
		sum += w.local[pairs(int(chosen))+int(x)]
	}
	return sum
}

// partial is a clique on the way down. reach is the sum of its nodes' heaviest logarithms.
type partial struct {
	depth      int
	sum, reach float64
}

func (w *faceWalker) with(p partial, x int32) partial {
	return partial{p.depth + 1, p.sum + w.gain(p.depth, x), p.reach + w.heaviest[w.below[x]]}
}

// narrow pushes those of some nodes that extend the clique to one that could still pass, and returns them.
func (w *faceWalker) narrow(p partial, nodes []int32) []int32 {
	w.job.Check()
	start, missing := len(w.candidates), w.k-p.depth-1
	w.candidates = work.Grow(w.job, w.candidates, len(nodes))
	least, latest := w.least-float64(pairs(missing))*w.heaviestOfAll, w.row(w.path[p.depth-1])
	for _, x := range nodes {
		if math.IsInf(latest[x], -1) {
			continue
		}
		if next := w.with(p, x); next.sum+float64(missing)*next.reach >= least {
			w.candidates = append(w.candidates, x)
		}
	}
	return w.candidates[start:]
}

// start loads a root, and returns it as a clique with the nodes that it is adjacent to.
func (w *faceWalker) start(root int32) (partial, []int32) {
	w.load(root)
	w.candidates = work.Resize(w.job, w.candidates, len(w.below))
	for i := range w.candidates {
		w.candidates[i] = int32(i)
	}
	return partial{1, 0, w.heaviest[root]}, w.candidates
}

func (w *faceWalker) buildTrie(root int32) {
	b := &w.builder
	b.tape, b.items = b.tape[:0], 0
	top := w.record(w.start(root))
	w.tries[root] = trie{tape: b.storage.clone(w.job, b.tape), top: top, items: checkIndex(b.items)}
}

// record writes the current clique, and returns its address.
func (w *faceWalker) record(p partial, nodes []int32) (address int32) {
	b, end := &w.builder, len(w.candidates)
	nodes, address = w.narrow(p, nodes), noRecord
	if p.depth == w.k-2 && len(nodes) > 0 {
		address = checkIndex(len(b.tape))
		b.tape = append(append(append(work.Grow(w.job, b.tape, len(nodes)+2), int32(len(nodes))), nodes...), checkIndex(b.items))
		b.items += len(nodes)
	} else {
		start := len(b.pairs)
		for i := w.k - 2 - p.depth; i < len(nodes); i++ {
			w.path[p.depth] = nodes[i]
			if child := w.record(w.with(p, nodes[i]), nodes[:i]); child != noRecord {
				b.pairs = append(work.Grow(w.job, b.pairs, 2), nodes[i], child)
			}
		}
		if len(b.pairs) > start {
			address = b.complete(w.job, start)
		}
	}
	w.candidates = w.candidates[:end]
	return address
}

// lastNodes returns those of a stem's faces, and the item of the first.
func (p place) lastNodes() (nodes []int32, first int32) {
	count := p.tape[p.address]
	return p.tape[p.address+1:][:count], p.item(p.tape[p.address+1+count])
}

// refuseTooMany samples the roots, if they are wide enough to have more faces than fit.
func (f *faces) refuseTooMany() {
	const samples, probes, bytesPerFace = 64, 4, 9
	most, bound := estimateMargin*min(float64(f.job.FreeMemory())/bytesPerFace, math.MaxInt32), 0.0
	ceilings := work.Make[float64](f.job, f.graph.Width()+1)
	for width := range ceilings {
		ceilings[width] = binomial(width, f.k-2)
	}
	for _, root := range f.roots {
		bound += ceilings[len(f.graph.Below(root))]
	}
	if bound <= most {
		return
	}
	r, total, step := rand.New(rand.NewPCG(1, 1)), 0.0, bound/samples
	due := step / 2
	for _, root := range f.roots {
		ceiling := ceilings[len(f.graph.Below(root))]
		for due -= ceiling; due < 0; due += step {
			for range probes {
				total += f.workerOf(0).probe(r, root) / ceiling * step / probes
			}
		}
	}
	if total > most {
		work.Abort(work.LimitErrorf("the graph has about %.2g cliques of %d nodes to weigh, too many for the memory limit of %s; "+
			"try a smaller k or a higher intensity, or drop light edges with min_weight", total, f.k-1, f.job.MemoryLimit()))
	}
}

// probe estimates a root's faces from one random descent (Knuth, 1975), which is exact where all are adjacent.
func (w *faceWalker) probe(r *rand.Rand, root int32) (count float64) {
	p, nodes := w.start(root)
	for count = 1; ; {
		more := w.k - 1 - p.depth
		if nodes = w.narrow(p, nodes); more == 1 || len(nodes) < more {
			return count * binomial(len(nodes), more)
		}
		// The highest of a random subset: each node is that one with this chance, if none above it was.
		i := len(nodes) - 1
		for r.IntN(i+1) >= more {
			i--
		}
		count *= binomial(len(nodes), more) / binomial(i, more-1)
		w.path[p.depth] = nodes[i]
		p, nodes = w.with(p, nodes[i]), nodes[:i]
	}
}

// binomial is capped far below infinity, so that sums of it stay finite.
func binomial(n, k int) float64 {
	if k > n {
		return 0
	}
	result := 1.0
	for i := range min(k, n-k) {
		result = min(result*float64(n-i)/float64(i+1), 1e150)
	}
	return result
}

// communities returns the nodes of each set of faces that some clique has joined.
func (f *faces) communities(job *work.Job, sets unionfind.Sets, isJoined []bool) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	job.Stage("collecting communities", len(f.roots))
	stemOf := work.PerWorker(scratch, func() *bitset.Set {
		stem := bitset.Set(work.Make[uint64](scratch, bitset.WordsFor(f.graph.Width())))
		return &stem
	})
	var visit func(at place, depth int, stem bitset.Set, c *collector)
	visit = func(at place, depth int, stem bitset.Set, c *collector) {
		if job.Check(); depth < f.k-2 {
			for children := at.children(); len(children) > 0; children = children[2:] {
				stem.Add(children[0])
				visit(place{at.trie, children[1]}, depth+1, stem, c)
				stem.Remove(children[0])
			}
			return
		}
		nodes, first := at.lastNodes()
		for i, x := range nodes {
			if isJoined[first+int32(i)] {
				c.add(sets.FindShared(first+int32(i)), stem)
				c.pending.Add(x)
			}
		}
	}
	return collect(job, scratch, f.graph, f.rootList, func(worker int, root int32, c *collector) {
		visit(place{&f.tries[root], f.tries[root].top}, 1, (*stemOf(worker))[:len(c.pending)], c)
	}), nil
}

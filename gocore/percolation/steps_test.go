package percolation

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// linkComponents counts the components of the links of all stems that have so many more nodes among candidates.
func linkComponents(o *oriented.Graph, candidates []int32, more int) (count int) {
	componentOf := make([]int, len(candidates))
	for i, v := range candidates {
		componentOf[i] = i
		var link []int32
		for j, u := range candidates[:i] {
			if !slices.Contains(o.Below(v), u) {
				continue
			}
			link = append(link, u)
			merged := componentOf[j]
			for at := range i {
				if componentOf[at] == merged {
					componentOf[at] = i
				}
			}
		}
		if more > 0 {
			count += linkComponents(o, link, more-1)
		}
	}
	if more > 0 {
		return count
	}
	slices.Sort(componentOf)
	return len(slices.Compact(componentOf))
}

func TestATrieHasAnItemForEachComponentOfALinkAndCountsItsBuffers(t *testing.T) {
	o := coreOf(testgraph.Random(testgraph.Rand(0), 40, 0.5))
	for k := 3; k <= 6; k++ {
		job := testgraph.Job()
		for _, root := range rootsOfWidth(job, o, k-2).roots {
			w := newLinkWalker(&linkJoin{job: job, graph: o, k: k, tries: make([]trie, o.NodeCount())})
			w.load(root)
			free, b := job.FreeMemory(), &w.builder
			w.buildTrie(root)
			if got, want := w.tries[root].items, linkComponents(o, o.Below(root), k-3); int(got) != want {
				t.Fatalf("k = %d, root %d: %d items, want %d", k, root, got, want)
			}
			stored := len(b.tape) + len(b.storage.spare)
			if held := free - job.FreeMemory(); held != int64(4*(cap(b.tape)+cap(b.pairs)+stored)+8*3) {
				t.Fatalf("k = %d, root %d: %d bytes are held", k, root, held)
			}
		}
	}
}

func TestACollectorRecordsEachMembershipOfARunOnce(t *testing.T) {
	o := coreOf(testgraph.Multipartite(4, 1))
	o.Original = []int32{10, 11, 12, 13}
	c := &collector{job: testgraph.Job(), graph: o, root: 3, label: noLabel, pending: bitset.Set{0}, latest: make([]int32, 4)}
	c.add(0, bitset.Set{0b010})
	c.add(0, bitset.Set{0b001})
	c.flush()
	c.add(0, bitset.Set{0b011})
	c.add(1, bitset.Set{0b100})
	c.flush()
	if got := fmt.Sprint(c.nodes, c.labels, c.label); got != "[13 10 11 13 12] [0 0 0 1 1] -1" {
		t.Errorf("got %s", got)
	}
}

func TestAStoreReportsItsCliquesByThe1024(t *testing.T) {
	job, listed := testgraph.Job(), new(atomic.Int64)
	o := coreOf(testgraph.Multipartite(8, 3))
	s := newCliqueStore(job, o, 3, listed, math.Inf(1), 1)
	rows := s.list(23, func(n int) []uint64 { return make([]uint64, n) })
	if len(rows) != 2187 || listed.Load() != 2048 || s.Count != 139 {
		t.Errorf("of %d cliques, %d are reported and %d are not", len(rows), listed.Load(), s.Count)
	}
}

func TestARootIsSampledOnceItHas65536Cliques(t *testing.T) {
	job := testgraph.Job()
	s := newCliqueStore(job, coreOf(testgraph.Multipartite(12, 3)), 3, new(atomic.Int64), 1e6, 0.1)
	err := func() (err error) {
		defer job.Scratch().Close(&err)
		s.list(35, func(n int) []uint64 { return make([]uint64, n) })
		return nil
	}()
	if !isTooMany(err) || len(s.found) != 65536 {
		t.Errorf("got %v after %d cliques", err, len(s.found))
	}
}

func TestACliqueIsSummarisedByItsMembersAndOneFaceForEachRoot(t *testing.T) {
	g := testgraph.Multipartite(5, 1).Graph()
	o := work.Must(oriented.Core(testgraph.Job(), g, 2))
	tapes := work.Must(Summarise(testgraph.Job(), g, 3, Options{}, &[2]int{4, 5}, 3))
	members := slices.Concat(
		[]int32{membersRecord, 4, 4, 0, 4}, slices.Sorted(slices.Values(o.Original[:4])),
		[]int32{membersRecord, 4, 4, 0, 1, o.Original[4]})
	// The face is the two lowest nodes, and its root 1 shares a bucket with 4.
	want := [][]int32{nil, append(members, faceRecord, 1, 4, 0, 1, o.Original[0]), nil}
	if !slices.EqualFunc(tapes, want, slices.Equal) {
		t.Errorf("got %v, want %v", tapes, want)
	}
}

func TestStepsThatAllocateNothingCanBeCancelled(t *testing.T) {
	b := testgraph.Multipartite(4, 2)
	o, job := coreOf(b), testgraph.Job()
	c := newCentrality(job, b.Graph())
	c.within([]int32{0, 2, 3})
	w := newLinkWalker(&linkJoin{job: job, graph: o, k: 4, tries: make([]trie, o.NodeCount())})
	w.buildTrie(7)
	empty := place{&trie{tape: []int32{0}}, 0}
	cliques := bitset.MatrixOver([]uint64{1, 2}, 1)
	search := overlapSearch{waiting: make([]int32, 2), reached: make([]int32, 3), columns: make([]uint64, 64)}
	joiner := &cliqueJoiner{cliqueJoin: &cliqueJoin{
		localCliques: &localCliques{graph: o, rows: make([][]uint64, 1)}, job: job, states: []rootState{{full: 1}},
	}}
	for name, step := range map[string]func(){
		"multiplying":     func() { c.step() },
		"bisecting":       func() { c.solveTridiagonal() },
		"recording":       func() { w.record(2, 1) },
		"joining links":   func() { w.join(empty, 1) },
		"collecting":      func() { w.collect(empty, 1, nil) },
		"comparing":       func() { search.components(job, cliques, 2, 1, func(_, _ []int32) {}) },
		"comparing block": func() { search.moveOverlappingBlock(job, cliques, []int32{0}, 1, []int32{1}, nil) },
		"joining down":    func() { joiner.joinDown(0) },
	} {
		if !testgraph.StopsOnceCancelled(job, step) {
			t.Errorf("%s goes on", name)
		}
	}
}

package louvain

import (
	"errors"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// undirected is the graph of a tiny problem's edges or arcs.
func (p tiny) undirected() *graph.Graph {
	b := &testgraph.Builder{Edges: graph.Edges{Nodes: len(p.weights)}}
	for u, row := range p.weights {
		for v, weight := range row {
			if weight > 0 {
				b.Add(u, v)
			}
		}
	}
	return b.Graph()
}

func TestEveryCountThatTheComponentsAllowIsMetByConnectedCommunities(t *testing.T) {
	for seed := range 400 {
		p := drawTiny(seed)
		p.Initial, p.Fixed, p.MinCommunity, p.MaxCommunity = nil, nil, 0, 0
		g, n := p.undirected(), len(p.weights)
		components, count := connectedLabels(g, make([]int32, n))
		sizes := make([]int, count)
		for _, component := range components {
			sizes[component]++
		}
		for wanted := 1; wanted <= n+1; wanted++ {
			isCrumb := func(size int) bool { return float64(size) < float64(n)/float64(wanted)/10 }
			cover, _, err := p.DetectCount(testgraph.Job(), wanted, 1)
			if isPossible := wanted <= n && len(slices.DeleteFunc(slices.Clone(sizes), isCrumb)) <= wanted; !isPossible {
				if !errors.Is(err, work.ErrInput) {
					t.Fatalf("seed %d: %d communities of components %v give %v", seed, wanted, sizes, err)
				}
				continue
			}
			// Each unassigned node gets a label of its own.
			labels, unassigned := setSingletons(make([]int32, n)), n-len(cover.Members)
			for c := range cover.Count() {
				for _, v := range cover.Group(c) {
					labels[v] = int32(n + c)
				}
			}
			if err != nil || cover.Count() != wanted || countParts(g, labels) != wanted+unassigned {
				t.Fatalf("seed %d: %d communities are %v, %v", seed, wanted, testgraph.Groups(cover), err)
			}
			for v, label := range labels {
				if isCrumb(sizes[components[v]]) != (int(label) < n) {
					t.Fatalf("seed %d: of %d communities, node %d has the label %d", seed, wanted, v, label)
				}
			}
		}
	}
}

func TestACountFindsTheLevelThatHasIt(t *testing.T) {
	// There are 4 rings of 30 cliques, and one edge from each ring to the next.
	const rings, cliques, size = 4, 30, 6
	ring, b := ringOfCliques(cliques, size), &testgraph.Builder{}
	for first := 0; first < rings*ring.Nodes; first += ring.Nodes {
		for i, u := range ring.Sources {
			b.Add(first+int(u), first+int(ring.Targets[i]))
			b.Add(first+int(u), first+(int(u)+size*(1+i%7))%ring.Nodes)
		}
		b.Add(first, (first+ring.Nodes+1)%(rings*ring.Nodes))
	}
	for wanted, each := range map[int]int32{rings: cliques * size, rings * cliques: size} {
		cover, _, err := Problem{Graph: b.Graph()}.DetectCount(testgraph.Job(), wanted, 1)
		for _, group := range testgraph.Groups(work.Must(cover, err)) {
			if len(group) != int(each) || group[0]/each != group[each-1]/each {
				t.Fatalf("one of %d communities is %v", wanted, group)
			}
		}
	}
}

func TestTheSmallestCommunityJoinsWhereItsWeightIsHighestForTheMass(t *testing.T) {
	// Node 9 has two edges to a clique of 6, and one to a triangle.
	b := testgraph.Multipartite(6, 1)
	for _, edge := range [][2]int{{6, 7}, {6, 8}, {7, 8}, {9, 0}, {9, 1}, {9, 6}} {
		b.Add(edge[0], edge[1])
	}
	labels := []int32{0, 0, 0, 0, 0, 0, 1, 1, 1, 2}
	newCounter(Problem{Graph: b.Graph()}.newTrials(testgraph.Job(), ""), 2).joinDown(labels, smallestFirst)
	if want := []int32{0, 0, 0, 0, 0, 0, 1, 1, 1, 1}; !slices.Equal(labels, want) {
		t.Errorf("got %v", labels)
	}
}

func TestTheCandidateWithTheMostEvidenceIsKept(t *testing.T) {
	c := newCounter(Problem{Graph: ringOfCliques(2, 4).Graph()}.newTrials(testgraph.Job(), ""), 2)
	cliques := []int32{0, 0, 0, 0, 1, 1, 1, 1}
	for scale, labels := range [][]int32{{0, 0, 0, 0, 0, 1, 1, 1}, cliques, {0, 0, 0, 0, 0, 0, 1, 1}} {
		c.offer(slices.Clone(labels), float64(scale))
	}
	if !slices.Equal(c.best, cliques) || c.bestScale != 1 {
		t.Errorf("kept %v, from the scale %v", c.best, c.bestScale)
	}
}

func TestCountingObeysItsJobAndRefusesLimits(t *testing.T) {
	p := Problem{Graph: sample(1, 30)}
	if err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		cover, _, err := p.DetectCount(job, 7, 2)
		return testgraph.BytesOfCovers(cover), err
	}); err != nil {
		t.Error(err)
	}
	for i, c := range []struct {
		Problem
		count, effort int
	}{{p, 0, 1}, {p, 7, 0}, {Problem{Graph: p.Graph, MaxCommunity: 50}, 7, 1}, {Problem{Graph: testgraph.Of().Graph()}, 1, 1}} {
		if _, _, err := c.DetectCount(testgraph.Job(), c.count, c.effort); !errors.Is(err, work.ErrInput) {
			t.Errorf("case %d gives %v", i, err)
		}
	}
}

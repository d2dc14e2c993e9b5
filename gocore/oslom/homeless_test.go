package oslom

import (
	"reflect"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestHomelessNodesJoinTheGroupsTheyScoreBestAgainst(t *testing.T) {
	groups := [][]int32{span(0, 6), span(6, 12)}
	for name, c := range map[string]struct {
		edges [][2]int
		// heavy, unless 0, is the weight of the last edge.
		heavy float64
		// added lists the nodes that join each group, and then the new groups.
		added [][]int32
	}{
		"more edges":         {[][2]int{{12, 0}, {12, 6}, {12, 7}}, 0, [][]int32{nil, {12}}},
		"a tie on one edge":  {[][2]int{{12, 0}, {12, 6}}, 0, [][]int32{{12}, nil}},
		"a tie on two edges": {[][2]int{{12, 0}, {12, 1}, {12, 6}, {12, 7}}, 0, [][]int32{{12}, {12}}},
		"a heavier edge":     {[][2]int{{12, 0}, {12, 6}}, 9, [][]int32{nil, {12}}},
		"fewer edges leave":  {[][2]int{{12, 0}, {12, 6}, {13, 1}, {13, 2}}, 0, [][]int32{{13}, {12}}},
		"through placed":     {[][2]int{{14, 0}, {14, 13}, {13, 12}, {14, 12}, {15, 6}, {15, 16}}, 0, [][]int32{{12, 13, 14}, {15, 16}}},
		"other components":   {[][2]int{{12, 15}, {15, 14}}, 0, [][]int32{nil, nil, {12, 14, 15}, {13}}},
	} {
		job, b := testgraph.Job(), testgraph.NoisyBlocks(testgraph.Rand(0), 2, 6, 1, 0)
		for _, e := range c.edges {
			b.Add(e[0], e[1])
		}
		if c.heavy > 0 {
			b.Weigh(func() float64 { return 1 })
			b.Weights[len(b.Weights)-1] = c.heavy
		}
		m := listMemberships(job, groups)
		searchOf(newNetwork(job, b.Graph(), strengths)).assignHomeless(groups, &m)
		added := make([][]int32, slices.Max(m.groups)+1)
		for i := 12; i < len(m.nodes); i++ {
			added[m.groups[i]] = append(added[m.groups[i]], m.nodes[i])
			slices.Sort(added[m.groups[i]])
		}
		if !reflect.DeepEqual(added, c.added) {
			t.Errorf("%s: got %v, want %v", name, added, c.added)
		}
	}
}

func TestPlacingAddsOnlyTheNodesInNoGroup(t *testing.T) {
	g, options := withTails(0), DefaultOptions()
	options.Runs = 2
	job := testgraph.Job()
	placed := work.Must(finest(job, g, options, 1, 0)).ByNode(job, g.NodeCount())
	options.AssignHomeless = false
	found := work.Must(finest(job, g, options, 1, 0)).ByNode(job, g.NodeCount())
	count := func(c graph.Cover, v int) int { return len(c.Group(v)) }
	homeless := 0
	for v := range g.NodeCount() {
		if count(found, v) == 0 {
			homeless++
		}
		if count(placed, v) == 0 || count(found, v) > 0 && count(placed, v) != count(found, v) {
			t.Errorf("node %d is found in %d groups, and placed in %d", v, count(found, v), count(placed, v))
		}
	}
	if homeless == 0 {
		t.Error("no node was homeless")
	}
}

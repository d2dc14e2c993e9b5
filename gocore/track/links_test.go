package track

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// secondWindow returns a follower that is ready to link the groups of the second of two windows.
func secondWindow(s Sequence, minOverlap float64) *follower {
	job := testgraph.Job()
	f := &follower{Sequence: s, job: job, minOverlap: minOverlap, holders: newHolders(job, s)}
	f.overlaps = work.Make[overlap](job, s.Groups.Count())
	f.holders.reset(0, 0, int32(s.Starts[1]))
	return f
}

// skewedGroups draws groups of many sizes, in which the low nodes are hubs.
func skewedGroups(draw *rand.Rand, count, nodes int) (groups [][]int32) {
	for range count {
		group := make([]int32, 1+draw.IntN(1+draw.IntN(nodes)))
		for i := range group {
			group[i] = int32(draw.IntN(1 + draw.IntN(nodes)))
		}
		slices.Sort(group)
		groups = append(groups, slices.Compact(group))
	}
	return groups
}

// closeByDefinition compares a group with every group of the first window.
func closeByDefinition(s Sequence, later int32, minOverlap float64) map[int32]float64 {
	found, own := map[int32]float64{}, s.Groups.Group(int(later))
	for earlier := range int32(s.Starts[1]) {
		other := s.Groups.Group(int(earlier))
		shared := len(slices.DeleteFunc(slices.Clone(own), func(v int32) bool { return !slices.Contains(other, v) }))
		isPart := 2*shared > min(len(own), len(other)) && 10*shared >= max(len(own), len(other))
		isSimilar := float64(shared)/float64(len(own)+len(other)-shared) >= minOverlap
		if (isPart || isSimilar) && (s.After == nil || s.After[earlier] == s.Before[later]) {
			found[earlier] = float64(shared)
		}
	}
	return found
}

func TestThePrefixFilterLosesNoCloseGroup(t *testing.T) {
	const nodes, count = 40, 30
	for seed := range uint64(300) {
		draw := rand.New(rand.NewPCG(seed, 0))
		s := Sequence{Nodes: nodes, Starts: []int64{0, count, 2 * count}}
		s.Groups = testgraph.CoverAsListed(skewedGroups(draw, 2*count, nodes)...)
		for range seed % 2 * 2 * count {
			s.Before, s.After = append(s.Before, draw.Int32N(3)), append(s.After, draw.Int32N(3))
		}
		minOverlap := []float64{0.05, 0.2, 0.3, 0.6, 1}[seed%5]
		f := secondWindow(s, minOverlap)
		for later := int32(count); later < 2*count; later++ {
			f.adjacent = nil
			f.linkToLastWindow(later)
			want := closeByDefinition(s, later, minOverlap)
			isWrong := func(l link) bool { return want[l.earlier] != l.shared }
			if len(f.adjacent) != len(want) || slices.ContainsFunc(f.adjacent, isWrong) {
				t.Fatalf("seed %d, group %d: got %v, want %v", seed, later, f.adjacent, want)
			}
		}
	}
}

func TestAHubsOtherTeamsAreNotVisited(t *testing.T) {
	const count = 100
	var teams [][]int32
	for team := range int32(count) {
		teams = append(teams, []int32{0, 2*team + 1, 2*team + 2})
	}
	s := Sequence{Nodes: 2*count + 1, Starts: []int64{0, count, 2 * count}}
	s.Groups = testgraph.CoverAsListed(slices.Concat(teams, teams)...)
	f := secondWindow(s, 0.3)
	f.linkToLastWindow(count + 7)
	if !slices.Equal(f.met, []int32{7}) {
		t.Errorf("visited %v", f.met)
	}
}

package layout

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// sample has groups that overlap, an empty one, one that a later group hides, one of a single node, and nodes in none.
// Node 0 is a hub. homes holds the disc of each node.
func sample() (b *testgraph.Builder, groups graph.Cover, homes []int) {
	r := testgraph.Rand(0)
	b = testgraph.NoisyBlocks(r, 8, 10, 0.3, 40).Weigh(r.Float64)
	for v := 1; v < 75; v++ {
		b.Add(0, v)
		b.Weights = append(b.Weights, 2)
	}
	homes = slices.Repeat([]int{8}, b.Nodes)
	var lists [][]int32
	for c, span := range [][2]int32{{0, 25}, {30, 33}, {20, 40}, {0, 0}, {40, 41}, {41, 43}, {43, 60}, {60, 70}} {
		var group []int32
		for v := span[0]; v < span[1]; v++ {
			group = append(group, v)
			homes[v] = c
		}
		lists = append(lists, group)
	}
	return b, testgraph.CoverAsListed(lists...), homes
}

func arrangeSample(isOverview bool) Drawing {
	b, groups, _ := sample()
	return work.Must(Arrange(testgraph.Job(), b.Graph(), groups, isOverview))
}

func isNear(a, b complex128) bool { return cmplx.Abs(a-b) < 1e-9 }

func TestDiscsHaveRoomForTheirNodesAndKeepApart(t *testing.T) {
	for isOverview, sizes := range map[bool][]float64{false: {20, 0, 20, 0, 1, 2, 17, 10, 10}, true: {25, 3, 20, 0, 1, 2, 17, 10, 0}} {
		d := arrangeSample(isOverview)
		if len(d.Radii) != len(sizes) || len(d.Centres) != len(sizes) || (d.Nodes == nil) != isOverview {
			t.Fatalf("overview %v: got %+v", isOverview, d)
		}
		for c, size := range sizes {
			want := math.Sqrt(size)
			if !isOverview && size > 0 {
				want += 0.5
			}
			if d.Radii[c] != want || want == 0 && d.Centres[c] != 0 {
				t.Errorf("overview %v: disc %d at %v has the radius %v, want %v", isOverview, c, d.Centres[c], d.Radii[c], want)
			}
			for other, radius := range d.Radii[:c] {
				if gap := cmplx.Abs(d.Centres[c] - d.Centres[other]); want > 0 && radius > 0 && gap < 1.25*(want+radius)+1-1e-9 {
					t.Errorf("overview %v: the discs %d and %d are %v apart", isOverview, c, other, gap)
				}
			}
		}
	}
}

func TestLinksCountEdgesWhateverTheirWeights(t *testing.T) {
	b, _, homes := sample()
	want := map[[2]int]float64{}
	for _, edge := range testgraph.EdgePairs(b.Graph()) {
		if c, d := homes[edge[0]], homes[edge[1]]; c != d {
			want[[2]int{c, d}]++
			want[[2]int{d, c}]++
		}
	}
	links, got := arrangeSample(false).Links, map[[2]int]float64{}
	for c := range links.NodeCount() {
		for i := links.Offsets[c]; i < links.Offsets[c+1]; i++ {
			got[[2]int{c, int(links.Neighbors[i])}] = links.Weight(i)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNodesStandApartInTheLastGroupThatHoldsThem(t *testing.T) {
	_, _, homes := sample()
	d := arrangeSample(false)
	for v, home := range homes {
		if distance := cmplx.Abs(d.Nodes[v] - d.Centres[home]); distance > d.Radii[home]-0.5 {
			t.Errorf("node %d is %v from the centre of a disc of the radius %v", v, distance, d.Radii[home])
		}
		for u, other := range d.Nodes[:v] {
			if gap := cmplx.Abs(d.Nodes[v] - other); gap < 1.5 {
				t.Errorf("the nodes %d and %d are %v apart", u, v, gap)
			}
		}
	}
	if d.Nodes[40] != d.Centres[homes[40]] {
		t.Error("a lone node is off its centre")
	}
}

func TestTheSpiralTurnsByTheGoldenAngleAndGivesEachPointOneArea(t *testing.T) {
	for i := range 50 {
		if want := cmplx.Rect(math.Sqrt(float64(i)+0.5), float64(i)*math.Pi*(3-math.Sqrt(5))); !isNear(sunflower(i), want) {
			t.Errorf("point %d is %v, want %v", i, sunflower(i), want)
		}
	}
}

func TestSeatingShortensTheEdgesOfAPath(t *testing.T) {
	const n = 60
	b, all := testgraph.Of(), []int32{0}
	for v := 1; v < n; v++ {
		b.Add(v-1, v)
		all = append(all, int32(v))
	}
	d, mean := work.Must(Arrange(testgraph.Job(), b.Graph(), testgraph.CoverAsListed(all), false)), 0.0
	for v := 1; v < n; v++ {
		mean += cmplx.Abs(d.Nodes[v]-d.Nodes[v-1]) / (n - 1)
	}
	// In the order of the spiral the mean is near 10.
	if mean > 3 {
		t.Errorf("the mean length is %v", mean)
	}
}

func TestLinkedDiscsLieNearerThanOthers(t *testing.T) {
	const pairs = 15
	b := testgraph.Of()
	for c := range pairs {
		b.Add(2*c, 2*c+1)
	}
	centres := work.Must(PlaceDiscs(testgraph.Job(), b.Graph(), slices.Repeat([]float64{2}, 2*pairs)))
	var linked, others float64
	for c := range pairs {
		linked += cmplx.Abs(centres[2*c] - centres[2*c+1])
		others += cmplx.Abs(centres[2*c] - centres[(2*c+3)%(2*pairs)])
	}
	if linked > others/2 {
		t.Errorf("linked discs are %v apart in all, and as many others %v", linked, others)
	}
}

func TestAnEmptyGraphHasOneDiscThatIsNotDrawn(t *testing.T) {
	d := work.Must(Arrange(testgraph.Job(), testgraph.Of().Graph(), testgraph.CoverAsListed(), false))
	if !slices.Equal(d.Radii, []float64{0}) || len(d.Nodes) > 0 {
		t.Errorf("got %+v", d)
	}
}

func TestArrangeObeysItsJobAndReportsProgress(t *testing.T) {
	b, groups, _ := sample()
	g := b.Graph()
	for isOverview, progress := range map[bool]string{true: "placing communities 600/600", false: "placing nodes 30/30"} {
		err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
			d, err := Arrange(job, g, groups, isOverview)
			if err != nil {
				return 0, err
			}
			if got := testgraph.ProgressLine(job); got != progress {
				t.Errorf("the progress is %q, want %q", got, progress)
			}
			return (16+8)*len(d.Radii) + 16*len(d.Nodes) + testgraph.BytesHeldBy(d.Links), nil
		})
		if err != nil {
			t.Errorf("overview %v: %v", isOverview, err)
		}
	}
}

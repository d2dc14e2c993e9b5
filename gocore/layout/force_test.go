package layout

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/barneshut"
	"gonum.org/v1/gonum/spatial/r2"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func scattered(n int) (points []complex128, masses []float64) {
	r := testgraph.Rand(0)
	for range n {
		points, masses = append(points, complex(30*r.NormFloat64(), 10*r.NormFloat64())), append(masses, float64(1+r.IntN(9)))
	}
	return points, masses
}

func TestRepulsionIsCloseToTheSumOverAllPairs(t *testing.T) {
	points, masses := scattered(2000)
	for v := range 50 {
		points[v] = points[0]
	}
	forces := make([]complex128, len(points))
	newRepulsion(testgraph.Job(), len(points)).pushes(points, masses, forces)
	wrong, all := 0.0, 0.0
	for v, at := range points {
		var exact complex128
		for u, other := range points {
			if other != at {
				exact += complex(masses[u], 0) / cmplx.Conj(at-other)
			}
		}
		wrong, all = wrong+cmplx.Abs(forces[v]-exact), all+cmplx.Abs(exact)
	}
	if !(wrong < 0.03*all) {
		t.Errorf("the forces are off by %v", wrong/all)
	}
}

// edgeShare is the mean length of an edge over the mean distance between two nodes.
func edgeShare(g *graph.Graph, points []complex128) float64 {
	edges, pairs := 0.0, 0.0
	for v, at := range points {
		for _, u := range g.Adjacent(int32(v)) {
			edges += length(points[u] - at)
		}
		for _, other := range points {
			pairs += length(other - at)
		}
	}
	return edges / float64(len(g.Neighbors)) / (pairs / float64(len(points)*len(points)))
}

func TestForceUnfoldsAGridAndDoesNotFlatterNoise(t *testing.T) {
	const side = 30
	mesh := &testgraph.Builder{}
	for v := range side * side {
		if v%side > 0 {
			mesh.Add(v, v-1)
		}
		if v >= side {
			mesh.Add(v, v-side)
		}
	}
	// On a perfect grid the share is 0.064.
	if share := edgeShare(mesh.Graph(), work.Must(Force(testgraph.Job(), mesh.Graph()))); !(share < 0.08) {
		t.Errorf("the edges of a grid have %v of the mean distance", share)
	}
	noise := testgraph.Random(testgraph.Rand(0), 500, 0.04).Graph()
	if share := edgeShare(noise, work.Must(Force(testgraph.Job(), noise))); !(share > 0.6) {
		t.Errorf("the edges of noise have only %v of the mean distance", share)
	}
}

func TestForceGivesDistinctFinitePointsOnAnyThreads(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"nothing":  {Offsets: make([]int64, 1)},
		"no edges": {Offsets: make([]int64, 301)},
		"stars":    testgraph.Hubs(testgraph.Rand(0), 2, 3000, 0.5).Graph(),
		"extremes": testgraph.Multipartite(3, 9).Weigh(func() float64 { return math.MaxFloat64 }).Graph(),
	} {
		points := work.Must(Force(work.New(work.Limits{Threads: 1}), g))
		distinct := map[complex128]bool{}
		for _, at := range points {
			if !cmplx.IsNaN(at) && !cmplx.IsInf(at) {
				distinct[at] = true
			}
		}
		if len(distinct) != g.NodeCount() || !slices.Equal(points, work.Must(Force(work.New(work.Limits{Threads: 3}), g))) {
			t.Errorf("%s: %d distinct points for %d nodes, or threads matter", name, len(distinct), g.NodeCount())
		}
	}
}

func TestForceInGroupsIsForceOnEachSubgraph(t *testing.T) {
	g, job := testgraph.Random(testgraph.Rand(1), 40, 0.2).Graph(), testgraph.Job()
	groups := testgraph.CoverAsListed([]int32{0, 1, 2, 3, 5, 8, 13, 20, 21, 30, 34}, []int32{5, 6, 7}, []int32{9})
	var want []complex128
	for c := range groups.Count() {
		want = append(want, work.Must(Force(job, work.Must(graph.Subgraph(job, g, groups.Group(c)))))...)
	}
	if got := work.Must(ForceInGroups(job, g, groups)); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	err := testgraph.VerifyMethodObeysJob(func(job *work.Job) (int, error) {
		points, err := Force(job, g)
		return 16 * len(points), err
	})
	if err != nil {
		t.Error(err)
	}
}

type particle r2.Vec

func (p *particle) Coord2() r2.Vec { return r2.Vec(*p) }
func (*particle) Mass() float64    { return 1 }

func BenchmarkRepulsion(b *testing.B) {
	points, masses := scattered(4000)
	b.Run("ours", func(b *testing.B) {
		tree, forces := newRepulsion(work.New(work.Limits{Threads: 1}), len(points)), make([]complex128, len(points))
		for b.Loop() {
			tree.pushes(points, masses, forces)
		}
	})
	b.Run("gonum", func(b *testing.B) {
		var particles []barneshut.Particle2
		for _, at := range points {
			particles = append(particles, &particle{X: real(at), Y: imag(at)})
		}
		for b.Loop() {
			plane := work.Must(barneshut.NewPlane(particles))
			for _, p := range particles {
				plane.ForceOn(p, 0.9, func(_, _ barneshut.Particle2, _, mass float64, way r2.Vec) r2.Vec {
					return r2.Scale(mass/(r2.Norm2(way)+softening), way)
				})
			}
		}
	})
}

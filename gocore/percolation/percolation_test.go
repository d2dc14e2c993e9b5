package percolation

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

func levels(job *work.Job, g *graph.Graph, ks []int, how strategy) (_ []Level, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	return slices.Collect(plan{ks: ks, how: how}.levels(job, scratch, g)), nil
}

func unions(cliques [][]int32, sets unionfind.Sets) (communities [][]int32) {
	members := map[int32]map[int32]bool{}
	for i, clique := range cliques {
		root := sets.Find(int32(i))
		if members[root] == nil {
			members[root] = map[int32]bool{}
		}
		for _, v := range clique {
			members[root][v] = true
		}
	}
	for _, community := range members {
		communities = append(communities, slices.Sorted(maps.Keys(community)))
	}
	slices.SortFunc(communities, slices.Compare)
	return communities
}

// bruteForce lists every k-clique, and joins those that have a face in common.
func bruteForce(g *graph.Graph, k int) [][]int32 { return joinByFaces(cliquesOfSize(g, k)) }

func cliquesOfSize(g *graph.Graph, k int) (cliques [][]int32) {
	var extend func(clique, candidates []int32)
	extend = func(clique, candidates []int32) {
		if len(clique) == k {
			cliques = append(cliques, slices.Clone(clique))
			return
		}
		for i, v := range candidates {
			var common []int32
			for _, u := range g.Adjacent(v) {
				if u >= v {
					break
				}
				if _, found := slices.BinarySearch(candidates[:i], u); found {
					common = append(common, u)
				}
			}
			extend(append(clique, v), common)
		}
	}
	for v := range int32(g.NodeCount()) {
		lower, _ := slices.BinarySearch(g.Adjacent(v), v)
		extend([]int32{v}, g.Adjacent(v)[:lower])
	}
	return cliques
}

func joinByFaces(cliques [][]int32) [][]int32 {
	sets, firstWith := unionfind.New(testgraph.Job(), len(cliques)), map[[8]int32]int32{}
	for i, clique := range cliques {
		for skip := range clique {
			var face [8]int32
			copy(face[copy(face[:], clique[:skip]):], clique[skip+1:])
			if first, seen := firstWith[face]; seen {
				sets.Union(first, int32(i))
			} else {
				firstWith[face] = int32(i)
			}
		}
	}
	return unions(cliques, sets)
}

// byOverlaps compares every two maximal cliques, for graphs whose k-cliques are too many to list.
func byOverlaps(maximal [][]int32, k int) [][]int32 {
	cliques := slices.DeleteFunc(slices.Clone(maximal), func(clique []int32) bool { return len(clique) < k })
	sets := unionfind.New(testgraph.Job(), len(cliques))
	for i, a := range cliques {
		for j, b := range cliques[:i] {
			if sets.Find(int32(i)) != sets.Find(int32(j)) && len(a)+len(b)-len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))) >= k-1 {
				sets.Union(int32(i), int32(j))
			}
		}
	}
	return unions(cliques, sets)
}

func check(t *testing.T, g *graph.Graph, ks []int, oracle func(k int) [][]int32, strategies ...strategy) {
	t.Helper()
	for i, k := range ks {
		want := oracle(k)
		for _, how := range strategies {
			// A level must not depend on the lower ones that are asked for with it.
			for _, asked := range [][]int{{k}, {ks[i/2], k}} {
				found := work.Must(levels(work.New(work.Limits{Threads: 1 + 3*(len(asked)-1)}), g, asked, how))
				if got := testgraph.Groups(found[len(found)-1].Communities); !reflect.DeepEqual(got, want) {
					t.Fatalf("strategy %d at %v: got %d communities, which are not the %d wanted", how, asked, len(got), len(want))
				}
			}
		}
	}
}

var everyStrategy = []strategy{cheapest, byMaximalCliques, byLinks, bySeeds, bySeedsWithoutWalks, byRoots}

func TestEveryStrategyMatchesBruteForce(t *testing.T) {
	for seed := range 60 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := testgraph.Rand(seed)
			n := r.IntN(50)
			// Near this density, the larger cliques are on the edge of percolating.
			g := testgraph.Random(r, n, math.Pow(float64(n+1), -0.1-0.4*r.Float64())*0.9).Graph()
			if seed%3 == 0 {
				g = testgraph.Cliques(r, 40, 2+r.IntN(20), 11).Graph()
			}
			check(t, g, []int{2, 3, 4, 5, 6, 7}, func(k int) [][]int32 { return bruteForce(g, k) }, everyStrategy...)
		})
	}
}

func TestNeighbourhoodsThatStraddleRowLengths(t *testing.T) {
	for _, width := range []int{64, 128, 256} {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			t.Parallel()
			r := testgraph.Rand(width)
			sparse := testgraph.Wide(r, width+8).Graph()
			if got := work.Must(oriented.Core(testgraph.Job(), sparse, 3)).Width(); got <= width {
				t.Fatalf("the widest root has only %d lower neighbours", got)
			}
			check(t, sparse, []int{3, 4, 5}, func(k int) [][]int32 { return bruteForce(sparse, k) }, byMaximalCliques, byLinks, bySeeds, bySeedsWithoutWalks)

			dense := testgraph.NearlyComplete(r, width+3, 4, 5).Graph()
			maximal := testgraph.MaximalCliques(dense)
			check(t, dense, []int{3, width / 2, width - 1, width}, func(k int) [][]int32 { return byOverlaps(maximal, k) }, cheapest, byMaximalCliques, bySeeds, bySeedsWithoutWalks)
		})
	}
}

func TestAllLevelsEndAtTheLargestClique(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(0), 40, 0.5).Graph()
	found := work.Must(Levels(testgraph.Job(), g, nil))
	for i, level := range found {
		if level.K != 3+i || !reflect.DeepEqual(testgraph.Groups(level.Communities), bruteForce(g, level.K)) {
			t.Errorf("level %d is wrong", level.K)
		}
	}
	if bruteForce(g, 3+len(found)) != nil || found[len(found)-1].Communities.Count() == 0 {
		t.Errorf("the levels end at %d", 2+len(found))
	}
}

func TestACliqueExplosionIsAvoidedOrRefused(t *testing.T) {
	g := testgraph.Multipartite(30, 3).Graph()
	if got := work.Must(Communities(work.New(work.Limits{Memory: 64 << 20}), g, 5, Options{})); got.Count() != 1 || len(got.Members) != 90 {
		t.Errorf("got %v", got)
	}
	if got := work.Must(Communities(work.New(work.Limits{Memory: 1 << 20}), g, 15, Options{})); got.Count() != 1 || len(got.Members) != 90 {
		t.Errorf("got %v", got)
	}
	// At its largest k, each of the 3^30 cliques meets others in all its faces.
	if got := work.Must(Communities(work.New(work.Limits{Memory: 1 << 20}), g, 30, Options{})); got.Count() != 1 {
		t.Errorf("got %v", got)
	}
	// Here the cliques are too many to list, and too far apart for trees.
	job := work.New(work.Limits{Memory: 32 << 20})
	if _, err := Communities(job, testgraph.Random(testgraph.Rand(0), 1800, 0.6).Graph(), 17, Options{}); !errors.Is(err, work.ErrLimit) || job.PeakMemory() > 30<<20 {
		t.Errorf("got %v after using %d bytes", err, job.PeakMemory())
	}
}

func TestCentralityMatchesADenseEigensolver(t *testing.T) {
	strip := testgraph.Of()
	for v := range 250 {
		strip.Add(v, v+1)
		strip.Add(v, v+2)
	}
	r := testgraph.Rand(0)
	for i, b := range []*testgraph.Builder{
		strip, testgraph.Of([2]int{0, 1}), testgraph.Random(r, 9, 1), testgraph.Hubs(r, 1, 30, 1),
		testgraph.Preferential(r, 200, 1), testgraph.Preferential(r, 200, 3), testgraph.Random(r, 100, 0.3),
	} {
		g := b.Graph()
		n := g.NodeCount()
		dense, members := mat.NewSymDense(n, nil), make([]int32, n)
		for u := range n {
			members[u] = int32(u)
			for _, v := range g.Adjacent(int32(u)) {
				dense.SetSym(u, int(v), 1)
			}
		}
		var eigen mat.EigenSym
		var vectors mat.Dense
		eigen.Factorize(dense, true)
		eigen.VectorsTo(&vectors)
		for v, got := range newCentrality(testgraph.Job(), g).within(members) {
			if want := math.Abs(vectors.At(v, n-1)); !(math.Abs(got-want) < 1e-6) {
				t.Fatalf("graph %d, node %d: got %v, want %v", i, v, got, want)
			}
		}
	}
}

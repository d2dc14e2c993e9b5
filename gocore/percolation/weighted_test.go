package percolation

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

// byProducts is brute force in whole numbers: a clique passes if its product reaches the threshold's power.
func byProducts(g *graph.Graph, k int, threshold int64) [][]int32 {
	return joinByFaces(slices.DeleteFunc(cliquesOfSize(g, k), func(clique []int32) bool {
		product, least := big.NewInt(1), big.NewInt(1)
		for i, u := range clique {
			for _, v := range clique[:i] {
				weight := g.Weight(g.Offsets[u] + int64(slices.Index(g.Adjacent(u), v)))
				product.Mul(product, big.NewInt(int64(weight)))
				least.Mul(least, big.NewInt(threshold))
			}
		}
		return product.Cmp(least) < 0
	}))
}

// tiedGraph has weights of zero, and many products that are exact powers.
func tiedGraph(seed int) *graph.Graph {
	r := testgraph.Rand(seed)
	b := testgraph.Random(r, 10+r.IntN(25), 0.3+0.45*r.Float64())
	if seed%2 == 0 {
		b = testgraph.Cliques(r, 90, 5+r.IntN(30), 10)
	}
	weights := []float64{1, 3, 9, 3, 6, 2, 12, 0}[:2+seed%7]
	return b.Weigh(func() float64 { return weights[r.IntN(len(weights))] }).Graph()
}

func TestIntensityMatchesBruteForce(t *testing.T) {
	for seed := range 70 {
		g := tiedGraph(seed)
		for _, threshold := range []float64{0, 1, 2, 3, 6, 100} {
			found := work.Must(LevelsWith(work.New(work.Limits{Threads: 1 + seed%3}), g, []int{2, 3, 4, 5, 6}, Options{MinIntensity: &threshold}))
			for _, level := range found {
				if got := testgraph.Groups(level.Communities); !reflect.DeepEqual(got, byProducts(g, level.K, int64(threshold))) {
					t.Fatalf("seed %d, k = %d, threshold %v: got %v", seed, level.K, threshold, got)
				}
			}
		}
	}
}

func TestIntensityHasARelativeToleranceAtAnyScale(t *testing.T) {
	for _, weight := range []float64{1e-310, 1e-300, 0.7, 1e300} {
		b := testgraph.Multipartite(5, 1)
		for v := 5; v < 10; v++ { // a lighter clique, so that not all pass
			b.Add(v, 5+(v+1)%5)
			b.Add(v, 5+(v+2)%5)
		}
		drawn := 0
		g := b.Weigh(func() float64 { drawn++; return weight / float64(1+drawn/11) }).Graph()
		for factor, want := range map[float64]int{1: 1, 1 + 3e-13: 1, 1 + 3e-12: 0} {
			for k := 2; k <= 5; k++ {
				least := weight * factor
				if got := work.Must(Communities(testgraph.Job(), g, k, Options{MinIntensity: &least})).Count(); got != want {
					t.Errorf("%v times %v, k = %d: %d communities", weight, factor, k, got)
				}
			}
		}
	}
}

func TestTooManyFacesAreRefusedAtOnceUnlessTheyAreLight(t *testing.T) {
	r := testgraph.Rand(0)
	g := testgraph.Multipartite(80, 1).Weigh(func() float64 { return 1 + r.Float64() }).Graph()
	job, least := work.New(work.Limits{Memory: 1 << 30}), 1.2
	_, err := Communities(job, g, 20, Options{MinIntensity: &least})
	if !errors.Is(err, work.ErrLimit) || !strings.Contains(err.Error(), "cliques of 19 nodes") || job.PeakMemory() > 1<<20 {
		t.Errorf("got %v after %d bytes", err, job.PeakMemory())
	}
	least = 1.99
	if got := work.Must(Communities(job, g, 20, Options{MinIntensity: &least})); got.Count() != 0 {
		t.Errorf("got %v", got)
	}
}

func TestEachCellOfAScanDescribesTheSingleCall(t *testing.T) {
	for seed := range 40 {
		g := tiedGraph(seed)
		options := ScanOptions{Thresholds: []float64{-1, 0, 1, 1.5, 2, 3, 4, 6, 100}[seed%5:], ByIntensity: seed%4 < 2}
		if seed%3 > 0 {
			options.Ks = []int{5, 3, 2, 30, 3}[:1+seed%5]
		}
		cells := work.Must(Scan(work.New(work.Limits{Threads: 1 + seed%2}), g, options))
		var ks []int
		for i, cell := range cells {
			threshold := options.Thresholds[i%len(options.Thresholds)]
			single := Options{MinWeight: &threshold}
			if options.ByIntensity {
				single = Options{MinIntensity: &threshold}
			}
			job := testgraph.Job()
			want := describeAndFree(job, g.NodeCount(), Level{cell.K, work.Must(Communities(job, g, cell.K, single))})
			if fmt.Sprint(cell) != fmt.Sprint(want) {
				t.Fatalf("seed %d, threshold %v: got %+v, want %+v", seed, threshold, cell, want)
			}
			if i%len(options.Thresholds) == 0 {
				ks = append(ks, cell.K)
				if next := work.Must(Communities(job, g, cell.K+1, single)); options.Ks == nil && (next.Count() == 0) != (i == len(cells)-len(options.Thresholds)) {
					t.Errorf("seed %d: the scan has %d cells, and k = %d has %d communities", seed, len(cells), cell.K+1, next.Count())
				}
			}
		}
		if options.Ks != nil && !slices.Equal(ks, distinctKs(options.Ks)) {
			t.Errorf("seed %d: got the ks %v", seed, ks)
		}
	}
}

func TestThresholdsThatDoNotFitTogetherGoInBatches(t *testing.T) {
	r := testgraph.Rand(0)
	g := testgraph.Random(r, 60, 0.7).Weigh(r.Float64).Graph()
	options := ScanOptions{Ks: []int{5}, ByIntensity: true}
	for i := range 40 {
		options.Thresholds = append(options.Thresholds, 0.5+float64(i)/90)
	}
	roomy := work.New(work.Limits{Threads: 1})
	want := work.Must(Scan(roomy, g, options))
	got := work.Must(Scan(work.New(work.Limits{Threads: 1, Memory: roomy.PeakMemory() / 3}), g, options))
	if fmt.Sprint(got) != fmt.Sprint(want) || want[0].Largest == want[30].Largest {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheMeasuresOfACell(t *testing.T) {
	cell := describeAndFree(testgraph.Job(), 8, Level{3, testgraph.CoverAsListed([]int32{0, 1, 2, 3}, []int32{3, 4, 5})})
	entropy := 0.0
	for _, share := range []float64{3.5 / 8, 2.5 / 8, 2.0 / 8} {
		entropy -= share * math.Log2(share)
	}
	if math.Abs(cell.Entropy-entropy) > 1e-15 || cell != (Cell{3, 2, 4, 0.75, 4.0 / 3, 9.0 / 49, cell.Entropy}) {
		t.Errorf("got %+v", cell)
	}
}

func TestAutomaticFollowsItsRule(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range 60 {
		r := testgraph.Rand(seed)
		g := testgraph.Cliques(r, 30+r.IntN(30), r.IntN(25), 4+r.IntN(7)).Graph()
		k, most, isBalanced := 3, 0, false
		for next := 3; next <= 8 && !isBalanced; next++ {
			found := bruteForce(g, next)
			slices.SortFunc(found, func(a, b []int32) int { return len(b) - len(a) })
			if isBalanced = len(found) > 1 && len(found[0]) <= 2*len(found[1]); isBalanced || len(found) > most {
				k, most = next, len(found)
			}
		}
		if !isBalanced && bruteForce(g, 8) != nil {
			continue
		}
		outcomes[isBalanced]++
		options := Options{Assign: ByPropagation}
		if got := work.Must(Automatic(testgraph.Job(), g, options)); !reflect.DeepEqual(testgraph.Groups(got.Communities),
			testgraph.Groups(work.Must(Communities(testgraph.Job(), g, k, options)))) || got.K != k {
			t.Errorf("seed %d: chose %d, not %d", seed, got.K, k)
		}
	}
	if outcomes[true] < 5 || outcomes[false] < 5 {
		t.Errorf("the graphs give the outcomes %v", outcomes)
	}
}

func TestTreesWeightsAndScansObeyTheirJob(t *testing.T) {
	g, least := tiedGraph(5), 2.0
	dense := testgraph.NearlyComplete(testgraph.Rand(0), 40, 30, 10).Graph()
	scan := func(byIntensity bool) func(*work.Job) (int, error) {
		return func(job *work.Job) (int, error) {
			cells, err := Scan(job, g, ScanOptions{Thresholds: []float64{1, 2, 3, 4, 5, 6, 7, 8}, ByIntensity: byIntensity})
			return testgraph.BytesOfSlices(cells), err
		}
	}
	for name, method := range map[string]func(*work.Job) (int, error){
		"trees": func(job *work.Job) (int, error) {
			cover, err := Communities(job, dense, 12, Options{})
			return testgraph.BytesOfCovers(cover), err
		},
		"intensity": func(job *work.Job) (int, error) {
			cover, err := Communities(job, g, 4, Options{MinIntensity: &least})
			return testgraph.BytesOfCovers(cover), err
		},
		"automatic": func(job *work.Job) (int, error) {
			level, err := Automatic(job, g, Options{})
			return testgraph.BytesOfCovers(level.Communities), err
		},
		"scan of weights": scan(false), "scan of intensities": scan(true),
	} {
		// Just under the peak another strategy may fit, so only lower limits must fail.
		const plenty = 1 << 40
		job := work.New(work.Limits{Threads: 1, Memory: plenty})
		if bytes := work.Must(method(job)); job.FreeMemory() != int64(plenty-bytes) {
			t.Errorf("%s holds %d bytes for a result of %d", name, plenty-job.FreeMemory(), bytes)
		}
		if _, err := method(work.New(work.Limits{Memory: job.PeakMemory() / 8})); !errors.Is(err, work.ErrLimit) {
			t.Errorf("%s ignores its budget: %v", name, err)
		}
		job.Cancel()
		if _, err := method(job); !errors.Is(err, work.ErrCancelled) {
			t.Errorf("%s ignores a cancellation: %v", name, err)
		}
	}
}

package truss

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestNumbersAreTheSameOnAnyThreads(t *testing.T) {
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 900, 10, 0.6, 3000).Graph()
	want := work.Must(Numbers(work.New(work.Limits{Threads: 1}), g))
	job := work.New(work.Limits{Threads: 4})
	if !slices.Equal(work.Must(Numbers(job, g)), want) {
		t.Error("the numbers differ")
	}
	inTriangles := len(slices.DeleteFunc(want, func(number int32) bool { return number == 2 }))
	if got := testgraph.ProgressLine(job); got != fmt.Sprintf("peeling edges %d/%d", inTriangles, inTriangles) {
		t.Errorf("%d edges are in triangles, and the progress is %q", inTriangles, got)
	}
}

func TestAPartEndsOnceItHasEnoughEdges(t *testing.T) {
	// 683 cliques of six edges are the fewest that reach 4,096.
	job := work.New(work.Limits{Threads: 4})
	o := work.Must(oriented.Core(job, testgraph.NoisyBlocks(testgraph.Rand(0), 1500, 4, 1, 0).Graph(), 2))
	parts, edges := separate(job, o, o.Supports(job, math.MaxInt32))
	if edges != 6*1500 || !slices.Equal(parts.Offsets, []int64{0, 4 * 683, 8 * 683, 4 * 1500}) {
		t.Errorf("%d edges are cut at the nodes %v", edges, parts.Offsets)
	}
}

func TestEveryEntryPointObeysItsJob(t *testing.T) {
	g := withHubs(0).Graph()
	for name, method := range map[string]func(*work.Job) (int, error){
		"Numbers": func(job *work.Job) (int, error) {
			numbers, err := Numbers(job, g)
			return 4 * len(numbers), err
		},
		"Triangles": func(job *work.Job) (int, error) {
			counts, err := Triangles(job, g)
			return 8 * len(counts), err
		},
		"Subgraph": func(job *work.Job) (int, error) {
			truss, err := Subgraph(job, g, 4)
			if err != nil {
				return 0, err
			}
			return testgraph.BytesHeldBy(truss), nil
		},
	} {
		if err := testgraph.VerifyMethodObeysJob(method); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

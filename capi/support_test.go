package main

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"unsafe"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/lfr"
	"cliquecd/gocore/work"
)

// A test file cannot import "C", nor name its types. These helpers infer them from the exports instead.

// The status codes and element types of cliquecd.h, which callers have compiled in.
const (
	statusOK = iota
	statusRunning
	statusCancelled
	statusBadInput
	statusLimit
	statusInternal
	statusBatch
)

const (
	kindUint8 = iota
	kindInt32
	kindInt64
	kindFloat64
)

// cGraph and cCover are laid out as cliquecd.h declares its structures.
type cGraph struct {
	nodes       int64
	offsets     *int64
	neighbors   *int32
	weights     *float64
	loopCount   int64
	loops       *int32
	loopWeights *float64
}

type cCover struct {
	groups  int64
	offsets *int64
	members *int32
}

func graphForC(g *graph.Graph) *cGraph {
	return &cGraph{
		int64(g.NodeCount()), unsafe.SliceData(g.Offsets), unsafe.SliceData(g.Neighbors), unsafe.SliceData(g.Weights),
		int64(len(g.Loops)), unsafe.SliceData(g.Loops), unsafe.SliceData(g.LoopWeights),
	}
}

func coverForC(c graph.Cover) *cCover {
	return &cCover{int64(c.Count()), unsafe.SliceData(c.Offsets), unsafe.SliceData(c.Members)}
}

func cText(text string) *byte { return &append([]byte(text), 0)[0] }

// call passes integers and pointers to a function as the C types that it takes. nil is a null pointer.
func call(function any, arguments ...any) int64 {
	f := reflect.ValueOf(function)
	values := make([]reflect.Value, len(arguments))
	for i, argument := range arguments {
		value, wanted := reflect.ValueOf(argument), f.Type().In(i)
		switch {
		case argument == nil:
			values[i] = reflect.Zero(wanted)
		case wanted.Kind() == reflect.UnsafePointer:
			values[i] = reflect.ValueOf(value.UnsafePointer())
		case wanted.Kind() == reflect.Pointer:
			values[i] = reflect.NewAt(wanted.Elem(), value.UnsafePointer())
		default:
			values[i] = value.Convert(wanted)
		}
	}
	return f.Call(values)[0].Int()
}

// handle is a job as a caller holds it.
type handle uint64

// begin calls an export, and frees its job when the test ends. Empty options are a null pointer.
// The structures among the arguments are wiped at once, as a caller may do.
func begin(t *testing.T, export any, options string, arguments ...any) (job handle) {
	t.Helper()
	var passed []any
	for _, argument := range arguments {
		switch structure := argument.(type) {
		case *graph.Graph:
			argument = graphForC(structure)
		case graph.Cover:
			argument = coverForC(structure)
		}
		passed = append(passed, argument)
	}
	var text any
	if options != "" {
		text = cText(options)
	}
	if status := call(export, append(passed, text, &job)...); status != statusOK || job == 0 {
		t.Fatalf("starting gives the status %d and the handle %d", status, job)
	}
	for _, argument := range passed {
		switch structure := argument.(type) {
		case *cGraph:
			*structure = cGraph{}
		case *cCover:
			*structure = cCover{}
		}
	}
	t.Cleanup(func() { job.free() })
	return job
}

// beginBody starts a job that runs a function of the test's own.
func beginBody(t *testing.T, options string, body func(*task) results) (job handle) {
	t.Helper()
	if status := call(start, &job, cText(options), &settings{}, body); status != statusOK {
		t.Fatalf("starting gives the status %d", status)
	}
	t.Cleanup(func() { job.free() })
	return job
}

// wait gives up after a minute, so that a job that hangs fails its own test.
func (h handle) wait() int64 { return call(cliquecd_job_wait, h, 60_000) }

func (h handle) free() int64 { return call(cliquecd_job_free, h) }

func (h handle) message() string {
	buffer := make([]byte, call(cliquecd_job_error, h, nil, 0)+1)
	return string(buffer[:call(cliquecd_job_error, h, buffer, len(buffer))])
}

func copyResult[T any](h handle, index int, length int64) []T {
	values := make([]T, length)
	call(cliquecd_job_result, h, index, nil, values, length*int64(unsafe.Sizeof(values[0])))
	return values
}

// arrays copies every result that is available, each as a slice of its element type.
func (h handle) arrays() (all []any) {
	for index := 0; ; index++ {
		kind := int32(-1)
		length := call(cliquecd_job_result, h, index, &kind, nil, 0)
		switch {
		case length < 0:
			return all
		case kind == kindUint8:
			all = append(all, copyResult[uint8](h, index, length))
		case kind == kindInt32:
			all = append(all, copyResult[int32](h, index, length))
		case kind == kindInt64:
			all = append(all, copyResult[int64](h, index, length))
		case kind == kindFloat64:
			all = append(all, copyResult[float64](h, index, length))
		}
	}
}

// run returns the results of an export that must succeed.
func run(t *testing.T, export any, options string, arguments ...any) []any {
	t.Helper()
	job := begin(t, export, options, arguments...)
	if status := job.wait(); status != statusOK {
		t.Fatalf("with the options %s the status is %d: %s", options, status, job.message())
	}
	return job.arrays()
}

// expect compares the types and values of results. An empty slice equals a nil one.
func expect(t *testing.T, got []any, want ...any) {
	t.Helper()
	spell := func(arrays []any) (text string) {
		for _, array := range arrays {
			text += fmt.Sprintf("\n\t%T %v", array, array)
		}
		return text
	}
	if got, want := spell(got), spell(want); got != want {
		t.Errorf("got%.1000s\nwant%.1000s", got, want)
	}
}

func expectFailure(t *testing.T, job handle, status int64, message string) {
	t.Helper()
	if got := job.wait(); got != status || !strings.Contains(job.message(), message) || job.arrays() != nil {
		t.Errorf("got the status %d and %q, want %d and %q", got, job.message(), status, message)
	}
}

func graphArrays(g *graph.Graph) []any {
	return []any{g.Offsets, g.Neighbors, g.Weights, g.Loops, g.LoopWeights}
}

func coverArrays(covers ...graph.Cover) (all []any) {
	for _, c := range covers {
		all = append(all, c.Offsets, c.Members)
	}
	return all
}

func listed(groups ...[]int32) graph.Cover {
	c := graph.Cover{Offsets: []int64{0}}
	for _, group := range groups {
		c.Members = append(c.Members, group...)
		c.Offsets = append(c.Offsets, int64(len(c.Members)))
	}
	return c
}

func unlimited() *work.Job { return work.New(work.Limits{}) }

// kite is a clique of the nodes 0 to 3, a triangle of 3 to 5, and an edge from 5 to 6.
func kite() *graph.Graph {
	return work.Must(graph.FromEdges(unlimited(), graph.Edges{
		Nodes:   7,
		Sources: []int32{0, 0, 0, 1, 1, 2, 3, 3, 4, 5},
		Targets: []int32{1, 2, 3, 2, 3, 3, 4, 5, 5, 6},
	})).Graph
}

// planted has communities that are blurred enough for options and seeds to change what a method finds.
func planted(n int) lfr.Benchmark {
	options := lfr.DefaultOptions()
	options.Nodes, options.Mu = n, 0.35
	options.AverageDegree, options.MaxDegree = 8, 16
	options.MinCommunity, options.MaxCommunity = 10, 25
	return work.Must(lfr.Generate(unlimited(), options))
}

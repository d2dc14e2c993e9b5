package testgraph

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"reflect"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// NoisyBlocks returns count blocks of size consecutive nodes. Two nodes of a block are joined with
// probability p, and then noise edges fall anywhere, so some are self-loops or repeats.
func NoisyBlocks(r *rand.Rand, count, size int, p float64, noise int) *Builder {
	b := &Builder{graph.Edges{Nodes: count * size}}
	for u := range b.Nodes {
		for v := u - u%size; v < u; v++ {
			if r.Float64() < p {
				b.Add(u, v)
			}
		}
	}
	for range noise {
		b.Add(r.IntN(b.Nodes), r.IntN(b.Nodes))
	}
	return b
}

// ResultDigest is a short hash of results as they print. They must hold no floats or pointers.
func ResultDigest(results ...any) string {
	hash := fnv.New32a()
	fmt.Fprintln(hash, results...)
	return fmt.Sprintf("%08x", hash.Sum32())
}

// BytesOfCovers is the memory that covers hold.
func BytesOfCovers(covers ...graph.Cover) (bytes int) {
	for _, c := range covers {
		bytes += 8*cap(c.Offsets) + 4*cap(c.Members)
	}
	return bytes
}

// BytesOfPartitions is the memory that partitions hold.
func BytesOfPartitions(partitions ...graph.Partition) (bytes int) {
	for _, p := range partitions {
		bytes += 4 * cap(p.Labels)
	}
	return bytes
}

// VerifyMethodObeysJob runs a method, which returns the size of its result, under several jobs. It reports
// a method that holds anything but its result afterwards, or that ignores a budget or a cancellation.
func VerifyMethodObeysJob(method func(*work.Job) (resultBytes int, err error)) error {
	const plenty = 1 << 40
	job := work.New(work.Limits{Threads: 1, Memory: plenty})
	resultBytes, err := method(job)
	if err != nil {
		return err
	}
	if held := plenty - job.FreeMemory(); held != int64(resultBytes) {
		return fmt.Errorf("%d bytes are held for a result of %d", held, resultBytes)
	}
	peak := job.PeakMemory()
	for _, budget := range []int64{1, peak / 8, peak / 2, peak - 1} {
		if _, err := method(work.New(work.Limits{Threads: 1, Memory: budget})); !errors.Is(err, work.ErrLimit) {
			return errors.Join(fmt.Errorf("a budget of %d for a peak of %d gives no limit error", budget, peak), err)
		}
	}
	job = Job()
	job.Cancel()
	if _, err := method(job); !errors.Is(err, work.ErrCancelled) {
		return errors.Join(errors.New("a cancellation is ignored"), err)
	}
	return nil
}

// ProgressLine is a job's progress as "stage done/total".
func ProgressLine(job *work.Job) string {
	stage, done, total := job.Progress()
	return fmt.Sprintf("%s %d/%d", stage, done, total)
}

// IsStoppedByCancel reports whether a step that is no entry point unwinds with a cancellation.
func IsStoppedByCancel(step func()) bool {
	var err error
	func() {
		defer Job().Close(&err)
		step()
	}()
	return errors.Is(err, work.ErrCancelled)
}

// BytesKeptBy returns how much more of a job's budget is in use after a step than before.
func BytesKeptBy(job *work.Job, step func()) int {
	before := job.FreeMemory()
	step()
	return int(before - job.FreeMemory())
}

// BytesOfSlices is the memory that slices hold, without what their elements point to.
func BytesOfSlices(all ...any) (bytes int) {
	for _, s := range all {
		bytes += reflect.ValueOf(s).Cap() * int(reflect.TypeOf(s).Elem().Size())
	}
	return bytes
}

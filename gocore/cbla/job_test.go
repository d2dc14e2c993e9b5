package cbla

import (
	"testing"

	"cliquecd/gocore/internal/tally"
	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestLongLoopsHeedACancellation(t *testing.T) {
	for name, step := range map[string]func(*pieces){
		"sizing the product": func(p *pieces) {
			p.job.Cancel()
			p.productWork()
		},
		"weighing a clique": func(p *pieces) {
			p.job.Cancel()
			p.weightTo(0, nil)
		},
		"filling a block": func(p *pieces) {
			new(matrix).fill(p.job, 2, p.tallyOf, func(int, *tally.Tally, int32) { p.job.Cancel() })
		},
	} {
		_, p := sample(1)
		p.groupAlone()
		if !testgraph.IsStoppedByCancel(func() { step(p) }) {
			t.Errorf("%s went on", name)
		}
	}
}

func TestPiecesAreCountedForExactlyWhatTheyHold(t *testing.T) {
	g, _ := sample(0)
	job := testgraph.Job()
	var p *pieces
	kept := testgraph.BytesKeptBy(job, func() { p = newPieces(job, g, findCliques(job, g, DefaultOptions())) })
	listOfFree := 4 * g.NodeCount()
	held := listOfFree + testgraph.BytesOfCovers(p.Cover, p.holding) + testgraph.BytesOfSlices(p.share, p.diagonal, p.strengths, p.group, p.soleGroup)
	if kept != held {
		t.Errorf("%d bytes are counted for %d", kept, held)
	}
}

func TestAMatrixIsCountedAndReusesItsBlocks(t *testing.T) {
	job := testgraph.Job()
	var sums []*tally.Tally
	for range job.Threads() {
		sums = append(sums, tally.New(job, 3))
	}
	var m matrix
	fill := func() {
		m.fill(job, 2*rowsPerBlock, func(worker int) *tally.Tally { return sums[worker] }, func(_ int, t *tally.Tally, _ int32) {
			t.AddRow([]int32{0, 1, 2}, nil, []int32{0, 1, 2})
		})
	}
	first, second := testgraph.BytesKeptBy(job, fill), testgraph.BytesKeptBy(job, fill)
	if held := testgraph.BytesOfSlices(m.ends, m.blocks, m.blocks[0], m.blocks[1]); first != held || second != 0 || len(m.blocks) != 2 {
		t.Errorf("%d and then %d bytes are counted for %d in %d blocks", first, second, held, len(m.blocks))
	}
}

func TestJoiningCliquesReportsProgress(t *testing.T) {
	job := work.New(work.Limits{Threads: 1})
	g := testgraph.NoisyBlocks(testgraph.Rand(0), 300, 3, 1, 0).Graph()
	p := newPieces(job, g, findCliques(job, g, DefaultOptions()))
	p.groupAlone()
	// A later stage replaces this one, so it is read as the last block of rows starts.
	sums, got := p.tallyOf(0), ""
	p.tallyOf = func(int) *tally.Tally {
		got = testgraph.ProgressLine(job)
		return sums
	}
	p.product()
	if got != "joining cliques 256/300" {
		t.Errorf("got %q", got)
	}
}

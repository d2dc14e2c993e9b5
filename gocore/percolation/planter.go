package percolation

import (
	"math"
	"sync/atomic"

	"cliquecd/gocore/internal/seeded"
	"cliquecd/gocore/work"
)

// planter is one worker's choice, root by root, between listing cliques and building a tree. Neither cost
// can be foreseen well. So a listing pauses when it grows long, and a tree gets a share of the time that
// the listing is then expected to take. Neighbouring roots are alike, so each outcome moves the terms.
type planter struct {
	*cliqueStore
	k       int
	allowed allowance
	builder *seeded.Builder
	// share is the number of cliques that are allowed for the widest root, and mostTime the longest that a tree may take.
	share, mostTime float64
	// record is positive while recent trees were worth their time, and latestTime is what the last one took.
	record, latestTime float64
	pauses             int
	// wasDense is set if the roots all had trees at the level before.
	wasDense bool
	// isLong is shared by the workers, and edges counts those of the graph.
	isLong *atomic.Bool
	edges  int
	// granted is the number of steps that the current root's listing was last given, and latest its tree.
	granted float64
	latest  *seeded.Classes

	ofTrees *work.Job
	roots   []int32
	trees   []*seeded.Classes
	tapes   arena[int32]
	words   arena[uint64]
}

const (
	// The first pause comes after so many steps, by whether trees are doing well.
	eagerSteps, patientSteps = 96, 512
	// A listing also serves the later levels, and a tree does not.
	levelsFactor = 4
	// retryTime goes first to the tree of a root that had one at the level before.
	retryTime = 300_000
)

func newPlanter(store *cliqueStore, ofTrees *work.Job, k int, allowed allowance, share float64) *planter {
	p := &planter{cliqueStore: store, ofTrees: ofTrees, k: k, allowed: allowed, share: share, builder: seeded.NewBuilder(store.job)}
	// The estimate of links runs low. A last resort has a while even under a low memory limit,
	// since trees may need little memory.
	const leeway, lastResortTime = 2, 1e9
	if p.mostTime = leeway * share * nanosecondsPerMaximalClique; allowed.isLastResort {
		p.mostTime = max(lastResortTime, min(share*nanosecondsPerMaximalClique, 30*lastResortTime))
	}
	if p.Pause = p.pause; allowed.trees == onlyTreesWithoutWalks {
		p.builder.WalkLength = 0
	}
	return p
}

// listOrPlant returns the root's cliques, or nil if it got a tree.
func (p *planter) listOrPlant(root int32, take func(int) []uint64) []uint64 {
	if p.allowed.trees == noTrees {
		return p.list(root, take)
	}
	if p.found, p.latest = p.found[:0], nil; !p.LoadRoot(root, nil) {
		return nil
	}
	if p.allowed.trees != treesWhereCheaper {
		p.plant(math.Inf(1))
	} else if !p.wasDense || !p.plant(retryTime) {
		if p.Steps = patientSteps; p.record > 0 {
			p.Steps = eagerSteps
		}
		if p.allowed.hasLaterLevels {
			p.Steps *= levelsFactor
		}
		p.granted = float64(p.Steps)
		p.List()
	}
	if p.latest == nil {
		return p.bySize(take)
	}
	p.roots, p.trees = work.Append(p.job, p.roots, root), work.Append(p.job, p.trees, p.latest)
	return nil
}

// pause tries a tree, and returns the steps that the listing gets if that fails.
func (p *planter) pause() int64 {
	// A doubted tree gets a small share, and now and then a full trial. Where the cliques may not fit in memory,
	// or would be joined again at each later level, a slow tree is better than none.
	const doubtedShare, fullShare, tightShare, trialEvery = 1.0 / 64, 1.5, 32, 32
	steps := max(2*p.granted, p.EstimateSteps())
	if !p.isWorthGluing(steps) {
		return p.grant(steps)
	}
	p.pauses++
	listing, share := listingTime(steps), fullShare
	isDoubted := p.record < 0 && p.pauses%trialEvery != 0
	if p.wasDense || p.allowed.isLastResort && steps > p.share {
		share = tightShare
	} else if isDoubted {
		share = doubtedShare
	}
	budget := share * listing
	if p.record > 1 {
		budget = max(budget, 4*p.latestTime) // the estimate of one root may be far too low
	}
	budget = min(budget, p.mostTime)
	isDone := p.plant(budget)
	if isDone || !isDoubted {
		// Trees leave more to glue, so one must win clearly.
		const memory, handicap = 0.9, 1.25
		p.record = memory*p.record + max(-1, 1-handicap*(budget-float64(p.builder.Budget))/listing)
	}
	if isDone {
		p.latestTime = budget - float64(p.builder.Budget)
		return 0
	}
	return p.grant(steps)
}

// listingTime includes the joining, which takes longer for each clique the more a root has.
func listingTime(steps float64) float64 {
	const nanosecondsPerStep, stepsWhileLinear = 200, 4000
	return steps * nanosecondsPerStep * math.Sqrt(max(1, steps/stepsWhileLinear))
}

func (p *planter) grant(expected float64) int64 {
	p.granted = min(8*expected, math.MaxInt64/4)
	return int64(p.granted)
}

// isWorthGluing reports whether the listing is long enough to pay for the passes over the whole graph that
// the first tree brings.
func (p *planter) isWorthGluing(steps float64) bool {
	const stepsPerEdge = 2
	if p.wasDense || steps+float64(p.listed.Load()) > min(stepsPerEdge*float64(p.edges), p.affordable/2) {
		p.isLong.Store(true)
	}
	return p.isLong.Load()
}

// canPlant reports whether a root, of a graph that is too dense to list, gets a tree in the longest time that one may take.
func (p *planter) canPlant(root int32) bool {
	if p.allowed.trees != treesWhereCheaper {
		return p.allowed.trees != noTrees
	}
	p.isLong.Store(true)
	return p.LoadRoot(root, nil) && p.plant(p.mostTime)
}

// plant tries to build the tree of the loaded root.
func (p *planter) plant(nanoseconds float64) bool {
	budget := int64(min(nanoseconds, math.MaxInt64/2))
	p.builder.Budget = budget
	classes, isDone := p.builder.Build(&p.Matrix, p.k-1)
	if !p.allowed.isLastResort {
		p.Count += (budget - p.builder.Budget) / nanosecondsPerMaximalClique
	} else if isDone {
		p.Count -= int64(len(p.found) / p.Matrix.Words()) // they take no memory after all
	}
	if isDone {
		const bytesPerTree = 80
		p.ofTrees.Reserve(bytesPerTree)
		p.latest = &seeded.Classes{
			Tree:      seeded.Tree{Tape: p.tapes.clone(p.ofTrees, classes.Tape), Top: classes.Top},
			Members:   p.words.clone(p.ofTrees, classes.Members),
			Witnesses: p.words.clone(p.ofTrees, classes.Witnesses),
		}
	}
	return isDone
}

package louvain

import (
	"math"

	"cliquecd/gocore/internal/flow"
	"cliquecd/gocore/internal/tally"
)

// seeker is a node that looks for a module.
type seeker struct {
	rates
	// inside is its weight to its present module.
	inside float64
	// costAlone is what it would add to the code as a module of its own, with the change of the index.
	costAlone float64
	// worth is what a unit of its weight to a module can save at most, at a resolution of 1 or more.
	worth float64
}

func (b *codebooks) seekerOf(v int32, inside float64) seeker {
	own := b.ratesOf(v)
	exit, use := rateOf(own.exit), rateOf(own.use)
	entry, logBoth := exit, exit.log+math.Ln2
	if b.width > 0 {
		entry, logBoth = rateOf(own.entry), flow.Log(2*b.borders[v])
	}
	cost := float64(use.value*use.log) - float64(exit.value*exit.log) - float64(entry.value*entry.log)
	// A join saves most when the module is just a node that hangs on this one. With Q the index once this node is alone,
	// that is under 2·weight·(1 + log(Q/exit + Q/entry)), by the convexity of f.
	logIndex := b.index.log + 2*inside/b.index.value // the tangent, which is never too low
	if 2*inside >= b.index.value {
		logIndex = flow.Log(b.index.value + 2*inside)
	}
	return seeker{own, inside, cost + b.index.growth(2*inside), 2 * (1 + logIndex + logBoth - exit.log - entry.log)}
}

// gainOfStaying is how much shorter the code is with a node in its present module than alone.
func (b *codebooks) gainOfStaying(s *seeker, own int32) float64 {
	return s.costAlone + b.growth(&b.modules[own], s.joining(s.inside).negated())
}

// bestModule drains t, which holds a node's weight to each module. It returns the one other than own that shortens the
// code most, if that is by more than floor and than toBeat, and the weight to it. Other gains may be overstated.
func (b *codebooks) bestModule(t *tally.Tally, s *seeker, own int32, floor, toBeat float64) (found leader, toFound float64) {
	found = leader{alone, floor, floor}
	canPrune, pruned := b.resolution >= 1, floor
	for _, c := range t.Drain() {
		weight := t.Take(c)
		if c == own {
			continue
		}
		if most := float64(weight * s.worth); canPrune && most <= toBeat {
			if most > pruned {
				pruned = most
			}
			continue
		}
		value := s.costAlone - b.growth(&b.modules[c], s.joining(weight)) - b.index.growth(2*(s.inside-weight))
		if value > found.gain {
			found, toFound = leader{c, value, found.gain}, weight
			toBeat = max(toBeat, value)
		} else if value > found.runnerUp {
			found.runnerUp = value
		}
	}
	if pruned > found.gain {
		return leader{alone, pruned, pruned}, 0
	}
	found.runnerUp = max(found.runnerUp, pruned)
	return found, toFound
}

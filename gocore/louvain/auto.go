package louvain

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/score"
	"cliquecd/gocore/work"
)

// ResolutionChoice is a resolution, with the grounds for it.
type ResolutionChoice struct {
	// Resolution is the one to use: Briefest or Neutral.
	Resolution float64
	// Neutral is 1 for modularity, and the density of the graph for the Potts model.
	Neutral float64
	// Briefest is where the communities describe the graph most briefly. It is 0 if a single group does that better,
	// or if one of them holds nearly all nodes.
	Briefest float64
	// The instabilities are 1 less the Jaccard index between a node's community and its best match in another run,
	// averaged over the nodes. They are measured only if Briefest is neither 0 nor Neutral.
	NeutralInstability, BriefestInstability float64
}

const (
	// leastScale ends the search downwards. Below it, communities are little more than components.
	leastScale = 1.0 / 16
	// mostShare is the share of the nodes from which a community is as good as the only one.
	mostShare = 0.9
	// The description alone cuts smooth graphs, such as those of nearest neighbours, too finely. So the neutral resolution
	// is left only if instability falls to this share, give or take what a few runs cannot tell apart.
	stabilityShare, stabilityNoise = 0.75, 0.01
)

// ChooseResolution looks for the resolution whose communities describe the graph most briefly, by doubling or halving the
// neutral one. It is chosen if runs agree better there. The Problem's own resolution, start and limits play no part.
func (p Problem) ChooseResolution(job *work.Job) (choice ResolutionChoice, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	t := p.newTrials(scratch, "choosing the resolution")
	neutral := t.describedRun(1)
	best := t.walk(neutral, 2)
	if best.scale == 1 || best.length >= 0 {
		best = t.walk(neutral, 0.5)
	}
	choice.Resolution, choice.Neutral = t.resolutionAt(1), t.resolutionAt(1)
	if best.length >= 0 || best.largestShare >= mostShare {
		return choice, nil
	}
	choice.Briefest = t.resolutionAt(best.scale)
	if best.scale == 1 {
		return choice, nil
	}
	choice.NeutralInstability, choice.BriefestInstability = t.instability(neutral), t.instability(best)
	if choice.BriefestInstability <= float64(stabilityShare*choice.NeutralInstability)+stabilityNoise {
		choice.Resolution = choice.Briefest
	}
	return choice, nil
}

type describedRun struct {
	description
	scale     float64
	partition graph.Partition
}

func (t *trials) describedRun(scale float64) describedRun {
	labels, count := t.run(scale)
	return describedRun{t.describer.describe(labels, count), scale, graph.Partition{Labels: work.Clone(t.job, labels), Count: count}}
}

// walk multiplies the scale by a factor until the description grows longer, and returns the first of the briefest runs.
// It goes on past equal ones, since one partition can be the best over a wide range. Downwards it also goes on
// while nothing beats a single community, since the pieces of a large sparse group never do.
func (t *trials) walk(start describedRun, factor float64) describedRun {
	// No community of like nodes survives a scale above their number.
	best, mostScale := start, t.describer.all.nodes
	for scale := factor; scale >= leastScale && scale <= mostScale; scale *= factor {
		next := t.describedRun(scale)
		isPastBest, spare := next.length > best.length && (factor > 1 || best.length < 0), next
		if next.length < best.length {
			best, spare = next, best
		}
		if spare.scale != start.scale {
			work.Free(t.job, spare.partition.Labels)
		}
		if isPastBest {
			break
		}
	}
	return best
}

// instability compares a run with further ones at its scale. Where runs are cheap it makes more, so that the choice
// depends less on the seed.
func (t *trials) instability(first describedRun) float64 {
	runs := 3
	if t.whole.bulk() < cheapBulk {
		runs = 8
	}
	covers := []graph.Cover{work.Must(first.partition.Cover(t.job))}
	for len(covers) < runs {
		labels, count := t.run(first.scale)
		covers = append(covers, work.Must(graph.Partition{Labels: labels, Count: count}.Cover(t.job)))
	}
	unmatched := 0.0
	for i, cover := range covers {
		t.job.Subtask(func(sub *work.Job) {
			for _, other := range slices.Concat(covers[:i], covers[i+1:]) {
				for c, index := range work.Must(score.BestMatches(sub, t.whole.size(), cover, other)) {
					unmatched += float64((1 - index) * float64(len(cover.Group(c))))
				}
			}
		})
	}
	return unmatched / float64(runs*(runs-1)) / t.describer.all.nodes
}

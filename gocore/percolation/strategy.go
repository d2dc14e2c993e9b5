package percolation

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/oriented"
	"cliquecd/gocore/work"
)

// strategy lets tests force what is otherwise chosen by cost.
type strategy int

const (
	cheapest strategy = iota
	byMaximalCliques
	byLinks
	bySeeds
	bySeedsWithoutWalks
	// byRoots chooses between maximal cliques and seeds for each root, and never takes links.
	byRoots
)

// percolator finds the levels of one graph, for rising k.
//
// The cost of links follows from counts of small cliques, which sampling estimates well. That of the other
// strategies is harder to foresee, so they run until they have proved to be the dearer.
type percolator struct {
	job   *work.Job
	graph *oriented.Graph
	how   strategy
	// cliques is nil until a listing has succeeded.
	cliques *localCliques
	// counts holds the estimated number of cliques of each size.
	counts []float64
	// linksUpTo is the highest k for which links are known to be the cheapest.
	linksUpTo int
}

// level returns the communities for the first of the ks. The others are sure to be asked for next.
func (p *percolator) level(job *work.Job, ks []int) (_ graph.Cover, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	k := ks[0]
	if p.how == byLinks || k <= p.linksUpTo {
		return percolateLinks(job, p.graph, k)
	}
	if p.cliques != nil && len(p.cliques.dense) == 0 {
		return p.cliques.percolate(job, k, forest{})
	}
	if largest := ks[len(ks)-1] - 1; largest >= len(p.counts) {
		p.counts = estimateCliqueCounts(p.job, p.graph, largest)
	}
	var trees forest
	var listed *localCliques
	allowed := p.allow(ks)
	allowed.hasLaterLevels = len(ks) > 1
	if p.cliques != nil {
		trees, err = p.cliques.relist(p.job, scratch, k, allowed)
	} else if listed, trees, err = listLocalCliques(p.job, scratch, p.graph, k, allowed); err == nil {
		p.cliques = listed
	}
	if err == nil {
		return p.cliques.percolate(job, k, trees)
	}
	if !isTooMany(err) || p.how != cheapest {
		return graph.Cover{}, err
	}
	if costOfLinks(p.graph, p.counts, ks[:1]).bytes > estimateMargin*float64(job.FreeMemory()) {
		return graph.Cover{}, tooManyCliques(job, k)
	}
	if !allowed.isLastResort {
		p.linksUpTo = ks[len(ks)-1]
	}
	return percolateLinks(job, p.graph, k)
}

// allow returns how far the other strategies may go before links take over.
func (p *percolator) allow(ks []int) allowance {
	cost := costOfLinks(p.graph, p.counts, ks)
	if p.how != cheapest || cost.bytes > float64(p.job.FreeMemory()) {
		trees := map[strategy]treePolicy{cheapest: treesWhereCheaper, byRoots: treesWhereCheaper, bySeeds: onlyTrees, bySeedsWithoutWalks: onlyTreesWithoutWalks}
		return allowance{cliques: math.Inf(1), margin: surelyMargin, trees: trees[p.how], isLastResort: true}
	}
	allowed := allowance{cliques: cost.nanoseconds / nanosecondsPerMaximalClique, margin: 1}
	if p.cliques != nil || cost.nanoseconds > leastTreeNanosecondsPerEdge*float64(len(p.graph.Lower)*len(ks)) {
		allowed.trees = treesWhereCheaper
	}
	return allowed
}

func tooManyCliques(job *work.Job, k int) error {
	return work.LimitErrorf("the graph has too many cliques to percolate at k = %d within the memory limit of %s; "+
		"try a smaller k, drop light edges with min_weight, or raise memory_limit", k, job.MemoryLimit())
}

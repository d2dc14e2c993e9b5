// Package merge finds communities by greedy merging, from single nodes or from disjoint cliques
// (Palsetia, Patwary, Hendrix, Agrawal and Choudhary, 2014).
//
// The search is exact: every merge has the highest score under its Rule. An edge of weight zero
// counts as no edge.
package merge

import (
	"cliquecd/gocore/clique"
	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/unionfind"
	"cliquecd/gocore/work"
)

// Options control the merging. Start from DefaultOptions.
type Options struct {
	Rule Rule `json:"merge"`
	// Resolution above 1 favours smaller communities.
	Resolution float64 `json:"resolution"`
	// Communities, unless 0, is the number to return. Merging stops early to meet it, or goes on
	// by the merges that lose the least modularity.
	Communities int `json:"n_communities"`
}

// DefaultOptions maximises plain modularity by CNM.
func DefaultOptions() Options { return Options{Rule: CNM, Resolution: 1} }

// Greedy merges from single nodes.
func Greedy(job *work.Job, g *graph.Graph, options Options) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	labels := work.Make[int32](job, g.NodeCount())
	agglomerate(scratch, prepare(scratch, g, options), nil, options, labels)
	return graph.NewPartition(job, labels)
}

// FromGroups merges from the given groups. In the tie rule, they take the place of nodes.
func FromGroups(job *work.Job, g *graph.Graph, groups graph.Partition, options Options) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	return fromGroups(job, scratch, prepare(scratch, g, options), groups, options)
}

// CliqueGuided merges from disjoint cliques.
func CliqueGuided(job *work.Job, g *graph.Graph, method clique.Method, options Options) (_ graph.Partition, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = prepare(scratch, g, options)
	return fromGroups(job, scratch, g, work.Must(clique.Disjoint(scratch, g, method)), options)
}

func prepare(job *work.Job, g *graph.Graph, options Options) *graph.Graph {
	if err := graph.CheckResolution(options.Resolution); err != nil {
		work.Abort(err)
	}
	if options.Rule < 0 || int(options.Rule) >= len(scorings) {
		work.Abort(work.InputErrorf("there is no merge rule number %d", options.Rule))
	}
	if options.Communities < 0 || options.Communities > g.NodeCount() {
		work.Abort(work.InputErrorf("n_communities is %d, but the graph has %d nodes", options.Communities, g.NodeCount()))
	}
	return work.Must(graph.Linked(job, g))
}

func fromGroups(job, scratch *work.Job, g *graph.Graph, groups graph.Partition, options Options) (graph.Partition, error) {
	if options.Communities > groups.Count {
		return graph.Partition{}, work.InputErrorf("n_communities is %d, but merging starts from only %d groups; "+
			"ask for fewer, or merge from single nodes", options.Communities, groups.Count)
	}
	members := work.Make[int32](scratch, groups.Count)
	for _, group := range groups.Labels {
		members[group]++
	}
	groupLabels := work.Make[int32](scratch, groups.Count)
	agglomerate(scratch, work.Must(graph.Contract(scratch, g, groups)), members, options, groupLabels)
	labels := work.Make[int32](job, g.NodeCount())
	for v, group := range groups.Labels {
		labels[v] = groupLabels[group]
	}
	return graph.NewPartition(job, labels)
}

// agglomerate labels each node with the lowest node of its community.
func agglomerate(job *work.Job, g *graph.Graph, members []int32, options Options, labels []int32) {
	sets := unionfind.New(job, g.NodeCount())
	run(job, g, members, options, func(keep, gone int32) { sets.Union(keep, gone) })
	for v := range labels {
		labels[v] = sets.Find(int32(v))
	}
}

// run reports each merge by a node of either community.
func run(job *work.Job, g *graph.Graph, members []int32, options Options, merged func(keep, gone int32)) {
	count := g.NodeCount()
	job.Stage("merging", count-options.Communities)
	e := newEngine(newQuotient(job, g, members, options.Resolution), scorings[options.Rule])
	for ; count > options.Communities; count-- {
		job.Tick(g.NodeCount() - count)
		best := e.next()
		if !best.IsBid() {
			break
		}
		ends := e.pairs[best.Ticket()].ends
		merged(e.join(ends[0], ends[1]))
	}
	if options.Communities > 0 && count > options.Communities {
		e.mergeAtALoss(count, options.Communities, merged)
	}
}

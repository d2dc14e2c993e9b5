package louvain

import (
	"slices"
	"sort"
	"strconv"
	"strings"

	"cliquecd/gocore/work"
)

// isCrumb reports whether a component or community has under a tenth of the mean size of some communities of n nodes.
func isCrumb(size int32, n, communities int) bool {
	return 10*float64(size)*float64(communities) < float64(n)
}

// impossibleCount says why components of some sizes, which it sorts, cannot give a number of communities. It names the
// nearest numbers that they can give, since a higher one keeps more components and so may fail too.
func impossibleCount(job *work.Job, sizes []int32, n, wanted int) error {
	if wanted > n {
		return work.InputErrorf("n_communities is %d, but the graph has only %d nodes", wanted, n)
	}
	slices.Sort(sizes)
	nodesBefore := work.Make[int](job, len(sizes)+1)
	for i, size := range sizes {
		nodesBefore[i+1] = nodesBefore[i] + int(size)
	}
	kept := func(communities int) (components, nodes int) {
		crumbs := sort.Search(len(sizes), func(i int) bool { return !isCrumb(sizes[i], n, communities) })
		return len(sizes) - crumbs, n - nodesBefore[crumbs]
	}
	// One community for each node is always possible.
	var nearest []string
	for _, step := range []int{-1, 1} {
		for count := wanted; count >= 1 && count <= n; count += step {
			job.Check()
			if components, nodes := kept(count); components <= count && count <= nodes {
				nearest = append(nearest, strconv.Itoa(count))
				break
			}
		}
	}
	remedy := "ask for " + strings.Join(nearest, " or ") + ", or pass the subgraph of some components"
	components, nodes := kept(wanted)
	if components > wanted {
		return work.InputErrorf("n_communities is %d, but communities are connected, and the graph has %d components "+
			"that are too large to leave out; %s", wanted, components, remedy)
	}
	return work.InputErrorf("n_communities is %d, but the graph falls into %d components, and only %d nodes are in those "+
		"with a tenth of a community's mean size; %s", wanted, len(sizes), nodes, remedy)
}

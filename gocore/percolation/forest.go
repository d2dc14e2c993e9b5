package percolation

import (
	"slices"

	"cliquecd/gocore/internal/seeded"
	"cliquecd/gocore/work"
)

// forest holds, for one level, the classes of the dense roots: those whose cliques are too many to list.
type forest struct {
	// roots rise.
	roots []int32
	// classes is indexed by root, and is nil if there are no dense roots.
	classes []*seeded.Classes
}

func (f forest) of(root int32) *seeded.Classes {
	if f.classes == nil {
		return nil
	}
	return f.classes[root]
}

// treePolicy says which roots get a tree of classes in place of their cliques.
type treePolicy int

const (
	noTrees treePolicy = iota
	treesWhereCheaper
	onlyTrees
	onlyTreesWithoutWalks
)

func gatherForest(job *work.Job, n int, planters []*planter) (f forest) {
	for _, p := range planters {
		if p == nil || len(p.roots) == 0 {
			continue
		}
		if f.classes == nil {
			f.classes = work.Make[*seeded.Classes](job, n)
		}
		for i, root := range p.roots {
			f.roots, f.classes[root] = work.Append(job, f.roots, root), p.trees[i]
		}
	}
	slices.Sort(f.roots)
	return f
}

package score

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Comparison is a measure of how alike two covers are, which is 1 for equal ones.
// As text it is "omega", "nmi", "f1", "onmi-lfk" or "onmi-max".
type Comparison int

const (
	// Omega is the index of Collins and Dent (1988): the share of pairs of nodes that are together in
	// equally many groups of both covers, adjusted for chance. On partitions it is the adjusted Rand index.
	Omega Comparison = iota
	// NMI is the mutual information of two sets of disjoint groups, over the mean of their entropies.
	// A node in no group counts as a group of its own.
	NMI
	// F1 matches each group with the other cover's group of highest F1 score, and is the mean of the two
	// covers' mean scores.
	F1
	// ONMILFK treats each group as a binary variable, and is the mean share of its entropy that its best
	// match explains (Lancichinetti, Fortunato and Kertész, 2009). A group of all nodes counts as unexplained.
	ONMILFK
	// ONMIMax divides the explained entropy by the larger of the covers' (McDaid, Greene and Hurley, 2011).
	ONMIMax
)

// UnmarshalText reads a comparison's name.
func (c *Comparison) UnmarshalText(name []byte) error {
	index, err := work.Choose("the score", string(name), []string{"omega", "nmi", "f1", "onmi-lfk", "onmi-max"})
	*c = Comparison(index)
	return err
}

// Compare measures two covers of n nodes from sparse counts, never from all pairs of nodes or of groups.
func Compare(job *work.Job, how Comparison, n int, first, second graph.Cover) (_ float64, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	if n < 0 || n > graph.MaxNodes {
		return 0, work.InputErrorf("covers cannot have %d nodes", n)
	}
	if len(first.Members)+len(second.Members) >= math.MaxInt32 {
		return 0, work.LimitErrorf("two covers can have at most %d memberships between them; drop some groups", math.MaxInt32-1)
	}
	switch {
	case how == Omega:
		return omega(scratch, n, first, second), nil
	case how == NMI:
		return nmi(scratch, n, first, second), nil
	case how < 0 || how > ONMIMax:
		return 0, work.InputErrorf("there is no comparison number %d", how)
	case isSame(first, second):
		return 1, nil
	case first.Count() == 0 || second.Count() == 0:
		return 0, nil
	case how == F1:
		return (meanBestF1(scratch, n, first, second) + meanBestF1(scratch, n, second, first)) / 2, nil
	}
	a, b := explain(scratch, n, first, second), explain(scratch, n, second, first)
	if entropy := max(a.entropy, b.entropy); how == ONMIMax && entropy > 0 {
		return (a.explained + b.explained) / 2 / entropy, nil
	}
	return (a.meanShare + b.meanShare) / 2, nil
}

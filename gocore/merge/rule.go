package merge

import "cliquecd/gocore/work"

// Rule says which two adjacent communities merge next, among those whose merging raises modularity.
// With w the weight between them, k their strengths and m the total weight, that gain is
//
//	w/m - resolution k_i k_j / 2m²
//
// A nominee is a community's best pair by gain. In any tie, the pair that is joined by the
// earliest edge wins, with edges ordered by their lower end and then their higher one.
//
// As text a rule is "cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime" or "hn".
type Rule int

const (
	// CNM picks the largest gain (Clauset, Newman and Moore, 2004).
	CNM Rule = iota
	// DDA picks the largest gain / min(k_i, k_j) (Danon, Díaz-Guilera and Arenas, 2006).
	DDA
	// DDAM1 picks the best DDA score among nominees. That is DDA's own pick: a pair with more gain
	// at the pick's lighter end would have no larger divisor, and so a higher score.
	DDAM1
	// DDAM2 is DDA under an exact search.
	DDAM2
	// LY picks the largest gain / max(s_i, s_j) among nominees, where s counts neighbouring
	// communities (Leon-Suematsu and Yuta, 2008).
	LY
	// HE picks the largest gain × min(s_i/s_j, s_j/s_i), where s counts neighbouring communities
	// (Wakita and Tsurumi, 2007).
	HE
	// HEPrime picks the best HE score among nominees.
	HEPrime
	// HN is HE with s counting members.
	HN
)

var ruleNames = []string{"cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime", "hn"}

// UnmarshalText reads a rule's name.
func (r *Rule) UnmarshalText(name []byte) error {
	index, err := work.Choose("merge", string(name), ruleNames)
	*r = Rule(index)
	return err
}

// measure is what makes one community larger than another.
type measure int

const (
	byStrength measure = iota
	byNeighbours
	byMembers
)

// scoring is a Rule taken apart. A pair's owner is its larger end by the measure.
type scoring struct {
	measure measure
	// overStrength divides the gain by the other end's strength.
	overStrength bool
	// overOwner divides it by the owner's size, and timesOther multiplies it by the other end's.
	overOwner, timesOther bool
	nomineesOnly          bool
}

var scorings = []scoring{
	CNM:     {},
	DDA:     {overStrength: true},
	DDAM1:   {overStrength: true},
	DDAM2:   {overStrength: true},
	LY:      {measure: byNeighbours, overOwner: true, nomineesOnly: true},
	HE:      {measure: byNeighbours, overOwner: true, timesOther: true},
	HEPrime: {measure: byNeighbours, overOwner: true, timesOther: true, nomineesOnly: true},
	HN:      {measure: byMembers, overOwner: true, timesOther: true},
}

func (s *scoring) size(c *community) float64 {
	switch s.measure {
	case byNeighbours:
		return float64(c.neighbours)
	case byMembers:
		return float64(c.members)
	default:
		return c.strength
	}
}

// line returns a line over the owner's strength that ranks the pair among the owner's others.
// What the score takes from the owner alone is left out, so the line outlives the owner's merges.
func (s *scoring) line(q *quotient, weight float64, other *community) line {
	if s.overStrength {
		return line{height: weight / other.strength}
	}
	l := q.gainLine(weight, other)
	if s.timesOther {
		l.height *= s.size(other)
		l.slope *= s.size(other)
	}
	return l
}

// score divides last, so that scores which are equal as fractions of integers tie exactly.
func (s *scoring) score(gain float64, owner, other *community) float64 {
	switch {
	case s.overStrength:
		return gain / other.strength
	case s.timesOther:
		return gain * s.size(other) / s.size(owner)
	case s.overOwner:
		return gain / s.size(owner)
	default:
		return gain
	}
}

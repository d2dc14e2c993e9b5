package rooted

import (
	"math/rand/v2"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// Estimate returns roughly how many cliques List would report.
// It follows random branches of the search, and weighs each clique that it reaches
// by the choices on the way (Knuth, 1975). The estimate is unbiased, and more often low than high.
func (l *Lister) Estimate() float64 {
	cliques, _ := l.EstimateSize()
	return cliques
}

// EstimateSize is Estimate with the number of members of those cliques, less the root.
func (l *Lister) EstimateSize() (cliques, members float64) {
	cliques, members, _ = l.probe(64)
	return cliques, members
}

// EstimateSteps is a quicker and rougher guess, of the steps that List takes.
func (l *Lister) EstimateSteps() float64 {
	_, _, steps := l.probe(8)
	return steps
}

func (l *Lister) probe(probes int) (cliques, members, steps float64) {
	n, words := len(l.Members), l.Matrix.Words()
	buffer := work.Make[uint64](l.job, 4*words)
	defer work.Free(l.job, buffer)
	candidates, excluded, branches := bitset.Set(buffer[:words]), bitset.Set(buffer[words:2*words]), bitset.Set(buffer[2*words:3*words])
	chosen := bitset.Set(buffer[3*words:])
	nodes := work.Make[int32](l.job, n)
	defer work.Free(l.job, nodes)
	s := wideSearch{degrees: work.Make[int32](l.job, n)}
	defer work.Free(l.job, s.degrees)

	r := rand.New(rand.NewPCG(1, 1))
	for range probes {
		candidates.Fill(n)
		clear(excluded)
		clear(chosen)
		weight, size := 1.0, 0
		for count := n; count > 0; size++ {
			l.job.Check()
			pivot, _ := s.bestRow(&l.Matrix, excluded.AppendTo(candidates.AppendTo(nodes[:0])), candidates, nil, -1)
			copy(branches, candidates)
			branches.Subtract(pivot)
			choices := branches.AppendTo(nodes[:0])
			if weight *= float64(len(choices)); weight == 0 {
				break
			}
			if len(choices) > 1 && size+count >= l.MinSize {
				steps += weight / 2 // about half of the branches end without a step
			}
			choice := r.IntN(len(choices))
			for _, v := range choices[:choice] {
				candidates.Remove(v)
				excluded.Add(v)
			}
			chosen.Add(choices[choice])
			count = candidates.Intersect(candidates, l.Matrix.Row(choices[choice]))
			excluded.Intersect(excluded, l.Matrix.Row(choices[choice]))
		}
		if excluded.Count() == 0 && l.wants(size) && !l.isExtendedAbove(chosen) {
			cliques, members = cliques+weight, members+weight*float64(size)
		}
	}
	return cliques / float64(probes), members / float64(probes), steps / float64(probes)
}

func (l *Lister) isExtendedAbove(clique bitset.Set) bool {
	for at := 0; at < len(l.outside); at += len(clique) {
		if bitset.Set(l.outside[at:][:len(clique)]).Holds(clique) {
			return true
		}
	}
	return false
}

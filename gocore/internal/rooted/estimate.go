package rooted

import (
	"math/rand/v2"

	"cliquecd/gocore/internal/bitset"
	"cliquecd/gocore/work"
)

// Estimate returns roughly how many cliques List would report for a root that was loaded without
// higher neighbours. It follows random branches of the search, and weighs each clique that it reaches
// by the choices on the way (Knuth, 1975). The estimate is unbiased, and more often low than high.
func (l *Lister) Estimate() float64 {
	const probes = 64
	n, words := len(l.Members), l.Matrix.Words()
	buffer := work.Make[uint64](l.job, 3*words)
	defer work.Free(l.job, buffer)
	candidates, excluded, branches := bitset.Set(buffer[:words]), bitset.Set(buffer[words:2*words]), bitset.Set(buffer[2*words:])
	nodes := work.Make[int32](l.job, n)
	defer work.Free(l.job, nodes)
	s := wideSearch{degrees: work.Make[int32](l.job, n)}
	defer work.Free(l.job, s.degrees)

	r := rand.New(rand.NewPCG(1, 1))
	total := 0.0
	for range probes {
		candidates.Fill(n)
		clear(excluded)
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
			choice := r.IntN(len(choices))
			for _, v := range choices[:choice] {
				candidates.Remove(v)
				excluded.Add(v)
			}
			count = candidates.Intersect(candidates, l.Matrix.Row(choices[choice]))
			excluded.Intersect(excluded, l.Matrix.Row(choices[choice]))
		}
		if excluded.Count() == 0 && l.wants(size) {
			total += weight
		}
	}
	return total / probes
}

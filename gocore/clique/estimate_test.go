package clique

import (
	"errors"
	"testing"

	"cliquecd/gocore/internal/testgraph"
	"cliquecd/gocore/work"
)

func TestAnEstimateRefusesOnlyWhatIsTooMuch(t *testing.T) {
	for seed := range 12 {
		r := testgraph.Rand(seed)
		b := testgraph.Random(r, 120, 0.5)
		if seed%2 == 0 {
			b = testgraph.NearlyComplete(r, 60, 14, 20)
		}
		job := testgraph.Job()
		all := work.Must(Maximal(job, b.Graph(), Sizes{}, nil))
		_ = newEnumeration(job, b.Graph(), Sizes{}).admitEstimate(func(cliques, members float64) error {
			if cliques > float64(all.Count()) || members > float64(len(all.Members)) || seed%2 == 1 && 8*members < float64(len(all.Members)) {
				t.Errorf("seed %d: told %v and %v of %d and %d", seed, cliques, members, all.Count(), len(all.Members))
			}
			return nil
		})
	}
	job := work.New(work.Limits{Memory: 1 << 34})
	_, err := Maximal(job, testgraph.Multipartite(19, 3).Graph(), Sizes{}, nil)
	if stage, _, _ := job.Progress(); !errors.Is(err, work.ErrLimit) || stage == "counting cliques" {
		t.Errorf("got %v while %s", err, stage)
	}
}

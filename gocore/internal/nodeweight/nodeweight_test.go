package nodeweight

import (
	"errors"
	"math"
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

func ofTwoNodes(given []float64) (_ []float64, err error) {
	job := work.New(work.Limits{})
	defer job.Close(&err)
	return OrOnes(job, given, 2), nil
}

func TestOnlyUsableWeightsPass(t *testing.T) {
	if got := slices.Concat(work.Must(ofTwoNodes(nil)), work.Must(ofTwoNodes([]float64{0, 3}))); !slices.Equal(got, []float64{1, 1, 0, 3}) {
		t.Errorf("got %v", got)
	}
	for _, given := range [][]float64{{1}, {1, -1}, {math.NaN(), 1}, {math.MaxFloat64, math.MaxFloat64}} {
		if _, err := ofTwoNodes(given); !errors.Is(err, work.ErrInput) {
			t.Errorf("%v gives %v", given, err)
		}
	}
}

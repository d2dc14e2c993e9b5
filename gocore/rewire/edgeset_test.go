package rewire

import (
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestAnEdgeSetAgreesWithAMapEvenWhenItsBucketsOverflow(t *testing.T) {
	const buckets, nodes = 4, 12
	r, s, want := testgraph.Rand(0), edgeSet{make([]bucket, buckets)}, map[edge]bool{}
	for step := range 100_000 {
		e := newEdge(r.Int32N(nodes), r.Int32N(nodes))
		switch {
		case s.has(e) != want[e]:
			t.Fatalf("step %d: the set is wrong about %x", step, e)
		case want[e]:
			s.remove(e)
			delete(want, e)
		case len(want) < buckets*slotsPerBucket:
			s.add(e)
			want[e] = true
		}
	}
	for e := range want {
		s.remove(e)
	}
	for _, b := range s.buckets {
		if b.tags != 0 {
			t.Errorf("an empty set has the tags %x", b.tags)
		}
	}
}

package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"cliquecd/gocore/work"
)

// widths lie on both sides of each row length.
var widths = []int{1, 5, 63, 64, 65, 128, 129, 257, 520}

// membersOf reads a set one bit at a time.
func membersOf(set Set) (members []int32) {
	for i := range int32(64 * len(set)) {
		if set[i/64]&(1<<(i%64)) != 0 {
			members = append(members, i)
		}
	}
	return members
}

func upTo(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func randomSet(r *rand.Rand, n int, density float64) Set {
	set := make(Set, WordsFor(n))
	for i := range int32(n) {
		if r.Float64() < density {
			set.Add(i)
		}
	}
	return set
}

func randomRows(r *rand.Rand, rows, n int, density float64) Matrix {
	var cells []uint64
	for range rows {
		cells = append(cells, randomSet(r, n, density)...)
	}
	return MatrixOver(cells, WordsFor(n))
}

func sharedMembers(a, b Set) []int32 {
	return slices.DeleteFunc(membersOf(a), func(v int32) bool { return b.Bit(v) == 0 })
}

func TestRowsHaveOneWordOrTwoOrWholeVectors(t *testing.T) {
	for n, want := range map[int]int{0: 1, 64: 1, 65: 2, 128: 2, 129: 4, 256: 4, 257: 8, 512: 8, 513: 12} {
		if got := WordsFor(n); got != want {
			t.Errorf("%d bits take %d words, want %d", n, got, want)
		}
	}
}

func TestASetKnowsItsSizeAndItsEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, n := range widths {
		for _, density := range []float64{0, 0.01, 0.5, 1} {
			set := randomSet(r, n, density)
			members := membersOf(set)
			lowest, highest := int32(-1), int32(-1)
			if len(members) > 0 {
				lowest, highest = members[0], members[len(members)-1]
			}
			if set.Count() != len(members) || set.Lowest() != lowest || set.Highest() != highest {
				t.Fatalf("%v: %d members from %d to %d", members, set.Count(), set.Lowest(), set.Highest())
			}
			set.Fill(n / 2)
			if !slices.Equal(membersOf(set), upTo(n/2)) {
				t.Fatalf("Fill(%d) leaves %v", n/2, membersOf(set))
			}
		}
	}
}

func TestAddAndRemoveChangeOneBitAndMayBeRepeated(t *testing.T) {
	set := Set{1, 0, 0, 0}
	for i := int32(1); i < 256; i++ {
		set.Add(i)
		set.Add(i)
		if got := membersOf(set); !slices.Equal(got, []int32{0, i}) {
			t.Fatalf("adding %d gives %v", i, got)
		}
		set.Remove(i)
		set.Remove(i)
	}
}

func TestResetLeavesOnlyTheEdgesThatFollow(t *testing.T) {
	var m Matrix
	job := work.New(work.Limits{})
	for _, n := range []int32{200, 130, 70, 3} {
		m.Reset(job, int(n))
		m.Connect(n-2, n-1)
		m.Connect(n-2, n-1)
		if m.Rows() != int(n) || Set(m.Cells()).Count() != 2 || m.Row(n-2).Bit(n-1) != 1 || m.Row(n-1).Bit(n-2) != 1 {
			t.Errorf("%d nodes: %d rows hold the bits %v", n, m.Rows(), membersOf(m.Cells()))
		}
	}
}

func TestIntersectBelowKeepsTheSharedMembersUnderTheLimit(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, n := range widths {
		a, b, got := randomSet(r, n, 0.8), randomSet(r, n, 0.8), randomSet(r, n, 0.5)
		for limit := range int32(n + 1) {
			want := slices.DeleteFunc(sharedMembers(a, b), func(v int32) bool { return v >= limit })
			if count := got.IntersectBelow(a, b, limit); count != len(want) || !slices.Equal(membersOf(got), want) {
				t.Fatalf("%d bits below %d: got %d members, %v", n, limit, count, membersOf(got))
			}
		}
	}
}

func TestMoveOverlappingSplitsRowsInOrder(t *testing.T) {
	const rows, earlier = 30, 99
	r := rand.New(rand.NewPCG(3, 3))
	for _, n := range widths {
		m, set := randomRows(r, rows, n, 0.5), randomSet(r, n, 0.5)
		for _, least := range []int{0, set.Count() / 2, n + 1} {
			wantKept, wantFound := []int32{}, []int32{earlier}
			for row := range int32(rows) {
				if len(sharedMembers(m.Row(row), set)) >= least {
					wantFound = append(wantFound, row)
				} else {
					wantKept = append(wantKept, row)
				}
			}
			kept, found := m.MoveOverlapping(set, least, upTo(rows), append(make([]int32, 0, rows+2), earlier))
			if !slices.Equal(kept, wantKept) || !slices.Equal(found, wantFound) {
				t.Fatalf("%d bits, %d shared: kept %v and found %v", n, least, kept, found)
			}
		}
	}
}

func TestFirstSupersetMatchesAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, n := range widths {
		m, rows := randomRows(r, 8, n, 0.6), []int32{5, 2, 7, 0, 3}
		for range 50 {
			set, want := randomSet(r, n, 3/float64(n)), int32(-1)
			if at := slices.IndexFunc(rows, func(row int32) bool { return len(sharedMembers(set, m.Row(row))) == set.Count() }); at >= 0 {
				want = rows[at]
			}
			if got := m.FirstSuperset(set, rows); got != want {
				t.Fatalf("%d bits: got row %d, want %d", n, got, want)
			}
		}
	}
}

func TestTakeComponentMatchesABreadthFirstSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for _, n := range slices.Repeat(widths[:8], 3) {
		var m Matrix
		m.Reset(work.New(work.Limits{}), n)
		for range n * (1 + r.IntN(3)) {
			m.Connect(r.Int32N(int32(n)), r.Int32N(int32(n)))
		}
		for set := randomSet(r, n, 0.7); set.Count() > 0; {
			want, queue := slices.Clone(set), []int32{set.Lowest()}
			for ; len(queue) > 0; queue = queue[1:] {
				want.Remove(queue[0])
				queue = append(queue, sharedMembers(want, m.Row(queue[0]))...)
			}
			wasAll := m.TakeComponent(set, randomSet(r, n, 0.5))
			if !slices.Equal(set, want) || wasAll != (want.Count() == 0) {
				t.Fatalf("%d nodes: %v are left, and the answer is %v", n, membersOf(set), wasAll)
			}
		}
	}
}

func TestMirroringTheLowerTriangleConnectsBothEnds(t *testing.T) {
	r, job := rand.New(rand.NewPCG(6, 6)), work.New(work.Limits{})
	for _, n := range widths {
		var got, want Matrix
		got.Reset(job, n)
		want.Reset(job, n)
		for i := range int32(n) {
			for _, j := range membersOf(randomSet(r, int(i), 0.5)) {
				got.Row(i).Add(j)
				want.Connect(i, j)
			}
		}
		got.MirrorLowerTriangle()
		if !slices.Equal(got.Cells(), want.Cells()) {
			t.Errorf("%d nodes are mirrored wrongly", n)
		}
	}
}

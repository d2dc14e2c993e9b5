package score

import (
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

func omega(job *work.Job, n int, first, second graph.Cover) float64 {
	var counts pairCounts
	if labels := labelsOf(job, n, second); labels != nil && labelsOf(job, n, first) != nil {
		counts = countDisjointPairs(job, n, first, second, labels)
	} else {
		counts = countPairs(job, n, first, second)
	}
	pairs := int64(n) * int64(n-1)
	if counts.agreeing == pairs {
		return 1
	}
	// Disagreements are compared, because both agreements are close to 1 in a large graph.
	expected := 0.0
	for times, inFirst := range counts.inFirst {
		expected += float64(float64(inFirst) * float64(pairs-counts.inSecond[times]))
	}
	return 1 - float64(pairs-counts.agreeing)*float64(pairs)/expected
}

// pairCounts counts ordered pairs of distinct nodes by the number of groups that hold both.
type pairCounts struct {
	inFirst, inSecond []int64
	agreeing          int64
}

func (c *pairCounts) add(first, second int32, pairs int64) {
	c.inFirst[first] += pairs
	c.inSecond[second] += pairs
	if first == second {
		c.agreeing += pairs
	}
}

func countDisjointPairs(job *work.Job, n int, first, second graph.Cover, labels []int32) pairCounts {
	inBoth := int64(0)
	eachOverlap(job, n, first, second, labels, func(_ int, hits, shared []int32) {
		for _, j := range hits {
			inBoth += int64(shared[j]) * int64(shared[j]-1)
		}
	})
	pairs, a, b := int64(n)*int64(n-1), pairsInside(first), pairsInside(second)
	return pairCounts{[]int64{pairs - a, a}, []int64{pairs - b, b}, pairs - (a - inBoth) - (b - inBoth)}
}

// kinds sorts nodes by their groups in two covers, of which the second's are numbered after the first's.
type kinds struct {
	groupsOf graph.Cover
	sizes    []int64
}

func findKinds(job *work.Job, n int, both graph.Cover) kinds {
	// Each group splits every kind into the nodes inside it and the others.
	kindOf := work.Make[int32](job, n)
	type split struct{ group, into int32 }
	splits := work.Make[split](job, len(both.Members)+1)[:1]
	for c := range int32(both.Count()) {
		job.Check()
		for _, v := range both.Group(int(c)) {
			if s := &splits[kindOf[v]]; s.group != c+1 {
				*s = split{c + 1, int32(len(splits))}
				splits = append(splits, split{})
			}
			kindOf[v] = splits[kindOf[v]].into
		}
	}
	byNode, number := both.ByNode(job, n), work.Make[int32](job, len(splits))
	k := kinds{graph.Cover{Offsets: work.Make[int64](job, n+1)[:1], Members: work.Make[int32](job, len(both.Members))[:0]}, work.Make[int64](job, n)[:0]}
	for v, kind := range kindOf {
		if number[kind] == 0 {
			k.groupsOf.Members = append(k.groupsOf.Members, byNode.Group(v)...)
			k.groupsOf.Offsets, k.sizes = append(k.groupsOf.Offsets, int64(len(k.groupsOf.Members))), append(k.sizes, 0)
			number[kind] = int32(len(k.sizes))
		}
		k.sizes[number[kind]-1]++
	}
	return k
}

func concatenate(job *work.Job, first, second graph.Cover) graph.Cover {
	both := graph.Cover{Offsets: work.Make[int64](job, first.Count()+second.Count()+1), Members: work.Make[int32](job, len(first.Members)+len(second.Members))}
	copy(both.Members[copy(both.Members, first.Members):], second.Members)
	copy(both.Offsets, first.Offsets)
	for i, offset := range second.Offsets {
		both.Offsets[first.Count()+i] = int64(len(first.Members)) + offset
	}
	return both
}

// countPairs works on kinds of node. From one kind, it visits only those that share a group with it
// other than its largest in either cover; the rest follow from the sizes of those two and of their
// intersection. So covers with one giant take about linear time.
func countPairs(job *work.Job, n int, first, second graph.Cover) pairCounts {
	const absent = -1
	both, boundary := concatenate(job, first, second), int32(first.Count())
	k := findKinds(job, n, both)
	kindsIn := k.groupsOf.ByNode(job, both.Count())
	sideOf := func(group int32) int { return int(uint32(boundary-1-group) >> 31) }
	holds := func(kind, group int32) int32 {
		if _, found := slices.BinarySearch(k.groupsOf.Group(int(kind)), group); found {
			return 1
		}
		return 0
	}

	overlaps := map[[2]int32]int64{}
	overlapOf := func(groups [2]int32) int64 {
		const bytesPerMapEntry = 48
		size, isKnown := overlaps[groups]
		if isKnown || slices.Contains(groups[:], absent) {
			return size
		}
		few, other := groups[0], groups[1]
		if len(kindsIn.Group(int(few))) > len(kindsIn.Group(int(other))) {
			few, other = other, few
		}
		for _, kind := range kindsIn.Group(int(few)) {
			job.Check()
			size += int64(holds(kind, other)) * k.sizes[kind]
		}
		job.Reserve(bytesPerMapEntry)
		overlaps[groups] = size
		return size
	}

	counts := pairCounts{inFirst: work.Make[int64](job, both.Count()+2), inSecond: work.Make[int64](job, both.Count()+2)}
	shared, met := work.Make[[2]int32](job, len(k.sizes)), work.Make[int32](job, len(k.sizes))
	job.Stage("counting pairs", len(k.sizes))
	for kind := range int32(len(k.sizes)) {
		job.Tick(int(kind))
		groups, largest := k.groupsOf.Group(int(kind)), [2]int32{absent, absent}
		var sizes [2]int64
		for _, c := range groups {
			if side, size := sideOf(c), int64(len(both.Group(int(c)))); size > sizes[side] {
				largest[side], sizes[side] = c, size
			}
		}
		met = append(met[:0], kind)
		for _, c := range groups {
			side := sideOf(c)
			if c == largest[side] {
				continue
			}
			job.Check()
			for _, other := range kindsIn.Group(int(c)) {
				if shared[other] == [2]int32{} && other != kind {
					met = append(met, other)
				}
				shared[other][side]++
			}
		}
		// rest counts the nodes that were not met, by whether each of the two largest groups holds them.
		inBoth := overlapOf(largest)
		rest := [2][2]int64{{int64(n) - sizes[0] - sizes[1] + inBoth, sizes[1] - inBoth}, {sizes[0] - inBoth, inBoth}}
		for _, other := range met {
			a, b, partners := holds(other, largest[0]), holds(other, largest[1]), k.sizes[other]
			rest[a][b] -= partners
			if other == kind {
				partners--
			}
			counts.add(shared[other][0]+a, shared[other][1]+b, k.sizes[kind]*partners)
			shared[other] = [2]int32{}
		}
		for a := range int32(2) {
			for b := range int32(2) {
				counts.add(a, b, k.sizes[kind]*rest[a][b])
			}
		}
	}
	return counts
}

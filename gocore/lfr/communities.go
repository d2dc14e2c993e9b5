package lfr

import (
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// placeMemberships draws community sizes, and gives each membership a community that is larger than
// its internal degree, and that its node is not in already.
func (g *generator) placeMemberships() {
	const attempts, plainAttempts = 20, 4
	byInternal := graph.GroupByLabel(g.job, int(slices.Max(g.internal))+1, nil, g.internal)
	g.communityOf = work.Make[int32](g.job, len(g.node))
	seats := work.Make[int32](g.job, len(g.node))
	var sizes []int32
	for attempt := range attempts {
		var ok bool
		sizes, ok = g.drawSizes(sizes[:0], byInternal, attempt >= plainAttempts)
		if ok && g.seat(sizes, byInternal, seats) && g.separateRepeats(sizes) {
			return
		}
	}
	work.Abort(work.InputErrorf("no communities from min_community (%d) to max_community (%d) were found to hold the internal edges "+
		"of max_degree (%d) at mu (%v), with overlapping_nodes (%d) in overlapping_memberships (%d) each; widen the sizes, or lower the others",
		g.MinCommunity, g.MaxCommunity, g.MaxDegree, g.Mu, g.OverlappingNodes, g.OverlappingMemberships))
}

// drawSize inverts the continuous power law over [least, MaxCommunity+1), and rounds down.
func (g *generator) drawSize(least int) int32 {
	ratio, u := float64(g.MaxCommunity+1)/float64(least), g.r.Float64()
	factor := math.Pow(ratio, u)
	if power := 1 - g.Tau2; math.Abs(power) > 1e-9 {
		factor = math.Pow(1+float64(u*(math.Pow(ratio, power)-1)), 1/power)
	}
	return int32(max(least, min(g.MaxCommunity, int(float64(least)*factor))))
}

// drawSizes returns sizes, largest first, that add up to the memberships. If guided, each is drawn from
// those large enough for the neediest membership that has no room yet.
func (g *generator) drawSizes(sizes []int32, byInternal graph.Cover, guided bool) (_ []int32, ok bool) {
	total, sum := len(g.node), 0
	fewest := 1
	if g.OverlappingNodes > 0 {
		fewest = g.OverlappingMemberships
	}
	for sum < total || len(sizes) < fewest {
		g.job.Check()
		least := g.MinCommunity
		if guided && sum < total {
			least = max(least, int(g.internal[byInternal.Members[total-1-sum]])+1)
		}
		sizes = work.Append(g.job, sizes, g.drawSize(least))
		sum += int(sizes[len(sizes)-1])
	}
	// Drop the last size if that comes nearer, or if the others could not shrink enough.
	if last := int(sizes[len(sizes)-1]); len(sizes)*g.MinCommunity > total ||
		len(sizes) > fewest && (len(sizes)-1)*g.MaxCommunity >= total && 2*(sum-total) > last {
		sizes, sum = sizes[:len(sizes)-1], sum-last
	}
	slices.Sort(sizes)
	// The difference is spread a node at a time, from the small end, which spares the large communities
	// that high degrees need.
	for changed := true; sum != total && changed; {
		g.job.Check()
		changed = false
		step := int32(1)
		if sum > total {
			step = -1
		}
		for i := 0; i < len(sizes) && sum != total; i++ {
			if size := int(sizes[i] + step); g.MinCommunity <= size && size <= g.MaxCommunity {
				sizes[i], sum, changed = int32(size), sum+int(step), true
			}
		}
	}
	slices.Sort(sizes)
	slices.Reverse(sizes)
	return sizes, sum == total
}

// seat gives the memberships, neediest first, a random free seat in a community that is large enough.
func (g *generator) seat(sizes []int32, byInternal graph.Cover, seats []int32) bool {
	seats = seats[:0]
	opened := 0
	for internal := byInternal.Count() - 1; internal >= 0; internal-- {
		for ; opened < len(sizes) && int(sizes[opened]) > internal; opened++ {
			for range sizes[opened] {
				seats = append(seats, int32(opened))
			}
		}
		for _, membership := range byInternal.Group(internal) {
			g.job.Check()
			if len(seats) == 0 {
				return false
			}
			i := g.r.IntN(len(seats))
			g.communityOf[membership], seats[i] = seats[i], seats[len(seats)-1]
			seats = seats[:len(seats)-1]
		}
	}
	return true
}

func (g *generator) communitiesOf(v int32) []int32 { return g.communityOf[g.first[v]:g.first[v+1]] }

// separateRepeats swaps seats until no node sits twice in one community.
func (g *generator) separateRepeats(sizes []int32) bool {
	const tries = 10_000
	fits := func(membership int, community int32) bool {
		return g.internal[membership] < sizes[community] && !slices.Contains(g.communitiesOf(g.node[membership]), community)
	}
	for m, v := range g.node {
		for try := 0; slices.Contains(g.communityOf[g.first[v]:m], g.communityOf[m]); try++ {
			g.job.Check()
			if try == tries {
				return false
			}
			if other := g.r.IntN(len(g.node)); fits(m, g.communityOf[other]) && fits(other, g.communityOf[m]) {
				g.communityOf[m], g.communityOf[other] = g.communityOf[other], g.communityOf[m]
			}
		}
	}
	return true
}

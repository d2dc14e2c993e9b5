package layout

import (
	"cmp"
	"math"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/intsort"
	"cliquecd/gocore/work"
)

const (
	// mostLoose is how many nodes in no group are placed by their edges. More than that form a ring around the rest.
	mostLoose = 2000
	// mostTies is how many of a node's groups, from the first, are drawn to it by all its others.
	mostTies = 4
)

// Place returns a point for each node. The members of a group fill a disc, and discs overlap where their groups do.
// Weights play no part.
func Place(job *work.Job, g *graph.Graph, groups graph.Cover) (points []complex128, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	s := &seating{job: scratch, g: g, byNode: groups.ByNode(scratch, g.NodeCount()), points: work.Make[complex128](job, g.NodeCount())}
	for c := range groups.Count() {
		s.radii = work.Append(scratch, s.radii, math.Sqrt(float64(len(groups.Group(c))))+0.3)
	}
	homes, ring := s.findHomes(len(s.radii))
	s.shared = sharedNodes(scratch, s.byNode, homes.Count)
	links := work.Must(graph.Contract(scratch, &graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors}, homes))
	if len(ring) > 0 {
		// The last home is the ring's, which is no disc.
		links = work.Must(graph.Subgraph(scratch, links, intsort.Identity(scratch, len(s.radii))))
	}
	s.centres = placeDiscs(scratch, scratch, s.radii, links, s.shared, 0.12)
	s.residents = graph.GroupByLabel(scratch, homes.Count, nil, homes.Labels)
	outer := 0.0
	for c, centre := range s.centres {
		outer = max(outer, length(centre)+s.radii[c]+3)
	}
	for i, v := range ring {
		s.points[v] = sunflower(i + int(outer*outer))
	}
	s.seat()
	s.relax()
	return s.points, nil
}

// seating places nodes in discs.
type seating struct {
	job     *work.Job
	g       *graph.Graph
	points  []complex128
	centres []complex128
	radii   []float64
	// byNode lists each node's discs, and residents the nodes whose last disc each is.
	byNode, residents graph.Cover
	shared            *graph.Graph
}

// findHomes gives each node its last group, which is its smallest. Each node in none gets a disc of its own, or if there
// are too many, all get one last home and are returned.
func (s *seating) findHomes(groupCount int) (homes graph.Partition, ring []int32) {
	homes.Labels = work.Filled(s.job, len(s.points), int32(groupCount))
	for v := range homes.Labels {
		if own := s.byNode.Group(v); len(own) > 0 {
			homes.Labels[v] = own[len(own)-1]
		} else {
			ring = work.Append(s.job, ring, int32(v))
		}
	}
	if len(ring) > mostLoose {
		homes.Count = groupCount + 1
		return homes, ring
	}
	for _, v := range ring {
		homes.Labels[v], s.radii = int32(len(s.radii)), work.Append(s.job, s.radii, 0.35)
	}
	homes.Count = len(s.radii)
	return homes, nil
}

// sharedNodes counts the nodes that each two of count groups have in common, but for the later groups of a hub.
func sharedNodes(job *work.Job, byNode graph.Cover, count int) *graph.Graph {
	edges := graph.Edges{Nodes: count, Repeats: graph.CountRepeats}
	for v := range byNode.Count() {
		own := byNode.Group(v)
		for i, a := range own {
			for _, b := range own[:min(i, mostTies)] {
				edges.Sources, edges.Targets = work.Append(job, edges.Sources, a), work.Append(job, edges.Targets, b)
			}
		}
	}
	return work.Must(graph.FromEdges(job, edges)).Graph
}

// seat spreads the residents of each disc evenly. In each round, every node wishes to be amid its neighbours, and the
// seats are dealt out in the order of the wishes.
func (s *seating) seat() {
	rounds := max(6, min(30, 2_000_000/(len(s.points)+1)))
	wishes := work.Make[guest](s.job, len(s.points))
	seats := work.Make[complex128](s.job, len(s.points))
	for c, centre := range s.centres {
		own := seats[s.residents.Offsets[c]:s.residents.Offsets[c+1]]
		for i, v := range s.residents.Group(c) {
			if len(own) > 1 {
				own[i] = scaled(sunflower(i), (s.radii[c]-0.5)/math.Sqrt(float64(len(own))))
			}
			own[i] += centre
			s.points[v] = own[i]
		}
		halve(own, false, func(seat complex128) complex128 { return seat })
	}
	s.job.Stage("placing nodes", rounds)
	for range rounds {
		s.job.For(len(wishes), 1<<12, func(_, lo, hi int) {
			for i, v := range s.residents.Members[lo:hi] {
				wishes[lo+i] = guest{v, s.points[v] + scaled(s.tug(v), 0.8)}
			}
		})
		s.job.For(len(s.centres), 1, func(_, c, _ int) {
			start, end := s.residents.Offsets[c], s.residents.Offsets[c+1]
			halve(wishes[start:end], false, func(g guest) complex128 { return g.wish })
			for i := start; i < end; i++ {
				s.points[wishes[i].node] = seats[i]
			}
		})
		s.job.Advance(1)
	}
}

type guest struct {
	node int32
	wish complex128
}

// halve sorts points into the order of a k-d tree. Two sets in that order are matched place by place with little travel.
func halve[T any](items []T, isAcross bool, pointOf func(T) complex128) {
	if len(items) < 2 {
		return
	}
	slices.SortStableFunc(items, func(a, b T) int {
		if isAcross {
			return cmp.Compare(imag(pointOf(a)), imag(pointOf(b)))
		}
		return cmp.Compare(real(pointOf(a)), real(pointOf(b)))
	})
	halve(items[:len(items)/2], !isAcross, pointOf)
	halve(items[len(items)/2:], !isAcross, pointOf)
}

// tug is the way from v to the middle of its neighbours. A far one counts as if it stood at the edge of v's disc.
func (s *seating) tug(v int32) (way complex128) {
	const mostRead = 64
	own, row := s.byNode.Group(int(v)), s.g.Adjacent(v)
	if len(own) == 0 || len(row) == 0 {
		return 0
	}
	step, count, radius := 1+len(row)/mostRead, 0.0, s.radii[own[len(own)-1]]
	for i := 0; i < len(row); i += step {
		direction, distance := between(s.points[v], s.points[row[i]])
		way, count = way+scaled(direction, min(distance, radius)), count+1
	}
	return scaled(way, 1/count)
}

// relax takes shared nodes into all their discs and the others out of those that are not theirs, and keeps nodes apart.
func (s *seating) relax() {
	rounds := max(20, min(200, 2_000_000/(len(s.points)+1)))
	cells, moves := newGrid(s.job, len(s.points)), work.Make[complex128](s.job, len(s.points))
	for v := range s.points {
		if own := s.byNode.Group(v); len(own) > 1 {
			// Nodes that start on one spot could not tell which way to part.
			s.points[v] = s.meetingPoint(own) + scaled(sunflower(v%64), 0.15)
		}
	}
	for round := range rounds {
		spring := 0.08 * (1 - float64(round)/float64(rounds))
		cells.fill(s.points)
		s.job.For(len(moves), 1<<10, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				tug := s.tug(int32(v))
				moves[v] = scaled(tug, spring/max(1, length(tug))) + cells.push(s.points, v) + s.confine(v)
			}
		})
		for v, move := range moves {
			s.points[v] += move
		}
	}
}

// meetingPoint is amid some discs, and nearer to the small ones.
func (s *seating) meetingPoint(own []int32) complex128 {
	sum, total := complex128(0), 0.0
	for _, c := range own {
		sum, total = sum+scaled(s.centres[c], 1/s.radii[c]), total+1/s.radii[c]
	}
	return scaled(sum, 1/total)
}

// confine is the move that takes v towards the inside of its own discs, and the outside of those that overlap them.
func (s *seating) confine(v int) (move complex128) {
	const mostAvoided = 24
	own := s.byNode.Group(v)
	if len(own) == 0 {
		return 0
	}
	for _, c := range own {
		direction, distance := between(s.points[v], s.centres[c])
		move += scaled(direction, 0.6*max(0, distance-s.radii[c]+0.5)/float64(len(own)))
	}
	others := s.shared.Adjacent(own[len(own)-1])
	for _, c := range others[:min(len(others), mostAvoided)] {
		direction, distance := between(s.centres[c], s.points[v])
		if depth := s.radii[c] + 0.7 - distance; depth > 0 {
			if _, isOwn := slices.BinarySearch(own, c); !isOwn {
				move += scaled(direction, 0.5*min(depth, 1.5))
			}
		}
	}
	return move
}

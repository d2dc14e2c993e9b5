package layout

import (
	"math"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/internal/interior"
	"cliquecd/gocore/internal/random"
	"cliquecd/gocore/work"
)

// Force places nodes by their edges alone, in near-linear time. Edges pull like springs, a heavy one a little harder, and
// nodes repel each other by their degrees, as in ForceAtlas2 (Jacomy, Venturini, Heymann and Bastian, 2014). The graph is
// first laid out in coarser forms (Walshaw, 2003). The scale of the points means nothing.
func Force(job *work.Job, g *graph.Graph) (_ []complex128, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	job.Stage("placing nodes", g.NodeCount())
	points := work.Clone(job, forcePoints(scratch, work.Must(graph.Linked(scratch, g)), job.Advance))
	return points, nil
}

// ForceInGroups is Force on the subgraph of each group. It returns a point for each of the groups' members in turn.
func ForceInGroups(job *work.Job, g *graph.Graph, groups graph.Cover) (_ []complex128, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	g = work.Must(graph.Linked(scratch, g))
	points := work.Make[complex128](job, len(groups.Members))
	finderOf := work.PerWorker(scratch, func() *interior.Finder { return interior.New(scratch, g) })
	job.Stage("placing nodes", groups.Count())
	scratch.For(groups.Count(), 1, func(worker, c, _ int) {
		scratch.Subtask(func(sub *work.Job) {
			finder := finderOf(worker)
			finder.Select(groups.Group(c))
			copy(points[groups.Offsets[c]:], forcePoints(sub, finder.Subgraph(sub), func(int) {}))
		})
		job.Advance(1)
	})
	return points, nil
}

// springs is a graph whose weights are the stiffness of its edges, with a mass for each node.
type springs struct {
	*graph.Graph
	masses []float64
}

// forcePoints tells advance of each node once it has its place.
func forcePoints(job *work.Job, g *graph.Graph, advance func(nodes int)) []complex128 {
	if g.NodeCount() == 0 {
		return nil
	}
	s := springs{&graph.Graph{Offsets: g.Offsets, Neighbors: g.Neighbors, Weights: stiffnesses(job, g)}, work.Make[float64](job, g.NodeCount())}
	for v := range s.masses {
		s.masses[v] = float64(1 + g.Degree(int32(v)))
	}
	return s.place(job, advance)
}

// stiffnesses follows the roots of the weights within bounds, so that a few heavy edges do not decide everything.
func stiffnesses(job *work.Job, g *graph.Graph) []float64 {
	const least, most = 0.3, 3
	if g.Weights == nil {
		return nil
	}
	roots, total := work.Make[float64](job, len(g.Weights)), 0.0
	for i, weight := range g.Weights {
		roots[i] = math.Sqrt(weight)
		total += roots[i]
	}
	for i, root := range roots {
		roots[i] = max(least, min(root/total*float64(len(roots)), most))
	}
	return roots
}

func (s springs) place(job *work.Job, advance func(nodes int)) []complex128 {
	const fewNodes = 8
	n, totalMass := s.NodeCount(), 0.0
	for _, mass := range s.masses {
		totalMass += mass
	}
	// This is about the distance between neighbouring points, were they spread evenly.
	gap := math.Sqrt(totalMass / float64(n))
	points, placed := work.Make[complex128](job, n), 0
	if n <= fewNodes {
		for v := range points {
			points[v] = scaled(sunflower(v), gap)
		}
	} else {
		parents := s.pairUp(job)
		coarse := springs{work.Must(graph.Contract(job, s.Graph, parents)), work.Make[float64](job, parents.Count)}
		for v, parent := range parents.Labels {
			coarse.masses[parent] += s.masses[v]
		}
		above := coarse.place(job, advance)
		for v, parent := range parents.Labels {
			points[v] = above[parent] + onSpiral(v, gap/4)
		}
		placed = parents.Count
	}
	s.relax(job, points, gap)
	advance(n - placed)
	return points
}

// pairUp leaves at most half of the nodes, and one more. A node that finds no free neighbour joins a taken one, and
// those without any pair up with each other.
func (s springs) pairUp(job *work.Job) graph.Partition {
	labels, order := work.Filled[int32](job, s.NodeCount(), -1), work.Make[int32](job, s.NodeCount())
	source, waiting := random.Source(0), int32(-1)
	source.Permute(order)
	for i, v := range order {
		if job.Tick(i); labels[v] >= 0 {
			continue
		}
		switch u := s.closest(v, labels); {
		case u >= 0 && labels[u] >= 0:
			labels[v] = labels[u]
		case u >= 0:
			labels[v], labels[u] = v, v
		case waiting >= 0:
			labels[v], waiting = waiting, -1
		default:
			labels[v], waiting = v, v
		}
	}
	return work.Must(graph.NewPartition(job, labels))
}

// closest returns the neighbour that pulls hardest for its mass, a free one if there is any, or else -1.
func (s springs) closest(v int32, labels []int32) int32 {
	best, isFree, hardest := int32(-1), false, 0.0
	for i := s.Offsets[v]; i < s.Offsets[v+1]; i++ {
		u := s.Neighbors[i]
		pull, free := s.Weight(i)/s.masses[u], labels[u] < 0
		if free && !isFree || free == isFree && pull > hardest {
			best, isFree, hardest = u, free, pull
		}
	}
	return best
}

// relax moves each node along the force on it, with momentum, by steps that shrink.
func (s springs) relax(job *work.Job, points []complex128, gap float64) {
	const (
		rounds, nodesPerTask = 50, 1 << 10
		// gravity keeps components near each other. At 1, nodes without edges would each have an area of π.
		gravity  = 0.07
		momentum = 0.7
	)
	n := len(points)
	tree, forces, speeds := newRepulsion(job, n), work.Make[complex128](job, n), work.Make[complex128](job, n)
	for round := range rounds {
		longest := gap * (0.05 + 12*float64(rounds-round)/rounds)
		tree.pushes(points, s.masses, forces)
		job.For(n, nodesPerTask, func(_, lo, hi int) {
			for v := lo; v < hi; v++ {
				force, stiffness := scaled(forces[v]-scaled(points[v], gravity), s.masses[v]), s.masses[v]
				for i := s.Offsets[v]; i < s.Offsets[v+1]; i++ {
					force += scaled(points[s.Neighbors[i]]-points[v], s.Weight(i))
					stiffness += s.Weight(i)
				}
				speeds[v] = scaled(speeds[v], momentum) + scaled(force, 1/stiffness)
				if speed := length(speeds[v]); speed > longest {
					speeds[v] = scaled(speeds[v], longest/speed)
				}
			}
		})
		for v, speed := range speeds {
			points[v] += speed
		}
	}
}

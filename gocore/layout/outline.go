package layout

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// Outlines are convex polygons, one for each group.
type Outlines struct {
	// Offsets delimit each polygon's corners, which run anticlockwise.
	Offsets []int64
	Corners []complex128
}

// Outline surrounds the points of each group at a distance, with round corners.
func Outline(job *work.Job, points []complex128, groups graph.Cover, distance float64) (o Outlines, err error) {
	const arcsInCircle = 32
	scratch := job.Scratch()
	defer scratch.Close(&err)
	checkPoints(points)
	o.Offsets = work.Make[int64](job, groups.Count()+1)
	var cloud, hull []complex128
	for c := range groups.Count() {
		job.Check()
		cloud = work.Resize(scratch, cloud, len(groups.Group(c)))
		for i, v := range groups.Group(c) {
			cloud[i] = points[v]
		}
		hull = convexHull(cloud, work.Resize(scratch, hull, 2*len(cloud)))
		cloud = work.Resize(scratch, cloud, arcsInCircle*len(hull))
		for i := range cloud {
			cloud[i] = hull[i/arcsInCircle] + cmplx.Rect(distance, 2*math.Pi*float64(i%arcsInCircle)/arcsInCircle)
		}
		hull = convexHull(cloud, work.Resize(scratch, hull, 2*len(cloud)))
		o.Corners = append(work.Grow(job, o.Corners, len(hull)), hull...)
		o.Offsets[c+1] = int64(len(o.Corners))
	}
	return o, nil
}

func checkPoints(points []complex128) {
	if v := slices.IndexFunc(points, func(z complex128) bool { return cmplx.IsNaN(z) || cmplx.IsInf(z) }); v >= 0 {
		work.Abort(work.InputErrorf("point %d is not finite", v))
	}
}

// convexHull is Andrew's monotone chain. It sorts the points, and writes to room, which is twice as long.
func convexHull(points, room []complex128) []complex128 {
	if len(points) < 2 {
		return append(room[:0], points...)
	}
	slices.SortFunc(points, func(a, b complex128) int { return cmp.Or(cmp.Compare(real(a), real(b)), cmp.Compare(imag(a), imag(b))) })
	hull := room[:0]
	for range 2 { // the lower side, and then the upper
		start := len(hull)
		for _, at := range points {
			for last := len(hull) - 1; last > start && imag(cmplx.Conj(hull[last]-hull[last-1])*(at-hull[last])) <= 0; last-- {
				hull = hull[:last]
			}
			hull = append(hull, at)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}

package main

import (
	"testing"

	"cliquecd/gocore/explain"
	"cliquecd/gocore/layout"
	"cliquecd/gocore/work"
)

func TestExportsThatExplain(t *testing.T) {
	b, job := planted(150), unlimited()
	g, groups := b.Graph, b.Communities
	r := work.Must(explain.Members(job, g, groups))
	expect(t, run(t, cliquecd_members, "", g, groups), r.Nodes, r.Inside, r.Share, r.Z, r.Participation)
	expect(t, run(t, cliquecd_links, "", g, groups), graphArrays(work.Must(explain.Links(job, g, groups)))...)
	expect(t, run(t, cliquecd_parents, "", 3, listed([]int32{2}), listed([]int32{0, 1}, []int32{2})), []int32{1})
	counts := work.Filled(job, len(g.Neighbors), 2.0)
	got := run(t, cliquecd_count_inside, "", g, groups, counts)
	work.Must(g, explain.CountInside(job, g, false, groups, counts))
	expect(t, got, counts)
	ofGroups, ofMembers, _ := explain.MeanInside(job, g, groups, counts)
	expect(t, run(t, cliquecd_mean_inside, "", g, groups, counts), ofGroups, ofMembers)
}

func coordinates(points []complex128) (flat []float64) {
	for _, point := range points {
		flat = append(flat, real(point), imag(point))
	}
	return flat
}

func TestExportsThatDraw(t *testing.T) {
	g, groups, job := kite(), listed([]int32{0, 1, 2, 3}, []int32{3, 4}), unlimited()
	points, radii := work.Must(layout.Place(job, g, groups)), work.Filled(job, 7, 2.0)
	expect(t, run(t, cliquecd_place, "", g, groups), coordinates(points))
	expect(t, run(t, cliquecd_place_discs, "", g, radii), coordinates(work.Must(layout.PlaceDiscs(job, g, radii))))
	outlines := work.Must(layout.Outline(job, points, groups, 1))
	expect(t, run(t, cliquecd_outline, "", 7, points, groups), outlines.Offsets, coordinates(outlines.Corners))
	expect(t, run(t, cliquecd_colour, "", g, groups, points, radii), []int32{0, 1})
}

func TestExportsForTheExplorer(t *testing.T) {
	b, job := planted(150), unlimited()
	firsts, seconds, err := explain.EdgesInside(job, b.Graph, b.Communities)
	expect(t, run(t, cliquecd_edges_inside, "", b.Graph, b.Communities), work.Must(firsts, err), seconds)
	flat := func(points []complex128, err error) (numbers []float64) {
		for _, at := range work.Must(points, err) {
			numbers = append(numbers, real(at), imag(at))
		}
		return numbers
	}
	expect(t, run(t, cliquecd_place_by_force, "", b.Graph, nil), flat(layout.Force(job, b.Graph)))
	expect(t, run(t, cliquecd_place_by_force, "", b.Graph, b.Communities), flat(layout.ForceInGroups(job, b.Graph, b.Communities)))
}

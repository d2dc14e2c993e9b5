package main

import "testing"

func TestFollowingExport(t *testing.T) {
	groups, starts := listed([]int32{0, 1}, []int32{0, 1}), []int64{0, 1, 2}
	expect(t, run(t, cliquecd_follow, "", 2, groups, 2, starts, nil, nil), []int32{0, 0}, []int32{0, 0, 0, -1})
	expect(t, run(t, cliquecd_follow, "", 2, groups, 2, starts, []int32{0, 1}, []int32{0, 0}),
		[]int32{0, 1}, []int32{0, 0, 0, -1, 1, 1, 0, -1, 1, 0, 1, -1})
}

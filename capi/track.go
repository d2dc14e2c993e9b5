package main

// #include "exports.h"
import "C"

import (
	"cliquecd/gocore/track"
	"cliquecd/gocore/work"
)

//export cliquecd_follow
func cliquecd_follow(nodes C.int64_t, groups *C.const_cover, windows C.int64_t, starts *C.const_int64, before, after *C.const_int32,
	options *C.const_char, handle *C.cliquecd_job,
) C.int32_t {
	groups = keep(groups)
	o := struct {
		settings
		MinOverlap float64 `json:"min_overlap"`
	}{MinOverlap: 0.3}
	return start(handle, options, &o, func(t *task) results {
		s := track.Sequence{Nodes: checkedNodeCount(nodes), Starts: borrow[int64]("starts", starts, int64(windows)+1)}
		s.Groups = t.cover(groups, s.Nodes)
		if count := int64(s.Groups.Count()); before != nil || after != nil {
			s.Before, s.After = borrow[int32]("before", before, count), borrow[int32]("after", after, count)
		}
		history := work.Must(track.Follow(t.job, s, o.MinOverlap))
		events := work.Make[int32](t.job, 4*len(history.Events))[:0]
		for _, e := range history.Events {
			events = append(events, e.Window, int32(e.Kind), e.Community, e.Other)
		}
		return results{arrayOf(history.Numbers), arrayOf(events)}
	})
}

package graphfile

import (
	"testing"

	"cliquecd/gocore/internal/testgraph"
)

func TestAZeroByteIsRefusedOnItsOwnLine(t *testing.T) {
	const want = "line 2: a field holds a zero byte"
	wants := map[string]string{"a b\n\x00a b\nc d": want, "a b\na b\x00": want}
	checkReadings(t, rowReader(Dialect{}, 0), wants)
	checkReadings(t, listReader(Layout{Columns: 2, Target: 1, Weight: -1}), wants)
	checkReadings(t, func(text []byte) string {
		_, err := ReadPajek(testgraph.Job(), text)
		return outcome("", err)
	}, map[string]string{"*Vertices 2\n1 a\x00\n2 b\n*Edges\n1 2": want})
}

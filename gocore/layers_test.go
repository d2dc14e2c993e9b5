// Package gocore_test keeps the imports to the layers of docs/architecture.md.
package gocore_test

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the ground up.
var layers = [][]string{
	{"work", "internal/prefetch", "internal/random"},
	{"internal/bitset", "internal/unionfind", "internal/tournament", "internal/tally", "internal/intsort", "internal/orderstat", "internal/nodeweight"},
	{"graph"},
	{"internal/oriented", "internal/interior", "internal/directed", "internal/signed", "internal/layers", "internal/testgraph"},
	{"truss", "internal/flow", "internal/rooted", "internal/seeded"},
	{"clique"},
	{"score", "explain", "track", "lfr", "rewire", "nearest", "layout", "graphfile", "gonumgraph"},
	{"merge", "percolation", "kcommunity", "louvain", "scoda"},
	{"cbla", "oslom"},
	{"overlap"},
}

func layerOf(name string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, name) })
}

func TestAPackageImportsOnlyFromLowerLayers(t *testing.T) {
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		// A folder without Go files has no name, and a generator is a program.
		if p, _ := build.ImportDir(path, 0); len(p.GoFiles) > 0 && !p.IsCommand() {
			own := layerOf(filepath.ToSlash(path))
			if own < 0 || len(p.CgoFiles) > 0 {
				t.Errorf("%s is in no layer, or uses cgo", path)
			}
			for _, imported := range p.Imports {
				if name, isOurs := strings.CutPrefix(imported, "cliquecd/gocore/"); isOurs && layerOf(name) >= own {
					t.Errorf("%s imports %s", path, name)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

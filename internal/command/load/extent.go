package load

import (
	"path/filepath"
	"slices"
)

// An Extent says, by absolute path, which files a run concerns.
type Extent struct {
	// Named holds the files of the packages that the patterns name.
	Named map[string]bool
	// Editable holds the user's own files that were parsed as they are on disk.
	Editable map[string]bool
}

// Dirs returns the folders of the named packages.
func (e Extent) Dirs() (dirs []string) {
	for file := range e.Named {
		dirs = append(dirs, filepath.Dir(file))
	}
	slices.Sort(dirs)
	return slices.Compact(dirs)
}

func extentOf(cfg Config, nodes []*node) Extent {
	e := Extent{Named: map[string]bool{}, Editable: map[string]bool{}}
	for _, n := range nodes {
		if n.root {
			for _, path := range n.sources() {
				e.Named[path] = true
			}
		}
		if n.own() {
			for _, path := range n.inDir(n.GoFiles) {
				e.Editable[path] = cfg.files.Overlay[path] == ""
			}
		}
	}
	return e
}

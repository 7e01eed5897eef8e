package config

import (
	"errors"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Exclusions are the paths whose findings are not wanted. The zero value has none.
type Exclusions struct {
	// Dir is the absolute folder that the patterns start at.
	Dir      string
	patterns []string
}

// Add adds a file, a folder or a glob pattern. It may be written as for
// Windows, or as a package pattern such as ./legacy/...
func (e *Exclusions) Add(pattern string) error {
	if pattern == "" {
		return errors.New("it needs a path")
	}
	if rel, err := filepath.Rel(e.Dir, pattern); err == nil && (filepath.IsLocal(rel) || filepath.VolumeName(pattern) != "") {
		pattern = rel
	}
	// As in .gitignore, a leading slash otherwise means the file's own folder.
	pattern = strings.TrimPrefix(strings.ReplaceAll(pattern, `\`, "/"), "/")
	if pattern = path.Clean(strings.TrimSuffix(pattern, "/...")); !doublestar.ValidatePattern(pattern) {
		return errors.New("it is no valid pattern: a bracket or a brace isn't closed")
	}
	e.patterns = append(e.patterns, pattern)
	return nil
}

// Has reports whether a pattern matches the file or a folder around it.
func (e *Exclusions) Has(file string) bool {
	if len(e.patterns) == 0 {
		return false
	}
	// Links may lead to either folder.
	dir, errDir := filepath.EvalSymlinks(e.Dir)
	parent, errParent := filepath.EvalSymlinks(filepath.Dir(file))
	return e.matches(e.Dir, file) || errDir == nil && errParent == nil && e.matches(dir, filepath.Join(parent, filepath.Base(file)))
}

func (e *Exclusions) matches(dir, file string) bool {
	rel, err := filepath.Rel(dir, file)
	if err != nil {
		return false
	}
	for name := filepath.ToSlash(rel); ; name = path.Dir(name) {
		matches := func(pattern string) bool {
			// A wildcard doesn't lead out of the folder.
			return pattern == name || isOutside(pattern) == isOutside(name) && doublestar.MatchUnvalidated(pattern, name)
		}
		if slices.ContainsFunc(e.patterns, matches) {
			return true
		}
		if name == "." || path.Base(name) == ".." {
			return false
		}
	}
}

func isOutside(name string) bool { return name == ".." || strings.HasPrefix(name, "../") }

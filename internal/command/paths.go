package command

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/command/baseline"
)

// repoRoot returns the nearest folder at or above dir that holds .git. For a
// tree with no history it returns the outermost module or workspace, or dir.
func repoRoot(dir string) string {
	root := dir
	for ; ; dir = filepath.Dir(dir) {
		if exists(filepath.Join(dir, ".git")) {
			return dir
		}
		if isModuleRoot(dir) {
			root = dir
		}
		if dir == filepath.Dir(dir) {
			return root
		}
	}
}

// moduleRoot returns the nearest folder at or above dir that holds go.mod or
// go.work, or dir.
func moduleRoot(dir string) string {
	for at := dir; at != filepath.Dir(at); at = filepath.Dir(at) {
		if isModuleRoot(at) {
			return at
		}
	}
	return dir
}

func isModuleRoot(dir string) bool {
	return exists(filepath.Join(dir, "go.mod")) || exists(filepath.Join(dir, "go.work"))
}

// covers reports whether this run would have found a baseline's entry, so that
// a run over some packages or rules doesn't call all the others stale.
func (c *checker) covers(key baseline.Key) bool {
	file := filepath.Join(c.dirs.Repo, filepath.FromSlash(key.File))
	switch {
	case !exists(file):
		return true
	case !c.runs(key.Rule), strings.HasSuffix(file, "_test.go") && !c.tests():
		return false
	}
	return slices.ContainsFunc(c.patterns, func(pattern string) bool {
		if !filepath.IsAbs(pattern) {
			if !build.IsLocalImport(filepath.ToSlash(pattern)) && !isGoFile(pattern) {
				return true // Only the go command knows an import path's folder.
			}
			pattern = filepath.Join(c.dirs.Work, pattern)
		}
		pattern = filepath.Clean(pattern)
		if prefix, _, wild := strings.Cut(pattern, "..."); wild {
			return strings.HasPrefix(file, prefix)
		}
		return pattern == file || pattern == filepath.Dir(file)
	})
}

func isGoFile(name string) bool { return strings.HasSuffix(name, ".go") }

func within(dir, file string) bool {
	rel, err := filepath.Rel(dir, file)
	return err == nil && filepath.IsLocal(rel)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

package load

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// nestedModules returns the folders below root that hold a go.mod, but for
// those that the go command's wildcard passes over. goMod is that of the
// module around root, or "". It also returns the Go files that it met.
func nestedModules(ctx context.Context, root, goMod string) (dirs, files []string, err error) {
	ignored := ignoredBy(goMod)
	// The separator makes the walk follow a root that is a symbolic link.
	start := root + string(filepath.Separator)
	err = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil && goMod == "":
			return fmt.Errorf("looking for modules: %w", err)
		case err != nil: // go list reports it, and still lists the rest
		case !entry.IsDir():
			if entry.Name() == "go.mod" && filepath.Dir(path) != root {
				dirs = append(dirs, filepath.Dir(path))
			} else if filepath.Ext(path) == ".go" && !isHidden(entry.Name()) {
				files = append(files, path)
			}
		case path != start && (isHidden(entry.Name()) || ignored(path)):
			return filepath.SkipDir
		}
		return ctx.Err()
	})
	return dirs, files, err
}

// outside returns the files that are below none of dirs.
func outside(dirs, files []string) []string {
	return slices.DeleteFunc(slices.Clone(files), func(file string) bool {
		return slices.ContainsFunc(dirs, func(dir string) bool { return strings.HasPrefix(file, dir+string(filepath.Separator)) })
	})
}

func isHidden(name string) bool {
	return name == "testdata" || name == "vendor" || name[0] == '_' || name[0] == '.'
}

// ignoredBy returns a test for the folders that the file's ignore directives
// name. A missing or damaged file names none; go list explains the latter.
func ignoredBy(goMod string) func(dir string) bool {
	var directives []*modfile.Ignore
	if data, err := os.ReadFile(goMod); err == nil {
		if file, err := modfile.Parse(goMod, data, nil); err == nil {
			directives = file.Ignore
		}
	}
	root := filepath.Dir(goMod)
	return func(dir string) bool {
		return slices.ContainsFunc(directives, func(ignore *modfile.Ignore) bool {
			if strings.HasPrefix(ignore.Path, "./") {
				return dir == filepath.Join(root, ignore.Path)
			}
			return strings.HasSuffix(strings.TrimPrefix(dir, root), filepath.Clean("/"+ignore.Path))
		})
	}
}

package report

import "path/filepath"

// Dirs are the absolute folders that paths in a report are relative to.
type Dirs struct {
	Work, Repo string
}

// RepoPath returns a file's path from the repository's root, with forward
// slashes. It is the same whichever links led to the file's folder.
func (d Dirs) RepoPath(file string) string {
	path := relative(d.Repo, filepath.Join(Resolve(filepath.Dir(file)), filepath.Base(file)))
	if asNamed := relative(d.Repo, file); !filepath.IsLocal(path) && filepath.IsLocal(asNamed) {
		path = asNamed
	}
	return validText(filepath.ToSlash(path))
}

// Resolve follows the links in a path, if it exists.
func Resolve(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func relative(dir, file string) string {
	if rel, err := filepath.Rel(dir, file); err == nil {
		return rel
	}
	return file
}

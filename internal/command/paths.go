package command

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/adcplint/adcplint/internal/command/report"
)

// findDirs finds the working directory and the repository around it. The shell
// may have come there by a link, which can lead into a repository or out of one.
func findDirs() (report.Dirs, error) {
	work, err := os.Getwd()
	if err != nil {
		return report.Dirs{}, fmt.Errorf("cannot find the working directory: %w", err)
	}
	resolved := report.Resolve(work)
	root, hasHistory := repoRoot(resolved)
	switch entered, enteredHasHistory := repoRoot(work); {
	case enteredHasHistory && !hasHistory:
		root = entered
	case report.Resolve(entered) != root:
		// Above the link there is not even the module's go.mod, perhaps.
		work = resolved
	}
	return report.Dirs{Work: work, Repo: root}, nil
}

// repoRoot returns the nearest folder at or above dir that holds .git. For a
// tree with no history it returns the outermost module or workspace, or dir.
func repoRoot(dir string) (root string, hasHistory bool) {
	for root = dir; ; dir = filepath.Dir(dir) {
		if exists(filepath.Join(dir, ".git")) {
			return dir, true
		}
		if exists(filepath.Join(dir, "go.mod")) || exists(filepath.Join(dir, "go.work")) {
			root = dir
		}
		if dir == filepath.Dir(dir) {
			return root, false
		}
	}
}

func isGoFile(name string) bool { return filepath.Ext(name) == ".go" }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

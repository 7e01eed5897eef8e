package load

import (
	"context"
	"fmt"
	"go/build"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// A Module is one run of the go command. It covers a module, or the modules
// of one workspace.
type Module struct {
	Dir      string
	Patterns []string
	// Env is to be added to the go command's environment. It turns off a
	// workspace that lies above the module but doesn't use it.
	Env []string
}

// A plan shares the user's patterns out among runs of the go command.
// Unlike the go command's own, a pattern such as ./... covers nested modules.
type plan struct {
	dir     string
	modules []Module
	// owners holds the go.mod or go.work file that governs each of modules.
	owners []string
	// shares says what each of the user's patterns became.
	shares map[string][]share
	// files are the Go files below the wildcards, and strays those in no module.
	files, strays []string
}

// A share is a pattern given to the run with that index.
type share struct {
	module  int
	pattern string
}

func newPlan(ctx context.Context, cfg Config) (*plan, error) {
	p := &plan{dir: cfg.Dir, shares: map[string][]share{}}
	for _, pattern := range cfg.Patterns {
		if err := p.add(ctx, pattern); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *plan) add(ctx context.Context, pattern string) error {
	isPath := build.IsLocalImport(filepath.ToSlash(pattern)) || filepath.IsAbs(pattern)
	if !isPath || strings.HasSuffix(pattern, ".go") || os.Getenv("GO111MODULE") == "off" {
		owner, env := governor(p.dir)
		target := pattern
		if !isPath {
			target = path.Clean(pattern) // as go list quotes it
		}
		p.assign(pattern, owner, Module{Dir: p.dir, Env: env}, target)
		return nil
	}
	target := filepath.Clean(pattern)
	if !filepath.IsAbs(target) {
		target = filepath.Join(p.dir, target)
	}
	// The folder is what comes before the element with the first wildcard.
	folder := target
	if before, _, ok := strings.Cut(target, "..."); ok {
		folder = filepath.Dir(before + "x")
	}
	if _, err := os.Stat(folder); err != nil {
		return nil // reported as a pattern that matches nothing
	}
	goMod := findAbove(folder, "go.mod")
	if goMod != "" {
		p.addPath(pattern, folder, target)
	}
	if target == filepath.Join(folder, "...") {
		nested, files, err := nestedModules(ctx, folder, goMod)
		if err != nil {
			return err
		}
		p.files = append(p.files, files...)
		if goMod == "" {
			p.strays = append(p.strays, outside(nested, files)...)
		}
		for _, dir := range nested {
			p.addPath(pattern, dir, filepath.Join(dir, "..."))
		}
	}
	if len(p.shares[pattern]) == 0 {
		return fmt.Errorf("%s is outside any Go module: there is no go.mod in it or above it; run adcplint in your module, or make one with go mod init", folder)
	}
	return nil
}

// addPath adds target, an absolute pattern within the module of folder.
func (p *plan) addPath(pattern, folder, target string) {
	owner, env := governor(folder)
	dir := filepath.Dir(owner)
	if own, _ := governor(p.dir); own == owner {
		dir = p.dir
	}
	if rel, err := filepath.Rel(dir, target); err == nil {
		if target = filepath.ToSlash(rel); !build.IsLocalImport(target) {
			target = "./" + target
		}
	}
	p.assign(pattern, owner, Module{Dir: dir, Env: env}, target)
}

// assign gives target to the run for owner, which starts as fresh.
func (p *plan) assign(pattern, owner string, fresh Module, target string) {
	i := slices.Index(p.owners, owner)
	if i < 0 {
		i = len(p.owners)
		p.owners, p.modules = append(p.owners, owner), append(p.modules, fresh)
	}
	if m := &p.modules[i]; !slices.Contains(m.Patterns, target) {
		m.Patterns = append(m.Patterns, target)
	}
	p.shares[pattern] = append(p.shares[pattern], share{i, target})
}

// governor returns the go.work or go.mod file under which the code in dir is
// built, or "", and the environment that makes the go command agree.
func governor(dir string) (file string, env []string) {
	mod, work := findAbove(dir, "go.mod"), os.Getenv("GOWORK")
	if work == "" || work == "auto" {
		work = findAbove(dir, "go.work")
	}
	switch {
	case work == "" || work == "off":
		return mod, nil
	case mod != "" && leavesOut(work, filepath.Dir(mod)):
		return mod, []string{"GOWORK=off"}
	}
	return work, nil
}

// leavesOut reports whether the workspace doesn't use the module in dir. A
// damaged file leaves out nothing, so that the go command gets to explain.
func leavesOut(workFile, dir string) bool {
	data, err := os.ReadFile(workFile)
	if err != nil {
		return false
	}
	work, err := modfile.ParseWork(workFile, data, nil)
	if err != nil {
		return false
	}
	return !slices.ContainsFunc(work.Use, func(use *modfile.Use) bool {
		if filepath.IsAbs(use.Path) {
			return filepath.Clean(use.Path) == dir
		}
		return filepath.Join(filepath.Dir(workFile), use.Path) == dir
	})
}

// findAbove returns the nearest file of that name in dir or above, or "".
func findAbove(dir, name string) string {
	for {
		file := filepath.Join(dir, name)
		if info, err := os.Stat(file); err == nil && !info.IsDir() {
			return file
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

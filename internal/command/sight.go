package command

import (
	"context"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/adcplint/adcplint/internal/command/baseline"
	"github.com/adcplint/adcplint/internal/command/load"
	"github.com/adcplint/adcplint/internal/command/report"
	"github.com/adcplint/adcplint/internal/command/source"
	"github.com/adcplint/adcplint/internal/rule/catalog"
	"github.com/adcplint/adcplint/internal/rule/directive"
)

// A sight is what one analysis looked at.
type sight struct {
	files  *source.Files
	extent load.Extent
	// named maps the repository's paths of the named files and their folders to
	// the paths that the loader knows them by.
	named func() map[string]string
	// unseen has, by folder, those of the importers that the run left out. It is found
	// when first needed.
	unseen    map[string][]string
	unseenErr error
	// generated caches isGenerated.
	generated map[string]bool
}

func newSight(dirs report.Dirs, files *source.Files, extent load.Extent) *sight {
	return &sight{files: files, extent: extent, generated: map[string]bool{}, named: sync.OnceValue(func() map[string]string {
		named := make(map[string]string)
		for file := range extent.Named {
			name := dirs.RepoPath(file)
			named[name], named[path.Dir(name)] = file, filepath.Dir(file)
		}
		return named
	})}
}

func (s *sight) editable(file string) bool {
	return s.extent.Editable[file] && !s.isGenerated(file)
}

func (s *sight) isGenerated(file string) bool {
	generated, ok := s.generated[file]
	if !ok {
		// The loader has reported a file that can't be read or parsed.
		src, _ := s.files.Read(file)
		head, _ := parser.ParseFile(token.NewFileSet(), file, src, parser.PackageClauseOnly|parser.ParseComments)
		generated = head != nil && ast.IsGenerated(head)
		s.generated[file] = generated
	}
	return generated
}

// covers reports whether this run would have found a baseline's entry, so that
// a run over some packages, rules or tags leaves the other entries be.
func (c *checker) covers(ctx context.Context, key baseline.Key, isDeclared bool) bool {
	file := filepath.Join(c.dirs.Repo, filepath.FromSlash(key.File))
	named := c.seen.named()
	dir := named[path.Dir(key.File)]
	switch {
	case !exists(file) && named[key.File] == "":
		return true
	case !c.fullyRuns(key.Rule), c.exclude.Has(file):
		return false
	case !isGoFile(file):
		// A //line directive led there, most likely from a generated file beside it.
		if dir == "" || !c.generated() {
			return false
		}
	case named[key.File] == "", !c.generated() && c.seen.isGenerated(named[key.File]):
		return false
	}
	if !isDeclared {
		return true
	}
	// The fault may show only where another package sends the error.
	importers, err := c.unseenImporters(ctx)
	return key.ShowsUnder(c.showingFlags()) && len(importers[dir]) == 0 && err == nil
}

// unseenImporters returns, by the folder of each named package, those of the packages
// that import it and that the run left out.
func (c *checker) unseenImporters(ctx context.Context) (map[string][]string, error) {
	s := c.seen
	if s.unseen == nil && s.unseenErr == nil {
		s.unseen, s.unseenErr = load.UnnamedImporters(ctx, c.loadConfig(), s.extent)
	}
	return s.unseen, s.unseenErr
}

// fullyRuns reports whether the run gives all of a rule's findings. An ignore
// is called unused only if the rules that it names have run.
func (c *checker) fullyRuns(rule string) bool {
	if rule == directive.Rule {
		return !slices.ContainsFunc(catalog.Names(), func(name string) bool { return !c.runs(name) })
	}
	return c.runs(rule)
}

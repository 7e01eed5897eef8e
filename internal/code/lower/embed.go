package lower

import (
	"go/ast"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/scope"
)

// The bounds on embedded files. docs/limits.md repeats them.
const (
	// maxDataBytes bounds a file that is read at all.
	maxDataBytes = 1 << 20
	// maxUnsignedBytes bounds those of a package that show no sign of AdCP, and may be settings.
	maxUnsignedBytes = 64 << 10
	maxEmbeddedFiles = 1000
)

// embeds adds the files that the package's go:embed directives name.
func (l *lowerer) embeds() {
	unsigned := 0
	for _, file := range l.Files {
		dir := filepath.Dir(l.Fset.Position(file.Package).Filename)
		for _, e := range embedDirectives(file) {
			variable := l.Info.Defs[e.name]
			for i := range l.out.Globals {
				g := &l.out.Globals[i]
				g.Embeds = g.Embeds || g.Name == qualify(l.Pkg, variable.Name())
			}
			_, isFS := variable.Type().Underlying().(*types.Struct)
			for _, name := range embeddedFiles(os.DirFS(dir), e.patterns) {
				f := ir.File{Name: filepath.Join(dir, filepath.FromSlash(name)), Base: l.end, Hidden: l.isHidden(e.pos)}
				f.Embed = &ir.Embed{Variable: qualify(l.Pkg, variable.Name()), Path: name, Directive: l.pos(e.pos), Declared: l.pos(e.name.Pos())}
				if data, ok := l.readData(f.Name, isFS); ok && scope.MayBeCatalogue(data) {
					f.Embed.Data, f.Embed.Read, f.Embed.Signed = data, true, true
				} else if ok && unsigned+len(data) <= maxUnsignedBytes {
					f.Embed.Data, f.Embed.Read, unsigned = data, true, unsigned+len(data)
				}
				l.out.Files, l.end = append(l.out.Files, f), l.end+ir.Pos(len(f.Embed.Data)+1)
			}
		}
	}
}

// readData returns a file that a decoder may be given. TOML is read only to count its codes.
// One that can't be read stays unknown, and it is the compiler's to complain.
func (l *lowerer) readData(name string, amongOthers bool) (string, bool) {
	if amongOthers && !slices.Contains([]string{".json", ".yaml", ".yml", ".toml"}, strings.ToLower(filepath.Ext(name))) {
		return "", false
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() || info.Size() > maxDataBytes {
		return "", false
	}
	read := l.ReadFile
	if read == nil {
		read = os.ReadFile
	}
	data, err := read(name)
	return string(data), err == nil
}

// An embedDirective is the go:embed lines above one variable.
type embedDirective struct {
	name     *ast.Ident
	pos      token.Pos
	patterns []string
}

// embedDirectives finds them by position, since a blank line may come before the variable.
func embedDirectives(file *ast.File) (all []embedDirective) {
	if !slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"embed"` }) {
		return nil
	}
	for _, group := range file.Comments {
		for _, comment := range group.List {
			directive, ok := ast.ParseDirective(comment.Slash, comment.Text)
			if !ok || directive.Tool != "go" || directive.Name != "embed" {
				continue
			}
			args, err := directive.ParseArgs()
			name := variableAfter(file, comment.Slash)
			if err != nil || name == nil {
				continue
			}
			if len(all) == 0 || all[len(all)-1].name != name {
				all = append(all, embedDirective{name: name, pos: comment.Slash})
			}
			for _, arg := range args {
				all[len(all)-1].patterns = append(all[len(all)-1].patterns, arg.Arg)
			}
		}
	}
	return all
}

func variableAfter(file *ast.File, pos token.Pos) *ast.Ident {
	for _, decl := range file.Decls {
		if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
			for _, spec := range decl.Specs {
				if spec.Pos() > pos {
					return spec.(*ast.ValueSpec).Names[0]
				}
			}
		}
	}
	return nil
}

// embeddedFiles returns the files that patterns match, sorted, or none if there are too many to list.
func embeddedFiles(dir fs.FS, patterns []string) (names []string) {
	for _, pattern := range patterns {
		pattern, withHidden := strings.CutPrefix(pattern, "all:")
		matches, _ := fs.Glob(dir, pattern) // the compiler refuses a bad pattern
		for _, match := range matches {
			_ = fs.WalkDir(dir, match, func(name string, entry fs.DirEntry, err error) error { // it returns no error
				isHidden := name != match && !withHidden && strings.ContainsAny(path.Base(name)[:1], "._")
				switch {
				case err != nil || len(names) > maxEmbeddedFiles:
					return fs.SkipAll
				case isHidden && entry.IsDir():
					return fs.SkipDir
				case !isHidden && !entry.IsDir():
					names = append(names, name)
				}
				return nil
			})
		}
	}
	if slices.Sort(names); len(names) > maxEmbeddedFiles {
		return nil
	}
	return slices.Compact(names)
}

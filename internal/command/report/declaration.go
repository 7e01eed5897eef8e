package report

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"path/filepath"
	"slices"
	"sort"

	"github.com/adcplint/adcplint/internal/command/baseline"
)

// A declaration is a top-level function, type, variable or constant.
type declaration struct {
	name string
	// start and end are byte offsets; start takes in the doc comment.
	start, end int
}

// declaration names the top-level declaration around pos, or returns "".
func (fs *files) declaration(fset *token.FileSet, pos token.Pos) string {
	at := fset.PositionFor(pos, false)
	list := fs.declarationsIn(at.Filename)
	i := sort.Search(len(list), func(i int) bool { return list[i].end > at.Offset })
	if i < len(list) && list[i].start <= at.Offset {
		return list[i].name
	}
	return ""
}

// declares reports whether the declaration of an entry may still be there.
func (fs *files) declares(key baseline.Key) bool {
	if key.Declaration == "" || path.Ext(key.File) != ".go" {
		return true
	}
	list := fs.declarationsIn(filepath.Join(fs.dirs.Repo, filepath.FromSlash(key.File)))
	return slices.ContainsFunc(list, func(d declaration) bool { return d.name == key.Declaration })
}

func (fs *files) declarationsIn(file string) []declaration {
	list, ok := fs.declarations[file]
	if !ok {
		list = parseDeclarations(fs.content(file))
		fs.declarations[file] = list
	}
	return list
}

func parseDeclarations(src []byte) []declaration {
	fset := token.NewFileSet()
	// The loader has reported any syntax error, and a partial tree will do.
	file, _ := parser.ParseFile(fset, "", src, parser.ParseComments|parser.SkipObjectResolution)
	var list []declaration
	add := func(name string, doc *ast.CommentGroup, node ast.Node) {
		start := node.Pos()
		if doc != nil {
			start = doc.Pos()
		}
		list = append(list, declaration{name, int(start - file.FileStart), int(node.End() - file.FileStart)})
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add(functionName(decl), decl.Doc, decl)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add(spec.Name.Name, spec.Doc, spec)
				case *ast.ValueSpec:
					add(spec.Names[0].Name, spec.Doc, spec)
				}
			}
		}
	}
	return list
}

// functionName gives a method as Type.Method, whatever its receiver's form.
func functionName(decl *ast.FuncDecl) string {
	if decl.Recv.NumFields() > 0 {
		for node := range ast.Preorder(decl.Recv.List[0].Type) {
			if receiver, ok := node.(*ast.Ident); ok {
				return receiver.Name + "." + decl.Name.Name
			}
		}
	}
	return decl.Name.Name
}

package load

import (
	"go/ast"
	"strconv"
)

// A fileScope tells from syntax alone which declarations a piece of a file
// can refer to. It ignores shadowing, so it may name too many, never too few.
type fileScope struct {
	// named is keyed by the name under which the file knows an import.
	named  map[string]fileImport
	dotted []fileImport
	used   map[*ast.ImportSpec]bool
	// inCode is set while the syntax is code that will be run.
	inCode bool
	// usesC is set once the pseudo-package of cgo is mentioned.
	usesC bool
}

// A fileImport has no node if it is "C" or closes an import cycle.
type fileImport struct {
	spec *ast.ImportSpec
	node *node
}

func newFileScope(n *node, file *ast.File) *fileScope {
	s := &fileScope{named: map[string]fileImport{}, used: map[*ast.ImportSpec]bool{}, inCode: n.whole}
	for _, spec := range file.Imports {
		imp := fileImport{spec, n.imports[importPath(spec)]}
		if n.whole && imp.node != nil && imp.node.path() == "time" {
			// The fix for a wait names units that no code may use yet.
			s.need(imp, "Second")
			s.need(imp, "Hour")
		}
		switch {
		case spec.Name != nil && spec.Name.Name == ".":
			s.dotted = append(s.dotted, imp)
		case spec.Name != nil:
			s.named[spec.Name.Name] = imp
		case imp.node != nil && imp.node.Name != "":
			s.named[imp.node.Name] = imp
		case importPath(spec) == "C":
			s.named["C"] = imp
		default:
			// With its name unknown, any selector might refer to it.
			s.used[spec] = true
		}
	}
	return s
}

func importPath(spec *ast.ImportSpec) string {
	path, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
	return path
}

// use tells imported packages what syntax needs of them, and tells local, if
// not nil, of each name that may be one of the package's own.
func (s *fileScope) use(syntax ast.Node, local func(name string)) {
	var visit func(ast.Node) bool
	visit = func(syntax ast.Node) bool {
		switch syntax := syntax.(type) {
		case *ast.Field:
			ast.Inspect(syntax.Type, visit)
			return false
		case *ast.SelectorExpr:
			if qualifier, ok := syntax.X.(*ast.Ident); ok {
				if imp, ok := s.named[qualifier.Name]; ok {
					s.need(imp, syntax.Sel.Name)
				}
			}
			ast.Inspect(syntax.X, visit)
			return false
		case *ast.Ident:
			if local != nil {
				local(syntax.Name)
			}
			for _, imp := range s.dotted {
				s.need(imp, syntax.Name)
			}
		}
		return true
	}
	ast.Inspect(syntax, visit)
}

func (s *fileScope) need(imp fileImport, name string) {
	s.used[imp.spec] = true
	n := imp.node
	if n == nil {
		s.usesC = s.usesC || importPath(imp.spec) == "C"
		return
	}
	if n.whole {
		return
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.needed == nil {
		n.needed = map[string]bool{}
	}
	n.needed[name] = n.needed[name] || s.inCode
}

package load

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/scope"
)

// A declaration is the least that can be kept or dropped: a function, one spec
// of a type or var group, or a whole const group, which iota ties together.
type declaration struct {
	syntax ast.Node
	file   *fileScope
}

// prune cuts n.files down to the needed declarations and what they lead to,
// and reports whether any of those mentions the pseudo-package C.
func (n *node) prune() (usesC bool) {
	scopes := make([]*fileScope, len(n.files))
	for i, file := range n.files {
		scopes[i] = newFileScope(n, file)
	}
	pending := declarations(n.files, scopes)
	queue := slices.Collect(maps.Keys(n.needed))
	if !n.Standard {
		// A fix may name a constant that no code uses yet.
		queue = append(queue, exportedConstants(pending)...)
		queue = append(queue, scope.Markers[n.path()]...)
	}
	kept, plain := map[ast.Node]bool{}, map[ast.Node]bool{}
	for _, decl := range n.plain.Variables {
		plain[decl] = true
	}
	for _, fn := range n.plain.Funcs {
		plain[fn] = true
	}
	pending["init"] = slices.DeleteFunc(pending["init"], func(d declaration) bool { return !plain[d.syntax] })
	queue = append(queue, "init")
	for len(queue) > 0 {
		name := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		decls := pending[name]
		delete(pending, name)
		for _, d := range decls {
			if !kept[d.syntax] {
				kept[d.syntax] = true
				if d.file.inCode = plain[d.syntax]; !d.file.inCode {
					dropBodies(d.syntax)
				}
				d.file.use(d.syntax, func(name string) { queue = append(queue, name) })
			}
		}
	}
	for i, file := range n.files {
		usesC = usesC || scopes[i].usesC
		for spec := range scopes[i].used {
			kept[spec] = true
		}
		keepOnly(file, kept)
	}
	n.plain.Funcs = slices.DeleteFunc(n.plain.Funcs, func(fn *ast.FuncDecl) bool { return !kept[fn] })
	n.plain.Variables = slices.DeleteFunc(n.plain.Variables, func(decl *ast.ValueSpec) bool { return !kept[decl] })
	return usesC
}

// declarations indexes the files by declared name. A method goes under the
// name of its type, since the type's method set needs it.
func declarations(files []*ast.File, scopes []*fileScope) map[string][]declaration {
	index := map[string][]declaration{}
	for i, file := range files {
		add := func(name string, syntax ast.Node) {
			if name != "_" {
				index[name] = append(index[name], declaration{syntax, scopes[i]})
			}
		}
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				if decl.Recv.NumFields() > 0 {
					add(scope.BaseName(decl.Recv.List[0].Type), decl)
				} else {
					add(decl.Name.Name, decl)
				}
			case *ast.GenDecl:
				addSpecs(decl, add)
			}
		}
	}
	return index
}

func addSpecs(decl *ast.GenDecl, add func(string, ast.Node)) {
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			add(spec.Name.Name, spec)
			if spec.Assign.IsValid() {
				// Methods can be declared through an alias.
				add(scope.BaseName(spec.Type), spec)
			}
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				if decl.Tok == token.CONST {
					add(name.Name, decl)
				} else {
					add(name.Name, spec)
				}
			}
		}
	}
}

func exportedConstants(index map[string][]declaration) []string {
	var names []string
	for name, decls := range index {
		if _, isConst := decls[0].syntax.(*ast.GenDecl); isConst && token.IsExported(name) {
			names = append(names, name)
		}
	}
	return names
}

// dropBodies removes the code that has no bearing on a declaration's type.
func dropBodies(syntax ast.Node) {
	switch syntax := syntax.(type) {
	case *ast.FuncDecl:
		syntax.Body = nil
	case *ast.ValueSpec:
		if syntax.Type != nil {
			syntax.Values = nil
		}
		for inner := range ast.Preorder(syntax) {
			if lit, ok := inner.(*ast.FuncLit); ok {
				// An endless loop is a valid body for any signature.
				lit.Body.List = []ast.Stmt{&ast.ForStmt{For: lit.Body.Lbrace, Body: &ast.BlockStmt{Lbrace: lit.Body.Lbrace, Rbrace: lit.Body.Rbrace}}}
			}
		}
	}
}

func keepOnly(file *ast.File, kept map[ast.Node]bool) {
	file.Imports = slices.DeleteFunc(file.Imports, func(spec *ast.ImportSpec) bool { return !kept[spec] })
	file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok == token.CONST {
			return !kept[decl]
		}
		group.Specs = slices.DeleteFunc(group.Specs, func(spec ast.Spec) bool { return !kept[spec] })
		return len(group.Specs) == 0
	})
}

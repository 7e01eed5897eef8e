package scope

import (
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A library is the declarations of one package.
type library struct {
	// named has the types, the variables and the functions, but for methods and init.
	named            map[string]*member
	funcs, variables []*member
	isIndexed        bool
	// selected caches isSelected.
	selected map[string]bool
}

// A member is a function, a method, a type or a declaration of variables.
type member struct {
	syntax  ast.Node
	imports map[string]string
	// owner is set for a method, and methods and isError for a type.
	owner   *member
	methods []*member
	isError bool
	// servesError is set for a type that builds an error, or that only an error holds.
	servesError bool

	// users are the functions that name it, and writers those that may change a variable.
	users, writers []*member

	// uses, size and impurity are found on demand, and so is plain.
	scanned bool
	impurity
	uses          []*member
	size          int
	tested, plain bool

	// isPart is set for a type that an error is made of, and isTraced once isEntry is known of a variable.
	isEntry, isPart, isTraced, picked bool
}

func newLibrary(files []*ast.File) *library {
	lib := &library{named: make(map[string]*member)}
	for _, file := range files {
		lib.declare(file)
	}
	for _, m := range lib.funcs {
		fn := m.syntax.(*ast.FuncDecl)
		if fn.Recv.NumFields() == 0 {
			continue
		}
		if m.owner = lib.named[BaseName(fn.Recv.List[0].Type)]; m.owner != nil {
			m.owner.methods = append(m.owner.methods, m)
			m.owner.isError = m.owner.isError || fn.Name.Name == "Error" && fn.Type.Params.NumFields() == 0 && returnsOnly(fn, "string")
		}
	}
	for _, m := range lib.named {
		lib.noteErrorsHelpers(m)
	}
	return lib
}

// noteErrorsHelpers marks m if it is defined as an error type or is an immutable builder, and
// the unexported types in its fields if it is an error type.
func (lib *library) noteErrorsHelpers(m *member) {
	spec, ok := m.syntax.(*ast.TypeSpec)
	if !ok {
		return
	}
	if base := lib.named[BaseName(spec.Type)]; base != nil && base.isError || m.isBuilder() {
		m.servesError = true
	}
	if fields, ok := spec.Type.(*ast.StructType); ok && m.isError {
		for _, field := range fields.Fields.List {
			if part := lib.named[BaseName(field.Type)]; part != nil && part.isType() && !token.IsExported(BaseName(field.Type)) {
				part.servesError = true
			}
		}
	}
}

// isBuilder reports whether the methods of a type can't change it, and those that are exported
// return either another one or an error, some of them each.
func (m *member) isBuilder() bool {
	var chains, ends bool
	for _, method := range m.methods {
		fn := method.syntax.(*ast.FuncDecl)
		_, mayChange := fn.Recv.List[0].Type.(*ast.StarExpr)
		isLink, isEnd := returnsOnly(fn, BaseName(fn.Recv.List[0].Type)), returnsOnly(fn, "error")
		if mayChange || fn.Name.IsExported() && !isLink && !isEnd {
			return false
		}
		chains, ends = chains || isLink, ends || isEnd
	}
	return chains && ends
}

func (lib *library) declare(file *ast.File) {
	imports := make(map[string]string)
	for _, spec := range file.Imports {
		pkg, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		if spec.Name != nil {
			imports[spec.Name.Name] = pkg
		} else {
			imports[path.Base(strings.TrimSuffix(pkg, "/v2"))] = pkg
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			m := &member{syntax: decl, imports: imports}
			if lib.funcs = append(lib.funcs, m); decl.Recv == nil && decl.Name.Name != "_" && decl.Name.Name != "init" {
				lib.named[decl.Name.Name] = m
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if t, ok := spec.(*ast.TypeSpec); ok {
					lib.named[t.Name.Name] = &member{syntax: t, imports: imports}
				} else if decl.Tok == token.VAR {
					lib.declareVariables(&member{syntax: spec, imports: imports})
				}
			}
		}
	}
}

func (lib *library) declareVariables(m *member) {
	lib.variables = append(lib.variables, m)
	for _, name := range m.syntax.(*ast.ValueSpec).Names {
		if name.Name != "_" {
			lib.named[name.Name] = m
		}
	}
}

func (m *member) isVariable() bool {
	_, ok := m.syntax.(*ast.ValueSpec)
	return ok
}

// isForCodec reports whether m is a method that the standard codecs ask for, of a generic type
// such as an optional. It reads the value or replaces it whole, so the other methods hold without it.
func (m *member) isForCodec() bool {
	fn, ok := m.syntax.(*ast.FuncDecl)
	if !ok || m.owner == nil || !m.owner.isGeneric() {
		return false
	}
	name := fn.Name.Name
	return strings.HasPrefix(name, "Marshal") || strings.HasPrefix(name, "Unmarshal") || slices.Contains([]string{"GobDecode", "GobEncode", "IsZero", "Scan", "Value"}, name)
}

// statefulMethods returns the methods of a type without those for codecs, and their helpers.
func (lib *library) statefulMethods(t *member) []*member {
	if !slices.ContainsFunc(t.methods, (*member).isForCodec) {
		return slices.Clip(t.methods)
	}
	return slices.DeleteFunc(slices.Clone(t.methods), func(m *member) bool {
		name := m.syntax.(*ast.FuncDecl).Name
		return m.isForCodec() || !name.IsExported() && !lib.isSelected(name.Name)
	})
}

// isSelected reports whether any function has a selector with that name, those for codecs aside.
func (lib *library) isSelected(name string) bool {
	if lib.selected == nil {
		lib.selected = make(map[string]bool)
		for _, fn := range slices.DeleteFunc(slices.Clone(lib.funcs), (*member).isForCodec) {
			for n := range ast.Preorder(fn.syntax) {
				if selector, ok := n.(*ast.SelectorExpr); ok {
					lib.selected[selector.Sel.Name] = true
				}
			}
		}
	}
	return lib.selected[name]
}

func (m *member) isGeneric() bool {
	spec, ok := m.syntax.(*ast.TypeSpec)
	return ok && spec.TypeParams != nil
}

func (m *member) isType() bool {
	_, ok := m.syntax.(*ast.TypeSpec)
	return ok
}

// BaseName returns T for T, *T and T[P], and "_" for any other type.
func BaseName(expr ast.Expr) string {
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.StarExpr:
		return BaseName(expr.X)
	case *ast.IndexExpr:
		return BaseName(expr.X)
	case *ast.IndexListExpr:
		return BaseName(expr.X)
	}
	return "_"
}

// An impurity is what code does beside computing.
type impurity uint8

const (
	pure impurity = iota
	reflects
	leaves
)

// eachUse calls use with the members that syntax may name, and returns how impure it is
// by itself. It ignores shadowing.
func (lib *library) eachUse(syntax ast.Node, imports map[string]string, use func(*member)) (worst impurity) {
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if n.Body == nil {
				worst = leaves
			}
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.KeyValueExpr:
			if _, mayBeField := n.Key.(*ast.Ident); mayBeField {
				ast.Inspect(n.Value, visit)
				return false
			}
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); ok && imports[id.Name] != "" {
				worst = max(worst, impurityOf(imports[id.Name], n.Sel.Name))
			} else {
				ast.Inspect(n.X, visit)
			}
			return false
		case *ast.Ident:
			// A method may have the name of a function.
			if fn, ok := syntax.(*ast.FuncDecl); lib.named[n.Name] != nil && (!ok || n != fn.Name) {
				use(lib.named[n.Name])
			}
		}
		return true
	}
	ast.Inspect(syntax, visit)
	return worst
}

// scan finds what m leads to directly.
func (lib *library) scan(m *member) []*member {
	if !m.scanned {
		m.scanned, m.uses = true, lib.statefulMethods(m)
		m.impurity = lib.eachUse(m.syntax, m.imports, func(used *member) { m.uses = append(m.uses, used) })
		m.size = int(m.syntax.End() - m.syntax.Pos())
		for n := range ast.Preorder(m.syntax) {
			switch n := n.(type) {
			case *ast.GoStmt:
				m.size += goBytes
			case *ast.AssignStmt:
				for _, variable := range lib.assignedBy(n) {
					m.uses = append(m.uses, lib.usersOf(variable)...)
				}
			}
		}
	}
	return m.uses
}

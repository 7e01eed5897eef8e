package scope

import (
	"go/ast"
	"go/token"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Plain returns the functions of a dependency that are run as source, in the order
// of its files. The test is of syntax alone, so that the loader can ask before it
// checks types, and it names no library. On files whose bodies were emptied, it finds
// at least the same exported functions and methods.
//
// An exported function is wanted if an error or a value of the seller's can pass
// through it: it is generic, takes an error or a function that returns one, or makes
// an error or something that those take. So are the methods of such types.
//
// It is plain if all that it leads to in its package is small, assigns to no
// package-level variable, and uses only the parts of the standard library that
// compute. A type leads to all its methods, since an object whose methods are only
// partly run would be in a state that it never has. That keeps out routers, clients,
// codecs and all that reflects. The methods of an error, which only read, are each
// tested alone.
func Plain(files []*ast.File) (funcs []*ast.FuncDecl) {
	lib := newLibrary(files)
	for _, entry := range lib.entries() {
		lib.pick(entry)
	}
	for _, fn := range lib.funcs {
		if fn.picked {
			funcs = append(funcs, fn.syntax.(*ast.FuncDecl))
		}
	}
	return funcs
}

// maxPlainBytes bounds the source that a plain function leads to. A go statement counts
// as goBytes of it: a group of tasks has one or two, and a server's loop has more.
// docs/limits.md repeats these.
const (
	maxPlainBytes = 32 << 10
	goBytes       = 8 << 10
)

// computing lists the standard packages that don't leave the process or reflect. Of
// io, plain code only prints to the writer that fmt gives it.
var computing = []string{
	"bytes", "cmp", "context", "errors", "fmt", "io", "iter", "log/slog", "maps", "math", "math/bits", "math/rand", "math/rand/v2",
	"path", "path/filepath", "runtime", "runtime/debug", "slices", "sort", "strconv", "strings", "sync", "sync/atomic", "time",
	"unicode", "unicode/utf8",
}

func computes(pkg, name string) bool {
	host, _, _ := strings.Cut(pkg, "/")
	isHTTPData := pkg == "net/http" && (name == "Header" || strings.HasPrefix(name, "Status"))
	return strings.Contains(host, ".") || isHTTPData || slices.Contains(computing, pkg)
}

// A library is the declarations of one package.
type library struct {
	// named has the types and the functions but for methods, and funcs has all functions.
	named     map[string]*member
	funcs     []*member
	variables map[string]bool
}

// A member is a function, a method or a type.
type member struct {
	syntax  ast.Node
	imports map[string]string
	// owner is set for a method, and methods and isError for a type.
	owner   *member
	methods []*member
	isError bool

	// uses, size and impure are found on demand, and so is plain.
	scanned, impure bool
	uses            []*member
	size            int
	tested, plain   bool

	isEntry, picked bool
}

func newLibrary(files []*ast.File) *library {
	lib := &library{named: make(map[string]*member), variables: make(map[string]bool)}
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
	return lib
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
			if lib.funcs = append(lib.funcs, m); decl.Recv == nil && decl.Name.Name != "_" {
				lib.named[decl.Name.Name] = m
			}
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if t, ok := spec.(*ast.TypeSpec); ok {
					lib.named[t.Name.Name] = &member{syntax: t, imports: imports}
				} else if decl.Tok == token.VAR {
					for _, name := range spec.(*ast.ValueSpec).Names {
						lib.variables[name.Name] = name.Name != "_"
					}
				}
			}
		}
	}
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

func returnsOnly(fn *ast.FuncDecl, name string) bool {
	return fn.Type.Results.NumFields() == 1 && BaseName(fn.Type.Results.List[0].Type) == name
}

// entries returns the functions and types that are wanted.
func (lib *library) entries() (entries []*member) {
	add := func(m *member) {
		if !m.isEntry {
			m.isEntry, entries = true, append(entries, m)
		}
	}
	handlesErrors := false
	for _, m := range lib.funcs {
		fn := m.syntax.(*ast.FuncDecl)
		switch {
		case !fn.Name.IsExported():
		case m.owner != nil && m.owner.isError:
			handlesErrors = true
			add(m.owner)
			lib.eachUse(m.owner.syntax, m.imports, add)
		case lib.takesError(m) && lib.isPlain(m):
			handlesErrors = true
			add(m)
			lib.eachUse(fn.Type, m.imports, add)
			if m.owner != nil {
				add(m.owner)
			}
		case fn.Type.TypeParams != nil:
			add(m)
		}
	}
	for _, m := range lib.funcs {
		fn := m.syntax.(*ast.FuncDecl)
		if fn.Recv != nil || !fn.Name.IsExported() || fn.Type.Results.NumFields() == 0 {
			continue
		}
		if made := lib.named[BaseName(fn.Type.Results.List[0].Type)]; made != nil && made.isEntry || handlesErrors && returnsOnly(fn, "error") {
			add(m)
		}
	}
	return entries
}

// takesError reports whether a parameter is an error, or a list or a function of them.
func (lib *library) takesError(fn *member) (takes bool) {
	isError := func(n ast.Node) bool {
		id, ok := n.(*ast.Ident)
		takes = takes || ok && id.Name == "error"
		return !takes
	}
	params := fn.syntax.(*ast.FuncDecl).Type.Params
	ast.Inspect(params, isError)
	lib.eachUse(params, fn.imports, func(m *member) {
		if t, ok := m.syntax.(*ast.TypeSpec); ok {
			if signature, ok := t.Type.(*ast.FuncType); ok {
				ast.Inspect(signature, isError)
			}
		}
		takes = takes || m.isError
	})
	return takes
}

// eachUse calls use with the members that syntax may name, and reports whether it is
// impure by itself. It ignores shadowing.
func (lib *library) eachUse(syntax ast.Node, imports map[string]string, use func(*member)) (impure bool) {
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			impure = impure || n.Body == nil
		case *ast.Field:
			ast.Inspect(n.Type, visit)
			return false
		case *ast.KeyValueExpr:
			if _, mayBeField := n.Key.(*ast.Ident); mayBeField {
				ast.Inspect(n.Value, visit)
				return false
			}
		case *ast.AssignStmt:
			impure = impure || n.Tok != token.DEFINE && slices.ContainsFunc(n.Lhs, lib.isVariable)
		case *ast.SelectorExpr:
			if id, ok := n.X.(*ast.Ident); ok && imports[id.Name] != "" {
				impure = impure || !computes(imports[id.Name], n.Sel.Name)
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
	return impure
}

// isVariable reports whether expr is a package-level variable, or a part of one.
func (lib *library) isVariable(expr ast.Expr) bool {
	if field, ok := expr.(*ast.SelectorExpr); ok {
		return lib.isVariable(field.X)
	}
	if element, ok := expr.(*ast.IndexExpr); ok {
		return lib.isVariable(element.X)
	}
	return lib.variables[BaseName(expr)]
}

// scan finds what m leads to directly.
func (lib *library) scan(m *member) []*member {
	if !m.scanned {
		m.scanned, m.uses = true, slices.Clip(m.methods)
		m.impure = lib.eachUse(m.syntax, m.imports, func(used *member) { m.uses = append(m.uses, used) })
		m.size = int(m.syntax.End() - m.syntax.Pos())
		for n := range ast.Preorder(m.syntax) {
			if _, ok := n.(*ast.GoStmt); ok {
				m.size += goBytes
			}
		}
	}
	return m.uses
}

// isLenient reports whether m is an error type, or is defined as one, as a builder is.
func (lib *library) isLenient(m *member) bool {
	t, ok := m.syntax.(*ast.TypeSpec)
	return ok && (m.isError || lib.named[BaseName(t.Type)] != nil && lib.named[BaseName(t.Type)].isError)
}

func (lib *library) isPlain(root *member) bool {
	if root.owner != nil && !lib.isLenient(root.owner) {
		root = root.owner
	}
	if root.tested || lib.isLenient(root) {
		return root.plain || !root.tested
	}
	root.tested = true
	size, seen := 0, map[*member]bool{root: true}
	for queue := []*member{root}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		uses := lib.scan(m)
		if size += m.size; m.impure || size > maxPlainBytes {
			return false
		}
		for _, used := range uses {
			if !seen[used] && !lib.isLenient(used) {
				seen[used], queue = true, append(queue, used)
			}
		}
	}
	root.plain = true
	return true
}

// pick marks m and what it leads to, as far as they are plain. An exported function
// that isn't wanted stays unknown, whoever calls it.
func (lib *library) pick(m *member) {
	fn, isFunc := m.syntax.(*ast.FuncDecl)
	isUnwanted := isFunc && fn.Recv == nil && fn.Name.IsExported() && !m.isEntry
	if m.picked || isUnwanted || !lib.isPlain(m) {
		return
	}
	m.picked = true
	for _, used := range lib.scan(m) {
		lib.pick(used)
	}
}

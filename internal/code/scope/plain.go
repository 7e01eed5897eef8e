package scope

import (
	"go/ast"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Selection is the part of a dependency that is run as source, in the order of its files.
type Selection struct {
	Funcs     []*ast.FuncDecl
	Variables []*ast.ValueSpec
}

// Plain selects the plain code of a dependency. The test is of syntax alone, so that the
// loader can ask before it checks types, and it names no library. On files whose bodies
// were emptied, it finds at least the same exported members, setters aside.
//
// An exported function is wanted if an error or a value of the seller's can pass
// through it: it is generic, takes an error or a function that returns one, makes
// an error or a part of one, or panics with one. So are the methods of such types and of those that are generic
// or show an error in a field, the variables that are
// made by such functions, and the functions that set a variable which those read.
//
// It is plain if all that it leads to in its package is small, and uses only the parts
// of the standard library that compute. A type leads to all its methods, since an object
// whose methods are only partly run would be in a state that it never has. Likewise an
// assignment to a package-level variable leads to all that use it. That keeps out routers,
// clients, codecs and all that reflects. The methods of an error and of its builder, which only
// read, are each tested alone, and so are a method for a codec and a variable: one that isn't plain is unknown.
func Plain(files []*ast.File) (plain Selection) {
	lib := newLibrary(files)
	// These go first, since their helpers are plain on their account.
	for _, m := range lib.funcs {
		if m.returnsAttributes() {
			lib.isPlain(m)
		}
	}
	for _, entry := range lib.entries() {
		lib.pick(entry)
	}
	for _, m := range lib.funcs {
		if m.picked {
			plain.Funcs = append(plain.Funcs, m.syntax.(*ast.FuncDecl))
		}
	}
	for _, m := range lib.variables {
		if m.picked {
			plain.Variables = append(plain.Variables, m.syntax.(*ast.ValueSpec))
		}
	}
	return plain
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

// computingNames lists what only computes in some other standard packages. A name stands
// for all that begin with it.
var computingNames = map[string][]string{
	"encoding/json": {"Marshal", "RawMessage"},
	"net/http":      {"Header", "Status"},
	"reflect":       {"DeepEqual", "TypeOf"},
}

func impurityOf(pkg, name string) impurity {
	switch isNamed := func(start string) bool { return strings.HasPrefix(name, start) }; {
	case ir.IsThirdParty(pkg), slices.Contains(computing, pkg), slices.ContainsFunc(computingNames[pkg], isNamed):
		return pure
	case pkg == "reflect":
		return reflects
	}
	return leaves
}

func returnsOnly(fn *ast.FuncDecl, name string) bool {
	return fn.Type.Results.NumFields() == 1 && BaseName(fn.Type.Results.List[0].Type) == name
}

// entries returns the functions and types that are wanted.
func (lib *library) entries() (entries []*member) {
	add := func(m *member) {
		if !m.isEntry && !m.isVariable() {
			m.isEntry, entries = true, append(entries, m)
		}
	}
	// What an error is made of, such as its kind, has constructors of its own.
	var addParts func(m *member)
	addParts = func(m *member) {
		if add(m); m.isType() && !m.isPart && lib.isPlain(m) {
			m.isPart = true
			lib.eachUse(m.syntax, m.imports, addParts)
		}
	}
	handlesErrors := false
	for _, m := range lib.funcs {
		fn := m.syntax.(*ast.FuncDecl)
		switch {
		case !fn.Name.IsExported():
		case m.owner != nil && m.owner.isError:
			handlesErrors = true
			addParts(m.owner)
		case lib.takesError(m) && lib.isPlain(m):
			handlesErrors = true
			add(m)
			lib.eachUse(fn.Type, m.imports, add)
			if m.owner != nil {
				add(m.owner)
			}
		case fn.Type.TypeParams != nil:
			add(m)
		case m.owner != nil && isCarrier(m.owner):
			add(m.owner)
		}
	}
	for _, m := range lib.funcs {
		fn := m.syntax.(*ast.FuncDecl)
		if fn.Recv != nil || !fn.Name.IsExported() {
			continue
		}
		if fn.Type.Results.NumFields() == 0 {
			if handlesErrors && mayRaise(fn) {
				add(m)
			}
			continue
		}
		if made := lib.named[BaseName(fn.Type.Results.List[0].Type)]; made != nil && made.isEntry || handlesErrors && returnsOnly(fn, "error") {
			add(m)
		}
	}
	for _, m := range lib.variables {
		if handlesErrors && slices.ContainsFunc(m.syntax.(*ast.ValueSpec).Names, (*ast.Ident).IsExported) && lib.isMadeByEntry(m) {
			entries = append(entries, m)
		}
	}
	return entries
}

// mayRaise reports whether a function takes a status or any value, and panics with a literal.
func mayRaise(fn *ast.FuncDecl) (may bool) {
	if fn.Body == nil || fn.Type.Params.NumFields() == 0 {
		return false
	}
	first := fn.Type.Params.List[0].Type
	if _, isAny := first.(*ast.InterfaceType); !isAny && !isIdent(first, "any") && !isIdent(first, "int") {
		return false
	}
	for n := range ast.Preorder(fn.Body) {
		if call, ok := n.(*ast.CallExpr); ok && isIdent(call.Fun, "panic") && len(call.Args) == 1 {
			_, isLiteral := call.Args[0].(*ast.CompositeLit)
			_, isAddress := call.Args[0].(*ast.UnaryExpr)
			may = may || isLiteral || isAddress
		}
	}
	return may || len(fn.Body.List) == 0
}

func isIdent(e ast.Expr, name string) bool {
	id, ok := e.(*ast.Ident)
	return ok && id.Name == name
}

// isCarrier reports whether a type is generic or has a field for an error, as the result
// that a library passes between its own packages has.
func isCarrier(t *member) bool {
	fields, isStruct := t.syntax.(*ast.TypeSpec).Type.(*ast.StructType)
	return t.isGeneric() || isStruct && slices.ContainsFunc(fields.Fields.List, func(f *ast.Field) bool {
		return BaseName(f.Type) == "error" && slices.ContainsFunc(f.Names, (*ast.Ident).IsExported)
	})
}

// isMadeByEntry reports whether a variable's initializer calls a wanted function, by
// itself or through other variables.
func (lib *library) isMadeByEntry(variable *member) bool {
	if !variable.isTraced {
		variable.isTraced = true
		variable.isEntry = slices.ContainsFunc(lib.scan(variable), func(used *member) bool {
			return used.isVariable() && lib.isMadeByEntry(used) || used.isEntry && !used.isType()
		})
	}
	return variable.isEntry
}

// takesError reports whether a parameter is an error, or a list or a function of them, or
// the result is a function of them, as an option for an error is.
func (lib *library) takesError(fn *member) (takes bool) {
	isError := func(n ast.Node) bool {
		id, ok := n.(*ast.Ident)
		takes = takes || ok && id.Name == "error"
		return !takes
	}
	params, results := fn.syntax.(*ast.FuncDecl).Type.Params, fn.syntax.(*ast.FuncDecl).Type.Results
	if results.NumFields() == 1 {
		if made, ok := results.List[0].Type.(*ast.FuncType); ok {
			ast.Inspect(made.Params, isError)
		}
	}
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

// isLenient reports whether m is an error type, a builder of one or a private part of one.
func (lib *library) isLenient(m *member) bool { return m.isError || m.servesError }

func (lib *library) isPlain(root *member) bool {
	if root.owner != nil && !lib.isLenient(root.owner) && slices.Contains(lib.scan(root.owner), root) {
		root = root.owner
	}
	if root.tested || lib.isLenient(root) {
		return root.plain || !root.tested
	}
	root.tested = true
	size, seen, allowed := 0, map[*member]bool{root: true}, pure
	if root.returnsAttributes() {
		allowed = reflects
	}
	for queue := []*member{root}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		uses := lib.scan(m)
		if size += m.size; m.impurity > allowed || size > maxPlainBytes {
			return false
		}
		for _, used := range uses {
			if !seen[used] && !lib.isLenient(used) && !used.isVariable() {
				seen[used], queue = true, append(queue, used)
			}
		}
	}
	for m := range seen {
		if m == root || allowed == reflects {
			m.tested, m.plain = true, true
		}
	}
	return true
}

// returnsAttributes reports whether m is a method of an error that returns a map. It may
// reflect, which it does to look at the seller's values on their way out.
func (m *member) returnsAttributes() bool {
	fn, ok := m.syntax.(*ast.FuncDecl)
	if !ok || m.owner == nil || !m.owner.isError || fn.Type.Results.NumFields() != 1 {
		return false
	}
	_, isMap := fn.Type.Results.List[0].Type.(*ast.MapType)
	return isMap
}

// pick marks m and what it leads to, as far as they are plain. An exported function
// that isn't wanted stays unknown, whoever calls it.
func (lib *library) pick(m *member) {
	fn, isFunc := m.syntax.(*ast.FuncDecl)
	isUnwanted := isFunc && fn.Recv == nil && fn.Name.IsExported() && !m.isEntry
	if m.picked || isUnwanted || !lib.isPlain(m) || m.isVariable() && !lib.isKnown(m) {
		return
	}
	if m.picked = true; m.isVariable() {
		writers := lib.writersOf(m)
		for _, writer := range writers {
			writer.isEntry = true
		}
		for _, writer := range writers {
			lib.pick(writer)
		}
	}
	for _, used := range slices.Concat(lib.scan(m), m.methods) {
		lib.pick(used)
	}
}

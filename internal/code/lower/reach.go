package lower

import (
	"go/types"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// Bounds on the search of what a library's type holds.
const (
	maxReachDepth = 6
	maxReachTypes = 400
)

// noteReach finds what the library's type that t is, points to or lists is connected to.
func (tt *typeTable) noteReach(t types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Pointer:
		tt.noteReach(t.Elem())
	case *types.Tuple:
		for v := range t.Variables() {
			tt.noteReach(v.Type())
		}
	case *types.Named:
		if out := tt.out.Types[tt.shallow(t)]; !tt.reached[out] && out.Pkg != "" && !tt.related(out) {
			tt.reached[out], out.Reaches = true, reachOf(t)
		}
	}
}

// reachOf searches fields and the signatures of interfaces, breadth first, for a handle of
// the standard library. Types are all that every driver has of a dependency, and unlike
// its imports they tell its client from its parser. The nearest handle decides, so a
// framework's context is no client, whatever its server holds.
func reachOf(root *types.Named) ir.Reach {
	seen := make(map[*types.TypeName]bool)
	level := []types.Type{root}
	for range maxReachDepth {
		var next []types.Type
		found := ir.Nothing
		for i := 0; i < len(level) && len(seen) < maxReachTypes; i++ {
			switch t := types.Unalias(level[i]).(type) {
			case *types.Named:
				if pkg := t.Obj().Pkg(); pkg == nil || isStandard(pkg) {
					found = max(found, handles[nameOf(t)])
				} else if isTransaction(t) || t == root && runsStatements(t) {
					found = max(found, ir.Database)
				} else if !seen[t.Obj()] {
					seen[t.Obj()], level = true, append(level, t.Underlying())
				}
			case *types.Struct:
				for field := range t.Fields() {
					next = append(next, field.Type())
				}
			case *types.Interface:
				for method := range t.Methods() {
					if method.Pkg() != nil && method.Pkg().Path() == "database/sql/driver" && method.Name() == "Rollback" {
						found = max(found, ir.Database)
					}
					level = append(level, method.Type())
				}
			case *types.Signature:
				if isClient(t) {
					found = max(found, ir.Network)
				} else {
					next = append(append(next, typesOf(t.Params())...), typesOf(t.Results())...)
				}
			case interface{ Elem() types.Type }:
				level = append(level, t.Elem())
			}
		}
		if level = next; found != ir.Nothing {
			return found
		}
	}
	return ir.Nothing
}

// handles are the standard types that stand for something outside the process. A net.Conn
// is none, since a server has those too.
var handles = map[string]ir.Reach{
	"database/sql DB": ir.Database, "database/sql Tx": ir.Database, "database/sql Conn": ir.Database,
	"database/sql Stmt": ir.Database, "database/sql Rows": ir.Database, "database/sql Row": ir.Database,

	"net Dialer": ir.Network, "net Resolver": ir.Network, "net/smtp Client": ir.Network, "net/rpc Client": ir.Network,
	"net/http Client": ir.Network, "net/http RoundTripper": ir.Network, "net/http Transport": ir.Network,

	"net Listener": ir.Caller, "net/http Server": ir.Caller, "net/http Handler": ir.Caller, "net/http ResponseWriter": ir.Caller,
}

// isTransaction reports whether t or what it points to can be committed or given up. That shows
// a database which lives in the process, and so has no driver.
func isTransaction(t types.Type) bool {
	if ptr, ok := types.Unalias(t).(*types.Pointer); ok {
		t = ptr.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	has := func(name string) bool {
		return slices.ContainsFunc(slices.Collect(named.Methods()), func(method *types.Func) bool { return method.Name() == name })
	}
	return ok && has("Commit") && (has("Rollback") || has("Discard"))
}

// runsStatements reports whether a method returns a transaction, or what a statement yields. A builder
// of queries may hold its database where no type shows it.
func runsStatements(t *types.Named) bool {
	isOfDatabase := func(t types.Type) bool {
		return isTransaction(t) || nameOf(t) == "database/sql Rows" || nameOf(t) == "database/sql Result"
	}
	for method := range t.Methods() {
		if slices.ContainsFunc(typesOf(method.Signature().Results()), isOfDatabase) {
			return true
		}
	}
	return false
}

// isClient reports whether a function dials, or makes a request.
func isClient(sig *types.Signature) bool {
	if sig.Params().Len() == 0 || sig.Results().Len() != 2 {
		return false
	}
	result := nameOf(sig.Results().At(0).Type())
	return result == "net Conn" || result == "net/http Response"
}

// nameOf returns the qualified name of a defined type or a pointer to one, or "".
func nameOf(t types.Type) string {
	if ptr, ok := types.Unalias(t).(*types.Pointer); ok {
		t = ptr.Elem()
	}
	if named, ok := types.Unalias(t).(*types.Named); ok {
		return qualify(named.Obj().Pkg(), named.Obj().Name())
	}
	return ""
}

func isStandard(pkg *types.Package) bool {
	return !ir.IsThirdParty(pkg.Path())
}

func typesOf(tuple *types.Tuple) (all []types.Type) {
	for v := range tuple.Variables() {
		all = append(all, v.Type())
	}
	return all
}

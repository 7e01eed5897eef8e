package fix

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/spec"
)

// RenameKey changes the key of the map literal's entry or of the assignment
// m[from] = v at pos, unless the map has the new key already.
func (f *Fixer) RenameKey(pos token.Pos, from, to string) *analysis.SuggestedFix {
	s, ok := f.editable(pos)
	if !ok {
		return nil
	}
	var key site
	var holder ast.Expr
	switch node := s.Node().(type) {
	case *ast.KeyValueExpr:
		literal := s.Parent().Node().(*ast.CompositeLit)
		if slices.ContainsFunc(literal.Elts, func(e ast.Expr) bool { return e != node && s.claims(e, to) }) {
			return nil
		}
		key, holder = s.child(edge.KeyValueExpr_Key), site{s.file, s.Parent()}.assignedTo()
	case *ast.IndexExpr:
		if s.ParentEdgeKind() != edge.AssignStmt_Lhs {
			return nil
		}
		key, holder = s.child(edge.IndexExpr_Index), node.X
	default:
		return nil
	}
	if variable := s.objectOf(holder); variable != nil {
		// Code that reads the old key would no longer find it.
		if s.mapKeys()[mapKey{variable, to}]&written != 0 || s.mapKeys()[mapKey{variable, from}]&read != 0 {
			return nil
		}
	}
	if !s.isText(key.expr(), from) {
		return nil
	}
	return suggest(fmt.Sprintf("Rename %q to %q", from, to), key.substitute(strconv.Quote(to)))
}

// claims reports whether an entry has key, or may get it from another fix.
func (f *file) claims(entry ast.Expr, key string) bool {
	pair, ok := entry.(*ast.KeyValueExpr)
	if !ok {
		return false
	}
	name, _ := f.text(pair.Key)
	meant, mends := spec.Misspelling(spec.Key(name))
	return name == key || mends && meant == spec.Key(key)
}

// assignedTo returns the variable that the expression at s is assigned to, or nil.
func (s site) assignedTo() ast.Expr {
	switch kind, i := s.ParentEdge(); kind {
	case edge.AssignStmt_Rhs:
		return s.Parent().Node().(*ast.AssignStmt).Lhs[i]
	case edge.ValueSpec_Values:
		return s.Parent().Node().(*ast.ValueSpec).Names[i]
	}
	return nil
}

// A mapKey is one constant key of the map in one variable.
type mapKey struct {
	variable types.Object
	key      string
}

// A keyUse is a set of things that a file does with a mapKey.
type keyUse uint8

const (
	read keyUse = 1 << iota
	written
)

func (f *file) findMapKeys() map[mapKey]keyUse {
	uses := map[mapKey]keyUse{}
	note := func(holder, key ast.Expr, use keyUse) {
		if name, ok := f.text(key); ok {
			uses[mapKey{f.objectOf(holder), name}] |= use
		}
	}
	for _, c := range f.nodes {
		switch node := c.Node().(type) {
		case *ast.KeyValueExpr:
			note(site{f, c.Parent()}.assignedTo(), node.Key, written)
		case *ast.IndexExpr:
			if c.ParentEdgeKind() == edge.AssignStmt_Lhs {
				note(node.X, node.Index, written)
			} else {
				note(node.X, node.Index, read)
			}
		case *ast.CallExpr:
			if len(node.Args) == 2 && f.objectOf(node.Fun) == types.Universe.Lookup("delete") {
				note(node.Args[0], node.Args[1], read)
			}
		}
	}
	return uses
}

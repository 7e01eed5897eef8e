package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/spec"
)

// constDecl returns the const declaration that holds s, or nil.
func (s site) constDecl() *ast.GenDecl {
	for c := range s.Enclosing((*ast.GenDecl)(nil)) {
		if decl := c.Node().(*ast.GenDecl); decl.Tok == token.CONST {
			return decl
		}
	}
	return nil
}

// IsInConstant reports whether pos is in a const declaration.
func (f *Fixer) IsInConstant(pos token.Pos) bool {
	s, ok := f.siteAt(pos)
	return ok && s.constDecl() != nil
}

// redeclare gives another value to the constant whose declaration holds s.
func (s site) redeclare(from, to string) *analysis.TextEdit {
	s, ok := s.value()
	if !ok {
		return nil
	}
	s = s.wholeConstant()
	name, _ := s.assignedTo().(*ast.Ident)
	declared, ok := s.info.Defs[name].(*types.Const)
	if !ok || !s.isText(s.expr(), from) || s.isRepeated() || s.mayCollide(declared, to) {
		return nil
	}
	hasType := s.Parent().Node().(*ast.ValueSpec).Type != nil || isBasic(declared.Type(), types.IsUntyped)
	s = s.unparen()
	for inner, ok := s.converted(); ok; inner, ok = s.converted() {
		s, hasType = inner, true
	}
	// Otherwise the constant has its type from the one that it names.
	if !hasType {
		return nil
	}
	return s.substitute(strconv.Quote(to))
}

// wholeConstant returns the largest constant expression that holds s.
func (s site) wholeConstant() site {
	for {
		outer, ok := s.Parent().Node().(ast.Expr)
		if !ok || s.constant(outer) == nil {
			return s
		}
		s = site{s.file, s.Parent()}
	}
}

// isRepeated reports whether the next constant has the value at s by default.
func (s site) isRepeated() bool {
	next, ok := s.Parent().NextSibling()
	if !ok {
		return false
	}
	following, ok := next.Node().(*ast.ValueSpec)
	return ok && following.Values == nil
}

// mayCollide reports whether c with the value to could duplicate a map's key or
// a switch's case, which doesn't compile, or change another constant.
func (f *Fixer) mayCollide(c *types.Const, to string) bool {
	// Its importers are out of sight, and may list it beside its twin.
	if c.Exported() && slices.ContainsFunc(siblings(c), func(other *types.Const) bool { return mayBecome(constant.StringVal(other.Val()), to) }) {
		return true
	}
	for id, object := range f.pass.TypesInfo.Uses {
		if object != c {
			continue
		}
		if use, ok := f.siteAt(id.Pos()); !ok || use.wholeConstant().collidesAs(constant.StringVal(c.Val()), to) {
			return true
		}
	}
	return false
}

// collidesAs is mayCollide for one constant expression that uses the constant.
func (s site) collidesAs(from, to string) bool {
	var rivals []ast.Expr
	switch s.ParentEdgeKind() {
	case edge.KeyValueExpr_Key:
		for _, element := range s.Parent().Parent().Node().(*ast.CompositeLit).Elts {
			if pair, ok := element.(*ast.KeyValueExpr); ok {
				rivals = append(rivals, pair.Key)
			}
		}
	case edge.CaseClause_List:
		for _, clause := range s.Parent().Parent().Node().(*ast.BlockStmt).List {
			rivals = append(rivals, clause.(*ast.CaseClause).List...)
		}
	default:
		return s.constDecl() != nil
	}
	return !s.isText(s.expr(), from) || slices.ContainsFunc(rivals, func(rival ast.Expr) bool {
		text, ok := s.text(rival)
		return ok && rival != s.expr() && mayBecome(text, to)
	})
}

// mayBecome reports whether text is to, or could be after another fix.
func mayBecome(text, to string) bool {
	var mended string
	switch {
	case text == to:
		return true
	case spec.IsClass(to):
		class, _ := spec.ClassMeant(text)
		mended = string(class)
	case isCode(to):
		return spec.IsSpellingOf(text, to)
	default:
		mended, _ = spec.FieldFor(text)
	}
	return mended == to
}

func isCode(text string) bool { return spec.IsPublished(text) || spec.IsSigningCode(text) }

// siblings returns the other string constants in c's scope that can stand where
// c does, in order of name.
func siblings(c *types.Const) []*types.Const {
	var found []*types.Const
	scope := c.Parent()
	if scope == nil {
		return nil
	}
	for _, name := range scope.Names() {
		other, ok := scope.Lookup(name).(*types.Const)
		if ok && other != c && other.Val().Kind() == constant.String &&
			(types.AssignableTo(other.Type(), c.Type()) || types.AssignableTo(c.Type(), other.Type()) || isBasic(c.Type(), types.IsUntyped)) {
			found = append(found, other)
		}
	}
	return found
}

// sibling returns how to write a constant with the value that is of one family
// with the constant that s names.
func (s site) sibling(value string) (string, bool) {
	named, ok := s.objectOf(s.expr()).(*types.Const)
	if !ok {
		return "", false
	}
	for _, c := range siblings(named) {
		if constant.StringVal(c.Val()) != value || !types.Identical(c.Type(), named.Type()) {
			continue
		}
		// A plain string may only happen to have the value, as a job's state may.
		if !types.Identical(types.Default(c.Type()), stringType) || s.declaredTogether(c, named) || s.offerOf(c.Pkg()).isProtocolWord(c, value) {
			if text, ok := s.refer(c); ok {
				return text, true
			}
		}
	}
	return "", false
}

func (f *Fixer) declaredTogether(a, b *types.Const) bool {
	if a.Pkg() != f.pass.Pkg {
		return false
	}
	s, ok := f.siteAt(a.Pos())
	if !ok {
		return false
	}
	decl := s.constDecl()
	return decl != nil && decl.Pos() <= b.Pos() && b.Pos() < decl.End()
}

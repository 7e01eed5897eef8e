package fix

import (
	"go/ast"
	"go/constant"
	"go/format"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"time"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/spec"
)

// ToSeconds rewrites a time.Duration that the member or assignment at pos gives
// in a smaller unit, so that it gives whole seconds. For a call it rewrites the
// retry_after in the options. There is no fix for a field that is itself a
// Duration, or for a constant that would still be out of range.
func (f *Fixer) ToSeconds(pos token.Pos) *analysis.SuggestedFix {
	s, ok := f.editable(pos)
	if !ok {
		return nil
	}
	if s.isCallAt(pos) {
		s, ok = s.retryOption()
	} else {
		s, ok = s.value()
	}
	if !ok {
		return nil
	}
	return suggest("Convert to seconds", s.unparen().toSeconds(s.slot()))
}

func (s site) retryOption() (site, bool) {
	options, ok := s.options(spec.KeyRetryAfter)
	if !ok {
		return site{}, false
	}
	m, ok := options.member(spec.KeyRetryAfter)
	return m.value, ok && m.value.Valid()
}

func (s site) toSeconds(slot types.Type) *analysis.TextEdit {
	if inner, ok := s.pointee(); ok {
		return inner.toSeconds(nil)
	}
	t := s.typeOf(s.expr())
	if isDuration(t) && !isAny(slot) {
		return nil
	}
	// Conversions stay. An integer one right around the count rounds it.
	rounded := false
	for !isDuration(s.typeOf(s.expr())) {
		inner, ok := s.converted()
		if !ok {
			break
		}
		if !isBasic(s.typeOf(s.expr()), types.IsNumeric) {
			return nil
		}
		rounded, s = isBasic(s.typeOf(s.expr()), types.IsInteger), inner
	}
	duration, ok := s.counted()
	if !ok || !s.inRange(duration) {
		return nil
	}
	text, ok := s.secondsOf(duration)
	if !rounded {
		// The methods that count units return an int64.
		whole := "int64"
		if isDuration(t) {
			whole = "int"
		}
		text, ok = whole+"("+text+")", ok && s.isPredeclared(whole)
	}
	if !ok {
		return nil
	}
	if divisor := s.smallUnitDivisor(); divisor != nil && isDuration(s.typeOf(s.expr())) {
		return s.divideBySecond(divisor, isDuration(t))
	}
	// Replacing all of it keeps the edit apart from a member added after it.
	return s.overwrite(s.Node(), text)
}

// counted returns d where s is d, d.Milliseconds() or d / time.Millisecond, or
// the same in another unit below a second.
func (s site) counted() (ast.Expr, bool) {
	duration := s.expr()
	if receiver := s.unitReceiver(duration); receiver != nil {
		duration = receiver
	} else if s.smallUnitDivisor() != nil {
		duration = duration.(*ast.BinaryExpr).X
	}
	return duration, isDuration(deref(s.typeOf(duration))) && !s.isScaled(duration, s.scaledVariables())
}

// unitReceiver returns d where e is d.Milliseconds() or the like, else nil.
func (f *file) unitReceiver(e ast.Expr) ast.Expr {
	if call, ok := e.(*ast.CallExpr); ok {
		method, ok := call.Fun.(*ast.SelectorExpr)
		if ok && isDuration(deref(f.typeOf(method.X))) && isSmallUnit(strings.TrimSuffix(method.Sel.Name, "s")) {
			return method.X
		}
	}
	return nil
}

// smallUnitDivisor returns the unit's name where s is d / time.Millisecond or
// the like, else nil.
func (s site) smallUnitDivisor() *ast.Ident {
	if quotient, ok := s.Node().(*ast.BinaryExpr); ok && quotient.Op == token.QUO {
		unit, ok := quotient.Y.(*ast.SelectorExpr)
		if ok && isSmallUnit(unit.Sel.Name) && isFromTime(s.objectOf(unit)) {
			return unit.Sel
		}
	}
	return nil
}

// divideBySecond changes the unit of the quotient at s. A bare quotient is
// still a Duration, and needs a conversion too.
func (s site) divideBySecond(unit *ast.Ident, bare bool) *analysis.TextEdit {
	if !bare {
		return s.overwrite(unit, "Second")
	}
	dividend, ok := s.source(s.child(edge.BinaryExpr_X).expr())
	if !ok {
		return nil
	}
	pkg := types.ExprString(s.child(edge.BinaryExpr_Y).child(edge.SelectorExpr_X).expr())
	return s.overwrite(s.Node(), "int("+dividend+" / "+pkg+".Second)")
}

func (f *file) inRange(duration ast.Expr) bool {
	value := f.constant(duration)
	if value == nil {
		return true
	}
	nanoseconds, _ := constant.Int64Val(constant.ToInt(value))
	seconds := nanoseconds / int64(time.Second)
	return spec.MinRetryAfter <= seconds && seconds <= spec.MaxRetryAfter
}

func (f *file) secondsOf(duration ast.Expr) (string, bool) {
	text, ok := f.source(duration)
	switch duration.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
		text = "(" + text + ")"
	}
	return text + ".Seconds()", ok
}

func (f *file) source(e ast.Expr) (string, bool) {
	var b strings.Builder
	err := format.Node(&b, f.pass.Fset, e)
	return b.String(), err == nil
}

// isScaled reports whether e, though of type Duration, may count something
// other than nanoseconds, as d / time.Millisecond and time.Duration(n) do.
func (f *file) isScaled(e ast.Expr, variables map[types.Object]bool) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		if e.Op == token.MUL {
			isCount := func(e ast.Expr) bool { return f.isFactor(e) || f.isScaled(e, variables) }
			return isCount(e.X) && isCount(e.Y)
		}
		return e.Op == token.QUO && !f.isFactor(e.Y) || f.isScaled(e.X, variables) || f.isScaled(e.Y, variables)
	case *ast.CallExpr:
		if f.info.Types[e.Fun].IsType() && f.constant(e) == nil && !isDuration(f.typeOf(e.Args[0])) {
			return true
		}
		return slices.ContainsFunc(e.Args, func(argument ast.Expr) bool {
			return isDuration(f.typeOf(argument)) && f.isScaled(argument, variables)
		})
	default:
		return variables[f.objectOf(e)]
	}
}

// isFactor reports whether e is a constant too small to be a unit, like the 2
// in d / 2.
func (f *file) isFactor(e ast.Expr) bool {
	value := f.constant(e)
	return value != nil && constant.Compare(value, token.LSS, constant.MakeInt64(int64(time.Microsecond)))
}

func (f *file) findScaledVariables() map[types.Object]bool {
	scaled := map[types.Object]bool{}
	for _, c := range f.nodes {
		holder := site{f, c}.assignedTo()
		variable := f.objectOf(holder)
		if variable == nil || !isDuration(variable.Type()) {
			continue
		}
		value := c.Node().(ast.Expr)
		assign, ok := c.Parent().Node().(*ast.AssignStmt)
		if f.isScaled(value, scaled) || ok && assign.Tok == token.QUO_ASSIGN && !f.isFactor(value) {
			scaled[variable] = true
		}
	}
	return scaled
}

func isSmallUnit(name string) bool {
	return name == "Nanosecond" || name == "Microsecond" || name == "Millisecond"
}

func isFromTime(object types.Object) bool {
	return object != nil && object.Pkg() != nil && object.Pkg().Path() == "time"
}

func isDuration(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && isFromTime(named.Obj()) && named.Obj().Name() == "Duration"
}

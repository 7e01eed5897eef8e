package fix

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"time"
)

// A count is an expression that gives a time.Duration in some unit.
type count struct {
	site
	// duration is the Duration that is counted, or a pointer to it.
	duration ast.Expr
	unit     time.Duration
	// divides is set for the form d / time.Millisecond.
	divides bool
}

// count reads s as d, d.Milliseconds() or d / time.Millisecond, or the same in
// another unit up to a second.
func (s site) count() (count, bool) {
	c := count{site: s, duration: s.expr(), unit: time.Nanosecond}
	switch e := s.expr().(type) {
	case *ast.CallExpr:
		if method, ok := e.Fun.(*ast.SelectorExpr); ok && isDuration(deref(s.typeOf(method.X))) {
			if unit := unitNamed(strings.TrimSuffix(method.Sel.Name, "s")); unit != 0 {
				c.duration, c.unit = method.X, unit
			}
		}
	case *ast.BinaryExpr:
		if divisor := s.objectOf(e.Y); e.Op == token.QUO && isFromTime(divisor) && unitNamed(divisor.Name()) != 0 {
			c.duration, c.unit, c.divides = e.X, unitNamed(divisor.Name()), true
		}
	}
	c.duration = ast.Unparen(c.duration)
	return c, isDuration(deref(s.typeOf(c.duration))) && !s.isScaled(c.duration, s.scaledVariables())
}

func unitNamed(name string) time.Duration {
	switch name {
	case "Nanosecond":
		return time.Nanosecond
	case "Microsecond":
		return time.Microsecond
	case "Millisecond":
		return time.Millisecond
	case "Second":
		return time.Second
	}
	return 0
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

func isFromTime(object types.Object) bool {
	return object != nil && object.Pkg() != nil && object.Pkg().Path() == "time"
}

func isDuration(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && isFromTime(named.Obj()) && named.Obj().Name() == "Duration"
}

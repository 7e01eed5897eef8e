package fix

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"go/version"
	"time"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"

	"github.com/adcplint/adcplint/internal/spec"
)

// ToSeconds rewrites a count of a time.Duration so that it gives whole seconds,
// rounded up and held within 1 to 3600. The count is the value of the member or
// assignment at pos, or the argument or result that holds pos. For a call it is
// the retry_after in the options, or else the one argument that is a count.
//
// The caller knows that the count reaches the wire unscaled. There is no fix for
// a value that has to stay a Duration, or for a constant above an hour.
func (f *Fixer) ToSeconds(pos token.Pos) *analysis.SuggestedFix {
	s, ok := f.editable(pos)
	if !ok {
		return nil
	}
	if s.isCallAt(pos) {
		if option, ok := s.retryOption(); ok {
			return option.convertOperand()
		}
		if _, isConversion := s.converted(); !isConversion && s.convertOperand() == nil {
			return s.convertOnlyArgument()
		}
	} else if s, ok = s.value(); !ok {
		return nil
	}
	return s.convertOperand()
}

func (s site) retryOption() (site, bool) {
	options, ok := s.options(spec.KeyRetryAfter)
	if !ok {
		return site{}, false
	}
	m, ok := options.member(spec.KeyRetryAfter)
	return m.value, ok && m.value.Valid()
}

func (s site) convertOnlyArgument() *analysis.SuggestedFix {
	var only *analysis.SuggestedFix
	for i := range s.Node().(*ast.CallExpr).Args {
		if found := (site{s.file, s.ChildAt(edge.CallExpr_Args, i)}).convertOperand(); found != nil {
			if only != nil {
				return nil
			}
			only = found
		}
	}
	return only
}

func (s site) convertOperand() *analysis.SuggestedFix {
	s, ok := s.operand()
	if !ok {
		return nil
	}
	return suggest("Convert to whole seconds, rounded up", s.unparen().toSeconds(s.slot(), s.dropsZero()))
}

// operand returns the whole member, argument, result or assigned value that s
// is part of.
func (s site) operand() (site, bool) {
	for {
		parent := site{s.file, s.Parent()}
		switch s.ParentEdgeKind() {
		case edge.KeyValueExpr_Value, edge.CompositeLit_Elts, edge.ReturnStmt_Results, edge.ValueSpec_Values:
			return s, true
		case edge.AssignStmt_Rhs:
			tok := parent.Node().(*ast.AssignStmt).Tok
			return s, tok == token.ASSIGN || tok == token.DEFINE
		case edge.CallExpr_Args:
			_, isConversion := parent.converted()
			if _, isPointer := parent.pointee(); !isConversion && !isPointer {
				// The other arguments of min or max are in the old unit.
				return s, !s.info.Types[parent.Node().(*ast.CallExpr).Fun].IsBuiltin()
			}
		}
		if _, ok := parent.Node().(ast.Expr); !ok || s.ParentEdgeKind() == edge.KeyValueExpr_Key {
			return site{}, false
		}
		s = parent
	}
}

func (s site) toSeconds(slot types.Type, dropsZero bool) *analysis.TextEdit {
	if inner, ok := s.pointee(); ok {
		return inner.toSeconds(nil, false)
	}
	// Conversions stay, so that the value keeps its type.
	conversion := "int"
	if t := s.typeOf(s.expr()); !isDuration(t) {
		conversion = t.String()
	} else if !isAny(slot) {
		return nil
	}
	for !isDuration(s.typeOf(s.expr())) {
		inner, ok := s.converted()
		if !ok {
			break
		}
		if !holdsSeconds(s.typeOf(s.expr())) {
			return nil
		}
		conversion, s = "", inner
	}
	c, ok := s.count()
	if !ok || !isBasic(s.typeOf(s.expr()), types.IsNumeric) || conversion != "" && !s.isPredeclared(conversion) {
		return nil
	}
	text, ok := c.inSeconds(dropsZero)
	if conversion != "" {
		text = conversion + "(" + text + ")"
	}
	if !ok {
		return nil
	}
	// Replacing all of it keeps the edit apart from a member added after it.
	return s.overwrite(s.Node(), s.formatted(text))
}

// holdsSeconds reports whether t sends any number up to 3600 as it is.
func holdsSeconds(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&(types.IsInteger|types.IsFloat) != 0 && basic.Kind() != types.Int8 && basic.Kind() != types.Uint8 &&
		!marshalsItself(t)
}

// inSeconds writes the count in whole seconds. It uses the arithmetic of
// Duration, since math.Ceil would need an import.
func (c count) inSeconds(dropsZero bool) (string, bool) {
	d, ok := c.source(c.duration)
	second, hour := c.timeConstant("Second", "1e9"), c.timeConstant("Hour", "3600e9")
	if value := c.constant(c.duration); value != nil {
		nanoseconds, _ := constant.Int64Val(constant.ToInt(value))
		return c.constantInSeconds(d, second, time.Duration(nanoseconds))
	}
	if !ok || !c.hasMinAndMax() || c.unit == time.Second && c.isClamped() {
		return "", false
	}
	if !isDuration(c.typeOf(c.duration)) {
		d = "*" + d
	}
	least := second
	if dropsZero && c.zeroMayMeanNone() {
		least = "0"
	}
	// Clamping comes first, since rounding the longest Duration would overflow.
	return fmt.Sprintf("(min(max(%s, %s), %s) + %s - 1) / %[4]s", d, least, hour, second), true
}

func (c count) constantInSeconds(d, second string, wait time.Duration) (string, bool) {
	switch {
	// Less than a millisecond is no wait, but a number in some other unit.
	case wait < time.Millisecond || wait > spec.MaxRetryAfter*time.Second:
		return "", false
	case wait%time.Second != 0:
		return fmt.Sprintf("(%s + %s - 1) / %[2]s", d, second), true
	case c.unit == time.Second:
		return "", false
	}
	if _, compound := c.duration.(*ast.BinaryExpr); compound {
		d = "(" + d + ")"
	}
	if c.divides {
		// The old unit may have been the only use of package time.
		return d + " / " + second, true
	}
	return d + ".Seconds()", true
}

// timeConstant returns how to write a constant of package time at s, which is
// as the number where the file doesn't import that.
func (s site) timeConstant(name, number string) string {
	for _, pkg := range s.packages() {
		if object := pkg.Scope().Lookup(name); isFromTime(object) {
			if text, ok := s.refer(object); ok {
				return text
			}
		}
	}
	return number
}

func (s site) hasMinAndMax() bool {
	language := s.info.FileVersions[s.syntax]
	return (language == "" || version.Compare(language, "go1.21") >= 0) && s.isPredeclared("min") && s.isPredeclared("max")
}

// isClamped keeps a fix from wrapping its own work again.
func (c count) isClamped() bool {
	for node := range ast.Preorder(c.duration) {
		if id, ok := node.(*ast.Ident); ok && c.info.Uses[id] == types.Universe.Lookup("max") {
			return true
		}
	}
	return false
}

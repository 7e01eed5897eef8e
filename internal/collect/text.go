package collect

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/jsontext"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// findTexts finds the errors that are written as JSON text.
func (r *Result) findTexts(pass *analysis.Pass) []*sent.Error {
	own := r.Survey.Own
	reader := textReader{frame: &sent.Frame{Func: own.Funcs[own.Inits[0]]}}
	for _, file := range r.Files {
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.BasicLit:
			case *ast.BinaryExpr:
				if n.Op != token.ADD {
					// Text that is compared isn't sent.
					return n.Op != token.EQL && n.Op != token.NEQ
				}
			case *ast.Ident:
				if !r.isOutOfReach(pass.TypesInfo.Uses[n]) {
					return false
				}
			case *ast.CallExpr:
				return !onlyReads(n)
			default:
				return true
			}
			return !reader.read(n.(ast.Expr), textOf(pass.TypesInfo, n.(ast.Expr)))
		})
	}
	return reader.errors
}

// isOutOfReach reports whether obj is a constant that can't be reported where
// it is written.
func (r *Result) isOutOfReach(obj types.Object) bool {
	c, ok := obj.(*types.Const)
	if !ok || c.Val().Kind() != constant.String || !strings.Contains(constant.StringVal(c.Val()), "{") {
		return false
	}
	home := r.Survey.Package(c.Pkg().Path())
	return home == r.Survey.Own && r.IsHidden(c.Pos()) || home != r.Survey.Own && (home == nil || home.Dependency)
}

func onlyReads(call *ast.CallExpr) bool {
	fn, ok := call.Fun.(*ast.SelectorExpr)
	return ok && (slices.Contains([]string{"Unmarshal", "JSONEq", "Contains", "HasPrefix", "Equal", "EqualFold"}, fn.Sel.Name))
}

// textOf returns the value of a string expression, with holes for the operands
// of + that aren't constant.
func textOf(info *types.Info, expr ast.Expr) string {
	if v := info.Types[expr].Value; v != nil && v.Kind() == constant.String {
		return constant.StringVal(v)
	}
	switch expr := ast.Unparen(expr).(type) {
	case *ast.Ident:
		if c, ok := info.Uses[expr].(*types.Const); ok && c.Val().Kind() == constant.String {
			return constant.StringVal(c.Val())
		}
	case *ast.BinaryExpr:
		if expr.Op == token.ADD {
			return textOf(info, expr.X) + textOf(info, expr.Y)
		}
	}
	return string(jsontext.HoleMark)
}

// placeholder matches the text in a template that is yet to be replaced.
var placeholder = lazy.Regexp(`\{\{.*\}\}|^(\$\{?\w+\}?|\{\w+\}|__\w+__)$`)

// A textReader turns JSON text into errors.
type textReader struct {
	frame  *sent.Frame
	expr   ast.Expr
	errors []*sent.Error
}

// read reports whether text is JSON that mentions the envelope.
func (t *textReader) read(expr ast.Expr, text string) bool {
	if !strings.Contains(text, `"`+spec.EnvelopeKey+`"`) {
		return false
	}
	root, ok := jsontext.ParseFormat(text)
	if !ok {
		if root, ok = jsontext.Parse(text); !ok {
			return false
		}
	}
	t.expr = expr
	t.search(root)
	return true
}

func (t *textReader) search(v *jsontext.Value) {
	for _, m := range v.Members {
		if m.Key == spec.SchemaPropertiesKey {
			continue
		}
		if m.Key != spec.EnvelopeKey || m.Value.Kind != jsontext.Object || len(m.Value.Members) == 0 {
			t.search(m.Value)
			continue
		}
		at := t.site(m.Value.Offset)
		t.errors = append(t.errors, &sent.Error{Value: t.describe(m.Value, at), Built: at, SentAt: at, Recognised: true, Enveloped: true})
	}
	for _, element := range v.Elements {
		t.search(element)
	}
}

func (t *textReader) site(offset int) sent.Site {
	pos := t.expr.Pos()
	if lit, ok := t.expr.(*ast.BasicLit); ok {
		pos = jsontext.PosOf(lit, offset)
	}
	return sent.Site{Instr: ir.At(pos), Frame: t.frame}
}

func (t *textReader) describe(v *jsontext.Value, at sent.Site) *sent.Value {
	out := &sent.Value{Written: at, Set: at, Origin: at, Certain: v.Kind != jsontext.Hole && v.Kind != jsontext.Null}
	switch v.Kind {
	case jsontext.Null:
		out.Kind = sent.Null
	case jsontext.Bool:
		out.Kind = sent.Bool
	case jsontext.Number:
		n, err := strconv.ParseFloat(v.Text, 64)
		out.Kind, out.Known, out.Number = sent.Number, err == nil, n
	case jsontext.String:
		out.Kind, out.Known, out.Text, out.Certain = sent.String, true, v.Text, v.Text != ""
		if placeholder().MatchString(v.Text) {
			out.Known, out.Text = false, ""
		} else if v.Partial {
			out.Known, out.Text, out.Pattern = false, "", strings.ReplaceAll(v.Text, string(jsontext.HoleMark), sent.Hole)
		}
	case jsontext.Array:
		out.Kind = sent.Array
		for _, element := range v.Elements {
			out.Elements = append(out.Elements, t.describe(element, t.site(element.Offset)))
		}
	case jsontext.Object:
		out.Kind = sent.Object
		for _, m := range v.Members {
			out.Open = out.Open || strings.ContainsRune(m.Key, jsontext.HoleMark)
			out.Members = append(out.Members, sent.Member{Key: spec.Key(m.Key), Value: t.describe(m.Value, t.site(m.Offset))})
		}
	}
	return out
}

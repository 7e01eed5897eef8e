package symex

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/lazy"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// Bounds on the strings that are kept.
const (
	maxPieces = 16
	maxText   = 1 << 16
)

// concat joins strings, and keeps the known pieces of the result. An unknown
// integer stands for its digits.
func (m *Machine) concat(t *ir.Type, parts ...*Value) *Value {
	var pieces []*Value
	add := func(piece *Value) {
		if n, ok := piece.Number(); ok && isExact(n, piece.Type) {
			piece = StringOf(strconv.FormatInt(int64(n), 10))
		} else if ok {
			piece = m.blurred(stringType)
		}
		text, known := piece.Text()
		if last := len(pieces) - 1; known && last >= 0 && pieces[last].Kind == Constant {
			pieces[last] = StringOf(pieces[last].Const.Text + text)
		} else if !known || text != "" {
			pieces = append(pieces, piece)
		}
	}
	for _, part := range parts {
		for _, piece := range part.Pieces() {
			add(piece)
		}
	}
	var v *Value
	switch {
	case len(pieces) == 0:
		v = constantOf(t, ir.String(""))
	case len(pieces) > maxPieces || slices.ContainsFunc(pieces, func(p *Value) bool { return len(p.Const.Text) > maxText }):
		v = m.Fresh(t, parts...)
		m.surelyFilled(v, pieces)
	case len(pieces) == 1 && pieces[0].Kind == Constant:
		v = constantOf(t, pieces[0].Const)
	case len(pieces) == 1 && pieces[0].Kind == Unknown && pieces[0].Type.Kind == ir.StringKind:
		v = symbolic(t, pieces[0].sym)
	case pieces[0].Kind == Encoded && (len(pieces) == 1 || len(pieces) == 2 && pieces[1].Const.Text == "\n"):
		return pieces[0].As(t)
	default:
		v = m.derive(t, concatOp, pieces...).redoneBy(func(get sampler) *Value { return m.concat(t, mapped(pieces, get)...) })
	}
	if v.computedFrom(parts...); v.Taint != 0 && !v.Written.IsValid() {
		v.Written, v.operand = m.here, nil
	}
	return v
}

// surelyFilled keeps of a long string only that it starts with its first piece.
func (m *Machine) surelyFilled(v *Value, pieces []*Value) {
	if text, ok := pieces[0].Text(); ok {
		v.sym = m.derive(v.Type, concatOp, StringOf(text[:min(len(text), maxPieces)]), v.clone()).sym
	}
}

// Pieces returns the known and unknown parts that a string was put together from.
func (v *Value) Pieces() []*Value {
	if v.Kind == Unknown && v.sym.op == concatOp {
		return v.sym.inputs
	}
	return []*Value{v}
}

// AsString returns the string that some bytes were made of, or else v.
func (v *Value) AsString() *Value {
	if v.Kind == Unknown && v.sym.op == bytesOp {
		return v.sym.inputs[0]
	}
	return v
}

// JoinTexts joins strings, with one between each two.
func (m *Machine) JoinTexts(texts []*Value, between *Value) *Value {
	var pieces []*Value
	for i, text := range texts {
		if i > 0 {
			pieces = append(pieces, between)
		}
		pieces = append(pieces, text)
	}
	return m.concat(stringType, pieces...)
}

func (m *Machine) substring(s *State, v, low, high *Value) *Value {
	cut := high != nil
	if !cut {
		high = m.length(s, v)
	}
	from, fromKnown := m.Resolve(s, low).integer()
	to, toKnown := m.Resolve(s, high).integer()
	if text, ok := v.Text(); ok && fromKnown && toKnown && 0 <= from && from <= to && to <= len(text) {
		return constantOf(v.Type, ir.String(text[from:to])).computedFrom(v)
	}
	part := m.compute(v.Type, "slice", v, low, high).redoneBy(func(get sampler) *Value { return m.substring(new(State), get(v), get(low), get(high)) })
	// A few characters of a text are how it is masked.
	isLong := !cut && fromKnown || cut && (to > maxMasked || !toKnown && high.Kind == Unknown && high.sym.hi > maxMasked && high.sym.op != plusOp)
	_, end := m.Bounds(s, high)
	if isLong || m.host.PieceTells(v, fromKnown && from == 0, int(min(end, maxMasked))) {
		part.computedFrom(v)
	}
	return part
}

// maxMasked is the most characters of a string that don't give it away.
const maxMasked = 16

// TaintOf returns the taint that the printed form of v would show.
func (m *Machine) TaintOf(s *State, v *Value) Taint {
	v = m.memberOn(s, v)
	taint := v.Taint
	if content := m.libraryError(s, v); content != nil {
		return taint | content.Parts[0].Taint
	}
	if v.Kind == Slice {
		taint |= m.read(s, v.obj).Taint
		leading, loose, _ := m.KnownItems(s, v)
		for _, item := range slices.Concat(leading, loose) {
			taint |= item.Taint
		}
	}
	return taint
}

// Printed is v as fmt prints it with a plain verb.
func (m *Machine) Printed(s *State, at Site, v *Value) *Value {
	v = m.memberOn(s, v)
	// What is given to a formatting helper is shown where it is given.
	if v.Set.IsValid() && v.Set.Frame != at.Frame && isListed(v.Set) {
		if caller, ok := at.In(v.Set.Frame); ok {
			at = caller
		}
	}
	if content := m.libraryError(s, v); content != nil {
		return content.Parts[0].showing(v, at)
	}
	switch {
	case v.IsNil() && !v.IsBoxed():
		return StringOf("<nil>")
	case m.printsItself(at, v):
		return m.CarriedText(s, at, v)
	case m.hasMethod(v.Type, "Format") && m.hasMethod(v.Type, "Error") && m.Program.Method(v.Type, "Format").Shape == "2":
		// Format has the last word, and is likely to show the text.
		return m.compute(stringType, "Format", v).computedFrom(m.TextOf(s, at, v, "Error"))
	case v.IsError(), m.hasMethod(v.Type, "Error"), v.Kind == Unknown && v.sym.op == assertOp && v.sym.inputs[0].IsError():
		return m.TextOf(s, at, v, "Error")
	case v.Kind != Unknown && m.hasMethod(v.Type, "String"):
		return m.TextOf(s, at, v, "String")
	}
	isPlain := v.Type.Pkg == "" || m.Program.Package(v.Type.Pkg) != nil && !m.hasMethod(v.Type, "String") && !m.hasMethod(v.Type, "Format")
	shown, showsItself := v.Unboxed(), v.Type.Kind == ir.StringKind || v.Kind == Unknown && v.Type.Kind == ir.IntKind
	if plain, ok := goValue(v); ok && v.Type.IsDuration() {
		shown = StringOf(time.Duration(plain.(int64)).String()).computedFrom(v)
	} else if ok && isPlain && v.Type.Kind != ir.StringKind {
		shown = StringOf(fmt.Sprint(plain)).computedFrom(v)
	} else if v.Kind != Encoded && (!isPlain || !showsItself) {
		shown = m.compute(stringType, "print", v).computedFrom(v).Tainted(m.printedTaint(s, v, 0))
	}
	if shown.Taint != 0 && !shown.Written.IsValid() {
		shown = shown.clone()
		shown.Written = at
	}
	return shown
}

// printedTaint is TaintOf for fmt, which shows the fields of a struct, but follows a pointer
// only at the top. A field that prints itself may mask what it holds.
func (m *Machine) printedTaint(s *State, v *Value, depth int) (taint Taint) {
	switch {
	case v == nil, depth > 0 && m.hasMethod(v.Type, "String"):
		return 0
	case v.Kind == Pointer && depth == 0 && !v.IsError():
		return m.printedTaint(s, m.Load(s, v), 1)
	case v.Kind == Struct:
		for _, part := range v.Parts {
			taint |= m.printedTaint(s, part, depth+1)
		}
	}
	return taint | m.TaintOf(s, v)
}

// isListed reports whether at stores an element, as a call does for a ... parameter.
func isListed(at Site) bool {
	return at.Instr.Op == ir.Store && at.Frame.Func.Def(at.Instr.Args[0]) != nil && at.Frame.Func.Def(at.Instr.Args[0]).Op == ir.IndexAddr
}

func (m *Machine) hasMethod(t *ir.Type, name string) bool {
	method := m.Program.Method(t, name)
	return method != nil && (method.Shape == "0 string" || name == "Format")
}

// numberTypes are those that fmt prints otherwise than an int64 or a float64.
var numberTypes = map[string]any{
	"int": 0, "int8": int8(0), "int16": int16(0), "int32": int32(0), "float32": float32(0),
	"uint": uint(0), "uint8": uint8(0), "uint16": uint16(0), "uint32": uint32(0), "uint64": uint64(0), "uintptr": uintptr(0),
}

// goValue returns a constant of a plain kind as Go holds it.
func goValue(v *Value) (plain any, ok bool) {
	switch ok = v.Kind == Constant; v.Type.Kind {
	case ir.BoolKind:
		return !v.Const.IsZero(), ok
	case ir.IntKind:
		plain, ok = int64(v.Const.Number), ok && isExact(v.Const.Number, v.Type)
	case ir.FloatKind:
		plain = v.Const.Number
	default:
		return v.Const.Text, ok && v.Type.Kind == ir.StringKind
	}
	if like := numberTypes[v.Type.ID]; ok && like != nil {
		plain = reflect.ValueOf(plain).Convert(reflect.TypeOf(like)).Interface()
	}
	return plain, ok
}

// Sprintf evaluates a format and the slice of its arguments.
func (m *Machine) Sprintf(s *State, at Site, format, list *Value) *Value {
	text, wrapped := m.Format(s, at, format, list)
	if len(wrapped) > 0 {
		// Only Errorf knows %w. Others print the error's fields.
		return m.compute(stringType, "sprintf", text).computedFrom(text)
	}
	return text
}

// Format is Sprintf, and also returns the errors that %w wraps.
func (m *Machine) Format(s *State, at Site, format, list *Value) (text *Value, wrapped []*Value) {
	args, known := m.Items(s, list)
	if !known {
		return m.formatBlindly(s, at, format, list, args)
	}
	var pieces []*Value
	var printed *Value
	verbs := verbReader{args: args}
	for _, piece := range format.Pieces() {
		rest, isConstant := piece.Text()
		if !isConstant {
			pieces = append(pieces, piece)
		}
		for rest != "" {
			plain, after, found := strings.Cut(rest, "%")
			if pieces = append(pieces, StringOf(plain)); !found {
				break
			}
			var verb string
			var arg *Value
			switch verb, arg, rest = verbs.read(after); {
			case verb == "":
				return m.formatBlindly(s, at, format, list, args)
			case arg == nil:
				pieces = append(pieces, StringOf("%"))
				continue
			case strings.HasSuffix(verb, "w") && m.mayBeError(arg):
				wrapped = append(wrapped, arg.As(errorType))
			case verb != "T" && m.isErrorOfProgram(arg):
				printed = arg.As(errorType)
			}
			pieces = append(pieces, m.formatOne(s, at, verb, arg))
		}
	}
	if verbs.next < len(args) && !verbs.reordered {
		return m.formatBlindly(s, at, format, list, args)
	}
	text = m.concat(stringType, pieces...)
	if text.Kind == Encoded {
		return text, wrapped
	}
	// The format is what the string is written as, unless it only passes one on.
	if text.Taint |= format.Taint; text.Taint == 0 && (len(format.Const.Text) > len("%s") || !text.Written.IsValid()) || !text.Written.IsValid() {
		text.Written, text.operand = format.Written, format.operand
	}
	if printed != nil && wrapped != nil {
		text = text.withProvenance(func(provenance *Provenance) { provenance.beside = printed })
	}
	return text, wrapped
}

// formatBlindly stands in for a format that can't be followed. It may wrap any
// of its errors.
func (m *Machine) formatBlindly(s *State, at Site, format, list *Value, args []*Value) (text *Value, wrapped []*Value) {
	shown := []*Value{format}
	wraps := format.Kind != Constant || wrappingVerb().MatchString(format.Const.Text)
	for _, arg := range args {
		if shown = append(shown, m.Printed(s, at, arg)); wraps && m.mayBeError(arg) && (arg.IsError() || m.hasMethod(arg.Type, "Error")) {
			wrapped = append(wrapped, arg.As(errorType))
		}
	}
	return m.compute(stringType, "sprintf", append(shown, list)...).computedFrom(shown...).Tainted(m.TaintOf(s, list)), wrapped
}

var wrappingVerb = lazy.Regexp(`%[^a-zA-Z%]*w`)

// isErrorOfProgram reports whether v is an error that code in sight may have made.
func (m *Machine) isErrorOfProgram(v *Value) bool {
	return (v.IsError() || m.hasMethod(v.Type, "Error") || v.Type.Deref().Pkg == library.Path) && !v.IsNil() && !v.IsForeignError()
}

// mayBeError reports whether %w would wrap v.
func (m *Machine) mayBeError(v *Value) bool {
	if v.IsNil() && !v.IsBoxed() {
		return false
	}
	implements, known := m.Program.Implements(v.Type, errorType)
	return implements || !known || !v.hasKnownType()
}

func (m *Machine) formatOne(s *State, at Site, verb string, arg *Value) *Value {
	flags, letter := verb[:len(verb)-1], verb[len(verb)-1:]
	switch {
	case letter == "T", letter == "p":
		return m.compute(stringType, verb, arg)
	case arg.IsNil() && !arg.IsBoxed() && letter != "v":
		return StringOf("%!" + letter + "(<nil>)")
	case verb == "d" && arg.Type.Kind == ir.IntKind:
		return arg.Unboxed()
	case letter == "w":
		letter = "v"
	}
	shown := m.Printed(s, at, arg)
	if taint := m.verboseTaint(s, arg, 0); taint != 0 && flags == "+" {
		shown = shown.clone()
		shown.Taint, shown.Written, shown.operand = shown.Taint|taint, at, nil
	}
	// The verbs for strings print what Error or String returns.
	hasText := arg.IsError() || arg.Type.IsDuration() || m.hasMethod(arg.Type, "Error") || m.hasMethod(arg.Type, "String")
	isText := (hasText || arg.Type.Kind == ir.StringKind) && strings.Contains("vsqxX", letter) && !strings.Contains(flags, "#")
	plain, known := goValue(arg)
	switch {
	case flags == "" && (letter == "v" || letter == "s" && (isText || !arg.Type.IsScalar())):
		return shown
	case isText && shown.Kind == Constant:
		return StringOf(fmt.Sprintf("%"+flags+letter, shown.Const.Text)).computedFrom(shown)
	case known && !isText && shown.Kind == Constant:
		// A complaint about the verb names the type, and Go syntax may too.
		if text := fmt.Sprintf("%"+flags+letter, plain); arg.Type.Pkg == "" || !strings.HasPrefix(text, "%!") && !strings.Contains(flags, "#") {
			return StringOf(text).computedFrom(arg)
		}
	}
	return m.compute(stringType, verb, shown).computedFrom(shown)
}

// Sprint prints a list of operands, as a line or with spaces only between those that are no strings.
func (m *Machine) Sprint(c Call, list *Value, line bool) *Value {
	args, known := m.Items(c.State, list)
	if !known {
		return m.compute(stringType, c.Name, list).Tainted(m.TaintOf(c.State, list))
	}
	var pieces []*Value
	for i, arg := range args {
		if i > 0 && (line || arg.Type.Kind != ir.StringKind && args[i-1].Type.Kind != ir.StringKind) {
			pieces = append(pieces, StringOf(" "))
		}
		pieces = append(pieces, m.Printed(c.State, c.At, arg))
	}
	if line {
		pieces = append(pieces, StringOf("\n"))
	}
	return m.concat(stringType, pieces...)
}

// Concat joins strings.
func (m *Machine) Concat(parts ...*Value) *Value { return m.concat(stringType, parts...) }

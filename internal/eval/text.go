package eval

import (
	"slices"
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Bounds on the strings that are kept.
const (
	maxPieces = 16
	maxText   = 1 << 12
)

// concat joins strings, and keeps the known pieces of the result.
func (r *run) concat(t *ir.Type, parts ...*value) *value {
	var pieces []*value
	add := func(piece *value) {
		text, known := piece.text()
		if last := len(pieces) - 1; known && last >= 0 && pieces[last].kind == constant {
			pieces[last] = stringOf(pieces[last].con.Text + text)
		} else if !known || text != "" {
			pieces = append(pieces, piece)
		}
	}
	for _, part := range parts {
		if part.kind == unknown && part.sym.op == concatOp {
			for _, piece := range part.sym.inputs {
				add(piece)
			}
		} else {
			add(part)
		}
	}
	var v *value
	switch {
	case len(pieces) == 0:
		v = constantOf(t, ir.String(""))
	case len(pieces) > maxPieces || slices.ContainsFunc(pieces, func(p *value) bool { return len(p.con.Text) > maxText }):
		v = r.blurred(t, parts...)
	case len(pieces) == 1 && pieces[0].kind == constant:
		v = constantOf(t, pieces[0].con)
	case len(pieces) == 1 && pieces[0].kind == unknown && pieces[0].typ.Kind == ir.StringKind:
		v = symbolic(t, pieces[0].sym)
	default:
		v = r.derive(t, concatOp, pieces...)
	}
	return v.computedFrom(parts...)
}

// pattern returns the known pieces of a string, with holes between them.
func pattern(v *value) string {
	if v.kind != unknown || v.sym.op != concatOp {
		return ""
	}
	var b strings.Builder
	for _, piece := range v.sym.inputs {
		if text, ok := piece.text(); ok {
			b.WriteString(text)
		} else if piece.typ.Kind == ir.IntKind {
			b.WriteString(sent.Index)
		} else {
			b.WriteString(sent.Hole)
		}
	}
	return b.String()
}

func (r *run) substring(s *state, v, low, high *value) *value {
	cut := high != nil
	if !cut {
		high = r.length(s, v)
	}
	from, fromKnown := r.resolve(s, low).integer()
	to, toKnown := r.resolve(s, high).integer()
	if text, ok := v.text(); ok && fromKnown && toKnown && 0 <= from && from <= to && to <= len(text) {
		return constantOf(v.typ, ir.String(text[from:to])).computedFrom(v)
	}
	part := r.compute(v.typ, "slice", v, low, high)
	// A few characters of a secret are how it is masked.
	if isSecret := v.taint.leak == sent.Authorization || v.taint.leak == sent.Environment; !isSecret || !cut && fromKnown {
		part.taint = v.taint
	}
	return part
}

// printed is v as fmt prints it with a plain verb.
func (r *run) printed(s *state, at site, v *value) *value {
	isPlain := v.typ.Pkg == "" || v.typ.Kind == ir.StringKind && !r.hasPrintMethod(v.typ)
	if n, ok := v.integer(); ok && isPlain {
		return stringOf(strconv.Itoa(n)).computedFrom(v)
	}
	if isPlain && (v.typ.Kind == ir.StringKind || v.kind == unknown && v.typ.Kind == ir.IntKind) ||
		v.kind == unknown && v.sym.op == encodedOp {
		return v.unboxed()
	}
	shown := r.taintOf(s, v)
	if v.kind == pointer || v.kind == structure {
		for _, o := range r.runMethod(s, at, v, "Error", &delivery{unsent: true}) {
			shown = shown.with(o.value.taint)
		}
	}
	return r.compute(stringType, "print", v).tainted(shown)
}

func (r *run) hasPrintMethod(t *ir.Type) bool {
	return slices.ContainsFunc([]string{"String", "Error", "Format"}, func(name string) bool {
		fn, _ := r.prog.Method(t, name)
		return fn != nil
	})
}

// sprintf evaluates a format and the slice of its arguments.
func (r *run) sprintf(s *state, at site, format, list *value) *value {
	args, known := r.items(s, list)
	rest, isConstant := format.text()
	if strings.Contains(rest, "%[") {
		return r.blurred(stringType, args...)
	}
	if !known || !isConstant || strings.Contains(rest, "%*") || strings.Contains(rest, "%.*") {
		return r.compute(stringType, "sprintf", append([]*value{format, list}, args...)...).tainted(format.taint.with(r.taintOf(s, list)))
	}
	var pieces []*value
	for {
		text, after, found := strings.Cut(rest, "%")
		pieces = append(pieces, stringOf(text))
		end := strings.IndexFunc(after, func(c rune) bool { return !strings.ContainsRune("+-# .0123456789", c) })
		if !found || end < 0 {
			return r.concat(stringType, pieces...).computedFrom(format)
		}
		verb := after[:end+1]
		rest = after[end+1:]
		switch {
		case verb == "%":
			pieces = append(pieces, stringOf("%"))
			continue
		case len(args) == 0:
			return r.blurred(stringType)
		case verb == "s" || verb == "d" || verb == "v" || verb == "w":
			pieces = append(pieces, r.printed(s, at, args[0]))
		case verb == "T":
			pieces = append(pieces, r.compute(stringType, verb, args[0]))
		default:
			pieces = append(pieces, r.compute(stringType, verb, args[0]).tainted(r.taintOf(s, args[0])))
		}
		args = args[1:]
	}
}

func (r *run) sprint(c call) *value {
	args, known := r.items(c.state, c.args[0])
	if known && len(args) == 1 && c.name == "fmt Sprint" {
		return r.concat(stringType, r.printed(c.state, c.at, args[0]))
	}
	return r.compute(stringType, c.name, append(args, c.args[0])...).tainted(r.taintOf(c.state, c.args[0]))
}

// built returns the text in a strings.Builder. It is held in place of the struct.
func (r *run) built(s *state, builder *value) *value {
	if builder.kind != pointer {
		return r.blurred(stringType)
	}
	v := r.load(s, builder)
	switch {
	case v.kind == structure:
		return stringOf("")
	case v.typ.Kind != ir.StringKind:
		return r.compute(stringType, "text", v)
	}
	return v
}

func (r *run) build(c call, more *value) *value {
	builder := c.args[0].unboxed()
	if builder.kind != pointer || !builder.typ.Deref().Is("strings", "Builder") && !builder.typ.Deref().Is("bytes", "Buffer") {
		return nil
	}
	r.store(c.state, site{}, builder, r.concat(stringType, r.built(c.state, builder), more))
	return r.unknownResult(c)
}

package symex

import (
	"regexp"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// textModels are the functions that put strings together.
func textModels() map[string]model {
	write := yields(func(m *Machine, c Call) *Value { return m.build(c, m.convert(c.State, stringType, c.Args[1])) })
	print := yields(func(m *Machine, c Call) *Value { return m.build(c, m.sprint(c, c.Args[1])) })
	models := map[string]model{
		"fmt Sprintf":  yields(func(m *Machine, c Call) *Value { return m.Sprintf(c.State, c.At, c.Args[0], c.Args[1]) }),
		"fmt Sprint":   yields(func(m *Machine, c Call) *Value { return m.sprint(c, c.Args[0]) }),
		"fmt Sprintln": yields(func(m *Machine, c Call) *Value { return m.sprint(c, c.Args[0]) }),
		"fmt Fprintf":  yields(func(m *Machine, c Call) *Value { return m.build(c, m.Sprintf(c.State, c.At, c.Args[1], c.Args[2])) }),
		"fmt Fprint":   print,
		"fmt Fprintln": print,

		"strconv Itoa": yields(func(m *Machine, c Call) *Value { return m.concat(stringType, c.Args[0]) }),

		"strings Join":                   yields(joinStrings),
		"strings SplitSeq":               sequenceOf("strings Split"),
		"strings FieldsSeq":              sequenceOf("strings Fields"),
		"strings NewReplacer":            yields(newReplacer),
		"strings Replacer.Replace":       yields(replace),
		"regexp Regexp.ReplaceAllString": yields(replaceMatches),
		"bytes Buffer.Bytes":             yields(func(m *Machine, c Call) *Value { return m.convert(c.State, c.Result, m.built(c.State, c.Args[0])) }),
	}
	for _, builder := range []string{"strings Builder.", "bytes Buffer."} {
		for _, method := range []string{"Write", "WriteString", "WriteRune"} {
			models[builder+method] = write
		}
		models[builder+"WriteByte"] = yields(writeByte)
		models[builder+"Grow"] = yields(func(*Machine, Call) *Value { return TupleOf() })
		models[builder+"String"] = yields(func(m *Machine, c Call) *Value { return m.built(c.State, c.Args[0]) })
		models[builder+"Len"] = yields(func(m *Machine, c Call) *Value { return m.length(c.State, m.built(c.State, c.Args[0])) })
		models[builder+"Reset"] = yields(func(m *Machine, c Call) *Value { return m.hold(c, StringOf("")) })
	}
	return models
}

func joinStrings(m *Machine, c Call) *Value {
	items, ok := m.Items(c.State, c.Args[0])
	if ok {
		return m.joinTexts(items, c.Args[1])
	}
	leading, loose, _ := m.KnownItems(c.State, c.Args[0])
	shown := append(append(leading, loose...), c.Args[0])
	return m.compute(stringType, c.Name, append(shown, c.Args[1])...).computedFrom(shown...)
}

// sequenceOf models the iterator over what a function returns as a slice.
func sequenceOf(name string) model {
	return func(m *Machine, c Call) ([]Outcome, bool) {
		list := c
		list.Name, list.Result = name, library.Type("Strings")
		c.Args = []*Value{m.callPure(list, pure()[name])}
		return m.Follow(c, library.Func("slices Values")), true
	}
}

func newReplacer(m *Machine, c Call) *Value {
	if pairs, ok := m.Items(c.State, c.Args[0]); ok && len(pairs)%2 == 0 {
		return m.derive(c.Result, replacerOp, pairs...)
	}
	return nil
}

func replace(m *Machine, c Call) *Value {
	replacer, text := c.Args[0], c.Args[1]
	if replacer.Kind != Unknown || replacer.sym.op != replacerOp {
		return nil
	}
	known := text.Kind == Constant
	pairs := mapped(replacer.sym.inputs, func(v *Value) string {
		known = known && v.Kind == Constant
		return v.Const.Text
	})
	if known {
		return StringOf(strings.NewReplacer(pairs...).Replace(text.Const.Text)).computedFrom(text)
	}
	return m.compute(stringType, c.Name, c.Args...).computedFrom(text).redoneBy(func(get sampler) *Value {
		c.Args = []*Value{replacer, get(text)}
		return replace(m, c)
	})
}

// replaceMatches keeps no taint on an unknown text, since that is how one is redacted.
func replaceMatches(m *Machine, c Call) *Value {
	re, text, with := c.Args[0], c.Args[1], c.Args[2]
	if re.MadeBy() != "regexp MustCompile" || re.Inputs()[0].Kind != Constant || with.Kind != Constant {
		return nil
	}
	if text.Kind != Constant {
		return m.compute(stringType, c.Name, c.Args...).redoneBy(func(get sampler) *Value {
			c.Args = []*Value{re, get(text), with}
			return either(replaceMatches(m, c), m.Fresh(stringType))
		})
	}
	compiled, err := regexp.Compile(re.Inputs()[0].Const.Text)
	if err != nil {
		return nil
	}
	return StringOf(compiled.ReplaceAllString(text.Const.Text, with.Const.Text)).computedFrom(text)
}

// held returns what a model keeps in place of the library's struct that ptr
// points to, or nil where that is still zero.
func (m *Machine) held(s *State, ptr *Value, t *ir.Type) *Value {
	if ptr = m.Address(s, ptr.Unboxed()); ptr == nil {
		return m.blurred(t)
	}
	switch v := m.Load(s, ptr); {
	case v.Kind == Struct && !v.IsOpen():
		return nil
	case v.Kind == Tuple:
		return v.Parts[0]
	default:
		return m.compute(t, "held", v)
	}
}

// hold keeps v in place of the struct that the call's receiver points to.
func (m *Machine) hold(c Call, v *Value) *Value {
	if ptr := m.Address(c.State, c.Args[0].Unboxed()); ptr != nil {
		holder := TupleOf(v)
		holder.Type = ptr.Type.Deref()
		m.store(c.State, Site{}, ptr, holder)
	}
	return m.UnknownResult(c).Foreign()
}

// built returns the text in a strings.Builder.
func (m *Machine) built(s *State, builder *Value) *Value {
	return either(m.held(s, builder, stringType), StringOf(""))
}

func (m *Machine) build(c Call, more *Value) *Value {
	if t := c.Args[0].Type.Deref(); !t.Is("strings", "Builder") && !t.Is("bytes", "Buffer") {
		return nil
	}
	m.hold(c, m.concat(stringType, m.built(c.State, c.Args[0]), more))
	// Writing to memory never fails.
	if c.Result.Kind != ir.TupleKind {
		return m.Zero(c.Result)
	}
	return TupleOf(m.length(c.State, more), m.Zero(c.Result.Last()))
}

// writeByte adds a byte as it is, where a conversion would take it for a rune.
func writeByte(m *Machine, c Call) *Value {
	if n, ok := c.Args[1].integer(); ok {
		return m.build(c, StringOf(string([]byte{byte(n)})))
	}
	return m.build(c, m.convert(c.State, stringType, c.Args[1]))
}

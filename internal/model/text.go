package model

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

// textModels are the functions that put strings together.
func textModels() map[string]native {
	write := yields(func(m *symex.Machine, c symex.Call) *symex.Value {
		return build(m, c, m.Convert(c.State, symex.StringType, c.Args[1]))
	})
	models := map[string]native{
		"fmt Sprintf": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return m.Sprintf(c.State, c.At, c.Args[0], c.Args[1])
		}),
		"fmt Sprint":   yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Sprint(c, c.Args[0], false) }),
		"fmt Sprintln": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Sprint(c, c.Args[0], true) }),
		"fmt Fprintf": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return build(m, c, m.Sprintf(c.State, c.At, c.Args[1], c.Args[2]))
		}),
		"fmt Fprint":   yields(func(m *symex.Machine, c symex.Call) *symex.Value { return build(m, c, m.Sprint(c, c.Args[1], false)) }),
		"fmt Fprintln": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return build(m, c, m.Sprint(c, c.Args[1], true)) }),

		"io WriteString": write,

		"strconv Itoa": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Concat(c.Args[0]) }),

		"strings Join":                   yields(joinStrings),
		"strings SplitSeq":               sequenceOf("strings Split"),
		"strings FieldsSeq":              sequenceOf("strings Fields"),
		"strings NewReplacer":            yields(newReplacer),
		"strings Replacer.Replace":       yields(replace),
		"regexp Regexp.ReplaceAllString": yields(replaceMatches),
		"bytes Buffer.Bytes": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return m.Convert(c.State, c.Result, built(m, c.State, c.Args[0]))
		}),
	}
	for _, builder := range []string{"strings Builder.", "bytes Buffer."} {
		for _, method := range []string{"Write", "WriteString", "WriteRune"} {
			models[builder+method] = write
		}
		models[builder+"WriteByte"] = yields(writeByte)
		models[builder+"Grow"] = yields(func(*symex.Machine, symex.Call) *symex.Value { return symex.TupleOf() })
		models[builder+"String"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return built(m, c.State, c.Args[0]) })
		models[builder+"Len"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Len(c.State, built(m, c.State, c.Args[0])) })
		models[builder+"Reset"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Hold(c, symex.StringOf("")) })
	}
	return models
}

func joinStrings(m *symex.Machine, c symex.Call) *symex.Value {
	items, ok := m.Items(c.State, c.Args[0])
	if ok {
		return m.JoinTexts(items, c.Args[1])
	}
	leading, loose, _ := m.KnownItems(c.State, c.Args[0])
	shown := append(append(leading, loose...), c.Args[0])
	return m.Compute(symex.StringType, c.Name, append(shown, c.Args[1])...).ComputedFrom(shown...)
}

// sequenceOf models the iterator over what a function returns as a slice.
func sequenceOf(name string) native {
	return func(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
		list := c
		list.Name, list.Result = name, stub.Type("Strings")
		c.Args = []*symex.Value{m.CallPure(list, pure()[name])}
		return m.Follow(c, stub.Func("slices Values")), true
	}
}

func newReplacer(m *symex.Machine, c symex.Call) *symex.Value {
	if pairs, ok := m.Items(c.State, c.Args[0]); ok && len(pairs)%2 == 0 {
		return m.Compute(c.Result, c.Name, pairs...)
	}
	return nil
}

func replace(m *symex.Machine, c symex.Call) *symex.Value {
	replacer, text := c.Args[0], c.Args[1]
	if replacer.MadeBy() != "strings NewReplacer" {
		return nil
	}
	known := text.Kind == symex.Constant
	var pairs []string
	longest := 1
	for _, v := range replacer.Inputs() {
		pairs, known = append(pairs, v.Const.Text), known && v.Kind == symex.Constant
		longest = max(longest, len(v.Const.Text))
	}
	if known && fits(0, len(text.Const.Text)+1, longest) {
		return symex.StringOf(strings.NewReplacer(pairs...).Replace(text.Const.Text)).ComputedFrom(text)
	}
	return m.Compute(symex.StringType, c.Name, c.Args...).ComputedFrom(text).RedoneBy(func(get func(*symex.Value) *symex.Value) *symex.Value {
		c.Args = []*symex.Value{replacer, get(text)}
		return replace(m, c)
	})
}

// replaceMatches keeps no taint on an unknown text, since that is how one is redacted.
func replaceMatches(m *symex.Machine, c symex.Call) *symex.Value {
	re, text, with := c.Args[0], c.Args[1], c.Args[2]
	if re.MadeBy() != "regexp MustCompile" || re.Inputs()[0].Kind != symex.Constant || with.Kind != symex.Constant {
		return nil
	}
	if text.Kind != symex.Constant {
		return m.Compute(symex.StringType, c.Name, c.Args...).RedoneBy(func(get func(*symex.Value) *symex.Value) *symex.Value {
			c.Args = []*symex.Value{re, get(text), with}
			return cmp.Or(replaceMatches(m, c), m.Fresh(symex.StringType))
		})
	}
	compiled, err := regexp.Compile(re.Inputs()[0].Const.Text)
	// Each $1 in the replacement may be all of a match.
	if err != nil || !fits(0, len(text.Const.Text)+1, len(with.Const.Text)+1) {
		return nil
	}
	return symex.StringOf(compiled.ReplaceAllString(text.Const.Text, with.Const.Text)).ComputedFrom(text)
}

// built returns the text in a strings.Builder.
func built(m *symex.Machine, s *symex.State, builder *symex.Value) *symex.Value {
	return cmp.Or(m.Held(s, builder, symex.StringType), symex.StringOf(""))
}

func isBuilder(v *symex.Value) bool {
	return v.Type.Deref().Is("strings", "Builder") || v.Type.Deref().Is("bytes", "Buffer")
}

func build(m *symex.Machine, c symex.Call, more *symex.Value) *symex.Value {
	if !isBuilder(c.Args[0]) {
		return nil
	}
	m.Hold(c, m.Concat(built(m, c.State, c.Args[0]), more))
	// Writing to memory never fails.
	if c.Result.Kind != ir.TupleKind {
		return m.Zero(c.Result)
	}
	return symex.TupleOf(m.Len(c.State, more), m.Zero(c.Result.Last()))
}

// writeByte adds a byte as it is, where a conversion would take it for a rune.
func writeByte(m *symex.Machine, c symex.Call) *symex.Value {
	if n, ok := c.Args[1].Number(); ok {
		return build(m, c, symex.StringOf(string([]byte{byte(int(n))})))
	}
	return build(m, c, m.Convert(c.State, symex.StringType, c.Args[1]))
}

package eval

import (
	"strconv"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// textModels are the string functions that sellers use on codes and pointers.
func textModels() map[string]model {
	writeChar := yields(func(r *run, c call) *value { return r.build(c, r.convert(c.state, stringType, c.args[1])) })
	return map[string]model{
		"fmt Sprintf":  yields(func(r *run, c call) *value { return r.sprintf(c.state, c.at, c.args[0], c.args[1]) }),
		"fmt Sprint":   yields((*run).sprint),
		"fmt Sprintln": yields((*run).sprint),
		"fmt Fprintf":  yields(func(r *run, c call) *value { return r.build(c, r.sprintf(c.state, c.at, c.args[1], c.args[2])) }),

		"strconv Itoa": yields(func(r *run, c call) *value { return r.concat(stringType, r.printed(c.state, c.at, c.args[0])) }),
		"strconv Atoi": yields(atoi),

		"strconv Quote":      edits(func(a []string) string { return strconv.Quote(a[0]) }),
		"strings ToUpper":    edits(func(a []string) string { return strings.ToUpper(a[0]) }),
		"strings ToLower":    edits(func(a []string) string { return strings.ToLower(a[0]) }),
		"strings TrimSpace":  edits(func(a []string) string { return strings.TrimSpace(a[0]) }),
		"strings Trim":       edits(func(a []string) string { return strings.Trim(a[0], a[1]) }),
		"strings TrimLeft":   edits(func(a []string) string { return strings.TrimLeft(a[0], a[1]) }),
		"strings TrimRight":  edits(func(a []string) string { return strings.TrimRight(a[0], a[1]) }),
		"strings TrimPrefix": edits(func(a []string) string { return strings.TrimPrefix(a[0], a[1]) }),
		"strings TrimSuffix": edits(func(a []string) string { return strings.TrimSuffix(a[0], a[1]) }),
		"strings ReplaceAll": edits(func(a []string) string { return strings.ReplaceAll(a[0], a[1], a[2]) }),

		"strings HasPrefix":   tests(strings.HasPrefix),
		"strings HasSuffix":   tests(strings.HasSuffix),
		"strings Contains":    tests(strings.Contains),
		"strings ContainsAny": tests(strings.ContainsAny),
		"strings EqualFold":   tests(strings.EqualFold),

		"strings Repeat":           yields(repeat),
		"strings Split":            yields(split),
		"strings Join":             yields(join),
		"strings NewReplacer":      yields(newReplacer),
		"strings Replacer.Replace": yields(replace),

		"strings Builder.WriteString": yields(func(r *run, c call) *value { return r.build(c, c.args[1]) }),
		"bytes Buffer.WriteString":    yields(func(r *run, c call) *value { return r.build(c, c.args[1]) }),
		"bytes Buffer.String":         yields(func(r *run, c call) *value { return r.built(c.state, c.args[0]) }),
		"strings Builder.WriteByte":   writeChar,
		"strings Builder.WriteRune":   writeChar,
		"strings Builder.String":      yields(func(r *run, c call) *value { return r.built(c.state, c.args[0]) }),
		"strings Builder.Len":         yields(func(r *run, c call) *value { return r.length(c.state, r.built(c.state, c.args[0])) }),
		"strings Builder.Reset": yields(func(r *run, c call) *value {
			r.havoc(c.state, c.at, c.args[0], r.blurred(anyType))
			return tupleOf()
		}),
	}
}

// texts returns the values of strings that are all known.
func texts(values []*value) ([]string, bool) {
	all := make([]string, len(values))
	for i, v := range values {
		text, ok := v.text()
		if !ok {
			return nil, false
		}
		all[i] = text
	}
	return all, true
}

// edits models a function that changes its first argument a little.
func edits(f func(args []string) string) model {
	return yields(func(r *run, c call) *value {
		if args, ok := texts(c.args); ok {
			if text := f(args); len(text) <= maxText {
				return stringOf(text).computedFrom(c.args[0])
			}
		}
		edited := r.compute(stringType, c.name, c.args...)
		// Replacing is also how a secret is taken out.
		if c.name != "strings ReplaceAll" || c.args[1].kind == constant {
			edited.taint = c.args[0].taint
		}
		return edited
	})
}

func tests(f func(a, b string) bool) model {
	return yields(func(r *run, c call) *value {
		if args, ok := texts([]*value{r.resolve(c.state, c.args[0]), c.args[1]}); ok {
			return boolOf(f(args[0], args[1]))
		}
		result := question(r, c)
		result.sym.blurred = result.sym.blurred || pattern(c.args[0]) != ""
		return result
	})
}

func atoi(r *run, c call) *value {
	text, ok := c.args[0].text()
	if !ok {
		return nil
	}
	failure := c.result.FieldType(1)
	if n, err := strconv.Atoi(text); err == nil {
		return tupleOf(intOf(n).clone().computedFrom(c.args[0]), constantOf(failure, ir.Scalar{}))
	}
	c.result = failure
	return tupleOf(intOf(0), r.nonNil(c))
}

func repeat(_ *run, c call) *value {
	text, known := c.args[0].text()
	if n, ok := c.args[1].integer(); ok && known && n >= 0 && n <= maxText && len(text)*n <= maxText {
		return stringOf(strings.Repeat(text, n)).computedFrom(c.args[0])
	}
	return nil
}

func split(r *run, c call) *value {
	args, ok := texts(c.args)
	if !ok {
		return nil
	}
	var items []*value
	for part := range strings.SplitSeq(args[0], args[1]) {
		items = append(items, stringOf(part).computedFrom(c.args[0]))
	}
	return r.sliceOf(c.state, c.result, items)
}

func join(r *run, c call) *value {
	items, ok := r.items(c.state, c.args[0])
	if !ok {
		return r.compute(stringType, c.name, c.args...).tainted(r.taintOf(c.state, c.args[0]))
	}
	var pieces []*value
	for i, item := range items {
		if i > 0 {
			pieces = append(pieces, c.args[1])
		}
		pieces = append(pieces, item)
	}
	return r.concat(stringType, pieces...)
}

func newReplacer(r *run, c call) *value {
	if pairs, ok := r.items(c.state, c.args[0]); ok && len(pairs)%2 == 0 {
		return r.derive(c.result, replacerOp, pairs...)
	}
	return nil
}

func replace(_ *run, c call) *value {
	if replacer := c.args[0]; replacer.kind == unknown && replacer.sym.op == replacerOp {
		pairs, known := texts(replacer.sym.inputs)
		if text, ok := c.args[1].text(); ok && known && len(text) <= maxText {
			return stringOf(strings.NewReplacer(pairs...).Replace(text)).computedFrom(c.args[1])
		}
	}
	return nil
}

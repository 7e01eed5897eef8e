package model

import (
	"reflect"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// A container stands in for one of go.uber.org/fx or dig, which wire a program by
// reflection. It calls each constructor once, when its result is first needed, and
// goes on along the path with the most defaults on which that succeeds.
type container struct {
	m *symex.Machine
	// call is that of the library, with the path so far.
	call                  symex.Call
	providers, decorators map[slot][]output
}

// A slot is what a parameter asks for.
type slot struct{ typeID, name, group string }

func slotOf(t *ir.Type, tag reflect.StructTag) slot {
	group, _, _ := strings.Cut(tag.Get("group"), ",")
	return slot{t.ID, tag.Get("name"), group}
}

// A module is a part of an app, whose decorators apply only within it. Nil is the app.
type module struct{ parent *module }

// A constructor is a function with its annotations, or a value that was supplied.
type constructor struct {
	fn                    *symex.Value
	module                *module
	paramTags, resultTags []reflect.StructTag
	// as lists, for each fx.As, the interfaces that the results are provided as.
	// Nil is a result's own type.
	as [][]*ir.Type

	started bool
	results []*symex.Value
}

// An output is a result of a constructor, or a field of one that embeds fx.Out.
type output struct {
	*constructor
	result  int
	field   string
	flatten bool
}

func (l *Libraries) newContainer() *container {
	return &container{m: l.m, providers: make(map[slot][]output), decorators: make(map[slot][]output)}
}

// add notes under which slots the results of a constructor are found.
func (c *container) add(to map[slot][]output, maker *constructor) {
	offer := func(out output, t *ir.Type, tag reflect.StructTag) {
		if out.flatten = strings.HasSuffix(tag.Get("group"), ",flatten") && t.Kind == ir.SliceKind; out.flatten {
			t = t.Elem()
		}
		to[slotOf(t, tag)] = append(to[slotOf(t, tag)], out)
	}
	for i, t := range c.resultTypes(maker) {
		out, tag := output{constructor: maker, result: i}, at(maker.resultTags, i)
		switch {
		case embeds(t, "Out"):
			for j, field := range t.Fields {
				out.field = field.Name
				offer(out, t.FieldType(j), field.RawTag)
			}
		case maker.as == nil:
			offer(out, t, tag)
		}
		for _, types := range maker.as {
			if as := at(types, i); as != nil {
				offer(out, as, tag)
			} else {
				offer(out, t, tag)
			}
		}
	}
}

func (c *container) resultTypes(maker *constructor) (types []*ir.Type) {
	if maker.fn.Kind != symex.Function {
		maker.started, maker.results = true, []*symex.Value{maker.fn.Unboxed()}
		return []*ir.Type{maker.fn.Type}
	}
	if c.m.FuncOf(maker.fn) == nil {
		return nil
	}
	results := maker.fn.Type.Elem()
	for i := range results.Fields {
		types = append(types, results.FieldType(i))
	}
	return types
}

// at returns list[i], or nothing past its end.
func at[T any](list []T, i int) (item T) {
	if i < len(list) {
		item = list[i]
	}
	return item
}

// embeds reports whether t is a struct with fx.In or fx.Out, which are those of dig.
func embeds(t *ir.Type, marker string) bool {
	i := t.FieldIndex(marker)
	return t.Kind == ir.StructKind && i >= 0 && t.Fields[i].Embedded && t.FieldType(i).Pkg == dig
}

// construct returns the results of a constructor. There are none where it always
// fails, or while it waits for its own arguments.
func (c *container) construct(maker *constructor) []*symex.Value {
	fn := c.m.FuncOf(maker.fn)
	if maker.started || fn == nil {
		return maker.results
	}
	maker.started = true
	var args []*symex.Value
	for i := range fn.Params {
		args = append(args, c.resolve(fn.Param(i), at(maker.paramTags, i), maker.module))
	}
	result := maker.fn.Type.Elem()
	if len(result.Fields) == 1 {
		result = result.FieldType(0)
	}
	outcomes := c.m.Apply(symex.Call{State: c.m.Fork(c.call.State), At: c.call.At, Callee: maker.fn.Unboxed(), Args: args, Result: result})
	if i := slices.IndexFunc(outcomes, func(o symex.Outcome) bool {
		results := o.Value.Results()
		return !c.m.EndsInFailure(o.State, results)
	}); i >= 0 {
		c.call.State, maker.results = outcomes[i].State, outcomes[i].Value.Results()
	}
	return maker.results
}

// resolve returns the argument for a parameter. It is unknown unless just one
// constructor of the program's makes it.
func (c *container) resolve(t *ir.Type, tag reflect.StructTag, in *module) *symex.Value {
	if embeds(t, "In") {
		ptr := c.m.PointerTo(c.call.State, ir.PointerTo(t), c.m.Zero(t))
		for i, field := range t.Fields {
			v := c.resolve(t.FieldType(i), field.RawTag, in)
			c.m.SetField(c.call.State, c.call.At, ptr, field.Name, v)
		}
		return c.m.Load(c.call.State, ptr)
	}
	if tag.Get("group") != "" && t.Kind == ir.SliceKind {
		return c.group(t, c.providers[slotOf(t.Elem(), tag)])
	}
	for _, out := range c.sources(slotOf(t, tag), in) {
		// A decorator that is being called has no results yet, so it gets what it decorates.
		if v := c.take(out); v != nil {
			return v.As(t)
		}
	}
	return c.m.Fresh(t)
}

// sources returns the decorators of a slot from a module outwards, and then its only provider.
func (c *container) sources(wanted slot, in *module) (all []output) {
	for ; ; in = in.parent {
		for _, out := range c.decorators[wanted] {
			if out.module == in {
				all = append(all, out)
			}
		}
		if in == nil {
			break
		}
	}
	if providers := c.providers[wanted]; len(providers) == 1 {
		all = append(all, providers[0])
	}
	return all
}

func (c *container) group(t *ir.Type, members []output) *symex.Value {
	var items []*symex.Value
	for _, member := range members {
		switch v := c.take(member); {
		case v == nil:
		case member.flatten:
			items = append(items, c.m.Elements(c.call.State, v)...)
		default:
			items = append(items, v.As(t.Elem()))
		}
	}
	if items == nil {
		return c.m.Fresh(t)
	}
	return c.m.SliceOf(c.call.State, t, items)
}

// take returns the value of an output, or nil.
func (c *container) take(out output) *symex.Value {
	v := at(c.construct(out.constructor), out.result)
	if v != nil && out.field != "" {
		return c.m.NamedField(v, out.field)
	}
	return v
}

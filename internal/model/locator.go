package model

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// locate runs the calls of a container that is keyed by a type argument, as samber/do's is. It
// is known by its shape: start-up gives a generic function the container, perhaps a name, and a T
// or its constructor, and another such function returns a T.
func (l *Libraries) locate(c symex.Call) ([]symex.Outcome, bool) {
	t := c.TypeArgument()
	if t == nil || t.IsScalar() || !isGivenContainer(c) {
		return nil, false
	}
	library := LibraryOf(c.Name)
	var tag reflect.StructTag
	rest := c.Args[1:]
	if len(rest) > 0 && rest[0].Type.Kind == ir.StringKind {
		tag, rest = reflect.StructTag("name:"+strconv.Quote(rest[0].Const.Text)), rest[1:]
	}
	app := &container{m: l.m, call: c, providers: l.located[library]}
	wanted := slotOf(t, tag)
	switch {
	case len(rest) == 1 && len(c.Result.Fields) == 0 && c.Result.Kind == ir.TupleKind && !l.m.Initialised:
		if app.providers == nil {
			app.providers = make(map[slot][]output)
			l.located[library] = app.providers
		}
		maker := &constructor{fn: rest[0]}
		if t.Kind == ir.FuncKind || rest[0].Kind != symex.Function {
			maker.started, maker.results = true, slices.Clone(rest)
		}
		app.providers[wanted] = []output{{constructor: maker}}
		// A constructor is also a callback, since it may be asked for in another way.
		return symex.Only(c.State, symex.TupleOf()), maker.started
	case len(rest) == 0 && firstResult(c).ID == t.ID && app.providers[wanted] != nil:
		maker := app.providers[wanted][0].constructor
		// What a request makes is in the memory of its path alone.
		if l.m.Initialised {
			maker = new(*maker)
		}
		if made := app.take(output{constructor: maker}); made != nil {
			return symex.Only(app.call.State, succeed(l.m, c, made.As(t))), true
		}
	}
	return nil, false
}

// isGivenContainer reports whether the first argument of a library's function has a type of that library.
func isGivenContainer(c symex.Call) bool {
	in := c.At.Instr
	if in.Op != ir.Call || in.Callee() != c.Name || len(c.Args) == 0 || !IsThirdParty(c.Name) {
		return false
	}
	return LibraryOf(c.At.Frame.Func.TypeOf(in.Args[1]).Deref().Pkg) == LibraryOf(c.Name)
}

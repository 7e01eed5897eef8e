package flow

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// Outside stands in for a call whose code isn't at hand.
func (w *world) Outside(c interp.Call) []interp.Outcome {
	if exits(c.Name) {
		return w.m.Exit(c.State)
	}
	if outcomes, ok := w.inject(c); ok {
		return outcomes
	}
	if ptr := w.pointerHelper(c); ptr != nil {
		return interp.Only(c.State, ptr)
	}
	if setting := w.viper(c); setting != nil {
		return interp.Only(c.State, setting)
	}
	result := w.m.UnknownResult(c)
	w.noteSortTest(c, result)
	path, _ := ir.Split(c.Name)
	library, isProvided := "", false
	if c.Callee != nil {
		library, isProvided = w.provided[c.Callee.Symbol()]
	}
	switch {
	case slices.Contains(nextHandlers, c.Name):
		return w.callNext(c, libraryOf(c.Name), result)
	case isProvided:
		return w.callNext(c, library, result)
	case slices.Contains(decoders, c.Name):
		for _, arg := range w.spread(c) {
			w.decode(c, arg, result)
		}
		result.Foreign()
	case c.Callee == nil, strings.HasPrefix(c.Name, "fmt "):
		w.showAll(c, Given)
		result.Foreign()
	case isIn(loggers, c.Name), isIn(readers, c.Name), c.Name == ir.Qualify("", "error.Error"):
		w.showAll(c, Logged)
		result.Foreign()
	case path == "" || w.Program.Package(path) != nil:
		w.callUnknown(c, result)
	default:
		return w.callLibrary(c, result)
	}
	return interp.Only(c.State, w.watcher.Mark(w.pass, c, result))
}

// spread returns the arguments of a call, with those of a ... parameter one by one.
func (w *world) spread(c interp.Call) []*interp.Value {
	last := len(c.Args) - 1
	if !c.At.Instr.Variadic || last < 0 || c.Args[last].Kind != interp.Slice {
		return c.Args
	}
	leading, loose, _ := w.m.KnownItems(c.State, c.Args[last])
	return slices.Concat(c.Args[:last], leading, loose)
}

// decode lets a library fill in what an argument points to.
func (w *world) decode(c interp.Call, arg, result *interp.Value) {
	w.m.Decode(c.State, c.At, arg, result)
	w.fillDefaults(c, arg)
}

func (w *world) showAll(c interp.Call, way Way) {
	for _, arg := range c.Args {
		w.watcher.See(w.pass, c.State, c.At, arg, way)
	}
}

// isPrinted reports whether argument i is one of a ...any, as of a logger.
func isPrinted(c interp.Call, i int) bool {
	last := c.Args[len(c.Args)-1].Type
	return c.At.Instr.Variadic && i >= len(c.Args)-1 && last.Kind == ir.SliceKind && last.Elem().Kind == ir.InterfaceKind && len(last.Elem().Methods) == 0
}

// callUnknown stands in for an interface or a function value that nothing in
// sight fills. It may send its arguments, or finish them.
func (w *world) callUnknown(c interp.Call, result *interp.Value) {
	way := Given
	if c.Name == "" && !w.pass.IsCallback {
		way = Yielded
	}
	for i, arg := range c.Args {
		w.register(c.State, c.At, arg, "", "")
		switch isReference := arg.Kind == interp.Pointer || arg.Kind == interp.Map || arg.Kind == interp.Slice; {
		case isPrinted(c, i):
			w.watcher.See(w.pass, c.State, c.At, arg, Logged)
		// Code that takes or returns the value's own type is there to work on it.
		case w.Concerns(c.Result), isReference && !arg.IsBoxed() && (way != Yielded || arg.Kind == interp.Map || c.Result.Kind != ir.BoolKind):
			w.m.Havoc(c.State, c.At, arg, result)
		case !w.watcher.See(w.pass, c.State, c.At, arg, way) && !arg.IsError() && arg.Kind != interp.Function:
			w.m.Havoc(c.State, c.At, arg, result)
		}
	}
}

// callLibrary stands in for a function of a library.
func (w *world) callLibrary(c interp.Call, result *interp.Value) []interp.Outcome {
	var outcomes []interp.Outcome
	var errs []*interp.Value
	label := w.labelIn(c.State, interp.TupleOf(c.Args...), 0)
	for i, arg := range w.spread(c) {
		if inlined := w.inline(c, arg, result); inlined != nil {
			outcomes = append(outcomes, inlined...)
			continue
		}
		if w.register(c.State, c.At, arg, c.Name, label) {
			w.provide(result, libraryOf(c.Name))
			continue
		}
		way := Given
		if isPrinted(c, i) {
			way = Logged
		}
		seen := w.watcher.See(w.pass, c.State, c.At, arg, way)
		switch isObject := arg.IsBoxed() && len(arg.Interface.Methods) > 0; {
		case arg.IsError() && !w.m.Resolve(c.State, arg).IsNil():
			errs = append(errs, arg)
			w.put(c.State, errorsOf(c.Name), arg, sortGiven(c.At))
		case seen, isObject, arg.IsShared() && w.m.Serving:
		case way == Logged && w.Program.Method(arg.Type, "Error") != nil:
		case arg.Kind == interp.Pointer, arg.Kind == interp.Slice && (arg.Type.Deref().Kind != ir.SliceKind || arg.Type.Elem().IsNumber() || strings.HasPrefix(c.Name, "slices ")):
			w.decode(c, arg, result)
		}
	}
	// An error that a library makes of another is taken to wrap it.
	if len(errs) == 1 && c.Result.IsError() && w.m.IsFailure(c.State, errs[0]) && errs[0].Kind != interp.Unknown {
		return interp.Only(c.State, w.m.NewError(c, w.m.Fresh(interp.StringOf("").Type), errs))
	}
	if len(errs) == 0 {
		result.Foreign()
	}
	return append(outcomes, interp.Outcome{State: c.State, Value: w.watcher.Mark(w.pass, c, result)})
}

// maxInlined bounds the functions that run one within another's library call.
const maxInlined = 4

// inline runs a function that a library is given, where both can fail, as with a
// transaction or a retry. The library is taken to return the function's error.
func (w *world) inline(c interp.Call, arg, result *interp.Value) (outcomes []interp.Outcome) {
	fn := w.m.FuncOf(arg)
	if fn == nil || fn.Result() == nil || !fn.Result().IsError() || !c.Result.Last().IsError() || w.inlined >= maxInlined {
		return nil
	}
	w.inlined++
	defer func() { w.inlined-- }()
	call := interp.Call{State: w.m.Fork(c.State), At: c.At, Callee: arg, Result: c.Result}
	for i := range fn.Params {
		call.Args = append(call.Args, w.m.Fresh(fn.Param(i)))
	}
	for _, o := range w.m.Apply(call) {
		results := o.Value.Results()
		outcomes = append(outcomes, interp.Outcome{State: o.State, Value: w.withError(c, result, results[len(results)-1])})
	}
	// Where it hasn't run, the library has failed.
	w.m.AssumeFailure(c.State, w.m.Part(result, c.Result, len(c.Result.Fields)-1))
	return outcomes
}

// withError returns the unknown result of a call, with err as its last part.
func (w *world) withError(c interp.Call, result, err *interp.Value) *interp.Value {
	if c.Result.Kind != ir.TupleKind {
		return err
	}
	var parts []*interp.Value
	for i := range len(c.Result.Fields) - 1 {
		parts = append(parts, w.m.Part(result, c.Result, i))
	}
	return interp.TupleOf(append(parts, err)...)
}

// callNext stands in for the rest of a chain of handlers, which returns any
// error that a handler gives to the library.
func (w *world) callNext(c interp.Call, library string, result *interp.Value) (outcomes []interp.Outcome) {
	// A chain of middleware takes a handler, and makes another of it.
	if c.Result.Kind == ir.FuncKind {
		w.register(c.State, c.At, interp.TupleOf(c.Args...), ir.Qualify(library, ""), "")
		w.provide(result, library)
	}
	if result.Foreign(); c.Result.Last().IsError() {
		for _, o := range w.TakeOver(c.State, c.At, errorsOf(library), result) {
			outcomes = append(outcomes, interp.Outcome{State: o.State, Value: w.withError(c, result, o.Value)})
		}
	}
	return append(outcomes, interp.Only(c.State, result)...)
}

// pointerHelper evaluates a library's func(T) *T, such as aws.String.
func (w *world) pointerHelper(c interp.Call) *interp.Value {
	if c.Callee == nil || c.Callee.Kind != interp.Function || len(c.Args) != 1 || c.Result.Kind != ir.PointerKind ||
		!c.Args[0].Type.IsScalar() || c.Args[0].IsBoxed() || c.Result.Elem().ID != c.Args[0].Type.ID {
		return nil
	}
	// Some of them make nil of a zero.
	if c.Args[0].Kind == interp.Constant && c.Args[0].Const.IsZero() {
		return nil
	}
	return w.m.PointerTo(c.State, c.Result, c.Args[0])
}

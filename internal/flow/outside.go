package flow

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
)

// Outside stands in for a call whose code isn't at hand.
func (p *process) Outside(c symex.Call) []symex.Outcome {
	if c.Name == "" {
		if outcomes, ok := p.watcher.Model(p.pass, c); ok {
			return outcomes
		}
	}
	role := model.RoleOf(c.Name)
	if role == model.Exits {
		p.showAll(c, LastWords)
		return p.m.Exit(c.State)
	}
	result := p.m.UnknownResult(c)
	p.NoteResult(c, result)
	path, _ := ir.Split(c.Name)
	library, isProvided := "", false
	if c.Callee != nil {
		library, isProvided = p.provided[c.Callee.Symbol()]
	}
	switch {
	case role == model.RunsNext:
		return p.callNext(c, model.LibraryOf(c.Name), result)
	case role == model.Unpacks:
		return append(p.TakeOver(c.State, c.At, swallowedBy(model.LibraryOf(c.Name)), result), symex.Only(c.State, result)...)
	case isProvided:
		return p.callNext(c, library, result)
	case role == model.Decodes:
		for _, arg := range p.spread(c) {
			p.decode(c, arg, result)
		}
		result.Foreign()
	case c.Callee == nil, role == model.Prints:
		p.showAll(c, Given)
		result.Foreign()
	case role == model.Looks, role == model.Logs:
		p.showAll(c, Logged)
		result.Foreign()
	case path == "" || p.Program.Package(path) != nil:
		p.callUnknown(c, result)
	default:
		return p.callLibrary(c, result)
	}
	return symex.Only(c.State, p.watcher.Mark(p.pass, c, result))
}

// spread returns the arguments of a call, with those of a ... parameter one by one.
func (p *process) spread(c symex.Call) []*symex.Value {
	last := len(c.Args) - 1
	if !c.At.Instr.Variadic || last < 0 || c.Args[last].Kind != symex.Slice {
		return c.Args
	}
	leading, loose, _ := p.m.KnownItems(c.State, c.Args[last])
	return slices.Concat(c.Args[:last], leading, loose)
}

// decode lets a library fill in what an argument points to.
func (p *process) decode(c symex.Call, arg, result *symex.Value) {
	targets := []*symex.Value{arg}
	// The library's own options may hold what is to be filled.
	if arg.Kind == symex.Pointer && p.Program.Package(arg.Type.Deref().Pkg) == nil {
		targets = append(targets, p.m.Load(c.State, arg).Parts...)
	}
	p.m.Decode(c.State, c.At, arg, result)
	for _, target := range targets {
		if target != nil {
			p.FillDefaults(c, target)
		}
	}
}

func (p *process) showAll(c symex.Call, way Way) {
	for _, arg := range c.Args {
		p.watcher.See(p.pass, c.State, c.At, arg, way)
	}
}

// isPrinted reports whether argument i is one of a ...any, as of a logger.
func isPrinted(c symex.Call, i int) bool {
	last := c.Args[len(c.Args)-1].Type
	return c.At.Instr.Variadic && i >= len(c.Args)-1 && last.Kind == ir.SliceKind && last.Elem().Kind == ir.InterfaceKind && len(last.Elem().Methods) == 0
}

// callUnknown stands in for an interface or a function value that nothing in
// sight fills. It may send its arguments, or finish them.
func (p *process) callUnknown(c symex.Call, result *symex.Value) {
	way := Given
	if c.Name == "" && !p.pass.IsCallback {
		way = Yielded
	}
	for i, arg := range c.Args {
		p.register(c.State, c.At, arg, "", "")
		if !isPrinted(c, i) {
			p.stray(c.State, c.At, arg)
		}
		switch isReference := arg.Kind == symex.Pointer || arg.Kind == symex.Map || arg.Kind == symex.Slice; {
		case isPrinted(c, i):
			p.watcher.See(p.pass, c.State, c.At, arg, Logged)
		// Code that takes or returns the value's own type is there to work on it.
		case p.Concerns(c.Result), isReference && !arg.IsBoxed() && (way != Yielded || arg.Kind == symex.Map || c.Result.Kind != ir.BoolKind):
			p.m.Havoc(c.State, c.At, arg, result)
		case !p.watcher.See(p.pass, c.State, c.At, arg, way) && !arg.IsError() && arg.Kind != symex.Function:
			p.m.Havoc(c.State, c.At, arg, result)
		}
	}
}

// callLibrary stands in for a function of a library.
func (p *process) callLibrary(c symex.Call, result *symex.Value) []symex.Outcome {
	var outcomes []symex.Outcome
	var errs []*symex.Value
	label := cmp.Or(p.labelIn(c.State, symex.TupleOf(c.Args...), 0), p.labelOfChain(c))
	for i, arg := range p.spread(c) {
		if inlined := p.inline(c, arg, result); inlined != nil {
			outcomes = append(outcomes, inlined...)
			continue
		}
		if p.register(c.State, c.At, arg, c.Name, label) {
			p.provide(result, model.LibraryOf(c.Name))
			p.noteOwner(c)
			if p.isPayload(arg) && arg.Kind == symex.Struct {
				p.watcher.See(p.pass, c.State, c.At, arg, Given)
			} else if p.isBlankPayload(c.State, arg) {
				p.decode(c, arg, result)
			}
			continue
		}
		way := Given
		if isPrinted(c, i) {
			way = Logged
		}
		seen := p.watcher.See(p.pass, c.State, c.At, arg, way)
		switch isObject := arg.IsBoxed() && len(arg.Interface.Methods) > 0; {
		case arg.IsError() && !p.m.Resolve(c.State, arg).IsNil():
			errs = append(errs, arg)
			if way != Logged {
				kept, filing := p.Filed(c, arg)
				p.put(p.pool(errorsOf(c.Name)), c.State, c.At, kept, filing)
				p.giveToOwner(c.State, c.At, model.LibraryOf(c.Name), arg)
			}
		case seen && arg.Kind == symex.Pointer && !isObject && way == Given:
			p.m.LetFinish(c.State, c.At, arg)
		case seen, isObject, arg.IsShared() && p.m.Initialised:
		case way == Logged && p.Program.IsError(arg.Type):
		case arg.Kind == symex.Pointer, arg.Kind == symex.Slice && (arg.Type.Deref().Kind != ir.SliceKind || arg.Type.Elem().IsNumber() || model.RoleOf(c.Name) == model.Rearranges):
			if p.decode(c, arg, result); !p.m.Initialised && arg.IsBoxed() && model.IsThirdParty(c.Name) {
				p.registerCommands(c, arg.Unboxed(), 0)
			}
		}
	}
	if made := p.formatted(c, errs); made != nil {
		return symex.Only(c.State, made)
	}
	// An error that a library makes of another is taken to wrap it.
	if len(errs) == 1 && c.Result.IsError() && p.m.IsFailure(c.State, errs[0]) && (errs[0].Kind != symex.Unknown || errs[0].IsErrorSet()) {
		return symex.Only(c.State, p.m.NewError(c, symex.Wrapper, p.m.Fresh(symex.StringType), errs))
	}
	if len(errs) == 0 {
		result.Foreign()
	} else if !isPrinted(c, len(c.Args)-1) {
		for _, err := range errs {
			p.stray(c.State, c.At, err)
		}
	}
	outcomes = append(outcomes, p.takeFromOwner(c, result)...)
	return append(outcomes, symex.Outcome{State: c.State, Value: p.watcher.Mark(p.pass, c, result)})
}

// formatted returns the error of a library's function that has the shape of fmt.Errorf and prints an
// error, or nil. It also wraps those that come before the format.
func (p *process) formatted(c symex.Call, errs []*symex.Value) *symex.Value {
	last := len(c.Args) - 1
	if !c.Result.IsError() || last < 1 || !isPrinted(c, last) || !strings.Contains(c.Args[last-1].Const.Text, "%") {
		return nil
	}
	wrapped := slices.DeleteFunc(slices.Clone(errs), func(err *symex.Value) bool { return !slices.Contains(c.Args, err) })
	text, inFormat := p.m.Format(c.State, c.At, c.Args[last-1], c.Args[last])
	if inFormat == nil && !text.ShowsError() || slices.ContainsFunc(wrapped, func(err *symex.Value) bool { return !p.m.IsFailure(c.State, err) }) {
		return nil
	}
	return p.m.NewError(c, symex.Wrapper, text, append(wrapped, inFormat...))
}

// errorOf returns the last part of the unknown result of a call.
func (p *process) errorOf(c symex.Call, result *symex.Value) *symex.Value {
	return p.m.Part(result, c.Result, len(c.Result.Fields)-1)
}

// withError returns the unknown result of a call, with err as its last part.
func (p *process) withError(c symex.Call, result, err *symex.Value) *symex.Value {
	if c.Result.Kind != ir.TupleKind {
		return err
	}
	var parts []*symex.Value
	for i := range len(c.Result.Fields) - 1 {
		parts = append(parts, p.m.Part(result, c.Result, i))
	}
	return symex.TupleOf(append(parts, err)...)
}

// callNext stands in for the rest of a chain of handlers, which returns any
// error that a handler gives to the library.
func (p *process) callNext(c symex.Call, library string, result *symex.Value) (outcomes []symex.Outcome) {
	// A chain of middleware takes a handler, and makes another of it.
	if c.Result.Kind == ir.FuncKind {
		p.register(c.State, c.At, symex.TupleOf(c.Args...), ir.Qualify(library, ""), "")
		p.provide(result, library)
	}
	if result.Foreign(); c.Result.Last().IsError() {
		errs := p.TakeOver(c.State, c.At, returnedTo(library), p.errorOf(c, result))
		if model.IsInterception(library, c) && p.running.strays == nil {
			errs = append(errs, p.intercept(library, c.State, c.At, p.errorOf(c, result))...)
		}
		for _, o := range errs {
			outcomes = append(outcomes, symex.Outcome{State: o.State, Value: p.withError(c, result, o.Value)})
		}
	}
	return append(outcomes, symex.Only(c.State, result)...)
}

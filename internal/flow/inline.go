package flow

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// maxInlined bounds the functions that run one within another's library call.
const maxInlined = 4

// inline runs the code that a library is given, where both can fail, as with a transaction
// or a retry. The library is taken to return that code's error. It returns nil where arg is no such code.
func (p *process) inline(c symex.Call, arg, result *symex.Value) (outcomes []symex.Outcome) {
	if p.inlined >= maxInlined {
		return nil
	}
	p.inlined++
	defer func() { p.inlined-- }()
	if p.isPayload(arg) {
		outcomes = p.inlineHook(c, arg, result)
	} else {
		outcomes = p.inlineFunc(c, arg, result)
	}
	// Where it hasn't run, the library has failed.
	if outcomes != nil && c.Result.Last().IsError() {
		p.m.AssumeFailure(c.State, p.errorOf(c, result).Foreign())
	}
	return outcomes
}

// inlineFunc runs a function that can fail, or that leaves its error in a variable of the caller's.
func (p *process) inlineFunc(c symex.Call, arg, result *symex.Value) (outcomes []symex.Outcome) {
	fn := p.m.FuncOf(arg)
	if fn == nil {
		return nil
	}
	passesOn := bothCanFail(fn, c)
	if !passesOn && (!p.m.Initialised || !p.m.AssignsError(arg)) {
		return nil
	}
	call := symex.Call{State: p.m.Fork(c.State), At: c.At, Callee: arg, Args: p.unknownArguments(fn), Result: c.Result}
	for _, o := range p.m.Apply(call) {
		returned := result
		if results := o.Value.Results(); passesOn {
			returned = p.withError(c, result, results[len(results)-1])
		}
		outcomes = append(outcomes, symex.Outcome{State: o.State, Value: returned})
	}
	return outcomes
}

// isPayload reports whether v is a struct that a request has made, or points to one, and is given
// as a library's interface. A binder decodes such a value, and a renderer encodes it.
func (p *process) isPayload(v *symex.Value) bool {
	if !p.m.Initialised || !v.IsBoxed() || v.IsShared() || v.Kind != symex.Struct && v.Kind != symex.Pointer {
		return false
	}
	t := v.Type.Deref()
	return t.Kind == ir.StructKind && p.Program.Package(t.Pkg) != nil && len(v.Interface.Methods) > 0 && ir.IsThirdParty(v.Interface.Pkg)
}

// isBlankPayload reports whether v points to one that is there to be filled in.
func (p *process) isBlankPayload(s *symex.State, v *symex.Value) bool {
	return p.isPayload(v) && v.Kind == symex.Pointer && p.m.IsZero(s, p.m.Load(s, v))
}

// inlineHook runs the one method that a payload's interface has. The library may have filled in
// a blank payload before that, and may send any other afterwards.
func (p *process) inlineHook(c symex.Call, payload, result *symex.Value) (outcomes []symex.Outcome) {
	call := symex.Call{State: p.m.Fork(c.State), At: c.At, Result: c.Result.Last()}
	isBlank := p.isBlankPayload(call.State, payload)
	if isBlank {
		p.decode(call, payload, result)
	}
	hook, receiver := p.m.Bind(call.State, payload, payload.Interface.Methods[0].Name)
	if len(payload.Interface.Methods) > 1 || hook == nil || len(hook.Results) > 1 || !bothCanFail(hook, c) {
		return nil
	}
	call.Args = slices.Replace(p.unknownArguments(hook), 0, 1, receiver)
	for _, o := range p.m.Follow(call, hook) {
		if !isBlank && !p.m.IsFailure(o.State, o.Value) {
			p.watcher.See(p.pass, o.State, c.At, payload, Given)
		}
		outcomes = append(outcomes, symex.Outcome{State: o.State, Value: p.withError(c, result, o.Value)})
	}
	return outcomes
}

func bothCanFail(fn *ir.Func, c symex.Call) bool {
	return fn.Result() != nil && fn.Result().IsError() && c.Result.Last().IsError()
}

func (p *process) unknownArguments(fn *ir.Func) (args []*symex.Value) {
	for i := range fn.Params {
		args = append(args, p.m.Fresh(fn.Param(i)))
	}
	return args
}

package symex

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

const errgroup = "golang.org/x/sync/errgroup "

// syncModels are the functions that pass values between goroutines, or down a
// request's calls.
func syncModels() map[string]model {
	nothing := yields(func(*Machine, Call) *Value { return TupleOf() })
	first := yields(func(_ *Machine, c Call) *Value { return c.Args[0] })
	withCancel := yields(func(m *Machine, c Call) *Value { return TupleOf(c.Args[0], m.Fresh(c.Result.FieldType(1))) })
	models := map[string]model{
		"sync Once.Do":    (*Machine).doOnce,
		"sync OnceFunc":   onceOnly,
		"sync OnceValue":  onceOnly,
		"sync OnceValues": onceOnly,

		errgroup + "WithContext": yields(func(m *Machine, c Call) *Value {
			group := c.Result.FieldType(0)
			return TupleOf(m.PointerTo(c.State, group, m.Zero(group.Elem())), c.Args[0])
		}),
		"sync WaitGroup.Go":   (*Machine).goWith,
		errgroup + "Group.Go": (*Machine).goInGroup,
		errgroup + "Group.Wait": yields(func(m *Machine, c Call) *Value {
			return either(m.held(c.State, c.Args[0], c.Result), m.Zero(c.Result))
		}),

		"context WithCancel": withCancel, "context WithTimeout": withCancel, "context WithDeadline": withCancel,
		"context WithCancelCause": withCancel, "context WithTimeoutCause": withCancel, "context WithDeadlineCause": withCancel,
		"context WithoutCancel": first,
		"context Context.Value": yields(contextValue),
		"net/http Request.WithContext": yields(func(m *Machine, c Call) *Value {
			return m.derive(c.Result, requestOp, c.Args[1])
		}),
		"net/http Request.Context": yields(func(_ *Machine, c Call) *Value {
			if request := c.Args[0]; request.Kind == Unknown && request.sym.op == requestOp {
				return request.sym.inputs[0]
			}
			return nil
		}),
	}
	for _, name := range []string{
		"sync Mutex.Lock", "sync Mutex.Unlock", "sync RWMutex.Lock", "sync RWMutex.Unlock", "sync RWMutex.RLock", "sync RWMutex.RUnlock",
		"sync WaitGroup.Add", "sync WaitGroup.Done", "sync WaitGroup.Wait", errgroup + "Group.SetLimit",
	} {
		models[name] = nothing
	}
	for _, box := range []string{"sync/atomic Pointer.", "sync/atomic Value."} {
		models[box+"Store"] = yields(func(m *Machine, c Call) *Value { return m.hold(c, c.Args[1]) })
		models[box+"Load"] = yields(func(m *Machine, c Call) *Value { return m.held(c.State, c.Args[0], c.Result) })
	}
	return models
}

// callBack calls the function in the last argument of c, with none of its own.
func (m *Machine) callBack(c Call, result *ir.Type) []Outcome {
	c.Callee, c.Args, c.Result = c.Args[len(c.Args)-1], nil, result
	return m.Apply(c)
}

// doOnce runs the function on each path that hasn't yet, as the first would.
func (m *Machine) doOnce(c Call) ([]Outcome, bool) {
	if done := m.held(c.State, c.Args[0], boolType); done != nil && done.Kind == Constant {
		return Only(c.State, TupleOf()), true
	}
	m.once++
	defer func() { m.once-- }()
	m.hold(c, BoolOf(true))
	return m.callBack(c, c.Result), true
}

// onceOnly runs the library's version of OnceFunc and its kin. That can't import
// sync, so it is given Once.Do.
func onceOnly(m *Machine, c Call) ([]Outcome, bool) {
	_, name := ir.Split(c.Name)
	c.Args = []*Value{c.Args[0], {Kind: Function, Type: anyType, Const: ir.String("sync Once.Do")}}
	return m.Follow(c, library.Func(ir.Qualify(library.Path, name))), true
}

// goInGroup runs a function of an errgroup, which keeps the first error.
func (m *Machine) goInGroup(c Call) (outcomes []Outcome, ok bool) {
	for _, o := range m.callBack(c, errorType) {
		failed, fine := m.splitNil(o.State, c.At, o.Value)
		if c.State = failed; failed != nil && m.held(failed, c.Args[0], errorType) == nil {
			m.hold(c, o.Value)
		}
		for _, s := range []*State{failed, fine} {
			if s != nil {
				outcomes = append(outcomes, Outcome{State: s, Value: TupleOf()})
			}
		}
	}
	return outcomes, true
}

// settingModels give a flag its default.
func settingModels() map[string]model {
	models := make(map[string]model)
	for _, prefix := range []string{"flag ", "flag FlagSet.", "github.com/spf13/pflag ", "github.com/spf13/pflag FlagSet."} {
		for _, kind := range []string{"Bool", "Duration", "Float64", "Int", "Int64", "String", "Uint"} {
			models[prefix+kind] = yields(func(m *Machine, c Call) *Value { return m.PointerTo(c.State, c.Result, m.flagValue(c)) })
			models[prefix+kind+"Var"] = yields(func(m *Machine, c Call) *Value {
				if ptr := m.Address(c.State, c.Args[len(c.Args)-4]); ptr != nil {
					m.store(c.State, Site{}, ptr, m.flagValue(c))
				}
				return TupleOf()
			})
		}
	}
	return models
}

// flagValue is the default of a flag, unless that is empty, and so there to be replaced.
func (m *Machine) flagValue(c Call) *Value {
	preset := c.Args[len(c.Args)-2]
	if preset.Const.IsZero() {
		return m.deriveBy(preset.Type, derivation{at: c.At})
	}
	preset = preset.Stored(c.At)
	preset.Soft = true
	return preset
}

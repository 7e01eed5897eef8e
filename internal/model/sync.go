package model

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

// cancel names the function that cancels a context.
const cancel = "context cancel"

// syncModels are the functions that pass values between goroutines, or down a
// request's calls.
func syncModels() map[string]native {
	nothing := yields(func(*symex.Machine, symex.Call) *symex.Value { return symex.TupleOf() })
	first := yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return c.Args[0] })
	withCancel := yields(func(m *symex.Machine, c symex.Call) *symex.Value {
		return symex.TupleOf(c.Args[0], symex.FunctionNamed(cancel).As(c.Result.FieldType(1)))
	})
	models := map[string]native{
		"sync Once.Do":    (*symex.Machine).DoOnce,
		"sync OnceFunc":   onceOnly,
		"sync OnceValue":  onceOnly,
		"sync OnceValues": onceOnly,

		"sync WaitGroup.Go": func(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) { return m.Go(c), true },

		"context WithCancel": withCancel, "context WithTimeout": withCancel, "context WithDeadline": withCancel,
		"context WithCancelCause": withCancel, "context WithTimeoutCause": withCancel, "context WithDeadlineCause": withCancel,
		"context WithoutCancel": first,
		"context Context.Value": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Carried(c, c.Args[1]) }),
		"context WithValue":     withValue,
		"net/http Request.WithContext": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return m.Compute(c.Result, c.Name, c.Args[1])
		}),
		"net/http Request.Context": yields(func(_ *symex.Machine, c symex.Call) *symex.Value {
			if request := c.Args[0]; request.MadeBy() == "net/http Request.WithContext" {
				return request.Inputs()[0]
			}
			return nil
		}),
	}
	for _, name := range []string{
		"sync Mutex.Lock", "sync Mutex.Unlock", "sync RWMutex.Lock", "sync RWMutex.Unlock", "sync RWMutex.RLock", "sync RWMutex.RUnlock",
		"sync WaitGroup.Add", "sync WaitGroup.Done", "sync WaitGroup.Wait", cancel,
	} {
		models[name] = nothing
	}
	for _, box := range []string{"sync/atomic Pointer.", "sync/atomic Value."} {
		models[box+"Store"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Hold(c, c.Args[1]) })
		models[box+"Load"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Held(c.State, c.Args[0], c.Result) })
	}
	for _, integer := range []string{"Int32", "Int64", "Uint32", "Uint64"} {
		models["sync/atomic Add"+integer], models["sync/atomic "+integer+".Add"] = yields(count), yields(count)
	}
	return models
}

// count adds to an atomic counter during start-up, where one numbers the kinds of an error.
func count(m *symex.Machine, c symex.Call) *symex.Value {
	if m.Initialised || c.Args[0].Kind != symex.Pointer {
		return nil
	}
	old := m.Load(c.State, c.Args[0])
	if old.Kind != symex.Constant {
		old = cmp.Or(m.Held(c.State, c.Args[0], c.Result), m.Zero(c.Result))
	}
	before, isKnown := old.Number()
	step, isFixed := c.Args[1].Number()
	if !isKnown || !isFixed {
		return nil
	}
	sum := symex.NumberOf(c.Result, before+step)
	if c.Args[0].Type.Deref().IsScalar() {
		m.Put(c.State, c.Args[0], sum)
	} else {
		m.Hold(c, sum)
	}
	return sum
}

func withValue(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	m.Carry(c.State, c.Args[1], c.Args[2])
	return m.Follow(c, stub.Func(ir.Qualify(stub.Path, "WithValue"))), true
}

// onceOnly runs the stub of OnceFunc and its kin. That can't import
// sync, so it is given Once.Do.
func onceOnly(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	_, name := ir.Split(c.Name)
	c.Args = []*symex.Value{c.Args[0], symex.FunctionNamed("sync Once.Do")}
	return m.Follow(c, stub.Func(ir.Qualify(stub.Path, name))), true
}

// WaitsAfter reports whether a function goes on to wait for another goroutine. Only then
// can it see what that does to a value that it was sent.
func WaitsAfter(at symex.Site) bool {
	return slices.ContainsFunc(at.Frame.Func.Instrs, func(in ir.Instr) bool {
		return in.Pos > at.Instr.Pos && (in.Op == ir.Receive || in.Op == ir.Select || in.Callee() == "sync WaitGroup.Wait")
	})
}

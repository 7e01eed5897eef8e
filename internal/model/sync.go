package model

import (
	"cmp"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

const errgroup = "golang.org/x/sync/errgroup "

// syncModels are the functions that pass values between goroutines, or down a
// request's calls.
func syncModels() map[string]native {
	nothing := yields(func(*symex.Machine, symex.Call) *symex.Value { return symex.TupleOf() })
	first := yields(func(_ *symex.Machine, c symex.Call) *symex.Value { return c.Args[0] })
	withCancel := yields(func(m *symex.Machine, c symex.Call) *symex.Value {
		return symex.TupleOf(c.Args[0], m.Fresh(c.Result.FieldType(1)))
	})
	models := map[string]native{
		"sync Once.Do":    (*symex.Machine).DoOnce,
		"sync OnceFunc":   onceOnly,
		"sync OnceValue":  onceOnly,
		"sync OnceValues": onceOnly,

		errgroup + "WithContext": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			group := c.Result.FieldType(0)
			return symex.TupleOf(m.PointerTo(c.State, group, m.Zero(group.Elem())), c.Args[0])
		}),
		"sync WaitGroup.Go":   func(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) { return m.Go(c), true },
		errgroup + "Group.Go": goInGroup,
		errgroup + "Group.Wait": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			return cmp.Or(m.Held(c.State, c.Args[0], c.Result), m.Zero(c.Result))
		}),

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
		"sync WaitGroup.Add", "sync WaitGroup.Done", "sync WaitGroup.Wait", errgroup + "Group.SetLimit",
	} {
		models[name] = nothing
	}
	for _, box := range []string{"sync/atomic Pointer.", "sync/atomic Value."} {
		models[box+"Store"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Hold(c, c.Args[1]) })
		models[box+"Load"] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Held(c.State, c.Args[0], c.Result) })
	}
	return models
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

// goInGroup runs a function of an errgroup, which keeps the first error.
func goInGroup(m *symex.Machine, c symex.Call) (outcomes []symex.Outcome, ok bool) {
	for _, o := range m.CallBack(c, symex.ErrorType) {
		failed, fine := m.SplitNil(o.State, c.At, o.Value)
		if c.State = failed; failed != nil && m.Held(failed, c.Args[0], symex.ErrorType) == nil {
			m.Hold(c, o.Value)
		}
		for _, s := range []*symex.State{failed, fine} {
			if s != nil {
				outcomes = append(outcomes, symex.Outcome{State: s, Value: symex.TupleOf()})
			}
		}
	}
	return outcomes, true
}

// Package model says what the functions of libraries do where their code isn't run. The
// executor reaches it through [symex.Libraries], and flow asks it for the [Role] of
// a function that has no model.
//
// The plain functions of a dependency need nothing here, since their source is run. For
// the rest, table.go has rows for some. A function on known strings and numbers
// is called for real (pure.go). One that calls back is written out in Go, in package
// stub. The others that matter have a native model, in a file for each library.
package model

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

// Libraries is the state of the libraries in one process.
type Libraries struct {
	m *symex.Machine
	// digs has the containers of dig, by the symbol of each that is seen to be made. One
	// stands for all others.
	digs map[int]*container
	// located has, by library, what its container was given under a type argument.
	located map[string]map[slot][]output
	// defaults has those that each viper was given.
	defaults map[viperKey]*symex.Value
	// overridden holds the keys that were set, which no later default changes.
	overridden map[viperKey]bool
	// flags has the defaults of urfave/cli by name.
	flags map[string]*symex.Value
	// sortTests has those of gin's errors, by symbol.
	sortTests map[int][]sortTest
	// replyStatus is what gin's writer says that it is.
	replyStatus *symex.Value
}

// New returns the libraries of the process that m runs.
func New(m *symex.Machine) *Libraries {
	return &Libraries{
		m: m, digs: make(map[int]*container), located: make(map[string]map[slot][]output), defaults: make(map[viperKey]*symex.Value),
		overridden: make(map[viperKey]bool), flags: make(map[string]*symex.Value), sortTests: make(map[int][]sortTest), replyStatus: m.Fresh(symex.IntType),
	}
}

// A native evaluates a library function. It returns false to have the call
// treated as unknown.
type native func(*symex.Machine, symex.Call) ([]symex.Outcome, bool)

var natives = sync.OnceValue(func() map[string]native {
	all := make(map[string]native)
	for _, some := range []map[string]native{generalModels(), errorModels(), textModels(), syncModels(), flagModels(), bodyModels(), randomModels(), protobufModels(), embedModels(), jsonModels(), sortModels()} {
		for name, model := range some {
			all[name] = all[name].orElse(model)
		}
	}
	return all
})

// orElse returns a model that asks next where first has no answer, or is nil.
func (first native) orElse(next native) native {
	if first == nil {
		return next
	}
	return func(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
		if outcomes, ok := first(m, c); ok {
			return outcomes, true
		}
		return next(m, c)
	}
}

// yields makes a model of a function that returns the result, or nil.
func yields(f func(*symex.Machine, symex.Call) *symex.Value) native {
	return func(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
		return answer(c, f(m, c))
	}
}

// answer returns the one outcome of a call with the result v, unless that is nil.
func answer(c symex.Call, v *symex.Value) ([]symex.Outcome, bool) {
	return symex.Only(c.State, v), v != nil
}

func firstResult(c symex.Call) *ir.Type {
	if c.Result.Kind == ir.TupleKind && len(c.Result.Fields) > 0 {
		return c.Result.FieldType(0)
	}
	return c.Result
}

// succeed returns the results of a call that yields v, and no error if it can fail.
func succeed(m *symex.Machine, c symex.Call, v *symex.Value) *symex.Value {
	if c.Result.Kind == ir.TupleKind {
		return symex.TupleOf(v, m.Zero(c.Result.Last()))
	}
	return v
}

// Stub returns the source of a plain function, or the code that stands in for another, or nil.
func (l *Libraries) Stub(name string) *ir.Func {
	if fn := l.m.Program.LibraryFunc(name); fn != nil && !isModelled(name) {
		return fn
	}
	return stub.Func(name)
}

func isModelled(name string) bool {
	return natives()[name] != nil || RoleOf(name) != Unknown || rowOf(name).isOpaque
}

// Native evaluates a call of a function that has a native model.
func (l *Libraries) Native(c symex.Call) ([]symex.Outcome, bool) {
	if model := natives()[c.Name]; model != nil {
		return model(l.m, c)
	}
	if fn, ok := pure()[c.Name]; ok {
		return symex.Only(c.State, l.m.CallPure(c, fn)), true
	}
	if model := rowOf(c.Name).model; model != nil {
		return model(l, c)
	}
	if outcomes, ok := l.locate(c); ok {
		return outcomes, true
	}
	return answer(c, cmp.Or(l.pointerHelper(c), getField(l.m, c), l.newSettings(c)))
}

// purePackages compute their results from their arguments alone.
var purePackages = []string{
	"strings", "strconv", "bytes", "unicode", "unicode/utf8", "math", "slices", "maps", "sort", "cmp", "regexp", "path", "reflect",
}

// Traits returns what is known of a function whose result is not.
func (*Libraries) Traits(name string) symex.Traits {
	path, _ := ir.Split(name)
	return symex.Traits{
		Library:      LibraryOf(name),
		Pure:         slices.Contains(purePackages, path),
		ThirdParty:   IsThirdParty(name),
		Intricate:    path == "regexp" || name == "cmp Compare" || strings.HasPrefix(name, "fmt Sscan"),
		OnlyLooks:    RoleOf(name) == Looks || RoleOf(name) == Logs || strings.HasPrefix(name, "fmt Sprint") || path == "context",
		Volatile:     path == "sync/atomic",
		ReadsSetting: name == "os Getenv" || name == "os LookupEnv" || name == "syscall Getenv",
		OfTime:       path == "time",
		Splits:       path == "strings",
	}
}

// fileErrors are the errors of io/fs that package os has under the same names.
var fileErrors = []string{"ErrInvalid", "ErrPermission", "ErrExist", "ErrNotExist", "ErrClosed"}

// Original returns the variable that another is declared to equal, or else that one.
func (*Libraries) Original(variable string) string {
	if name, ok := strings.CutPrefix(variable, "os "); ok && slices.Contains(fileErrors, name) {
		return ir.Qualify("io/fs", name)
	}
	return variable
}

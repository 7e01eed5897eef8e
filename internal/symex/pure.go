package symex

import (
	"math"
	"reflect"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A Pure is a function of strings and numbers, which is called for real on known arguments.
type Pure struct {
	// Func is the Go function. It panics on arguments that it won't take.
	Func any
	// PerSecond is the unit of time of its result, if it has one. Otherwise a float
	// has that of the first argument, unless Unitless is set.
	PerSecond float64
	Unitless  bool
	// Rounds is set where the result is a whole number next to the argument.
	Rounds bool
	// NeverEmpty is set for a list with at least one element.
	NeverEmpty bool
	// Cuts is set where the first result is what comes before a separator, and
	// Replaces where the second argument is taken out of the first.
	Cuts, Replaces bool
}

// MaxComputed bounds the bytes of a text that a function is called with for real, or
// that it may make. docs/contributing.md repeats it.
const MaxComputed = 64 << 10

// CallPure evaluates a call of fn.
func (m *Machine) CallPure(c Call, fn Pure) *Value {
	args := c.Args
	if c.Result.Kind == ir.BoolKind {
		args = mapped(args, func(arg *Value) *Value { return m.Resolve(c.State, arg) })
	}
	result := m.callForReal(c, reflect.ValueOf(fn.Func), args)
	if result == nil {
		at, name, args, t := c.At, c.Name, c.Args, c.Result
		result = m.unknownPure(c, fn).redoneBy(func(get sampler) *Value {
			return m.CallPure(Call{State: new(State), At: at, Name: name, Args: mapped(args, get), Result: t}, fn)
		})
		result = m.withTextOf(c, fn, result)
	}
	if fn.PerSecond != 0 {
		return result.measuring(fn.PerSecond).inUnits(c.At, args[0])
	}
	if c.Result.Kind == ir.FloatKind && !fn.Unitless {
		result.measuring(args[0].PerSecond)
	}
	return result
}

func (m *Machine) unknownPure(c Call, fn Pure) *Value {
	switch c.Result.Kind {
	case ir.BoolKind:
		result := m.Question(c)
		result.sym.blurred = result.sym.blurred || len(c.Args[0].Pieces()) > 1
		return result
	case ir.IntKind, ir.FloatKind:
		return m.calculate(c.Result, c.Name, c.Args...).Within(fn.interval(c.Args[0].Interval())).writtenLike(c.Args[0])
	}
	result := m.compute(c.Result, c.Name, c.Args...).Foreign()
	result.Origin, result.sym.blurred = c.At, result.sym.blurred || c.Result.Kind == ir.SliceKind
	if fn.NeverEmpty {
		m.derive(intType, lengthOp, result).sym.lo = 1
	}
	return result
}

// interval returns the bounds of a number that fn makes of one within the given bounds.
func (fn Pure) interval(of Interval) Interval {
	switch {
	case fn.Rounds:
		return of.Rounded()
	case fn.PerSecond != 0:
		return of.Scaled(fn.PerSecond / nanosPerSecond)
	}
	return anyNumber
}

// withTextOf gives the strings in an unknown result the taint of the first argument.
func (m *Machine) withTextOf(c Call, fn Pure, result *Value) *Value {
	from := c.Args[0]
	// Replacing is also how a secret is taken out.
	if from.Type.Kind != ir.StringKind || fn.Replaces && c.Args[1].Kind != Constant {
		return result
	}
	if c.Result.Kind != ir.TupleKind {
		if c.Result.Kind == ir.StringKind || c.Result.Kind == ir.SliceKind {
			result.computedFrom(from)
		}
		return result
	}
	parts := make([]*Value, len(c.Result.Fields))
	for i := range parts {
		// What comes before a separator is a name or a scheme.
		if parts[i] = m.Extract(result, i, c.Result.FieldType(i)); parts[i].Type.Kind == ir.StringKind && (i > 0 || !fn.Cuts) {
			parts[i].computedFrom(from)
		}
	}
	return TupleOf(parts...)
}

// callForReal returns nil where an argument isn't known, or the function panics.
func (m *Machine) callForReal(c Call, fn reflect.Value, args []*Value) (result *Value) {
	in := make([]reflect.Value, len(args))
	for i, arg := range args {
		plain, ok := goValue(arg)
		if !ok || len(arg.Const.Text) > MaxComputed {
			return nil
		}
		in[i] = reflect.ValueOf(plain).Convert(fn.Type().In(i))
	}
	defer func() {
		if recover() != nil {
			result = nil
		}
	}()
	out := fn.Call(in)
	if len(out) == 1 {
		return m.fromGo(c, out[0], c.Result, args)
	}
	parts := make([]*Value, len(out))
	for i := range out {
		parts[i] = m.fromGo(c, out[i], c.Result.FieldType(i), args)
	}
	return TupleOf(parts...)
}

func (m *Machine) fromGo(c Call, v reflect.Value, t *ir.Type, args []*Value) *Value {
	switch {
	case v.Kind() == reflect.String:
		return constantOf(t, ir.String(v.String())).computedFrom(args...).writtenLike(args[0])
	case v.Kind() == reflect.Bool:
		return BoolOf(v.Bool()).softenedBy(args...)
	case (v.Kind() == reflect.Slice || v.Kind() == reflect.Interface) && v.IsNil():
		return m.Zero(t)
	case v.Kind() == reflect.Slice:
		return m.SliceOf(c.State, t, mapped(slices.Collect(v.Seq()), func(i reflect.Value) *Value {
			return m.fromGo(c, v.Index(int(i.Int())), t.Elem(), args)
		}))
	case v.Kind() == reflect.Interface:
		err := m.deriveBy(t, derivation{at: c.At}, args...).Foreign()
		err.Interface, err.Origin = t, c.At
		return err
	// A parser returns these for a number out of range. They are rounded just as
	// the program's own math.MaxInt64 is.
	case v.CanInt() && (v.Int() == math.MaxInt64 || v.Int() == math.MinInt64), v.CanUint() && v.Uint() == math.MaxUint64:
		return NumberOf(t, v.Convert(reflect.TypeFor[float64]()).Float()).computedFrom(args...)
	case v.CanInt():
		return m.integerOf(t, v.Int()).computedFrom(args...)
	case v.CanUint():
		return m.integerOf(t, int64(v.Uint())).computedFrom(args...)
	}
	return m.floatOf(t, v.Float()).computedFrom(args...)
}

// Question returns the unknown answer of a call that asks something about its arguments.
func (m *Machine) Question(c Call) *Value {
	return m.deriveBy(boolType, derivation{op: questionOp, name: c.Name}, c.Args...)
}

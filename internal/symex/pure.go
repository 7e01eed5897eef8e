package symex

import (
	"math"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// pure holds the library functions that are called for real on known arguments.
var pure = sync.OnceValue(func() map[string]any {
	return map[string]any{
		"strings Clone": strings.Clone, "strings Compare": strings.Compare, "strings Contains": strings.Contains,
		"strings ContainsAny": strings.ContainsAny, "strings ContainsRune": strings.ContainsRune, "strings Count": strings.Count,
		"strings Cut": strings.Cut, "strings CutPrefix": strings.CutPrefix, "strings CutSuffix": strings.CutSuffix,
		"strings EqualFold": strings.EqualFold, "strings Fields": strings.Fields, "strings HasPrefix": strings.HasPrefix,
		"strings HasSuffix": strings.HasSuffix, "strings Index": strings.Index, "strings IndexAny": strings.IndexAny,
		"strings IndexByte": strings.IndexByte, "strings IndexRune": strings.IndexRune, "strings LastIndex": strings.LastIndex,
		"strings LastIndexByte": strings.LastIndexByte, "strings Replace": strings.Replace, "strings ReplaceAll": strings.ReplaceAll,
		"strings Split": strings.Split, "strings SplitN": strings.SplitN, "strings ToLower": strings.ToLower,
		"strings ToUpper": strings.ToUpper, "strings ToValidUTF8": strings.ToValidUTF8, "strings Trim": strings.Trim,
		"strings TrimLeft": strings.TrimLeft, "strings TrimPrefix": strings.TrimPrefix, "strings TrimRight": strings.TrimRight,
		"strings TrimSpace": strings.TrimSpace, "strings TrimSuffix": strings.TrimSuffix, "strings Repeat": repeat,

		"strconv Atoi": strconv.Atoi, "strconv FormatBool": strconv.FormatBool, "strconv FormatFloat": strconv.FormatFloat,
		"strconv FormatInt": strconv.FormatInt, "strconv ParseBool": strconv.ParseBool, "strconv ParseFloat": strconv.ParseFloat,
		"strconv ParseInt": strconv.ParseInt, "strconv ParseUint": strconv.ParseUint, "strconv Quote": strconv.Quote,

		"unicode IsDigit": unicode.IsDigit, "unicode IsLetter": unicode.IsLetter, "unicode IsLower": unicode.IsLower,
		"unicode IsUpper": unicode.IsUpper, "unicode ToLower": unicode.ToLower, "unicode ToUpper": unicode.ToUpper,
		"unicode/utf8 RuneCountInString": utf8.RuneCountInString, "path Base": path.Base,

		"math Abs": math.Abs, "math Ceil": math.Ceil, "math Floor": math.Floor, "math Pow": math.Pow,
		"math Round": math.Round, "math Trunc": math.Trunc,

		"time ParseDuration": time.ParseDuration, "time Duration.Abs": time.Duration.Abs, "time Duration.String": time.Duration.String,
		"time Duration.Round": time.Duration.Round, "time Duration.Truncate": time.Duration.Truncate,
		"time Duration.Hours": time.Duration.Hours, "time Duration.Minutes": time.Duration.Minutes,
		"time Duration.Seconds": time.Duration.Seconds, "time Duration.Milliseconds": time.Duration.Milliseconds,
		"time Duration.Microseconds": time.Duration.Microseconds, "time Duration.Nanoseconds": time.Duration.Nanoseconds,
	}
})

func repeat(text string, count int) string {
	if count > maxText {
		panic("too long to keep")
	}
	return strings.Repeat(text, count)
}

// units holds the unit of time of a function's result.
var units = map[string]float64{
	"time Duration.Hours": 1.0 / 3600, "time Duration.Minutes": 1.0 / 60, "time Duration.Seconds": 1,
	"time Duration.Milliseconds": millisPerSecond, "time Duration.Microseconds": microsPerSecond,
	"time Duration.Nanoseconds": nanosPerSecond,
}

// callPure evaluates a call of a function in pure.
func (m *Machine) callPure(c Call, fn any) *Value {
	args := c.Args
	if c.Result.Kind == ir.BoolKind {
		args = mapped(args, func(arg *Value) *Value { return m.Resolve(c.State, arg) })
	}
	result := m.callForReal(c, reflect.ValueOf(fn), args)
	if result == nil {
		result = m.unknownPure(c).redoneBy(func(get sampler) *Value {
			c.State, c.Args = &State{}, mapped(c.Args, get)
			return m.callPure(c, fn)
		})
		result = m.withTextOf(c, result)
	}
	if unit, ok := units[c.Name]; ok {
		return result.measuring(unit).inUnits(c.At, args[0])
	}
	if c.Result.Kind == ir.FloatKind && c.Name != "math Pow" {
		result.measuring(args[0].PerSecond)
	}
	return result
}

func (m *Machine) unknownPure(c Call) *Value {
	switch c.Result.Kind {
	case ir.BoolKind:
		result := m.question(c)
		result.sym.blurred = result.sym.blurred || len(c.Args[0].Pieces()) > 1
		return result
	case ir.IntKind, ir.FloatKind:
		return m.calculate(c.Result, c.Name, c.Args...).writtenLike(c.Args[0])
	}
	result := m.compute(c.Result, c.Name, c.Args...).Foreign()
	result.Origin, result.sym.blurred = c.At, result.sym.blurred || c.Result.Kind == ir.SliceKind
	if c.Result.Kind == ir.SliceKind && strings.HasPrefix(c.Name, "strings Split") {
		m.derive(intType, lengthOp, result).sym.lo = 1
	}
	return result
}

// withTextOf gives the strings in an unknown result the taint of the first argument.
func (m *Machine) withTextOf(c Call, result *Value) *Value {
	from := c.Args[0]
	// Replacing is also how a secret is taken out.
	if from.Type.Kind != ir.StringKind || strings.HasPrefix(c.Name, "strings Replace") && c.Args[1].Kind != Constant {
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
		if parts[i] = m.Extract(result, i, c.Result.FieldType(i)); parts[i].Type.Kind == ir.StringKind && (i > 0 || c.Name != "strings Cut") {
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
		if !ok {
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

func (m *Machine) question(c Call) *Value {
	return m.deriveBy(boolType, derivation{op: questionOp, name: c.Name}, c.Args...)
}

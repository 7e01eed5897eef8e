package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/ir"
)

// A manner is what code that isn't followed does with its arguments, as far as
// its name tells.
type manner uint8

const (
	anything manner = iota // may change them, may send them
	reads                  // may send them, as when it prints them
	examines               // logs or compares them
	encodes
	decodes
	exits
)

var readingPackages = []string{
	"fmt", "log", "log/slog", "strings", "strconv", "time", "unicode/utf8", "math",
	"go.uber.org/zap", "github.com/rs/zerolog", "github.com/sirupsen/logrus", "github.com/golang/glog",
	"k8s.io/klog/v2", "github.com/go-logr/logr",
}

// purePackages compute their results from their arguments alone.
var purePackages = []string{
	"strings", "strconv", "bytes", "unicode", "unicode/utf8", "math", "slices", "maps", "sort", "cmp", "regexp", "path", "reflect",
}

func mannerOf(name string) manner {
	path, fn := ir.Split(name)
	fn = fn[strings.LastIndexByte(fn, '.')+1:]
	begins := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(fn, word) })
	}
	isReader := slices.Contains(readingPackages, path)
	switch {
	case path == "os" && fn == "Exit", (isReader || path == "testing") && begins("Fatal", "Panic"):
		return exits
	case begins("Unmarshal", "Decode", "Bind", "ShouldBind", "Scan", "Sscan", "Fscan"), fn == "As":
		return decodes
	case path == "testing", fn == "Is", begins("Equal", "DeepEqual", "Diff", "Compare", "Contains", "Index", "BinarySearch"), strings.Contains(path, "testify"):
		return examines
	case isReader && path != "fmt", begins("Debug", "Info", "Warn", "Log", "Hash", "Sum"):
		return examines
	case isReader && !begins("Fprint"), begins("Print", "Error"):
		return reads
	case begins("Marshal", "Encode"), strings.HasSuffix(fn, "JSON"):
		return encodes
	}
	return anything
}

// unknownCall stands in for a call whose code isn't at hand.
func (r *run) unknownCall(c call) []outcome {
	if ptr := r.pointerHelper(c); ptr != nil {
		return only(c.state, ptr)
	}
	result := r.unknownResult(c)
	all := tupleOf(c.args...)
	switch mannerOf(c.name) {
	case exits:
		return nil
	case reads:
		r.send(c.state, c.at, all, delivery{provisional: true})
	case examines:
		r.send(c.state, c.at, all, delivery{unsent: true})
	case encodes:
		r.send(c.state, c.at, all, delivery{})
	case decodes:
		r.havoc(c.state, c.at, all, result)
	case anything:
		r.handOver(c)
	}
	return only(c.state, r.withLeak(c, result))
}

// handOver gives the arguments to code that may send or finish them.
func (r *run) handOver(c call) {
	cause := c.callee
	if cause.kind != unknown {
		cause = r.deriveBy(anyType, derivation{at: c.at}, c.args...)
	}
	isCallback := c.at.Instr.Op == ir.Call && c.callee.kind == unknown && c.callee.sym.fromCaller
	for _, arg := range c.args {
		// Code that takes or returns the error's own type is there to work on it.
		finishes := r.prog.HoldsError(c.result) || !arg.boxed && r.isErrorRef(c.state, arg)
		r.send(c.state, c.at, arg, delivery{provisional: true, handedOver: true, unsent: finishes, returned: isCallback})
		isPlainError := arg.boxed && c.callee.kind == function && r.takesAsError(c, arg)
		if !isPlainError {
			r.havoc(c.state, c.at, arg, cause)
		}
	}
}

// isErrorRef reports whether v lets a callee change an error directly.
func (r *run) isErrorRef(s *state, v *value) bool {
	if v.kind == mapRef {
		return r.mayBeErrorMap(r.mapContent(s, v))
	}
	return (v.kind == pointer || v.kind == slice) && r.prog.HoldsError(v.typ)
}

// takesAsError reports whether arg is passed as a plain error, which a callee
// that knows nothing of AdCP can only read.
func (r *run) takesAsError(c call, arg *value) bool {
	i := slices.Index(c.args, arg) + len(c.at.Instr.Args) - len(c.args)
	return c.at.Frame.Func.TypeOf(c.at.Instr.Args[i]).IsError()
}

// pointerHelper evaluates a function such as aws.String by its signature.
func (r *run) pointerHelper(c call) *value {
	if c.callee.kind != function || len(c.args) != 1 || c.result.Kind != ir.PointerKind ||
		!c.args[0].typ.IsScalar() || c.args[0].boxed || c.result.Elem().ID != c.args[0].typ.ID {
		return nil
	}
	if _, fn := ir.Split(c.name); c.args[0].kind == constant && c.args[0].con.IsZero() && strings.Contains(strings.ToLower(fn), "nil") {
		return nil
	}
	return &value{kind: pointer, typ: c.result, obj: r.allocate(c.state, c.args[0])}
}

// unknownResult returns the result of a call. A question asked twice with the
// same arguments has the same answer, unless a loop asks it.
func (r *run) unknownResult(c call) *value {
	inputs := c.args
	if c.callee.kind == unknown && c.at.Instr.Op != ir.Invoke {
		inputs = slices.Concat([]*value{c.callee}, c.args)
	}
	key := derivation{op: resultOp, name: c.name}
	if c.result.IsScalar() {
		number := r.numberOf(key, inputs)
		first, ok := r.firstAsked[number]
		if !ok {
			first = asked{c.at, c.laps}
			r.firstAsked[number] = first
		}
		if first.at != c.at || first.laps == c.laps {
			return r.blurIfDecided(c, r.deriveBy(c.result, key, inputs...))
		}
	}
	key.at = c.at
	return r.blurIfDecided(c, r.deriveBy(c.result, key, append(slices.Clip(inputs), intOf(c.laps))...))
}

// asked is where and when a call was first made.
type asked struct {
	at   site
	laps int
}

// blurIfDecided marks a result that the arguments may well determine.
func (r *run) blurIfDecided(c call, result *value) *value {
	path, _ := ir.Split(c.name)
	first, _, _ := strings.Cut(path, "/")
	isPure := slices.Contains(purePackages, path)
	mayBePure := isPure || c.callee.kind == function && strings.Contains(first, ".") && c.result.IsScalar()
	isUnknown := func(v *value) bool { return v.kind == unknown }
	if mayBePure && len(c.args) > 0 && !slices.ContainsFunc(c.args, isUnknown) ||
		strings.HasPrefix(c.name, "fmt Sscan") || c.name == "cmp Compare" ||
		isPure && (c.result.Kind == ir.SliceKind || c.result.Kind == ir.FuncKind || path == "regexp") {
		result.sym.blurred = true
	}
	return result
}

// nonNil returns the result of a call that makes an error or another object.
func (r *run) nonNil(c call) *value {
	v := r.deriveBy(c.result, derivation{at: c.at}, intOf(c.laps))
	v.boxed = true
	return v
}

package errordetails

import (
	"math"
	"slices"
	"strconv"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

var kinds = map[spec.JSONType]sent.Kind{
	spec.String: sent.String, spec.Number: sent.Number, spec.Integer: sent.Number, spec.Boolean: sent.Bool,
	spec.Array: sent.Array, spec.Object: sent.Object, spec.Null: sent.Null,
}

// maxNamed bounds the values of an enum that a message lists.
const maxNamed = 7

// checkValue checks a member of details, or an element of one, which name says.
func checkValue(e *sent.Error, key spec.Key, name string, v *sent.Value, shape spec.Shape, reportf reportFunc) {
	code := e.Get(spec.KeyCode)
	switch {
	// A list that a loop fills is null on the path that takes no turn.
	case v.Kind == sent.Unknown, v.IsAbsent(), v.Kind == sent.Null && !v.IsZeroOfField(), v.FromCaller:
	case !hasType(v, shape.Types):
		fault := reportf("type-"+string(key), v, "the details of %s have %s as %s; send %s", e.Code(), describe(v), name, shape.TypeText())
		if v.HasDeclaredKind() && v.Kind != sent.Number {
			fault.OnType()
		} else {
			fault.Given(code)
		}
	case isOutsideEnum(v, shape.Enum):
		advice := "write " + spec.Alternatives(quoted(shape.Enum))
		if len(shape.Enum) > maxNamed {
			advice = "write one of those that adcplint -explain " + e.Code() + " lists"
		}
		reportf("enum-"+string(key), v, "the details of %s have %s as %s; %s", e.Code(), v, name, advice).Given(code)
	case shape.Items != nil:
		for _, element := range v.Elements {
			checkValue(e, key, "an element of "+name, element, *shape.Items, reportf)
		}
	}
}

type reportFunc func(kind string, at *sent.Value, format string, args ...any) *rule.Fault

func hasType(v *sent.Value, types []spec.JSONType) bool {
	isFraction := v.Known && v.Number != math.Trunc(v.Number)
	return types == nil || slices.ContainsFunc(types, func(t spec.JSONType) bool {
		return kinds[t] == v.Kind && (t != spec.Integer || !isFraction)
	})
}

func isOutsideEnum(v *sent.Value, enum []string) bool {
	// Another empty string may be a variable's first value, on a path that no request takes.
	isGiven := v.Kind == sent.String && v.Known && (v.Text != "" || v.IsZeroOfField())
	return isGiven && enum != nil && !slices.Contains(enum, v.Text)
}

func describe(v *sent.Value) string {
	if v.Kind == sent.Number {
		return v.String()
	}
	return v.Kind.String()
}

func quoted(words []string) []string {
	out := make([]string, len(words))
	for i, word := range words {
		out[i] = strconv.Quote(word)
	}
	return out
}

package eval

import (
	"go/token"
	"maps"
	"math"
	"time"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A model evaluates a library function. It returns false to have the call
// treated as unknown.
type model func(*run, call) ([]outcome, bool)

// models is filled in by init, since the models refer back to it.
var models = make(map[string]model)

func init() {
	maps.Copy(models, map[string]model{
		"cmp Or": (*run).firstNonZero,

		"sync OnceValue": yields(func(_ *run, c call) *value { return c.args[0] }),

		"math Ceil":  rounding(math.Ceil),
		"math Floor": rounding(math.Floor),
		"math Round": rounding(math.Round),
		"math Trunc": rounding(math.Trunc),
		"math Abs":   rounding(math.Abs),
		"math Min":   yields(func(r *run, c call) *value { return r.extreme(c.state, "min", c.args) }),
		"math Max":   yields(func(r *run, c call) *value { return r.extreme(c.state, "max", c.args) }),
		"math Pow":   yields(power),

		"time Duration.Nanoseconds":  inUnit(nanosPerSecond),
		"time Duration.Microseconds": inUnit(microsPerSecond),
		"time Duration.Milliseconds": inUnit(millisPerSecond),
		"time Duration.Seconds":      inUnit(1),
		"time Duration.Minutes":      inUnit(1.0 / 60),
		"time Duration.Hours":        inUnit(1.0 / 3600),
		"time Time.After":            yields(question),
		"time Time.Before":           yields(question),
		"time ParseDuration":         yields(parseDuration),
		"time Time.UnixMilli":        inUnit(millisPerSecond),
		"time Time.UnixNano":         inUnit(nanosPerSecond),
		"time Duration.Abs":          rounding(math.Abs),
		"time Duration.Round":        toMultiple(math.Round),
		"time Duration.Truncate":     toMultiple(math.Trunc),

		"maps Clone":          yields((*run).cloneMap),
		"maps Copy":           yields((*run).copyMap),
		"slices Clone":        yields(func(r *run, c call) *value { return r.appended(c.state, c.result, r.zero(c.result), c.args[0]) }),
		"slices Clip":         yields(func(_ *run, c call) *value { return c.args[0] }),
		"slices Concat":       yields((*run).concatSlices),
		"slices Contains":     (*run).contains,
		"slices ContainsFunc": (*run).indexFunc,
		"slices IndexFunc":    (*run).indexFunc,
	})
	maps.Copy(models, textModels())
	maps.Copy(models, errorModels())
	maps.Copy(models, wireModels())
}

// yields makes a model of a function that returns the result, or nil.
func yields(f func(*run, call) *value) model {
	return func(r *run, c call) ([]outcome, bool) {
		v := f(r, c)
		return only(c.state, v), v != nil
	}
}

func rounding(f func(float64) float64) model {
	return yields(func(r *run, c call) *value {
		x := c.args[0]
		if n, ok := x.number(); ok {
			return constantOf(c.result, ir.Number(f(n))).computedFrom(x).measuring(x.perSecond)
		}
		return r.calculate(c.result, c.name, x).measuring(x.perSecond)
	})
}

func question(r *run, c call) *value {
	return r.deriveBy(boolType, derivation{op: questionOp, name: c.name}, c.args...)
}

func power(_ *run, c call) *value {
	base, baseKnown := c.args[0].number()
	exponent, exponentKnown := c.args[1].number()
	if n, ok := fit(math.Pow(base, exponent), c.result); ok && baseKnown && exponentKnown {
		return constantOf(c.result, ir.Number(n)).computedFrom(c.args...)
	}
	return nil
}

func inUnit(perSecond float64) model {
	return yields(func(r *run, c call) *value {
		if nanos, ok := c.args[0].number(); ok {
			n, _ := fit(nanos/(nanosPerSecond/perSecond), c.result)
			return constantOf(c.result, ir.Number(n)).computedFrom(c.args[0]).measuring(perSecond)
		}
		return r.calculate(c.result, c.name, c.args[0]).measuring(perSecond)
	})
}

func parseDuration(_ *run, c call) *value {
	if d, err := time.ParseDuration(c.args[0].con.Text); err == nil {
		return tupleOf(constantOf(c.result.FieldType(0), ir.Number(float64(d))).computedFrom(c.args[0]), constantOf(c.result.FieldType(1), ir.Scalar{}))
	}
	return nil
}

func toMultiple(round func(float64) float64) model {
	return yields(func(_ *run, c call) *value {
		d, dKnown := c.args[0].number()
		if unit, ok := c.args[1].number(); ok && dKnown && unit > 0 {
			return constantOf(c.result, ir.Number(round(d/unit)*unit)).computedFrom(c.args[0])
		}
		return nil
	})
}

func (r *run) firstNonZero(c call) ([]outcome, bool) {
	items, ok := r.items(c.state, c.args[0])
	if !ok || len(items) == 0 {
		return nil, false
	}
	var outcomes []outcome
	s := c.state
	for _, item := range items[:len(items)-1] {
		zero, filled := r.split(s, c.at, r.compare(s, token.EQL, item, r.zero(c.result)))
		if filled != nil {
			outcomes = append(outcomes, outcome{filled, item})
		}
		if s = zero; s == nil {
			return outcomes, true
		}
	}
	return append(outcomes, outcome{s, items[len(items)-1]}), true
}

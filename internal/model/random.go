package model

import (
	"math"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// randomModels give a random number its bounds.
func randomModels() map[string]native {
	models := make(map[string]native)
	for _, prefix := range []string{"math/rand ", "math/rand Rand.", "math/rand/v2 ", "math/rand/v2 Rand."} {
		for _, name := range []string{"Float32", "Float64"} {
			models[prefix+name] = yields(func(m *symex.Machine, c symex.Call) *symex.Value { return draw(m, c, c.Result) })
		}
		for _, name := range []string{"Intn", "Int31n", "Int63n", "N", "IntN", "Int32N", "Int64N", "UintN", "Uint32N", "Uint64N"} {
			models[prefix+name] = yields(below)
		}
	}
	return models
}

const drawn = "math/rand Float64"

// HighestDraw stands for the greatest number below 1.
const HighestDraw = 1 - 1.0/(1<<24)

// IsDraw reports whether v is a random number from 0 to just below 1. Every other
// random number is computed from one.
func IsDraw(v *symex.Value) bool { return v.MadeBy() == drawn }

func draw(m *symex.Machine, c symex.Call, t *ir.Type) *symex.Value {
	c.Name, c.Args, c.Result = drawn, nil, t
	return m.UnknownResult(c).Within(symex.Interval{Lo: 0, Hi: 1})
}

// below returns a random integer from 0 to just below the last argument.
func below(m *symex.Machine, c symex.Call) *symex.Value {
	share, limit := draw(m, c, symex.FloatType), c.Args[len(c.Args)-1]
	v := m.Compute(limit.Type, c.Name, share, limit).Within(symex.Interval{Lo: 0, Hi: limit.Interval().Hi - 1})
	v.PerSecond = limit.PerSecond
	return v.RedoneBy(func(get func(*symex.Value) *symex.Value) *symex.Value {
		a, aKnown := get(share).Number()
		if n, nKnown := get(limit).Number(); aKnown && nKnown && n > 0 {
			return symex.NumberOf(limit.Type, math.Floor(a*n))
		}
		return v
	})
}

package model

import "github.com/adcplint/adcplint/internal/symex"

// errorModels are the functions that make, wrap and unwrap Go errors.
func errorModels() map[string]native {
	plain := yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.NewError(c, symex.Wrapper, c.Args[0], nil) })
	formatted := yields(func(m *symex.Machine, c symex.Call) *symex.Value {
		text, wrapped := m.Format(c.State, c.At, c.Args[0], c.Args[1])
		return m.NewError(c, symex.Wrapper, text, wrapped)
	})
	models := map[string]native{
		"errors New":    plain,
		"fmt Errorf":    formatted,
		"errors Join":   (*symex.Machine).JoinErrors,
		"errors Is":     (*symex.Machine).ErrorIs,
		"errors As":     (*symex.Machine).ErrorAs,
		"errors AsType": (*symex.Machine).ErrorAsType,
	}
	for path, shape := range map[string]symex.ErrorShape{"github.com/pkg/errors": symex.Causer, "github.com/cockroachdb/errors": symex.Wrapper} {
		models[path+" New"], models[path+" Errorf"] = plain, formatted
		models[path+" Is"], models[path+" As"] = models["errors Is"], models["errors As"]
		for _, name := range []string{"Wrap", "Wrapf", "WithStack", "WithMessage", "WithMessagef"} {
			models[path+" "+name] = wrapFirst(shape)
		}
	}
	return models
}

func wrapFirst(shape symex.ErrorShape) native {
	return func(m *symex.Machine, c symex.Call) (outcomes []symex.Outcome, ok bool) {
		failed, fine := m.SplitNil(c.State, c.At, c.Args[0])
		if fine != nil {
			outcomes = symex.Only(fine, m.Zero(c.Result))
		}
		if c.State = failed; failed != nil {
			text := m.Concat(m.Fresh(symex.StringType), m.Printed(failed, c.At, c.Args[0]))
			outcomes = append(outcomes, symex.Outcome{State: failed, Value: m.NewError(c, shape, text, c.Args[:1])})
		}
		return outcomes, true
	}
}

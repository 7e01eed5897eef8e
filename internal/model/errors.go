package model

import "github.com/adcplint/adcplint/internal/symex"

// errorModels are the functions that make, wrap and unwrap Go errors. Libraries of
// errors are run as source, but for the searches that some of them do by reflection.
func errorModels() map[string]native {
	models := map[string]native{
		"errors New": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.NewError(c, symex.Wrapper, c.Args[0], nil) }),
		"fmt Errorf": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			text, wrapped := m.Format(c.State, c.At, c.Args[0], c.Args[1])
			return m.NewError(c, symex.Wrapper, text, wrapped)
		}),
		"errors Join":   (*symex.Machine).JoinErrors,
		"errors AsType": (*symex.Machine).ErrorAsType,

		"github.com/cockroachdb/redact HelperForErrorf": yields(func(m *symex.Machine, c symex.Call) *symex.Value {
			text, wrapped := m.Format(c.State, c.At, c.Args[0], c.Args[1])
			return symex.TupleOf(text.As(c.Result.FieldType(0)), append(wrapped, m.Zero(symex.ErrorType))[0])
		}),
	}
	for _, path := range []string{"errors", "golang.org/x/xerrors", "github.com/cockroachdb/errors", "github.com/rotisserie/eris"} {
		models[path+" Is"], models[path+" As"] = (*symex.Machine).ErrorIs, (*symex.Machine).ErrorAs
	}
	return models
}

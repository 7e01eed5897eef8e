package eval

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// errorModels are the functions that make, wrap and unwrap Go errors.
func errorModels() map[string]model {
	wrapsFirst := yields(func(r *run, c call) *value { return r.wrapping(c, c.args[:1], c.args[0].taint) })
	return map[string]model{
		"errors New": yields(func(r *run, c call) *value { return r.wrapping(c, nil, c.args[0].taint) }),
		"fmt Errorf": yields(func(r *run, c call) *value {
			args, _ := r.items(c.state, c.args[1])
			return r.wrapping(c, args, r.sprintf(c.state, c.at, c.args[0], c.args[1]).taint)
		}),
		"errors Join": yields(func(r *run, c call) *value {
			args, _, _ := r.knownItems(c.state, c.args[0])
			joined := r.wrapping(c, args, r.taintOf(c.state, c.args[0]))
			joined.boxed = false // it is nil if they all are
			return joined
		}),
		"github.com/pkg/errors Wrap":      wrapsFirst,
		"github.com/pkg/errors Wrapf":     wrapsFirst,
		"github.com/pkg/errors WithStack": wrapsFirst,

		"errors Is":     yields((*run).errorsIs),
		"errors As":     yields((*run).errorsAs),
		"errors AsType": yields(func(r *run, c call) *value { return r.unwrapTo(c.state, c.args[0], c.result.FieldType(0)) }),
	}
}

func (r *run) wrapping(c call, args []*value, text taint) *value {
	err := r.nonNil(c)
	err.taint = text
	for _, arg := range args {
		if !arg.typ.IsScalar() {
			err.parts = append(err.parts, arg)
		}
	}
	return err
}

func (r *run) errorsIs(c call) *value {
	r.send(c.state, c.at, c.args[1], delivery{unsent: true})
	err, target := c.args[0], c.args[1]
	if same, ok := r.decideEqual(c.state, err, target); ok && same {
		return boolOf(true)
	}
	if r.resolve(c.state, err).isNil() {
		return r.compare(c.state, token.EQL, err, target)
	}
	is := question(r, c)
	is.sym.blurred = is.sym.blurred || err.kind != unknown || err.boxed
	return is
}

func (r *run) errorsAs(c call) *value {
	target := c.args[1].unboxed()
	if target.kind != pointer || target.typ.Kind != ir.PointerKind {
		return nil
	}
	r.send(c.state, c.at, target, delivery{unsent: true})
	result := r.unwrapTo(c.state, c.args[0], target.typ.Elem())
	if found, ok := r.decide(c.state, result.parts[1]); found || !ok {
		r.store(c.state, site{}, target, result.parts[0])
	}
	return result.parts[1]
}

// unwrapTo looks for a type in the chain of err. It returns a tuple of the error
// and whether it is there.
func (r *run) unwrapTo(s *state, err *value, t *ir.Type) *value {
	if err.kind == unknown {
		for _, inner := range err.parts {
			if result := r.unwrapTo(s, inner, t); result.parts[1].kind == constant && !result.parts[1].con.IsZero() {
				return result
			}
		}
	}
	result := r.assert(s, err, t)
	if found, ok := r.decide(s, result.parts[1]); ok && !found && !r.resolve(s, err).isNil() {
		if unwrap, _ := r.prog.Method(err.typ, "Unwrap"); unwrap != nil || err.kind == unknown {
			return tupleOf(r.blurred(t), r.blurred(boolType))
		}
	}
	return result
}

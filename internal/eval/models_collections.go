package eval

import (
	"go/token"

	"github.com/adcplint/adcplint/internal/code/ir"
)

func (r *run) contains(c call) ([]outcome, bool) {
	items, ok := r.items(c.state, c.args[0])
	if !ok || len(items) > maxRowsInCall {
		return nil, false
	}
	var outcomes []outcome
	s := c.state
	for _, item := range items {
		same, other := r.split(s, c.at, r.compare(s, token.EQL, c.args[1], item))
		if same != nil {
			outcomes = append(outcomes, outcome{same, boolOf(true)})
		}
		if s = other; s == nil {
			return outcomes, true
		}
	}
	return append(outcomes, outcome{s, boolOf(false)}), true
}

func (r *run) concatSlices(c call) *value {
	parts, ok := r.items(c.state, c.args[0])
	if !ok {
		return nil
	}
	all := r.zero(c.result)
	for _, part := range parts {
		all = r.appended(c.state, c.result, all, part)
	}
	return all
}

func (r *run) cloneMap(c call) *value {
	if c.args[0].isNil() {
		return c.args[0]
	}
	return &value{kind: mapRef, typ: c.args[0].typ, obj: r.allocate(c.state, r.mapContent(c.state, c.args[0]))}
}

func (r *run) copyMap(c call) *value {
	from := r.mapContent(c.state, c.args[1])
	r.used[from.origin] = true
	for _, entry := range r.entries(from) {
		r.update(c.state, c.at, c.args[0], entry.parts[0], entry.parts[1])
	}
	if (from.kind == unknown || from.base != nil) && !r.isEmpty(c.state, c.args[1]) {
		r.update(c.state, c.at, c.args[0], r.compute(stringType, "key", either(from.base, from)), nil)
	}
	return tupleOf()
}

// indexFunc models slices.IndexFunc and slices.ContainsFunc on a known table.
func (r *run) indexFunc(c call) ([]outcome, bool) {
	items, ok := r.items(c.state, c.args[0])
	fn := r.prog.Func(c.args[1].con.Text)
	if !ok || fn == nil || len(items) > maxRowsInCall {
		return nil, false
	}
	result := func(i int) *value {
		if c.result.Kind == ir.BoolKind {
			return boolOf(i >= 0)
		}
		return intOf(i)
	}
	var outcomes []outcome
	states := []*state{c.state}
	for i, item := range items {
		var rest []*state
		for _, s := range states[:min(len(states), mergeWindow)] {
			test := call{state: s, at: c.at, name: fn.Name, callee: c.args[1], args: []*value{item}, result: boolType}
			for _, o := range r.follow(test, fn, c.args[1].parts) {
				yes, no := r.split(o.state, c.at, o.value)
				if yes != nil {
					r.choose(yes, c.at, 2+i)
					outcomes = append(outcomes, outcome{yes, result(i)})
				}
				if no != nil {
					rest = append(rest, no)
				}
			}
		}
		states = rest
	}
	for _, s := range states {
		outcomes = append(outcomes, outcome{s, result(-1)})
	}
	return outcomes, true
}

package eval

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// An exit is a path on which the root returns.
type exit struct {
	*state
	at site
}

// maxExits bounds the exits that are searched for dropped errors.
const maxExits = 32

// exit sends what the root returns, and what it wrote to the world outside.
func (r *run) exit(s *state, at site, result *value) {
	if result.kind != tuple {
		result = tupleOf(result)
	}
	r.send(s, at, result, delivery{returned: true})
	if r.initializing {
		return
	}
	for obj := range s.escaped.all {
		r.send(s, at, r.read(s, obj), delivery{returned: true})
	}
	if len(r.exits) < maxExits {
		r.exits = append(r.exits, exit{s, at})
	}
}

func (r *run) noteBuilt(origin site) { r.made[origin] = true }

// noteRead records that code other than its builder takes an error apart.
func (r *run) noteRead(at site, from *value) {
	if at.Frame.Depth == 0 || at.Outermost() != from.origin.Outermost() {
		r.used[from.origin] = true
	}
}

// sendDropped judges the errors that were built and then neither sent nor read,
// since that is how people try a linter out.
func (r *run) sendDropped() {
	for _, snap := range r.sends {
		r.used[snap.Built], r.used[snap.Origin] = true, true
	}
	dropped := false
	for origin := range r.made {
		dropped = dropped || !r.used[origin]
	}
	if !dropped {
		return
	}
	fn, sends := r.root.Func, len(r.sends)
	r.limit = r.steps + rootBudget(fn)
	for _, exit := range r.exits {
		// The last value that holds an error has its final state.
		seen := make(map[site]bool)
		for i, in := range slices.Backward(fn.Instrs) {
			v := exit.regs.Get(fn.FirstInstr() + i)
			if v == nil || v.kind == function || r.steps > r.limit || !in.Unused && (v.kind != pointer && v.kind != mapRef || in.Op == ir.FieldAddr) {
				continue
			}
			r.send(exit.state, exit.at, v, delivery{provisional: true})
			found := slices.DeleteFunc(r.sends[sends:], func(snap *snapshot) bool {
				return r.used[snap.Built] || seen[snap.Built] || !r.made[snap.Built] || snap.Held
			})
			for _, snap := range found {
				seen[snap.Built] = snap.Recognised
			}
			sends += len(found)
			r.sends = r.sends[:sends]
		}
	}
}

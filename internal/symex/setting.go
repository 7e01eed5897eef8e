package symex

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
)

func (m *Machine) isReadSetting(v *Value) bool { return m.host.Traits(v.MadeBy()).ReadsSetting }

// preferDefault keeps only the default of a function that reads a setting during
// start-up. Otherwise each setting doubles the paths, and few of those that are
// kept would have it.
func preferDefault(outcomes []Outcome) []Outcome {
	value := func(o Outcome) *Value { return o.Value.Results()[0] }
	if len(outcomes) < 2 || len(outcomes[0].Value.Results()) == 0 {
		return outcomes
	}
	i := slices.IndexFunc(outcomes, func(o Outcome) bool {
		results := o.Value.Results()
		return value(o).Kind == Constant && !value(o).Const.IsZero() && value(o).Type.Kind != ir.BoolKind && o.dirty == nil &&
			(len(results) == 1 || results[len(results)-1].IsNil())
	})
	if i < 0 || slices.ContainsFunc(outcomes, func(o Outcome) bool {
		return value(o).Kind == Constant && !value(o).Const.IsZero() && value(o).Const != value(outcomes[i]).Const
	}) {
		return outcomes
	}
	chosen, setting := outcomes[i], value(outcomes[i]).clone()
	if setting.Soft = true; chosen.Value.Kind == Tuple {
		setting = TupleOf(append([]*Value{setting}, chosen.Value.Parts[1:]...)...)
	}
	chosen.Value = setting
	return []Outcome{chosen}
}

// noteUnset counts a test of a setting for the way on which that is empty.
func (f *activity) noteUnset(at Site, yes, no *State) {
	test := f.fn.Def(at.Instr.Args[0])
	if f.Initialised || yes == nil || no == nil || test == nil {
		return
	}
	if test.Op == ir.Extract && slices.ContainsFunc(f.operand(no, at, 0).Inputs(), f.isReadSetting) {
		no.unset++
	}
	if test.Op != ir.Binary {
		return
	}
	for _, v := range f.operands(yes, Site{test, f.frame}) {
		if v.Kind != Unknown || !v.Type.IsScalar() || v.Type.Kind == ir.BoolKind {
			continue
		}
		zero := f.Zero(v.Type).Const
		if onYes, onNo := f.mayEqual(yes, v, zero), f.mayEqual(no, v, zero); onYes != onNo {
			yes.unset, no.unset = yes.unset+boolToInt(onYes), no.unset+boolToInt(onNo)
		}
	}
}

// noteOverruled records that start-up goes on along s, which may be nil, only with
// another value of the setting that cond tests.
func (m *Machine) noteOverruled(s *State, cond *Value) {
	if s != nil && !m.Initialised && cond.Soft && cond.Written.IsValid() {
		s.overruled = s.overruled.push(cond.Written)
	}
}

// refusedOn returns where the defaults are written with which none of paths is taken.
func refusedOn(paths []*State) (refused []Site) {
	for i, s := range paths {
		overruled := slices.Collect(s.overruled.all)
		if i == 0 {
			refused = overruled
		}
		refused = slices.DeleteFunc(refused, func(at Site) bool { return !slices.Contains(overruled, at) })
	}
	return refused
}

// ByDefaults orders paths so that the one on which the least was configured comes
// first. Whoever keeps only some then keeps the one with every default.
func ByDefaults(a, b *State) int {
	return cmp.Or(boolToInt(a.Forced)-boolToInt(b.Forced), b.unset-a.unset)
}

// noteWiring records that start-up has picked one of several functions or
// implementations, or has added one to a list. That soon lies too deep in memory to tell paths apart.
func (m *Machine) noteWiring(s *State, t *ir.Type, picked choice) {
	if !m.Initialised && (t.Kind == ir.FuncKind || t.Kind == ir.InterfaceKind && len(t.Methods) > 0 && !isErrorInterface(t)) {
		s.wiring = s.wiring.push(picked)
	}
}

// Wiring returns a number for each such choice of the path.
func (s *State) Wiring() []uint64 { return mapped(s.wiring.since(nil, lookBack), hashOf[choice]) }

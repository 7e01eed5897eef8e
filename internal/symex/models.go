package symex

import (
	"cmp"
	"go/token"
	"maps"
	"slices"
	"sync"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex/library"
)

// A model evaluates a library function. It returns false to have the call
// treated as unknown.
type model func(*Machine, Call) ([]Outcome, bool)

var (
	models     map[string]model
	modelsOnce sync.Once
)

func (m *Machine) model(c Call) ([]Outcome, bool) {
	modelsOnce.Do(func() {
		models = make(map[string]model)
		for _, some := range []map[string]model{generalModels(), errorModels(), textModels(), syncModels(), settingModels()} {
			maps.Copy(models, some)
		}
	})
	if model := models[c.Name]; model != nil {
		return model(m, c)
	}
	if fn := pure()[c.Name]; fn != nil {
		return Only(c.State, m.callPure(c, fn)), true
	}
	return nil, false
}

// yields makes a model of a function that returns the result, or nil.
func yields(f func(*Machine, Call) *Value) model {
	return func(m *Machine, c Call) ([]Outcome, bool) {
		v := f(m, c)
		return Only(c.State, v), v != nil
	}
}

func generalModels() map[string]model {
	first := yields(func(_ *Machine, c Call) *Value { return c.Args[0] })
	sinceEpoch := func(perSecond float64) model {
		return yields(func(m *Machine, c Call) *Value {
			v := m.calculate(c.Result, c.Name, c.Args[0]).measuring(perSecond)
			v.Written = c.At
			return v
		})
	}
	return map[string]model{
		"cmp Or":   (*Machine).firstNonZero,
		"math Min": yields(func(m *Machine, c Call) *Value { return m.extreme(c.State, "min", c.Args) }),
		"math Max": yields(func(m *Machine, c Call) *Value { return m.extreme(c.State, "max", c.Args) }),

		"time Time.After":     yields((*Machine).question),
		"time Time.Before":    yields((*Machine).question),
		"time Time.UnixMilli": sinceEpoch(millisPerSecond),
		"time Time.UnixNano":  sinceEpoch(nanosPerSecond),

		"reflect TypeOf":  yields(func(m *Machine, c Call) *Value { return typeValue(c, m.narrowed(c.State, c.Args[0]).Type) }),
		"reflect TypeFor": yields(typeFor),

		"maps Clone":      yields((*Machine).cloneMap),
		"maps Copy":       yields((*Machine).copyMap),
		"slices Clip":     first,
		"slices Grow":     yields(grow),
		"slices Clone":    yields((*Machine).cloneSlice),
		"slices Concat":   yields((*Machine).concatSlices),
		"slices Contains": (*Machine).contains,

		"slices Sort": yields(sortItems), "sort Strings": yields(sortItems), "sort Ints": yields(sortItems), "slices Sorted": sorted,
		"slices SortFunc": yields(reorder), "slices SortStableFunc": yields(reorder),
		"sort Slice": yields(reorder), "sort SliceStable": yields(reorder),
	}
}

// typeValue returns a reflect.Type that is equal for equal types, or nil.
func typeValue(c Call, t *ir.Type) *Value {
	if t.Kind == ir.OtherKind || t.Kind == ir.InterfaceKind && c.Name == "reflect TypeOf" {
		return nil
	}
	v := constantOf(library.Type("ReflectType"), ir.String(t.ID))
	v.Interface = c.Result
	return v
}

func typeFor(_ *Machine, c Call) *Value {
	if c.Callee.operand == nil || c.Callee.operand.TypeArgs == 0 {
		return nil
	}
	frame := c.Callee.Origin.Frame
	return typeValue(c, frame.resolve(frame.Func.Package().Types[c.Callee.operand.TypeArgs].FieldType(0)))
}

// reorder leaves a list as it is, which is one order that it may end in.
func reorder(m *Machine, c Call) *Value {
	if _, most := m.Bounds(c.State, m.length(c.State, c.Args[0].Unboxed())); most > 1 && c.Args[0].Kind == Slice {
		m.doubt(c.State, listOrder)
	}
	return TupleOf()
}

// sortItems sorts a list of constants, and reorders any other.
func sortItems(m *Machine, c Call) *Value {
	list := c.Args[0]
	items, _, complete := m.KnownItems(c.State, list)
	if !complete || slices.ContainsFunc(items, func(item *Value) bool { return item.Kind != Constant }) {
		return reorder(m, c)
	}
	inOrder := slices.SortedStableFunc(slices.Values(items), func(a, b *Value) int {
		return cmp.Or(cmp.Compare(a.Const.Number, b.Const.Number), cmp.Compare(a.Const.Text, b.Const.Text))
	})
	for i, item := range inOrder {
		if item != items[i] {
			m.store(c.State, Site{}, list.pointerTo(anyType, step{list.offset + i, true, item.Type}), item)
		}
	}
	return TupleOf()
}

func sorted(m *Machine, c Call) ([]Outcome, bool) {
	outcomes := m.Follow(c, library.Func("slices Collect"))
	for i, o := range outcomes {
		outcomes[i].Value = o.Value.As(c.Result)
		c.State, c.Args = o.State, []*Value{outcomes[i].Value}
		sortItems(m, c)
	}
	return outcomes, true
}

// grow changes only the capacity, which a nil slice can't have.
func grow(m *Machine, c Call) *Value {
	if least, _ := m.Bounds(c.State, c.Args[1]); least > 0 && c.Args[0].IsNil() {
		return m.SliceOf(c.State, c.Result, nil)
	}
	return c.Args[0]
}

func (m *Machine) firstNonZero(c Call) ([]Outcome, bool) {
	items, ok := m.Items(c.State, c.Args[0])
	if !ok || len(items) == 0 {
		return Only(c.State, m.Zero(c.Result)), ok
	}
	var outcomes []Outcome
	s := c.State
	for i, item := range items {
		if i > 0 && item.Kind == Constant {
			item = item.withProvenance(func(provenance *Provenance) { provenance.Instead = items[0] })
		}
		if i == len(items)-1 {
			return append(outcomes, Outcome{State: s, Value: item}), true
		}
		zero, filled := m.Split(s, c.At, m.compare(s, token.EQL, item, m.Zero(c.Result)))
		if filled != nil {
			outcomes = append(outcomes, Outcome{State: filled, Value: item})
		}
		if s = zero; s == nil {
			break
		}
	}
	return outcomes, true
}

func (m *Machine) contains(c Call) ([]Outcome, bool) {
	items, ok := m.Items(c.State, c.Args[0])
	if !ok || len(items) > lookBack {
		return nil, false
	}
	var outcomes []Outcome
	s := c.State
	for _, item := range items {
		same, other := m.Split(s, c.At, m.binary(s, token.EQL, boolType, c.Args[1], item))
		if same != nil {
			if c.Args[1].Type.Kind == ir.StringKind {
				same.decisions = same.decisions.push(Decision{c.At, c.Args[1], item})
			}
			outcomes = append(outcomes, Outcome{State: same, Value: BoolOf(true)})
		}
		if s = other; s == nil {
			return outcomes, true
		}
	}
	return append(outcomes, Outcome{State: s, Value: BoolOf(false).softenedBy(c.Args[0])}), true
}

func (m *Machine) cloneSlice(c Call) *Value {
	from := c.Args[0]
	if from.Kind != Slice {
		return from
	}
	clone := from.clone()
	clone.obj = m.allocate(c.State, m.read(c.State, from.obj))
	return clone
}

func (m *Machine) concatSlices(c Call) *Value {
	parts, ok := m.Items(c.State, c.Args[0])
	if !ok {
		return nil
	}
	all := m.Zero(c.Result)
	for _, part := range parts {
		all = m.appended(c.State, c.Result, all, part)
	}
	return all
}

func (m *Machine) cloneMap(c Call) *Value {
	if c.Args[0].IsNil() {
		return c.Args[0]
	}
	return &Value{Kind: Map, Type: c.Args[0].Type, obj: m.allocate(c.State, m.Content(c.State, c.Args[0])), provenance: c.Args[0].provenance}
}

func (m *Machine) copyMap(c Call) *Value {
	from := m.Content(c.State, c.Args[1])
	m.noteCompared(from)
	for _, entry := range slices.Concat(m.Entries(from, false), from.Parts) {
		m.update(c.State, c.At, c.Args[0], entry.Parts[0], entry.Parts[1])
	}
	if from.IsOpen() && !m.IsEmpty(c.State, c.Args[1]) {
		m.update(c.State, c.At, c.Args[0], m.compute(stringType, "key", from.Rest()), nil)
	}
	return TupleOf()
}

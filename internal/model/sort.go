package model

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/model/stub"
	"github.com/adcplint/adcplint/internal/symex"
)

// sortModels are the functions that compare and sort.
func sortModels() map[string]native {
	return map[string]native{
		"cmp Compare": yields(compare), "strings Compare": yields(compare),
		"cmp Less": yields(func(m *symex.Machine, c symex.Call) *symex.Value { return m.Less(c.State, c.Args[0], c.Args[1]) }),

		"slices Sort": byValue, "sort Strings": byValue, "sort Ints": byValue, "sort Float64s": byValue,
		"slices SortFunc": byComparison, "slices SortStableFunc": byComparison,
		"sort Slice": byIndexes, "sort SliceStable": byIndexes, "sort Sort": byMethod, "sort Stable": byMethod,

		"slices Sorted": collected(byValue), "slices SortedFunc": collected(byComparison), "slices SortedStableFunc": collected(byComparison),
	}
}

// compare leaves a test against a constant that it can't decide to be treated as
// intricate, since that says much about the other argument.
func compare(m *symex.Machine, c symex.Call) *symex.Value {
	x, y := c.Args[0], c.Args[1]
	if order, ok := symex.Order(x, y); ok {
		return symex.NumberOf(c.Result, float64(order)).ComputedFrom(x, y)
	}
	switch {
	case symex.Same(x, y):
		return m.Zero(c.Result)
	case x.Kind == symex.Constant || y.Kind == symex.Constant:
		return nil
	}
	return m.Compute(c.Result, "cmp Compare", x, y).Within(symex.Interval{Lo: -1, Hi: 1})
}

func byValue(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	list := c.Args[0]
	return m.SortBy(c, list, func(s *symex.State, i, j int) []symex.Outcome {
		return symex.Only(s, m.Less(s, m.Item(s, list, i), m.Item(s, list, j)))
	}), true
}

func byComparison(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	list := c.Args[0]
	return m.SortBy(c, list, func(s *symex.State, i, j int) []symex.Outcome {
		args := []*symex.Value{m.Item(s, list, i), m.Item(s, list, j)}
		outcomes := m.Apply(symex.Call{State: s, At: c.At, Callee: c.Args[1], Args: args, Result: symex.IntType})
		for n, o := range outcomes {
			outcomes[n].Value = m.Less(o.State, o.Value, m.Zero(symex.IntType))
		}
		return outcomes
	}), true
}

func indexes(i, j int) []*symex.Value {
	return []*symex.Value{symex.NumberOf(symex.IntType, float64(i)), symex.NumberOf(symex.IntType, float64(j))}
}

func byIndexes(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	return m.SortBy(c, c.Args[0].Unboxed(), func(s *symex.State, i, j int) []symex.Outcome {
		return m.Apply(symex.Call{State: s, At: c.At, Callee: c.Args[1], Args: indexes(i, j), Result: symex.BoolType})
	}), true
}

// byMethod takes the Len and Swap of a slice type to be those of the slice.
func byMethod(m *symex.Machine, c symex.Call) ([]symex.Outcome, bool) {
	list := c.Args[0]
	if list.Type.Kind != ir.SliceKind || m.Program.Method(list.Type, "Less") == nil {
		return nil, false
	}
	return m.SortBy(c, list.Unboxed(), func(s *symex.State, i, j int) []symex.Outcome {
		return m.Invoke(symex.Call{State: s, At: c.At, Args: append([]*symex.Value{list}, indexes(i, j)...), Result: symex.BoolType}, "Less")
	}), true
}

// collected makes a model that sorts the values of an iterator.
func collected(sort native) native {
	return func(m *symex.Machine, c symex.Call) (outcomes []symex.Outcome, ok bool) {
		collect := c
		collect.Args = c.Args[:1]
		for _, o := range m.Follow(collect, stub.Func("slices Collect")) {
			list := o.Value.As(c.Result)
			c.State, c.Args = o.State, append([]*symex.Value{list}, c.Args[1:]...)
			sorted, _ := sort(m, c)
			for _, o := range sorted {
				outcomes = append(outcomes, symex.Outcome{State: o.State, Value: list})
			}
		}
		return outcomes, true
	}
}

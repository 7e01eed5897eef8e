package model

import (
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
)

// pointerHelper evaluates a library's func(T) *T, such as aws.String.
func (l *Libraries) pointerHelper(c symex.Call) *symex.Value {
	if c.Callee == nil || c.Callee.Kind != symex.Function || len(c.Args) != 1 || c.Result.Kind != ir.PointerKind ||
		!c.Args[0].Type.IsScalar() || c.Args[0].IsBoxed() || c.Result.Elem().ID != c.Args[0].Type.ID {
		return nil
	}
	// Some of them make nil of a zero.
	if c.Args[0].Kind == symex.Constant && c.Args[0].Const.IsZero() {
		return nil
	}
	return l.m.PointerTo(c.State, c.Result, c.Args[0])
}

package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// discarded finds the calls of the SDK's Errorf whose result nothing reads.
func (w *watcher) discarded() (errors []*sent.Error) {
	for _, pkg := range w.targets {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				if in := &fn.Instrs[i]; isSDKFunc(in.Callee(), "Errorf", "Error") && !readsFirstResult(fn, in) {
					at := sent.Site{Instr: in, Frame: &symex.Frame{Func: fn}}
					errors = append(errors, &sent.Error{
						Value: &sent.Value{Origin: at}, Built: at, Asked: at, Path: &symex.State{}, Reply: &sent.Reply{Loss: sent.Discarded},
					})
				}
			}
		}
	}
	return errors
}

func readsFirstResult(fn *ir.Func, call *ir.Instr) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Extract && in.Index == 0 && !in.Unused && fn.Def(in.Args[0]) == call
	})
}

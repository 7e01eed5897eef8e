package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
	"github.com/adcplint/adcplint/internal/wire/transport"
)

// A Gap is a place of the census that was not followed to the wire.
type Gap struct {
	Place ir.Place
	// What is the code or the task's name.
	What, Reason string
	// Unjudged is set where the reason is adcplint's own: a limit, or an internal error.
	Unjudged bool
}

// A mention is a published code, or the name of a task, in an instruction.
type mention struct {
	fn      *ir.Func
	in      *ir.Instr
	literal *ir.Literal
	text    string
}

// mentions lists where the packages in scope write a code or a task's name, other
// than to compare it or to use it as a key.
func (w *watcher) mentions() (all []mention) {
	for _, pkg := range w.scope {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				in := &fn.Instrs[i]
				for j, arg := range in.Args {
					isKey := (in.Op == ir.Lookup || in.Op == ir.MapUpdate) && j == 1
					if arg.Literal == nil || !(ir.Place{Package: pkg, Pos: arg.Literal.Pos}).IsEditable() {
						continue
					}
					if text := arg.Value.Text; spec.IsPublished(text) && in.Op != ir.Binary && !isKey || spec.IsOwnTask(text) && handsOverFunction(fn, in) {
						all = append(all, mention{fn, in, arg.Literal, text})
					}
				}
			}
		}
	}
	return all
}

// handsOverFunction reports whether in has a function or a handler beside a name.
func handsOverFunction(fn *ir.Func, in *ir.Instr) bool {
	if _, _, ok := fn.StoredField(in); ok {
		return transport.NamesTool(fn, in)
	}
	args := in.Args
	if in.Op == ir.Call {
		args = args[1:]
	}
	return transport.NamesTool(fn, in) ||
		slices.ContainsFunc(args, func(arg ir.Operand) bool { return arg.Kind != ir.Omitted && fn.TypeOf(arg).Kind == ir.FuncKind })
}

// unfollowed returns the mentions that none of errors has its code from.
func (w *watcher) unfollowed(errors []*sent.Error) []mention {
	followed := make(map[*ir.Literal]bool)
	for _, e := range errors {
		followed[e.Get(spec.KeyCode).Literal] = true
		followed[e.Get(spec.KeyBuyerReason).Get(spec.KeyCode).Literal] = true
	}
	return slices.DeleteFunc(w.mentions(), func(m mention) bool {
		return followed[m.literal] || w.transport.Serves(m.text)
	})
}

// Revisit returns the functions that may show a code which no run has sent: those
// that write one, and those that make errors from tables.
func (w *watcher) Revisit() (funcs []*ir.Func) {
	var errors []*sent.Error
	for _, snap := range w.snapshots {
		if !snap.pass.Stale {
			errors = append(errors, snap.Error)
		}
	}
	inTable := false
	for _, m := range w.unfollowed(errors) {
		if spec.IsPublished(m.text) {
			funcs, inTable = append(funcs, m.fn), true
		}
	}
	for _, e := range errors {
		if e.Reply == nil && (inTable && e.Tabled || isTabled(e, e.Get(spec.KeyRecovery))) {
			for at := range e.Built.Stack() {
				if funcs = append(funcs, at.Frame.Func); at.Frame.Depth <= e.Built.Frame.Depth-tableCalls {
					break
				}
			}
		}
	}
	return funcs
}

// tableCalls is how far above an error's literal its table may be read.
const tableCalls = 1

// census lists what is written and wasn't followed, with the reason.
func (w *watcher) census(errors []*sent.Error) (gaps []Gap) {
	all := slices.Clone(errors)
	for _, snap := range w.snapshots {
		if snap.recognised && !snap.pass.Stale && snap.standing != dropped {
			all = append(all, snap.Error)
		}
	}
	for _, m := range w.unfollowed(all) {
		gap := Gap{Place: ir.Place{Package: m.fn.Package(), Pos: m.literal.Pos}, What: m.text}
		switch isTask := !spec.IsPublished(m.text); {
		case !isTask && w.flow.Compared[m.literal]:
			continue
		case w.flow.Cut[m.fn]:
			gap.Reason, gap.Unjudged = "a budget ended the run of its function", true
		case !w.flow.Reached(m.fn, m.in.Block):
			gap.Reason = "no path was found that reaches it"
		case isTask:
			gap.Reason = "no handler was found to run for it"
		default:
			gap.Reason = "it is not seen to become the code of an error that is sent"
		}
		gaps = append(gaps, gap)
	}
	return gaps
}

package wire

import (
	"fmt"
	"path"
	"slices"
	"strings"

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

const notSeenSent = "it is not seen to become the code of an error that is sent"

// A mention is a code, or the name of a task, in an instruction.
type mention struct {
	fn      *ir.Func
	in      *ir.Instr
	literal *ir.Literal
	text    string
}

// mentions lists where the target packages write a code or a task's name, other
// than to compare it or to use it as a key.
func (w *watcher) mentions() (all []mention) {
	for _, pkg := range w.targets {
		for _, fn := range pkg.Funcs {
			for i := range fn.Instrs {
				in := &fn.Instrs[i]
				for j, arg := range in.Args {
					isKey := (in.Op == ir.Lookup || in.Op == ir.MapUpdate) && j == 1
					if arg.Literal == nil || !(ir.Place{Package: pkg, Pos: arg.Literal.Pos}).IsEditable() {
						continue
					}
					if text := arg.Value.Text; in.Op != ir.Binary && !isKey && isCode(text) || spec.IsOwnTask(text) && handsOverFunction(fn, in) {
						all = append(all, mention{fn, in, arg.Literal, text})
					}
				}
			}
		}
	}
	return all
}

// isCode reports whether a string is a published code, a vendor's, or a typo of a published one.
func isCode(text string) bool {
	return spec.IsPublished(text) || spec.IsVendorCode(text) ||
		strings.Contains(text, "_") && text == strings.ToUpper(text) && spec.DefaultRelease.Misspelt(text) != ""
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
	// The first value of a variable is an operand of each phi that it reaches.
	type writing struct {
		ir.Literal
		text string
	}
	followed := make(map[writing]bool)
	for _, e := range errors {
		for _, code := range []*sent.Value{e.Get(spec.KeyCode), e.Get(spec.KeyBuyerReason).Get(spec.KeyCode)} {
			if code.Literal != nil {
				followed[writing{*code.Literal, code.Text}] = true
			}
		}
	}
	return slices.DeleteFunc(w.mentions(), func(m mention) bool {
		return followed[writing{*m.literal, m.text}] || w.lastWords[m.literal] || w.transport.Serves(m.text)
	})
}

// Revisit returns the functions that may show a code which no run has sent: those
// that write one, and those that make errors from tables.
func (w *watcher) Revisit() (funcs []*ir.Func, hasUnsentCodes bool) {
	var errors []*sent.Error
	for _, snap := range w.snapshots {
		if !snap.pass.Stale {
			errors = append(errors, snap.Error)
		}
	}
	inTable := w.unsentRows(errors) != nil
	for _, m := range w.unfollowed(errors) {
		if isCode(m.text) {
			funcs, inTable = append(funcs, m.fn), true
		}
	}
	for _, e := range errors {
		if e.Reply == nil && (inTable && (e.Tabled || loopsOverTable(e.Built.Frame.Func)) || isTabled(e, e.Get(spec.KeyRecovery))) {
			for at := range e.Built.Stack() {
				if funcs = append(funcs, at.Frame.Func); at.Frame.Depth <= e.Built.Frame.Depth-tableCalls {
					break
				}
			}
		}
	}
	return funcs, inTable
}

// loopsOverTable reports whether fn goes through a package-level list.
func loopsOverTable(fn *ir.Func) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Load && in.Args[0].Kind == ir.GlobalAddr && (in.Type().Kind == ir.SliceKind || in.Type().Kind == ir.MapKind)
	})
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
		switch isTask := !isCode(m.text); {
		case !isTask && w.flow.Compared[m.literal]:
			continue
		case w.flow.Cut[m.fn], w.flow.Failures[m.fn] != "", !w.flow.Reached(m.fn, m.in.Block):
			gap.Reason, gap.Unjudged = w.whyUnreached(m.fn)
		case isTask:
			gap.Reason = "no handler was found to run for it"
		default:
			gap.Reason = notSeenSent
		}
		gaps = append(gaps, gap)
	}
	return distinctGaps(slices.Concat(gaps, w.unsentRows(all), w.unreachedSites(), w.strays(errors), w.limitedMembers()))
}

func (w *watcher) whyUnreached(fn *ir.Func) (reason string, unjudged bool) {
	switch {
	case w.flow.Failures[fn] != "":
		return "an internal error ended the run of its function", true
	case w.flow.Cut[fn]:
		return "a budget ended the run of its function", true
	}
	return "no path was found that reaches it", false
}

// unreachedSites returns the error sites that no path has come to.
func (w *watcher) unreachedSites() (gaps []Gap) {
	for _, at := range w.flow.Unreached() {
		gap := Gap{Place: at.Place(), What: describeSite(at)}
		gap.Reason, gap.Unjudged = w.whyUnreached(at.Frame.Func)
		gaps = append(gaps, gap)
	}
	return gaps
}

// strays returns the errors that were made, and whose way ended before any edge.
func (w *watcher) strays(errors []*sent.Error) (gaps []Gap) {
	judged := make(map[*ir.Instr]bool)
	for _, e := range errors {
		judged[e.Start().Instr], judged[e.Built.Birth().Instr], judged[e.Fetched.Instr] = true, true, true
	}
	for _, stray := range w.flow.Strays {
		gap := Gap{Place: stray.Birth.Place(), What: describeSite(stray.Birth), Reason: "no way to a buyer was found, and no edge makes an AdCP error of it"}
		if gap.Unjudged = stray.IsCut; gap.Unjudged {
			gap.Reason = "a budget ended the run of a function on its way"
		}
		if !judged[stray.Birth.Instr] {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}

// limitedMembers returns the errors of which a limit has left a member unknown that a rule judges.
func (w *watcher) limitedMembers() (gaps []Gap) {
	for _, snap := range w.snapshots {
		// The errors that it might be are judged by themselves.
		if snap.hasUnknownContents() {
			continue
		}
		for _, key := range []spec.Key{spec.KeyCode, spec.KeyRecovery, spec.KeyRetryAfter, spec.KeyField} {
			if v := snap.members[key]; v != nil && v.Limited().IsValid() && snap.recognised && !snap.pass.Stale {
				reason := fmt.Sprintf("a budget in %s left its %s unknown", v.Limited().Frame.Func.DisplayName(), key)
				gaps = append(gaps, Gap{snap.Start().Editable().Place(), snap.Name(), reason, true})
			}
		}
	}
	return gaps
}

// describeSite names the type, the sentinel or the constructor at a site.
func describeSite(at sent.Site) string {
	fn, in := at.Frame.Func, at.Instr
	name := in.Callee()
	if owner, _, ok := fn.StoredField(in); ok {
		name = owner.ID
	} else if in.Op == ir.Box {
		name = fn.TypeOf(in.Args[0]).Deref().ID
	} else if in.Op == ir.Alloc {
		name = in.Type().Deref().ID
	} else if in.Op == ir.Load && in.Args[0].Kind == ir.GlobalAddr {
		name = in.Args[0].Value.Text
	}
	if pkg, short := ir.Split(name); short != "" {
		return path.Base(pkg) + "." + short
	}
	return "an error"
}

// distinctGaps keeps one gap for each place that the user can edit.
func distinctGaps(gaps []Gap) []Gap {
	seen := make(map[ir.Place]bool)
	return slices.DeleteFunc(gaps, func(gap Gap) bool {
		again := seen[gap.Place]
		seen[gap.Place] = true
		return again || !gap.Place.IsEditable()
	})
}

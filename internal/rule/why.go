package rule

import (
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Line is a line of a file, which is named by the end of its path.
type Line struct {
	File   string
	Number int
}

// Set reads FILE:LINE, as the value of a flag.
func (l *Line) Set(text string) error {
	i := strings.LastIndexByte(text, ':')
	number, err := strconv.Atoi(text[i+1:])
	if i <= 0 || err != nil || number < 1 {
		return fmt.Errorf("%q is no line; write FILE:LINE", text)
	}
	*l = Line{filepath.Clean(text[:i]), number}
	return nil
}

func (l *Line) String() string {
	if l.File == "" {
		return ""
	}
	return fmt.Sprintf("%s:%d", l.File, l.Number)
}

// why tells, stage by stage, what became of the errors that have to do with a line.
func (r *Review) why(rules []*analysis.Analyzer) (notes []string) {
	note := func(format string, args ...any) {
		if text := fmt.Sprintf(format, args...); !slices.Contains(notes, text) {
			notes = append(notes, text)
		}
	}
	for fn, in := range r.Program.Instrs {
		switch {
		case !r.isAsked(ir.Place{Package: fn.Package(), Pos: in.Pos}):
		case r.Reached(fn, in.Block):
			note("flow: a path of %s reaches the line", fn.DisplayName())
		case r.Cut[fn]:
			note("flow: a budget ended the run of %s before a part of the line", fn.DisplayName())
		default:
			note("flow: no path of %s reaches a part of the line", fn.DisplayName())
		}
	}
	if notes == nil {
		return nil
	}
	reached := len(notes)
	for _, aside := range r.SetAside {
		if r.passes(aside.Error) {
			note("wire: %s is set aside: %s", r.sketch(aside.Error), aside.Reason)
		}
	}
	for _, e := range r.Errors {
		if r.passes(e) {
			note("wire: %s is judged", r.sketch(e))
		}
	}
	if len(notes) == reached {
		note("wire: no error that has to do with the line is seen to leave the program")
	}
	for _, rule := range rules {
		r.explainFaults(rule, note)
	}
	return notes
}

func (r *Review) explainFaults(rule *analysis.Analyzer, note func(string, ...any)) {
	faults := r.allFaults(rule)
	r.place(slices.DeleteFunc(slices.Clone(faults), func(f *Fault) bool { return f.dismissal != "" }))
	for _, f := range faults {
		switch {
		case !r.passes(f.Error):
		case f.dismissal != "":
			note("%s: %q is dismissed: %s", rule.Name, f.message, f.dismissal)
		case !f.place.Report.IsValid():
			note("%s: %q has no place in code that you can edit", rule.Name, f.message)
		default:
			note("%s: %q belongs at %s, where a directive, a baseline or exclude may hide it", rule.Name, f.message, r.shortPlace(f.place.Report))
		}
	}
}

func (r *Review) isAsked(place ir.Place) bool {
	if !place.IsEditable() {
		return false
	}
	file, _ := place.File()
	want := r.options.Why
	if file.Name != want.File && !strings.HasSuffix(file.Name, string(filepath.Separator)+want.File) {
		return false
	}
	return r.Fset.Position(r.Pos(place)).Line == want.Number
}

// passes reports whether an error starts, is made or has a member written at the line.
func (r *Review) passes(e *sent.Error) bool {
	sites := []sent.Site{e.Start(), e.Built, e.Asked, e.Fetched, e.SentAt}
	for _, m := range e.Members {
		sites = append(sites, m.Value.Written, m.Value.Set)
	}
	for _, chain := range []*symex.ErrorChain{e.Cause, e.Way} {
		if chain != nil {
			sites = append(append(sites, chain.Born.Birth(), chain.Lost), chain.Wrapped...)
		}
	}
	return slices.ContainsFunc(sites, func(at sent.Site) bool { return r.isAsked(at.Editable().Place()) })
}

// sketch gives the members of an error, and where it leaves.
func (r *Review) sketch(e *sent.Error) string {
	var members []string
	for _, m := range e.Members {
		if !m.Value.IsAbsent() {
			members = append(members, fmt.Sprintf("%s: %s", m.Key, m.Value))
		}
	}
	what := "{" + strings.Join(members, ", ") + "}"
	if e.Reply != nil {
		what = "a reply without its error"
	}
	if pos := r.At(e.SentAt); pos.IsValid() {
		what += ", leaving at " + r.shortPlace(pos) + ","
	}
	return what
}

func (r *Review) shortPlace(pos token.Pos) string {
	return filepath.Base(r.Fset.Position(pos).String())
}

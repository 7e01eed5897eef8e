package flow_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/symex"
)

// library is left out of the program, so its code isn't run.
const library = `package lib
func Handle(name string, handler func() error)
func OnError(edge func(error))
func Hook() func()
func Flag() bool
func Work()
func Build()
func Send()
func Start()
func HasStarted()
func Wrap(middleware func(next func()))
func Intercept(middleware func(next func() error) error)
type Writer interface{ Write() }
type Command struct{ Run func() }
func (*Command) Flag(name string)
func Hooks() struct{ Done func() }
`

// long has too many instructions to be run in place. The watcher counts its runs.
var long = "lib.Work()\n" + strings.Repeat("lib.Flag()\n", 600)

// A counter is a watcher that counts the calls of lib.Work. It takes lib.Build to make an
// error, and lib.Send to send one.
type counter struct{ calls int }

func (*counter) Concerns(*ir.Type) bool                   { return false }
func (*counter) IsWord(string) bool                       { return false }
func (*counter) IsSign(string) bool                       { return false }
func (*counter) IsLabel(text string) bool                 { return strings.HasPrefix(text, "task") }
func (*counter) TaintUnder(string) symex.Taint            { return 0 }
func (*counter) TaintIn(string, *symex.Value) symex.Taint { return 0 }
func (*counter) Builds(_ *ir.Func, in *ir.Instr) bool     { return in.Callee() == "lib Build" }
func (*counter) Decides(*ir.Func, *ir.Instr) bool         { return false }
func (*counter) Finish(*flow.Pass, []symex.Outcome)       {}
func (*counter) Swallows(*flow.Pass) bool                 { return false }
func (*counter) Sightings() []flow.Sighting               { return nil }
func (*counter) Revisit() ([]*ir.Func, bool)              { return nil, false }

func (*counter) Mark(_ *flow.Pass, _ symex.Call, result *symex.Value) *symex.Value { return result }

func (*counter) See(*flow.Pass, *symex.State, symex.Site, *symex.Value, flow.Way) bool { return false }

func (w *counter) Model(p *flow.Pass, c symex.Call) ([]symex.Outcome, bool) {
	switch c.Name {
	case "lib Work":
		w.calls++
	case "lib Send":
		p.NoteModal()
	case "lib Start":
		p.Note(c.State, "started", 1)
	case "lib HasStarted":
		p.Noted(c.State, "started")
	}
	return nil, false
}

// runsOf reads a program of one package for each source, and counts the calls of lib.Work.
// The package retry is a plain library.
func runsOf(t *testing.T, sources ...string) int {
	t.Helper()
	packages := codetest.Lower(t, append([]string{library}, sources...)...)[1:]
	for _, pkg := range packages {
		pkg.Relevant, pkg.Library = pkg.Path != "retry", pkg.Path == "retry"
	}
	w := new(counter)
	f := flow.New(program.Of(packages), w)
	if f.Run(slices.DeleteFunc(slices.Clone(packages), func(pkg *ir.Package) bool { return pkg.Library })); len(f.Failures) > 0 {
		t.Fatal(f.Failures)
	}
	return w.calls
}

package transport

import (
	"maps"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// A Host knows AdCP errors, and keeps the record of what is sent.
type Host interface {
	// Concerns reports whether t is an AdCP error or a tool result, or holds them.
	Concerns(t *ir.Type) bool
	// Encoded returns the members that encoding/json makes of a struct.
	Encoded(t *ir.Type) *recognise.Layout
	// Promoted returns the field at the end of a path through embedded structs, or nil.
	Promoted(p *flow.Pass, s *symex.State, v *symex.Value, path []int) *symex.Value
	// Describe returns the JSON of a member.
	Describe(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value) *sent.Value
	// Record notes something that is built at one site and sent at another.
	Record(p *flow.Pass, s *symex.State, sentAt, built symex.Site) *sent.Error
}

// A Watcher collects the replies of one program.
type Watcher struct {
	host Host
	prog *program.Program

	replies []*Reply
	// tasks holds the labels that are seen to be served.
	tasks      map[string]bool
	middleware *middleware
	// inResults holds the origins of the values that are the text of a failed result.
	inResults map[*ir.Instr]bool
	// giveOutputs holds the handlers whose first result mcp-go takes for the output.
	giveOutputs map[*ir.Func]bool
}

// New returns a Watcher that has seen nothing yet.
func New(prog *program.Program, host Host) *Watcher {
	return &Watcher{
		host: host, prog: prog, tasks: make(map[string]bool), middleware: newMiddleware(),
		inResults: make(map[*ir.Instr]bool), giveOutputs: make(map[*ir.Func]bool),
	}
}

// A path is one way through a pass, at the place where something leaves.
type path struct {
	*Watcher
	*flow.Pass
	s  *symex.State
	at symex.Site
}

func (w *Watcher) on(p *flow.Pass, s *symex.State, at symex.Site) *path { return &path{w, p, s, at} }

func (x *path) describe(v *symex.Value) *sent.Value { return x.host.Describe(x.Pass, x.s, x.at, v) }

// Finish is shown the exits of a root.
func (w *Watcher) Finish(p *flow.Pass, exits []symex.Outcome) {
	w.middleware.notePass(p)
	for _, exit := range exits {
		w.NoteTask(exit.Label)
		w.judgeResults(p, exit)
	}
}

// NoteTask notes that a path serves the task that its label names, if it has one.
func (w *Watcher) NoteTask(label string) {
	if label != "" {
		w.tasks[label] = true
	}
}

// Serves reports whether a handler was run for the task with this label.
func (w *Watcher) Serves(label string) bool { return w.tasks[label] }

// Settle returns the names of the tasks that are served, and the records of the
// replies that no buyer gets: a middleware mends them, or they answer no task.
func (w *Watcher) Settle() (tasks []string, void map[*sent.Error]bool) {
	if !slices.ContainsFunc(slices.Collect(maps.Keys(w.tasks)), spec.IsOwnTask) {
		clear(w.tasks)
	}
	for name := range w.tasks {
		tasks = append(tasks, spec.TaskName(name))
	}
	slices.Sort(tasks)
	w.middleware.notePassed(w.replies)
	void = make(map[*sent.Error]bool)
	for _, r := range w.replies {
		void[r.Error] = r.Reply.Loss == sent.TextOnly && (!w.tasks[r.Reply.Task] || w.inResults[r.Built.Instr]) || w.middleware.mends(r)
	}
	return slices.Compact(tasks), void
}

package transport

import (
	"maps"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// tasks is what is known of the tasks that a program serves. A path's label names the
// task that it has picked.
type tasks struct {
	// namesTask is set where the program has the name of a task. Others pay for none of this.
	namesTask bool
	// namesOwnTask is set where it is a name that only AdCP has.
	namesOwnTask bool
	// methods holds the transports whose method for a task it names.
	methods map[sent.Transport]bool
	// asData says of each name whether it is only in tables and tests that pick no code.
	asData   map[string]bool
	services map[serviceKey]*service
	// servicesOf has those of each pass, in order.
	servicesOf map[*flow.Pass][]*service
	// calledFor has, for each function, the one label that it is called for, or "".
	calledFor map[string]string
	// callers has the paths that call a function, and callPaths counts them.
	callers   map[*ir.Func][]caller
	callPaths map[callKey]int
	// over has the transport of a label where it is registered.
	over map[endpoint]sent.Transport
}

type serviceKey struct {
	pass  *flow.Pass
	label string
}

// An endpoint is a task behind one registration.
type endpoint struct {
	at    symex.Site
	label string
}

// A service is a task as one pass gets to it.
type service struct {
	serviceKey
	// picks has the tests that paths to it have passed, and samples counts those paths.
	picks   []symex.Test
	samples int
	// isPicked is set where a path has picked it, rather than standing in front of it.
	isPicked bool
}

// maxSamples bounds the paths to a service whose tests are read.
const maxSamples = 64

func newTasks(prog *program.Program) *tasks {
	t := &tasks{
		asData: make(map[string]bool), services: make(map[serviceKey]*service), servicesOf: make(map[*flow.Pass][]*service),
		calledFor: make(map[string]string), over: make(map[endpoint]sent.Transport),
		methods: make(map[sent.Transport]bool), callers: make(map[*ir.Func][]caller), callPaths: make(map[callKey]int),
	}
	for fn, in := range prog.Instrs {
		for i, arg := range in.Args {
			if over := taskCalls[arg.Value.Text]; over != "" && in.Op == ir.Binary {
				t.methods[over] = true
			}
			if text := arg.Value.Text; arg.Literal != nil && strings.Contains(text, "_") && spec.IsTask(text) {
				wasData, seen := t.asData[text]
				t.asData[text] = (wasData || !seen) && isData(prog, fn, in, i)
				t.namesOwnTask = t.namesOwnTask || spec.IsOwnTask(text)
			}
		}
	}
	t.namesTask = len(t.asData) > 0
	return t
}

// isData reports whether argument i of an instruction, which is a task's name, is there
// to look something up rather than to pick code.
func isData(prog *program.Program, fn *ir.Func, in *ir.Instr, i int) bool {
	switch in.Op {
	case ir.MapUpdate:
		return i != 1 || !holdsCode(fn.TypeOf(fn.Unbox(in.Args[2])), 0)
	case ir.Store:
		owner, _, isField := fn.StoredField(in)
		if def := fn.Def(in.Args[0]); !isField {
			return def != nil && def.Op == ir.IndexAddr
		}
		return !holdsCode(owner, 0) && !NamesTool(fn, in)
	case ir.Binary:
		return sortsTasks(prog, fn)
	}
	return false
}

func holdsCode(t *ir.Type, depth int) bool {
	switch t.Kind {
	case ir.FuncKind, ir.InterfaceKind, ir.ChanKind, ir.OtherKind:
		return true
	case ir.PointerKind, ir.SliceKind, ir.ArrayKind, ir.MapKind:
		return depth < maxReplyDepth && holdsCode(t.Elem(), depth+1)
	}
	for i := range t.Fields {
		if depth < maxReplyDepth && holdsCode(t.FieldType(i), depth+1) {
			return true
		}
	}
	return false
}

// sortsTasks reports whether fn only computes a scalar for several tasks, such as whether
// one needs a login.
func sortsTasks(prog *program.Program, fn *ir.Func) bool {
	names := 0
	for _, in := range fn.Instrs {
		if in.Op == ir.Binary && slices.ContainsFunc(in.Args, func(arg ir.Operand) bool { return spec.IsTask(arg.Value.Text) }) {
			names++
		}
	}
	return names > 1 && fn.Result() != nil && fn.Result().IsScalar() && !slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		return in.Op == ir.Invoke || in.Op == ir.Call && (in.Callee() == "" || prog.Func(in.Callee()) != nil)
	})
}

// noteCall notes which task a function is called for.
func (x *path) noteCall(c symex.Call) {
	fn := x.prog.Func(c.Name)
	if x.serve(); fn == nil {
		return
	}
	x.noteCaller(fn)
	if label, seen := x.calledFor[c.Name]; !seen {
		x.calledFor[c.Name] = c.Label
	} else if label != c.Label {
		x.calledFor[c.Name] = ""
	}
}

// serve notes that the path is on its way to a task, if it has picked one.
func (x *path) serve() {
	if x.s.Label == "" {
		return
	}
	key := serviceKey{x.Pass, x.s.Label}
	s := x.services[key]
	if s == nil {
		s = &service{serviceKey: key}
		x.services[key], x.servicesOf[x.Pass] = s, append(x.servicesOf[x.Pass], s)
	}
	if s.samples++; s.samples <= maxSamples {
		s.picks = withPicks(s.picks, x.s)
		x.serveOver(transportOf(s.picks))
	}
}

// precedence orders the transports by how much they say of an endpoint.
var precedence = []sent.Transport{"", sent.HTTP, sent.JSONRPC, sent.MCP, sent.A2A}

// serveOver notes what the path shows of its task's transport.
func (x *path) serveOver(t sent.Transport) {
	at := endpointOf(x.Pass, x.s.Label)
	if at.label != "" && slices.Index(precedence, t) > slices.Index(precedence, x.over[at]) {
		x.over[at] = t
	}
}

func endpointOf(p *flow.Pass, label string) endpoint {
	if len(p.Wiring) == 0 {
		return endpoint{label: label}
	}
	return endpoint{p.Wiring[0], label}
}

// Serves reports whether a handler was run for the task with this label.
func (w *Watcher) Serves(label string) bool {
	for key := range w.services {
		if key.label == label {
			return true
		}
	}
	return false
}

// servedLabels returns the labels that pick code: a table of permissions serves no task.
// A table of data does where the code goes separate ways by its rows.
func (w *Watcher) servedLabels() map[string]bool {
	withOwnCode := make(map[string]bool)
	for _, label := range w.calledFor {
		if w.asData[label] {
			withOwnCode[label] = true
		}
	}
	served := make(map[string]bool)
	for key := range w.services {
		if !w.asData[key.label] || key.pass.Label == key.label || withOwnCode[key.label] && len(withOwnCode) > 1 {
			served[key.label] = true
		}
	}
	if !slices.ContainsFunc(slices.Collect(maps.Keys(served)), spec.IsOwnTask) {
		return nil
	}
	return served
}

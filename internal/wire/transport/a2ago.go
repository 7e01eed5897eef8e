package transport

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// What the official a2a-go makes of an executor's events and errors.

const (
	a2aModule = "github.com/a2aproject/a2a-go"
	a2aV0     = a2aModule + "/a2a"
	a2aV2     = a2aModule + "/v2/a2a"
	// a2aCompat serves version 0.3 of the protocol with version 2 of the library.
	a2aCompat = a2aModule + "/v2/a2acompat/a2av0"
)

func isA2A(pkg string) bool { return pkg == a2aV0 || pkg == a2aV2 }

type a2aState struct {
	// gobTypes holds the IDs of the types that are given to gob.Register.
	gobTypes map[string]bool
	// hasHandler is set once the library's handler is seen to be made, and hasOwnStore
	// once it is given a store that isn't the library's.
	hasHandler, hasOwnStore bool
}

func newA2AState() a2aState { return a2aState{gobTypes: make(map[string]bool)} }

func (x *path) observeA2A(c symex.Call) {
	switch c.Name {
	case "encoding/gob Register", "encoding/gob RegisterName":
		x.gobTypes[c.Args[len(c.Args)-1].Type.Deref().ID] = true
	case a2aV0 + "srv NewHandler", a2aV2 + "srv NewHandler":
		x.hasHandler = true
	case a2aV2 + "srv WithTaskStore", a2aV2 + "srv WithClusterMode":
		x.hasOwnStore = x.hasOwnStore || !c.Args[0].Type.Deref().Is(a2aV2+"srv/taskstore", "InMemory")
	}
}

// modelA2A returns the result of a constructor, or nil.
func (x *path) modelA2A(c symex.Call, name string) *symex.Value {
	if len(c.Args) == 0 {
		return nil
	}
	t, last := c.Result, c.Args[len(c.Args)-1]
	switch name {
	case "NewTextPart", "NewDataPart", "NewRawPart":
		return x.newStruct(t, fields{"Content": last})
	case "NewMessage", "NewMessageForTask":
		return x.newStruct(t, fields{"Role": c.Args[0], "Parts": last})
	case "NewArtifactEvent", "NewArtifactUpdateEvent":
		return x.newStruct(t, fields{"Artifact": x.newStruct(fieldType(t, "Artifact"), fields{"Parts": last})})
	case "NewStatusUpdateEvent":
		return x.newStruct(t, fields{"Status": x.newStruct(fieldType(t, "Status"), fields{"State": c.Args[1], "Message": c.Args[2]})})
	case "NewError":
		return x.newStruct(t, fields{"Err": c.Args[0], "Message": c.Args[1]})
	case "Error.WithDetails":
		if c.Args[0].Kind == symex.Pointer {
			x.SetField(x.s, c.At, c.Args[0], "Details", c.Args[1])
			return c.Args[0]
		}
	}
	return nil
}

// isEmission reports whether a call gives the library an event: the yield of version 2, or
// a write to the queue of 0.3.
func isEmission(c symex.Call) bool {
	if c.Name == "" && c.At.Instr.Op == ir.Call && len(c.Args) == 2 && c.Result.Kind == ir.BoolKind {
		return c.At.Frame.Func.TypeOf(c.At.Instr.Args[1]).Is(a2aV2, "Event")
	}
	return c.Name == a2aV0+"srv/eventqueue Queue.Write" || c.Name == a2aV0+"srv/eventqueue Writer.Write"
}

// emit sends the event of an emission, and returns its result.
func (x *path) emit(c symex.Call) *symex.Value {
	x.serveOver(sent.A2A)
	if c.Name != "" {
		x.sendEvent(c.Args[2], a2aV0)
		return model.Unlikely(x.Machine, c.Result)
	}
	if err := c.Args[1]; !x.Resolve(x.s, err).IsNil() {
		x.judgeExecutorError(err, a2aV2)
	}
	x.sendEvent(c.Args[0], a2aV2)
	return x.Fresh(c.Result)
}

func (x *path) sendEvent(event *symex.Value, library string) {
	if x.jsonOf(event) == nil {
		return
	}
	c, kind := x.contentsOf(event), event.Type.Deref().Name
	if why := x.whyDropped(c.data, kind, library); why != "" && x.carries(c.data) == enveloped {
		x.misplace(x.originOf(event), sent.Reply{Loss: sent.Displaced, Form: sent.A2ATask, Why: why}, c.data)
	}
	if kind == "Message" {
		x.judgeEvent(event, true)
	} else if event.Kind == symex.Unknown && kind != "Task" {
		x.Note(x.s, artifactNote, max(x.Noted(x.s, artifactNote), int(perhaps)))
	}
	x.host.Send(x.Pass, x.s, x.at, event)
	x.Note(x.s, startedNote, 1)
}

// whyDropped says why the library doesn't send the data of an event of some kind, or is "".
func (x *path) whyDropped(data *symex.Value, kind, library string) string {
	if data == nil || kind == "Message" || !x.hasHandler {
		return ""
	}
	isFirst := x.Noted(x.s, startedNote) == 0
	// Version 2 copies its first event by itself, and leaves the others to the store.
	isCopied := library == a2aV0 || !x.hasOwnStore || isFirst && kind == "Task"
	if t := x.unregistered(data, true, 0); t != nil && isCopied {
		return "a2a-go copies a task with encoding/gob, which refuses the " + typeName(t) + " in its data part"
	}
	if library == a2aV2 && isFirst && kind != "Task" && a2aRoleOf(x.Root) == iterator && !x.touchesField(a2aV2+"srv", "ExecutorContext", "StoredTask") {
		return "a2a-go refuses an event that comes before the task itself"
	}
	return ""
}

// An a2aRole says what the library calls a function for.
type a2aRole uint8

const (
	noRole a2aRole = iota
	// executor is Execute, and iterator what it returns in version 2.
	executor
	iterator
	// interceptor is the Before of a CallInterceptor.
	interceptor
)

func a2aRoleOf(fn *ir.Func) a2aRole {
	takes := func(name string) bool {
		return slices.ContainsFunc(fn.Params, func(id ir.TypeID) bool {
			t := fn.Package().Types[id].Deref()
			return t.Name == name && strings.HasPrefix(t.Pkg, a2aModule)
		})
	}
	switch {
	case strings.HasSuffix(fn.Name, ".Execute") && (takes("RequestContext") || takes("ExecutorContext")):
		return executor
	case strings.HasSuffix(fn.Name, ".Before") && takes("CallContext"):
		return interceptor
	case len(fn.Params) == 1 && fn.Param(0).Kind == ir.FuncKind && len(fn.Results) == 0 && slices.Contains(fn.Package().Imports, a2aV2):
		return iterator
	}
	return noRole
}

// judgeA2AExit looks at the Go error that an executor or an interceptor returns.
func (x *path) judgeA2AExit(results []*symex.Value) {
	if len(results) == 0 || a2aRoleOf(x.Root) == noRole {
		return
	}
	library := a2aV0
	if slices.Contains(x.Root.Package().Imports, a2aV2+"srv") {
		library = a2aV2
	}
	x.serveOver(sent.A2A)
	if err := results[len(results)-1]; err.IsError() && !x.Resolve(x.s, err).IsNil() {
		x.judgeExecutorError(err, library)
	}
}

func (x *path) judgeExecutorError(err *symex.Value, library string) {
	if isHangUp(err) {
		return
	}
	x.host.See(x.Pass, x.s, x.at, err, flow.Given)
	own := x.inChain(err, func(v *symex.Value) bool { return v.Kind == symex.Struct && v.Type.Is(library, "Error") }, 0)
	if own == nil {
		x.failWith(err, x.Printed(x.s, x.at, err))
		return
	}
	details, why := x.NamedField(own, "Details"), ""
	switch {
	case x.Noted(x.s, startedNote) != 0:
		why = "a2a-go fails a task that has started without a word of the executor's error"
	case library == a2aV2 && !x.imports(a2aCompat):
		why = "a2a-go 2 sends the details of an error in a list, where buyers don't look"
	case x.judgeRPCData(x.returnOf(err), details):
		return
	}
	if x.carries(details) == enveloped {
		x.misplace(x.returnOf(err), sent.Reply{Loss: sent.Displaced, Form: sent.A2ATask, Why: why}, details)
	} else {
		x.failWith(err, x.NamedField(own, "Message"))
	}
}

// failWith records an executor's error. Once a task has started, not even its text is sent.
func (x *path) failWith(err, text *symex.Value) {
	if r := x.goFailure(err, text, sent.A2AError); r != nil && x.Noted(x.s, startedNote) != 0 {
		r.Reply.Text = nil
	}
}

func (w *Watcher) imports(path string) bool {
	return slices.ContainsFunc(w.prog.Packages, func(pkg *ir.Package) bool { return slices.Contains(pkg.Imports, path) })
}

// Package wire says what the values that leave a program become for a buyer. It
// watches the flow, finds the AdCP errors in what leaves, and describes each as
// the JSON that is sent.
//
// # Method
//
// Each value that leaves is searched for an AdCP error (send.go), and each state in
// which one is found is a snapshot (snapshot.go). Once the flow has ended, the snapshots
// that a better one outranks are set aside (settle.go, best.go), and the rules get the
// rest. The census names the sites and codes that none of those accounts for (census.go).
package wire

import (
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/sent"
	"github.com/adcplint/adcplint/internal/wire/transport"
)

// A Reading is all that was found out about a program.
type Reading struct {
	*flow.Flow
	// Errors are the states in which errors are sent, and the replies that lose one.
	Errors []*sent.Error
	// SetAside lists the other states that were seen.
	SetAside []SetAside
	// Tasks lists the AdCP tasks that are served, by name.
	Tasks []sent.Task
	// Gaps lists what the census has and the errors haven't.
	Gaps []Gap
	// Types lists the names of the types setting that a type answers to.
	Types []string

	setters *setters
}

// Read reads the target packages. The types are those of the types setting.
func Read(prog *program.Program, targets []*ir.Package, types []string) *Reading {
	w := &watcher{
		Recogniser: recognise.New(prog, types),
		prog:       prog,
		targets:    targets,
		concerns:   make(map[*ir.Type]bool),
		signs:      make(map[string]bool),
		lastWords:  make(map[*ir.Literal]bool),
		catalogues: cataloguesOf(prog),
		decoded:    decodedTypes(prog),
		fates:      make(map[symex.Site]fate),
		built:      make(map[*ir.Instr]bool),
		sendings:   make(map[sending]int),
		shown:      make(map[showing]*flow.Pass),
	}
	w.encoder = encode.New(prog, w.Recogniser)
	w.flow, w.setters, w.transport = flow.New(prog, w), &setters{prog: prog}, transport.New(prog, w.encoder, w)
	w.flow.Run(targets)
	r := &Reading{Flow: w.flow, Types: w.NamesInUse(), setters: w.setters}
	r.Tasks, w.void = w.transport.Settle()
	r.Errors = slices.Concat(w.settle(), w.readTexts(), w.discarded())
	r.SetAside, r.Gaps = w.setAside, w.census(r.Errors)
	return r
}

// HasSetter reports whether pkg has a method, option or function that sets the
// member key on an error that it is given.
func (r *Reading) HasSetter(pkg *ir.Package, key spec.Key) bool { return r.setters.has(pkg, key) }

// IsReused reports whether the value that is made at a site is a variable that
// several errors may be copied from.
func (r *Reading) IsReused(at sent.Site) bool {
	return at.Root().IsInit() && r.Used[at.Instr] && slices.ContainsFunc(r.Errors, func(e *sent.Error) bool { return e.Origin == at && e.Code() == "" })
}

// A watcher collects what leaves a program.
type watcher struct {
	*recognise.Recogniser
	prog    *program.Program
	targets []*ir.Package
	flow    *flow.Flow
	setters *setters
	encoder *encode.Encoder

	concerns  map[*ir.Type]bool
	signs     map[string]bool
	fates     map[symex.Site]fate
	snapshots []*snapshot
	// catalogues holds the names of the variables that embed a file with codes.
	catalogues map[string]bool
	// decoded holds the IDs of the structs that are decoded from JSON.
	decoded map[string]bool
	// built holds the origins of the values that have a snapshot.
	built map[*ir.Instr]bool
	// lastWords holds the strings of the errors that the program ends with, which no buyer gets.
	lastWords map[*ir.Literal]bool
	transport *transport.Watcher
	setAside  []SetAside
	// void holds the replies that no buyer gets.
	void map[*sent.Error]bool
	// shown has the pass in which an error of a set was searched.
	shown map[showing]*flow.Pass
	// sendings counts the paths of each.
	sendings map[sending]int
}

// Concerns reports whether t is an AdCP error or an MCP tool result, or a
// pointer, slice or map of them.
func (w *watcher) Concerns(t *ir.Type) bool {
	switch t.Kind {
	case ir.PointerKind, ir.SliceKind, ir.ArrayKind, ir.MapKind, ir.StructKind:
	default:
		return false
	}
	concerns, ok := w.concerns[t]
	if !ok {
		w.concerns[t] = false // a slice may hold itself
		if t.Kind == ir.StructKind {
			concerns = w.isError(t) || recognise.IsToolResult(t)
		} else {
			concerns = t.SDKError || w.Concerns(t.Elem())
		}
		w.concerns[t] = concerns
	}
	return concerns
}

// isError reports whether the struct t is an AdCP error, marshals itself as one,
// or is what the SDK keeps the arguments of NewError in.
func (w *watcher) isError(t *ir.Type) bool {
	if w.IsError(t) || isDeferredError(w.prog, t) {
		return true
	}
	method := w.encoder.Marshaler(t)
	if method == nil || w.prog.Func(method.Func) == nil || w.prog.Method(ir.PointerTo(t), "Error") == nil && !w.MayBeError(t) {
		return false
	}
	fn := w.prog.Func(method.Func)
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool { return WritesMember(fn, &in, spec.KeyRecovery) })
}

func isDeferredError(prog *program.Program, t *ir.Type) bool {
	return spec.IsSDK(t.Pkg) && t.FieldIndex("code") >= 0 && prog.Method(ir.PointerTo(t), "Error") != nil
}

// IsWord reports whether a string is a code, a class or a key of an error.
func (w *watcher) IsWord(text string) bool {
	if len(text) < len(spec.KeyCode) || len(text) > spec.MaxCodeLength {
		return false
	}
	if first := text[0]; 'A' <= first && first <= 'Z' {
		return !slices.ContainsFunc([]byte(text), func(c byte) bool { return c != '_' && (c < '0' || c > 'Z') })
	}
	return spec.IsClass(text) || spec.IsErrorKey(spec.Key(text)) || text == spec.EnvelopeKey || spec.IsSigningCode(text)
}

// IsSign reports whether a string is one that only a seller has.
func (w *watcher) IsSign(text string) bool {
	is, ok := w.signs[text]
	if !ok && text != "" {
		is = text == string(spec.Correctable) || text == spec.EnvelopeKey || spec.IsPublished(text) || spec.IsVendorCode(text) || spec.IsOwnTask(text)
		w.signs[text] = is
	}
	return is
}

// IsLabel reports whether a string is the name of a task.
func (w *watcher) IsLabel(text string) bool { return len(text) > len("get_") && spec.IsTask(text) }

// Builds reports whether in may make an AdCP error, write a member of one, or
// name a task.
func (w *watcher) Builds(fn *ir.Func, in *ir.Instr) bool {
	for _, arg := range in.Args {
		if arg.Kind == ir.GlobalAddr && w.catalogues[arg.Value.Text] {
			return true
		}
		if arg.Kind == ir.Function && isSDKFunc(arg.Value.Text, "NewError") || arg.Literal != nil && spec.IsOwnTask(arg.Value.Text) {
			return true
		}
	}
	if owner, field, ok := fn.StoredField(in); ok {
		key := recognise.KeyOfField(owner, field)
		return w.Concerns(owner) || key == spec.EnvelopeKey || key == spec.KeyKeyword && w.Layout(owner).Find(spec.KeyPointer) != nil
	}
	switch in.Op {
	case ir.MapUpdate:
		key, _ := fn.Text(in.Args[1])
		switch spec.Key(key) {
		case spec.EnvelopeKey, spec.KeyRecovery, spec.KeyRetryAfter, spec.KeySDKID, spec.KeyKeyword:
			return true
		case spec.KeyCode:
			code, _ := fn.Text(fn.Unbox(in.Args[2]))
			return w.IsWord(code) || writesOtherMember(fn, in)
		}
	case ir.Call:
		return recognise.IsToolResult(in.Type().Deref()) || in.Type().Kind == ir.TupleKind && len(in.Type().Fields) > 0 && recognise.IsToolResult(in.Type().FieldType(0).Deref())
	case ir.MakeMap:
		return in.Type().SDKError
	case ir.Alloc:
		return recognise.IsToolResult(in.Type().Elem())
	}
	return w.transport.Builds(fn, in)
}

// Decides reports whether in writes a member of an error or of an issue, other than its
// message. Of that only the taint is judged, and whether it is empty.
func (w *watcher) Decides(fn *ir.Func, in *ir.Instr) bool {
	if w.transport.Shapes(fn, in) {
		return true
	}
	key, owner := writtenMember(fn, in)
	isIssue := key == spec.KeyPointer && (owner.Kind == ir.MapKind || w.Layout(owner).Find(spec.KeyKeyword) != nil)
	isProse := key == spec.KeyMessage || key == spec.KeySuggestion
	return !isProse && (isIssue || w.Builds(fn, in) || in.Op == ir.MapUpdate && key != spec.KeyCode && spec.IsErrorKey(key) && w.flow.Touches(fn))
}

// writesOtherMember reports whether fn puts more of an error in a map than code does. A
// key "code" alone is as likely one of OAuth, or a field of a log line.
func writesOtherMember(fn *ir.Func, code *ir.Instr) bool {
	return slices.ContainsFunc(fn.Instrs, func(in ir.Instr) bool {
		key, owner := writtenMember(fn, &in)
		return in.Op == ir.MapUpdate && key != spec.KeyCode && spec.IsErrorKey(key) && owner == fn.TypeOf(code.Args[0])
	})
}

func isSDKFunc(qualified string, names ...string) bool {
	path, name := ir.Split(qualified)
	return slices.Contains(names, name) && spec.IsSDK(path)
}

// See is shown a value that leaves the program other than by a return.
func (w *watcher) See(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value, way flow.Way) bool {
	if at.Instr.Op == ir.Panic {
		w.transport.Panics(p, at)
	}
	d := delivery{standing: handedOn, way: way, unsent: way == flow.Logged || way == flow.LastWords, returned: way == flow.Yielded || way == flow.Declared}
	return w.send(p, s, at, v, d)
}

// Sightings returns the errors and replies that are on their way to a buyer.
func (w *watcher) Sightings() (all []flow.Sighting) {
	for _, snap := range w.snapshots {
		if snap.pass.Stale || !snap.recognised || snap.standing < final {
			continue
		}
		seen := flow.Sighting{Pass: snap.pass, Births: []sent.Site{snap.Built, snap.Fetched}}
		for _, chain := range []*symex.ErrorChain{snap.Cause, snap.Way} {
			if chain != nil {
				seen.Births = append(seen.Births, chain.Own, chain.Innermost)
			}
		}
		if snap.Reply == nil {
			seen.Places = []sent.Site{snap.Built, snap.SentAt}
		}
		all = append(all, seen)
	}
	return all
}

// Finish is shown the exits of a root.
func (w *watcher) Finish(p *flow.Pass, exits []symex.Outcome) {
	if p.Root.IsInit() {
		return
	}
	w.transport.Finish(p, exits)
	for _, exit := range exits {
		d := delivery{standing: final, returned: !p.IsCallback}
		if p.IsCallback {
			d.standing = handedBack
		}
		w.sendResults(p, exit, d)
		d.standing = handedOn
		for left := range p.Left(exit.State) {
			w.send(p, exit.State, exit.At, left, d)
		}
	}
	if !p.IsCallback {
		w.sendDropped(p, exits)
	}
}

package wire

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/flow"
	"github.com/adcplint/adcplint/internal/model"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/encode"
	"github.com/adcplint/adcplint/internal/wire/recognise"
	"github.com/adcplint/adcplint/internal/wire/transport"
)

// A standing says how sure it is that a buyer gets an error as it is now. Of one
// error, only the states with the highest standing are judged.
type standing uint8

const (
	dropped    standing = iota // built, and then neither sent nor read
	handedOn                   // given to code that may yet work on it
	handedBack                 // returned to a framework
	final                      // encoded, or returned to a caller out of sight
)

// A delivery says how a value leaves, and where in that value the search for
// errors has got to.
type delivery struct {
	standing standing
	way      flow.Way
	// returned is set where a caller out of sight gets the value.
	returned bool
	// unsent is set where the value is only noted as used.
	unsent bool
	// encoded is set where encoding/json gets it, and addressable where that can
	// take its address.
	encoded, addressable bool
	dialect              model.Dialect
	// interim is set where it is encoded only to be decoded again, at once or after it is stored.
	interim bool
	// deferred is set for what the SDK would make of a NewError.
	deferred bool

	// key is the member that holds the value, or the list that does.
	key    spec.Key
	listed bool
	// held is set within something that is no error and no payload, or a private part of it.
	held bool
	// declared is set where the value is declared to be the SDK's error.
	declared bool
	// inSchema is set for a property of a JSON Schema.
	inSchema bool
	// fetched is where the value, or one around it, left a package-level variable.
	fetched symex.Site
	// marshaled is the value whose MarshalJSON makes this one.
	marshaled *symex.Value
	// carrier is the Go error that the value is in.
	carrier *symex.Value
	// pointer is the one that leads straight to the value.
	pointer *symex.Value
	depth   int
}

func (d delivery) enveloped() bool { return d.key == spec.EnvelopeKey && !d.listed }

func (d delivery) member(key spec.Key) delivery {
	d.inSchema, d.declared = d.key == spec.SchemaPropertiesKey, false
	d.key, d.listed, d.pointer, d.depth = key, false, nil, d.depth+1
	if key == spec.EnvelopeKey && !d.inSchema && !d.deferred && !d.interim && d.standing != dropped {
		d.standing, d.encoded = final, true
	}
	return d
}

// maxNesting bounds the depth at which errors are sought.
const maxNesting = 16

// A search looks through a value on one path for errors.
type search struct {
	*watcher
	*flow.Pass
	s    *symex.State
	at   symex.Site
	seen map[int]bool
	// deep holds the structs that were searched far down.
	deep map[visit]bool
	// found is shared with the searches of what marshalers return.
	found *bool
	// isInMember is set within one error of a set, which may hold sets in turn.
	isInMember bool
}

func (w *watcher) newSearch(p *flow.Pass, s *symex.State, at symex.Site) *search {
	return &search{watcher: w, Pass: p, s: s, at: at, found: new(bool)}
}

// json encodes values on the path of the search.
func (x *search) json() encode.Path { return x.encoder.On(x.Machine, x.s, x.at) }

// send records the errors in v as sent on this path, and reports whether there are any.
func (w *watcher) send(p *flow.Pass, s *symex.State, at symex.Site, v *symex.Value, d delivery) bool {
	if v.Kind == symex.Constant || v.Kind == symex.Unknown && !v.IsErrorSet() || w.encoder.IsAside() {
		return false
	}
	x := w.newSearch(p, s, at)
	if x.walk(v, d); !d.unsent && !d.deferred && !d.interim && d.standing != dropped {
		w.transport.Body(p, s, at, v, transport.Delivery{Encoded: d.encoded, Returned: d.returned})
	}
	return *x.found
}

// sendResults searches what a root returns.
func (w *watcher) sendResults(p *flow.Pass, exit symex.Outcome, d delivery) {
	values := exit.Value.Results()
	for i, v := range values {
		inner, last := d, values[len(values)-1]
		inner.declared = len(values) == len(p.Root.Results) && declaresSDKError(p.Root.Package().Types[p.Root.Results[i]])
		// A struct that comes with false or with an error is not to be looked at.
		if v.Kind == symex.Struct && v != last {
			failed := last.Kind == symex.Constant && last.Const == ir.Bool(false) || last.Kind != symex.Constant && last.IsError()
			inner.unsent = failed && w.newSearch(p, exit.State, exit.At).countBasics(v) < 2
		}
		if p.IsCallback && !v.IsError() {
			inner.standing = final
		}
		w.send(p, exit.State, exit.At, v, inner)
	}
}

// maxExits bounds the exits that are searched for dropped errors.
const maxExits = 4

// sendDropped looks at the errors that a root builds and then drops, since that
// is how people try a linter out.
func (w *watcher) sendDropped(p *flow.Pass, exits []symex.Outcome) {
	for _, exit := range exits[max(0, len(exits)-maxExits):] {
		// The last value that holds an error has its final state.
		for i, in := range slices.Backward(p.Root.Instrs) {
			v := exit.Local(p.Root, i)
			if v != nil && (in.Unused || (v.Kind == symex.Pointer || v.Kind == symex.Map) && in.Op != ir.FieldAddr && !v.IsShared()) {
				w.send(p, exit.State, exit.At, v, delivery{standing: dropped})
			}
		}
	}
}

// enter reports whether the search is new to what v refers to.
func (x *search) enter(v *symex.Value, d delivery) bool {
	id := v.Object()
	if id == 0 {
		return true
	}
	if x.seen == nil {
		x.seen = make(map[int]bool)
	}
	isNew := !x.seen[id] || d.enveloped()
	x.seen[id] = true
	// The wiring around a handler isn't searched for the templates that it holds.
	return isNew && (!v.IsShared() || d.encoded || d.way == flow.Declared || v.IsError() || x.Concerns(v.Type) || v.Kind == symex.Map && d.depth == 0)
}

// A visit is a struct with the way in which the search came to it.
type visit struct {
	*symex.Value
	delivery
}

// revisits reports whether the search has come to a struct in this way before. Structs
// share their parts, so a few lines of Go make one with millions of leaves.
func (x *search) revisits(v *symex.Value, d delivery) bool {
	const shallow = 3
	if d.depth < shallow {
		return false
	}
	if x.deep == nil {
		x.deep = make(map[visit]bool)
	}
	again := x.deep[visit{v, d}]
	x.deep[visit{v, d}] = true
	return again
}

func (x *search) walk(v *symex.Value, d delivery) {
	if v == nil || v.Kind == symex.Constant || d.depth > maxNesting {
		return
	}
	if v = x.Narrowed(x.s, v); v.Kind == symex.Unknown {
		x.set(v, d)
		return
	}
	d.declared = d.declared || declaresSDKError(v.Type)
	if fetched := v.Provenance().Fetched; fetched.IsValid() && !d.fetched.IsValid() {
		d.fetched = fetched
	}
	if v.IsBoxed() {
		d.addressable = false
	}
	if v.IsError() && d.carrier == nil {
		d.carrier = v
	}
	if x.marshal(v, d) {
		return
	}
	switch v.Kind {
	case symex.Pointer:
		if x.enter(v, d) {
			d.addressable, d.pointer = true, v
			x.walk(x.Deref(x.s, v), d)
		}
	case symex.Struct:
		if !x.revisits(v, d) {
			x.structure(v, d)
		}
	case symex.Map:
		if x.enter(v, d) {
			x.walk(x.Content(x.s, v), d)
		}
	case symex.Table:
		x.table(v, d)
	case symex.Slice, symex.Array:
		if !v.Type.Deref().HoldsScalars() && x.enter(v, d) {
			d.listed, d.held, d.depth, d.addressable = true, false, d.depth+1, d.addressable || v.Kind == symex.Slice
			for _, item := range x.Elements(x.s, v) {
				x.walk(item, d)
			}
		}
	case symex.Encoded:
		if d.enveloped() || d.deferred {
			d.dialect = model.DialectOfEncoding(v)
			x.walk(v.Parts[0], d)
		}
	case symex.Function:
		// What a closure captures is judged when that runs.
		for _, bound := range v.Parts {
			x.walk(bound, delivery{unsent: true, depth: d.depth + 1})
		}
	case symex.Tuple:
		for _, part := range v.Parts {
			x.walk(part, d)
		}
	}
}

func declaresSDKError(t *ir.Type) bool {
	return t.SDKError || (t.Kind == ir.SliceKind || t.Kind == ir.PointerKind || t.Kind == ir.MapKind) && t.Elem().SDKError
}

// countBasics counts which of a code and a message a struct has, or may have.
func (x *search) countBasics(v *symex.Value) (n int) {
	for _, key := range []spec.Key{spec.KeyCode, spec.KeyMessage} {
		m := x.Layout(v.Type).Find(key)
		if m == nil || len(m.Path) > 1 || !x.IsZero(x.s, x.Field(v, m.Path[0], m.Type)) {
			n++
		}
	}
	return n
}

func (x *search) structure(v *symex.Value, d delivery) {
	t := v.Type
	isError := x.IsError(t) || (d.enveloped() && !d.inSchema || d.marshaled != nil && x.Concerns(d.marshaled.Type)) && x.MayBeError(t)
	switch {
	case d.way == flow.LastWords:
		x.Used[v.Origin.Instr] = true
		for _, part := range v.Parts {
			if part != nil && part.Literal() != nil {
				x.lastWords[part.Literal()] = true
			}
		}
	// What has neither a code nor a message is handed on as a set of defaults.
	case d.unsent, d.standing == handedOn && !d.encoded && d.way != flow.Declared && x.countBasics(v) == 0:
		x.Used[v.Origin.Instr] = true
	case isError:
		x.record(v, d, true)
		return
	case recognise.IsToolResult(t):
		x.toolResult(v, d)
		return
	}
	isWrapper := x.prog.Method(ir.PointerTo(t), "Error") != nil
	d.held = d.held || !isWrapper && hasFunction(t)
	for i, part := range v.Parts {
		if part == nil || i >= len(t.Fields) {
			continue
		}
		f := &t.Fields[i]
		isSent := (token.IsExported(f.Name) || f.Embedded) && !f.Tag.Skip
		inner := d.member(recognise.KeyOfField(t, i))
		if f.Embedded && f.Tag.Name == "" || f.Tag.Embed {
			inner.key = d.key
		} else if f.Name == "Errors" && f.Tag.Name == "" {
			inner.key = spec.ListKey
		}
		inner.declared, inner.unsent = declaresSDKError(t.FieldType(i)), d.unsent || d.encoded && !isSent
		inner.held = d.held || !isWrapper && !token.IsExported(f.Name)
		x.walk(part, inner)
	}
}

// hasFunction reports whether a struct holds code, and so is no payload.
func hasFunction(t *ir.Type) bool {
	for i := range t.Fields {
		if t.FieldType(i).Kind == ir.FuncKind {
			return true
		}
	}
	return false
}

// toolResult searches the places of an MCP result that are encoded.
func (x *search) toolResult(v *symex.Value, d delivery) {
	d.encoded, d.depth = true, d.depth+1
	x.walk(x.NamedField(v, "StructuredContent"), d)
	if d.deferred {
		for _, text := range x.transport.Texts(x.Pass, x.s, v) {
			x.walk(text, d)
		}
	}
}

func (x *search) table(content *symex.Value, d delivery) {
	switch {
	case d.unsent, d.inSchema && !x.mayBeErrorMap(content):
		x.Used[content.Origin.Instr] = true
	case x.isErrorByPlace(content, d):
		x.record(content, d, true)
		d.marshaled = nil
	case x.mayBeErrorMap(content):
		x.record(content, d, d.marshaled != nil && x.Concerns(d.marshaled.Type))
		d.marshaled = nil
	}
	// A response may have a code and a message beside its errors.
	d.addressable = false
	for _, entry := range slices.Concat(x.Entries(content, false), content.Parts) {
		if key := spec.Key(entry.Parts[0].Const.Text); key != spec.KeyDetails && key != spec.KeyBuyerReason {
			x.walk(entry.Parts[1], d.member(key))
		}
	}
}

// isErrorByPlace reports whether a map is an AdCP error whatever its keys.
func (x *search) isErrorByPlace(content *symex.Value, d delivery) bool {
	isCounter := content.Type.HoldsScalars() && content.Type.Elem().Kind != ir.StringKind
	if isCounter && !x.mayBeErrorMap(content) {
		return false
	}
	return (d.enveloped() || d.declared) && (content.IsOpen() || len(x.Entries(content, false)) > 0)
}

// mayBeErrorMap reports whether a map has a key that only an error would have.
func (x *search) mayBeErrorMap(content *symex.Value) bool {
	return x.Entry(content, string(spec.KeyCode)) != nil || x.Entry(content, string(spec.KeyRecovery)) != nil
}

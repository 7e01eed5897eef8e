package eval

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/ir"
	"github.com/adcplint/adcplint/internal/recognise"
	"github.com/adcplint/adcplint/internal/spec"
)

// A delivery says how a value leaves the code under evaluation, and where in
// that value the search for errors has got to.
type delivery struct {
	// returned is set where the root's caller gets the value.
	returned bool
	queued   bool
	// provisional is set where it counts only if the error is sent in no other way.
	provisional bool
	// handedOver is set where it is an argument of code that isn't followed.
	handedOver bool
	// unsent is set where the value is only noted as used.
	unsent bool
	// variable is set for a package-level variable that is judged as it stands.
	variable bool

	// key is the member that holds the value, or the list that does.
	key    spec.Key
	listed bool
	held   bool
	// declared is set where the value is declared to be the SDK's error.
	declared bool
	// output is what an MCP tool's handler returns beside its result.
	output *value
	// inSchema is set for a property of a JSON Schema.
	inSchema bool
	// marshaled is the error whose MarshalJSON makes this value.
	marshaled *value
	depth     int
}

func (d delivery) enveloped() bool { return d.key == spec.EnvelopeKey && !d.listed }

func (d delivery) member(key spec.Key) delivery {
	d.inSchema, d.declared = d.key == spec.SchemaPropertiesKey, false
	d.key, d.listed, d.depth = key, false, d.depth+1
	return d
}

// maxNesting bounds the depth at which errors are sought, and values described.
const maxNesting = 12

// A search looks through a value for errors.
type search struct {
	*run
	*state
	at   site
	seen map[*object]bool
}

// send records the errors in v as sent on this path.
func (r *run) send(s *state, at site, v *value, d delivery) {
	if outer := r.marshaling; outer != nil && !d.unsent && !d.provisional && !d.returned {
		d = *outer
	}
	(&search{run: r, state: s, at: at}).walk(v, d)
}

// enter reports whether the search is new to obj.
func (w *search) enter(obj *object, d delivery) bool {
	if w.seen == nil {
		w.seen = make(map[*object]bool)
	}
	isNew := !w.seen[obj] || d.enveloped()
	w.seen[obj] = true
	return isNew
}

func (w *search) walk(v *value, d delivery) {
	if v == nil || v.kind == constant || d.depth > maxNesting || w.marshalWrapper(v, d) {
		return
	}
	d.declared = d.declared || declaresSDKError(v.typ)
	switch v.kind {
	case function:
		w.callBack(v, d)
	case tuple:
		w.results(v.parts, d)
	case pointer:
		if len(v.path) > 0 || w.enter(v.obj, d) {
			content := w.load(w.state, v)
			if d.depth++; content.kind == structure {
				content = content.as(v.typ.Deref())
			}
			w.walk(content, d)
		}
	case structure:
		w.structure(v, d)
	case mapRef:
		if w.enter(v.obj, d) {
			w.walk(w.read(w.state, v.obj), d)
		}
	case table:
		w.table(v, d)
	case slice:
		if !elemType(v.typ).IsScalar() && w.enter(v.obj, d) {
			leading, loose, _ := w.knownItems(w.state, v)
			w.each(slices.Concat(leading, loose), d)
		}
	case array:
		var items []*value
		for _, item := range v.elems.All() {
			items = append(items, item)
		}
		w.each(append(items, v.parts...), d)
	default:
		for _, part := range v.parts {
			w.walk(part, d.member(""))
		}
	}
}

func declaresSDKError(t *ir.Type) bool { return t.SDKError || elemType(t).SDKError }

// results searches the results of a function, or other values in a row.
func (w *search) results(values []*value, d delivery) {
	var declared []ir.TypeID
	fn := w.at.Frame.Func
	if w.at.Instr.Op == ir.Return && d.depth == 0 && len(values) == len(fn.Results) {
		declared = fn.Results
	}
	for i, v := range values {
		inner := d.member("")
		inner.declared = declared != nil && declaresSDKError(fn.Package().Types[declared[i]])
		if len(values) == 3 && i == 0 {
			inner.output = values[1]
		}
		// A struct that comes with false or with an error is not to be looked at.
		if last := values[len(values)-1]; declared != nil && v.kind == structure && v != last {
			failed := last.kind == constant && last.con == ir.Bool(false) || last.kind != constant && (last.boxed || last.typ.IsError())
			inner.unsent = d.unsent || failed && w.countBasics(v) < 2
		}
		w.walk(v, inner)
	}
}

// countBasics counts which of a code and a message a struct has, or may have.
func (w *search) countBasics(v *value) (n int) {
	for _, key := range []spec.Key{spec.KeyCode, spec.KeyMessage} {
		m := w.prog.Layout(v.typ).Find(key)
		if m == nil || len(m.Path) > 1 || !w.isZero(w.state, w.field(v, m.Path[0], m.Type)) {
			n++
		}
	}
	return n
}

func (w *search) each(items []*value, d delivery) {
	d.listed, d.held, d.depth = true, false, d.depth+1
	for _, item := range items {
		w.walk(item, d)
	}
}

func (w *search) structure(v *value, d delivery) {
	t := v.typ
	isError := w.prog.IsError(t) || (d.enveloped() || d.marshaled != nil) && w.prog.MayBeError(t)
	switch {
	// What has neither a code nor a message is handed on as a set of defaults.
	case d.unsent, d.handedOver && !d.enveloped() && w.countBasics(v) == 0:
		w.used[v.origin] = true
	case t.MarshalsJSON && (isError || d.enveloped()):
		w.marshal(v, d)
		return
	case isError:
		w.record(v, d, true)
		return
	case recognise.IsToolResult(t):
		w.recordResult(v, d)
	}
	wraps, _ := w.prog.Method(t, "Error")
	for i, part := range v.parts {
		inner := d.member(recognise.KeyOfField(t, i))
		if i < len(t.Fields) {
			if t.Fields[i].Name == "Errors" && t.Fields[i].Tag.Name == "" {
				inner.key = spec.ListKey
			}
			inner.declared = declaresSDKError(t.FieldType(i))
			inner.held = d.held || wraps == nil && !token.IsExported(t.Fields[i].Name)
		}
		w.walk(part, inner)
	}
}

func (w *search) table(content *value, d delivery) {
	entries := w.entries(content)
	if d.enveloped() && !w.mayBeErrorMap(content) && (d.inSchema || elemType(content.typ).IsScalar() && elemType(content.typ).Kind != ir.StringKind) {
		return
	}
	if d.unsent {
		w.used[content.origin] = true
	} else if isError := d.enveloped() || d.declared; isError && (len(entries) > 0 || content.base != nil) || w.mayBeErrorMap(content) || content.base != nil && w.candidates[content.origin] {
		w.record(content, d, isError || d.marshaled != nil && w.prog.IsError(d.marshaled.typ))
		// A response may have a code and a message beside its errors.
		d.marshaled = nil
	}
	d.held = false
	for _, entry := range entries {
		if key := spec.Key(entry.parts[0].con.Text); key != spec.KeyDetails && key != spec.KeyBuyerReason {
			w.walk(entry.parts[1], d.member(key))
		}
	}
	for _, entry := range content.parts {
		w.walk(entry.parts[1], d.member(""))
	}
}

// mayBeErrorMap reports whether a map has a key that only an error would have.
func (r *run) mayBeErrorMap(content *value) bool {
	return slices.ContainsFunc([]spec.Key{spec.KeyCode, spec.KeyRecovery}, func(key spec.Key) bool {
		return content.elems.Get(r.keyNumber(ir.String(string(key)))) != nil
	})
}

// isZero reports whether a struct is the empty value that stands for "no error".
func (r *run) isZero(s *state, v *value) bool {
	switch v.kind {
	case constant:
		return v.con.IsZero()
	case structure:
		return v.base == nil && !slices.ContainsFunc(v.parts, func(part *value) bool { return part != nil && !r.isZero(s, part) })
	case slice, mapRef:
		return r.isEmpty(s, v)
	}
	return false
}

// countErrors counts the entries of a table whose values are errors.
func (r *run) countErrors(entries []*value) int {
	n := 0
	for _, entry := range entries {
		if r.isKnownError(entry.parts[1]) {
			n++
		}
	}
	return n
}

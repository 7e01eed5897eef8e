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
	// unsent is set where the value is only noted as used.
	unsent bool
	// variable is set for a package-level variable that is judged as it stands.
	variable bool

	// key is the member that holds the value, or the list that does.
	key    spec.Key
	listed bool
	held   bool
	// inSchema is set for a property of a JSON Schema.
	inSchema bool
	// marshaled is the error whose MarshalJSON makes this value.
	marshaled *value
	depth     int
}

func (d delivery) enveloped() bool { return d.key == spec.EnvelopeKey && !d.listed }

func (d delivery) member(key spec.Key) delivery {
	d.inSchema = d.key == spec.SchemaPropertiesKey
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
	if v == nil || v.kind == constant || v.kind == function || d.depth > maxNesting {
		return
	}
	switch v.kind {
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
	case d.unsent:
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
	} else if d.enveloped() && (len(entries) > 0 || content.base != nil) || w.mayBeErrorMap(content) || content.base != nil && w.candidates[content.origin] {
		w.record(content, d, d.enveloped() || d.marshaled != nil && w.prog.IsError(d.marshaled.typ))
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

package eval

import (
	"go/token"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/recognise"
)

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
	if v.fetched.IsValid() && !d.fetched.IsValid() {
		d.fetched = v.fetched
	}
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
	switch {
	case d.unsent:
		w.used[content.origin] = true
	case w.isErrorByPlace(content, d):
		w.record(content, d, true)
		d.marshaled = nil
	case w.mayBeErrorMap(content), content.base != nil && w.candidates[content.origin]:
		w.record(content, d, d.marshaled != nil && w.prog.IsError(d.marshaled.typ))
		d.marshaled = nil
	}
	// A response may have a code and a message beside its errors.
	for _, entry := range slices.Concat(w.entries(content), content.parts) {
		if key := spec.Key(entry.parts[0].con.Text); key != spec.KeyDetails && key != spec.KeyBuyerReason {
			w.walk(entry.parts[1], d.member(key))
		}
	}
}

// isErrorByPlace reports whether a map is an AdCP error whatever its keys.
func (w *search) isErrorByPlace(content *value, d delivery) bool {
	elem := elemType(content.typ)
	isCounter := elem.IsScalar() && elem.Kind != ir.StringKind
	if (d.inSchema || isCounter) && !w.mayBeErrorMap(content) {
		return false
	}
	return (d.enveloped() || d.declared) && (content.base != nil || len(w.entries(content)) > 0)
}

// mayBeErrorMap reports whether a map has a key that only an error would have.
func (r *run) mayBeErrorMap(content *value) bool {
	return slices.ContainsFunc([]spec.Key{spec.KeyCode, spec.KeyRecovery}, func(key spec.Key) bool {
		return content.elems.Get(r.keyNumber(ir.String(string(key)))) != nil
	})
}

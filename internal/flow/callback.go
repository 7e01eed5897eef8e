package flow

import (
	"cmp"
	"slices"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/interp"
)

// maxWrapping bounds the structs, lists and maps around a function that is found.
const maxWrapping = 5

// register makes callbacks of the functions and objects in v that code out of
// sight can call, and reports whether there are any.
func (w *world) register(s *interp.State, at interp.Site, v *interp.Value, to, label string) bool {
	return (&registrar{w, s, at, to}).search(v, cmp.Or(label, s.Label), 0)
}

type registrar struct {
	*world
	s  *interp.State
	at interp.Site
	to string
}

func (r *registrar) search(v *interp.Value, label string, depth int) (found bool) {
	switch {
	case v == nil, v.Kind == interp.Constant, v.Kind == interp.Unknown, depth > maxWrapping, v.IsError():
		return false
	case v.IsBoxed() && r.Program.Package(v.Type.Deref().Pkg) != nil && len(v.Interface.Methods) > 0:
		return r.methods(v, label)
	case v.Kind == interp.Function:
		fn := r.m.FuncOf(v)
		if fn != nil && r.Program.Package(fn.Package().Path) != nil {
			r.m.MayRun(r.s, r.at, v)
			r.add(interp.Root{Func: fn, Closure: v, Label: label})
		}
		return true
	}
	parts := r.partsOf(v)
	if v.Kind == interp.Struct {
		label = cmp.Or(r.labelIn(r.s, v, 0), label)
	}
	for _, part := range parts {
		found = r.search(part, label, depth+1) || found
	}
	return found
}

func (r *registrar) add(root interp.Root) {
	r.m.Register(r.s, &interp.Callback{Root: root, At: r.at, To: r.to})
}

// methods registers those methods of an object that its interface has.
func (r *registrar) methods(v *interp.Value, label string) bool {
	for _, want := range v.Interface.Methods {
		if fn, recv := r.m.Bind(r.s, v, want.Name); fn != nil && (r.touches[fn] || fn.Result() == nil) {
			r.add(interp.Root{Func: fn, Args: []*interp.Value{recv}, Label: label})
		}
	}
	return true
}

// partsOf returns what a library sees in a value: all but the fields of the
// program's own structs.
func (r *registrar) partsOf(v *interp.Value) []*interp.Value {
	switch v.Kind {
	case interp.Pointer:
		return []*interp.Value{r.m.Load(r.s, v)}
	case interp.Slice:
		if v.Type.Deref().Kind == ir.SliceKind && v.Type.Elem().IsScalar() {
			return nil
		}
		leading, loose, _ := r.m.KnownItems(r.s, v)
		return slices.Concat(leading, loose)
	case interp.Map:
		return r.m.Entries(r.m.Content(r.s, v), false)
	case interp.Struct:
		if r.Program.Package(v.Type.Pkg) != nil {
			return nil
		}
	}
	return v.Parts
}

// labelIn returns a label among the arguments of a call: as a string, a field of
// a library's struct, or an argument that one was made from.
func (w *world) labelIn(s *interp.State, v *interp.Value, depth int) string {
	if v == nil || depth > 2 {
		return ""
	}
	if text, ok := w.m.Resolve(s, v).Text(); ok && w.IsLabel(text) {
		return text
	}
	var parts []*interp.Value
	switch v.Kind {
	case interp.Pointer:
		return w.labelIn(s, w.m.Load(s, v), depth)
	case interp.Tuple:
		parts = v.Parts
	case interp.Struct:
		if w.Program.Package(v.Type.Pkg) == nil {
			parts = append(slices.Clip(v.Parts), v.Rest())
		}
	case interp.Unknown:
		if v.Type.Kind == ir.StructKind {
			parts = v.Inputs()
		}
	}
	for _, part := range parts {
		if label := w.labelIn(s, part, depth+1); label != "" {
			return label
		}
	}
	return ""
}
